//! What the Analyse view asks of its workers.

use super::transfer::{Input, WholeReport};
use crate::analysis::hierarchy::Hierarchy;
use crate::analysis::views::{CutProfile, Explanation, Trace};
use crate::app::analyse::request::Request;
use crate::app::analyse::session::{CurveAnswer, Load, Prepared, Refusal, Session};
use crate::app::analyse::stretch::Stretch;
use crate::app::race::{self, Lap};
use crate::export::{self, SavedReport};
use crate::search::Progress;
use crate::settings::Method;
use crate::web::dom;
use crate::web::worker::{Handler, Job, Packet, Wire, handler};
use crate::{Series, import};
use serde::{Deserialize, Serialize};
use std::{cell::RefCell, rc::Rc, sync::Arc};
use wasm_bindgen::JsCast;
use web_sys::Blob;

thread_local! {
    static SESSION: RefCell<Session> = RefCell::default();
}

pub(crate) fn handlers() -> [Handler; 10] {
    [
        handler::<Ask<Prepare>>(),
        handler::<Ask<Solve>>(),
        handler::<Ask<ComputeCurve>>(),
        handler::<Ask<Record>>(),
        handler::<Ask<Explain>>(),
        handler::<Ask<ProfileCut>>(),
        handler::<Ask<Letters>>(),
        handler::<Ask<RunLap>>(),
        handler::<Ask<ReadSaved>>(),
        handler::<WriteFitted>(),
    ]
}

/// A question about some data and settings.
pub(super) struct Ask<Q>(pub Input, pub Q);

pub(super) struct Context<'a> {
    session: &'a mut Session,
    request: &'a Request,
    load: Load<'a>,
    progress: Progress<'a>,
}

pub(super) trait Question: Wire {
    const NAME: &'static str;
    type Answer: Wire;
    fn answer(self, context: Context) -> Result<Self::Answer, String>;
}

impl<Q: Question> Wire for Ask<Q> {
    fn put(&self, packet: &mut Packet) {
        self.0.put(packet);
        self.1.put(packet);
    }

    fn take(packet: &mut Packet) -> Self {
        Self(packet.take(), packet.take())
    }
}

impl<Q: Question> Job for Ask<Q> {
    const NAME: &'static str = Q::NAME;
    type Output = Q::Answer;

    fn run(self, progress: &mut dyn FnMut(f64)) -> Result<Q::Answer, String> {
        let Self(Input { request, file }, question) = self;
        let load = || read(file.as_ref().expect("a request for a file comes with it"));
        SESSION.with_borrow_mut(|session| {
            question.answer(Context {
                session,
                request: &request,
                load: &load,
                progress,
            })
        })
    }
}

fn read(file: &Blob) -> Result<Vec<u8>, String> {
    import::check_size(file.size() as u64).map_err(|error| error.to_string())?;
    let buffer =
        web_sys::FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(file));
    let buffer = buffer.map_err(|_| "The file cannot be read. It is a folder, or it has changed or moved since you chose it. Choose it again.")?;
    Ok(js_sys::Uint8Array::new(&buffer).to_vec())
}

/// Reads and checks, before any search.
#[derive(Serialize, Deserialize)]
pub(super) struct Prepare {
    /// False when the page already has these values.
    pub with_series: bool,
}

pub(super) struct Preparation {
    pub outcome: Result<Prepared, Refusal>,
    pub series: Option<Arc<Series>>,
}

impl Question for Prepare {
    const NAME: &'static str = "prepare";
    type Answer = Preparation;

    fn answer(self, context: Context) -> Result<Preparation, String> {
        Ok(
            match context
                .session
                .prepare(context.request, context.load, context.progress)
            {
                Ok((prepared, series)) => Preparation {
                    outcome: Ok(prepared),
                    series: self.with_series.then_some(series),
                },
                Err(refusal) => Preparation {
                    outcome: Err(refusal),
                    series: None,
                },
            },
        )
    }
}

impl Wire for Preparation {
    fn put(&self, packet: &mut Packet) {
        self.outcome.is_ok().put(packet);
        match &self.outcome {
            Ok(prepared) => prepared.put(packet),
            Err(refusal) => refusal.put(packet),
        }
        self.series.is_some().put(packet);
        if let Some(series) = &self.series {
            Series::put(series, packet);
        }
    }

    fn take(packet: &mut Packet) -> Self {
        Self {
            outcome: if packet.take() {
                Ok(packet.take())
            } else {
                Err(packet.take())
            },
            series: packet.take::<bool>().then(|| Arc::new(packet.take())),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Solve;

impl Question for Solve {
    const NAME: &'static str = "solve";
    type Answer = WholeReport;

    fn answer(self, context: Context) -> Result<WholeReport, String> {
        let report = context
            .session
            .solve(context.request, context.load, context.progress)?;
        Ok(WholeReport(Rc::new(report)))
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct ComputeCurve {
    pub segments: usize,
    pub patience: Option<f64>,
}

impl Question for ComputeCurve {
    const NAME: &'static str = "curve";
    type Answer = CurveAnswer;

    fn answer(self, context: Context) -> Result<CurveAnswer, String> {
        context.session.curve(
            context.request,
            self.segments,
            self.patience,
            context.load,
            context.progress,
        )
    }
}

/// Traces a search: by the method that the page teaches, unless another is named.
#[derive(Serialize, Deserialize)]
pub(super) struct Record(pub Stretch, pub Option<Method>);

pub(super) struct Recording {
    pub trace: Trace,
    /// About how long the same search takes without pruning.
    pub unpruned_seconds: f64,
}

impl Question for Record {
    const NAME: &'static str = "record";
    type Answer = Recording;

    fn answer(self, context: Context) -> Result<Recording, String> {
        let Self(stretch, method) = self;
        let analysis = context.session.analysis(context.request, context.load)?;
        let method = method.unwrap_or_else(|| analysis.teaching_method());
        let trace = analysis.trace(
            stretch.rows.clone(),
            stretch.segments,
            method,
            context.progress,
        );
        let trace = trace.map_err(|error| error.to_string())?;
        let unpruned = race::entrant(
            analysis.series(),
            &context.request.settings,
            &stretch,
            Method::Unpruned,
        );
        Ok(Recording {
            trace,
            unpruned_seconds: unpruned.map_or(0.0, |entrant| entrant.seconds_estimate()),
        })
    }
}

impl Wire for Recording {
    fn put(&self, packet: &mut Packet) {
        self.trace.put(packet);
        self.unpruned_seconds.put(packet);
    }

    fn take(packet: &mut Packet) -> Self {
        Self {
            trace: packet.take(),
            unpruned_seconds: packet.take(),
        }
    }
}

/// Why this candidate was pruned.
#[derive(Serialize, Deserialize)]
pub(super) struct Explain(pub Stretch, pub usize);

impl Question for Explain {
    const NAME: &'static str = "explain";
    type Answer = Option<Explanation>;

    fn answer(self, context: Context) -> Result<Self::Answer, String> {
        let Self(stretch, candidate) = self;
        let analysis = context.session.analysis(context.request, context.load)?;
        Ok(analysis.explain(stretch.rows, stretch.segments, candidate))
    }
}

/// The cost curve of the cut that starts this segment.
pub(super) struct ProfileCut(pub WholeReport, pub usize);

impl Wire for ProfileCut {
    fn put(&self, packet: &mut Packet) {
        self.0.put(packet);
        self.1.put(packet);
    }

    fn take(packet: &mut Packet) -> Self {
        Self(packet.take(), packet.take())
    }
}

impl Question for ProfileCut {
    const NAME: &'static str = "profile";
    type Answer = CutProfile;

    fn answer(self, context: Context) -> Result<CutProfile, String> {
        let analysis = context.session.analysis(context.request, context.load)?;
        analysis
            .cut_profile(&self.0.0, self.1)
            .ok_or_else(|| "This cut has no profile.".into())
    }
}

/// What UNDERTOW's report leaves out: its letters, and the causes of its cuts.
#[derive(Serialize, Deserialize)]
pub(super) struct Letters;

impl Question for Letters {
    const NAME: &'static str = "letters";
    type Answer = Option<Hierarchy>;

    fn answer(self, context: Context) -> Result<Self::Answer, String> {
        let analysis = context.session.analysis(context.request, context.load)?;
        Ok(analysis.hierarchy().cloned())
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct RunLap(pub Stretch, pub Method);

impl Question for RunLap {
    const NAME: &'static str = "lap";
    type Answer = Lap;

    fn answer(self, context: Context) -> Result<Lap, String> {
        let series = context
            .session
            .analysis(context.request, context.load)?
            .series();
        let entrant = || race::entrant(series, &context.request.settings, &self.0, self.1);
        race::run(&entrant, &|| dom::now() / 1e3, context.progress)
    }
}

/// The settings in a file, if it is a saved report.
#[derive(Serialize, Deserialize)]
pub(super) struct ReadSaved;

impl Question for ReadSaved {
    const NAME: &'static str = "read saved";
    type Answer = Option<SavedReport>;

    fn answer(self, context: Context) -> Result<Self::Answer, String> {
        SavedReport::parse(&(context.load)()?)
            .transpose()
            .map_err(|error| error.to_string())
    }
}

/// The data with its fit, as CSV. With a million rows it would hold up the page.
pub(super) struct WriteFitted(pub Arc<Series>, pub WholeReport);

pub(super) struct Written(pub Blob);

impl Job for WriteFitted {
    const NAME: &'static str = "write fitted";
    type Output = Written;

    fn run(self, _: &mut dyn FnMut(f64)) -> Result<Written, String> {
        Ok(Written(dom::blob(
            export::fitted_csv(&self.0, &self.1.0).as_bytes(),
            "text/csv",
        )))
    }
}

impl Wire for WriteFitted {
    fn put(&self, packet: &mut Packet) {
        Series::put(&self.0, packet);
        self.1.put(packet);
    }

    fn take(packet: &mut Packet) -> Self {
        Self(Arc::new(packet.take()), packet.take())
    }
}

impl Wire for Written {
    fn put(&self, packet: &mut Packet) {
        packet.put_value(&self.0);
    }

    fn take(packet: &mut Packet) -> Self {
        Self(packet.take_value().unchecked_into())
    }
}
