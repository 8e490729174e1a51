//! What the Analyse view holds: its widgets, its workers, and what was asked and answered.

use super::intent::{Intent, Send};
use super::jobs::Input;
use super::widgets::{
    activity::Activity, columns::Columns, controls, denominators, message_list::MessageList,
    preview::Preview, source, table::SegmentTable,
};
use crate::analysis::views::{Curve, Tamed};
use crate::app::analyse::{
    messages::{Message, Tone},
    stretch::Stretch,
};
use crate::export::SavedReport;
use crate::import::Reading;
use crate::settings::{Method, Settings};
use crate::web::analyse::panels::{CurvePanel, Listener, ProfilePanel, SeriesStage};
use crate::web::dom;
use crate::web::worker::Worker;
use crate::{Report, Series};
use std::cell::{Cell, RefCell};
use std::{rc::Rc, sync::Arc};

/// A result, with all that gave it.
pub(super) struct Outcome {
    pub input: Input,
    pub reading: Reading,
    pub series: Arc<Series>,
    pub tamed: Tamed,
    pub report: Rc<Report>,
    /// What the analysis chose for the settings that can be left to it.
    pub settled: Settings,
    /// How long it took to come.
    pub seconds: f64,
    /// Whether the worker holds the curve's cuts, which is what makes the slider instant.
    pub has_curve: bool,
}

/// No field stays borrowed across an `await` or a call into a widget.
pub(super) struct App {
    pub stage: SeriesStage,
    pub curve_panel: CurvePanel,
    pub profile_panel: ProfilePanel,
    pub table: SegmentTable,
    pub advice: MessageList,
    pub notes: MessageList,
    /// Points to a series that changed, from one that did not.
    pub elsewhere: MessageList,
    alert: MessageList,
    columns: Columns,
    preview: Preview,

    /// These two share the worker that keeps the curve's cuts.
    pub solving: Activity,
    pub curving: Activity,
    pub solver: Worker,
    /// The animation has a worker of its own, so that stopping it never costs the curve.
    pub tracing: Activity,
    pub tracer: Worker,
    pub racing: Activity,

    /// What the controls say. After an error or a cancel this differs from `shown`.
    pub wanted: RefCell<Input>,
    shown: RefCell<Option<Rc<Outcome>>>,
    pub curve: RefCell<Option<Rc<Curve>>>,
    /// The search being animated, and its method.
    pub animated: RefCell<Option<(Stretch, Method)>>,
    /// The last result on a file of the user's.
    pub own_file: RefCell<Option<Input>>,
    /// Settings from a link or a saved report, waiting for their file.
    pub held: RefCell<Option<SavedReport>>,
    /// What Undo goes back to.
    pub before_fix: RefCell<Option<Input>>,

    pub requests: Serial,
    pub recordings: Serial,
    pub selections: Serial,
    pub drops: Serial,
}

/// Numbers the questions of one kind, so that the answer to an old one can be told and dropped.
#[derive(Default)]
pub(super) struct Serial(Cell<u32>);

impl Serial {
    pub fn advance(&self) -> u32 {
        self.0.set(self.0.get() + 1);
        self.0.get()
    }

    pub fn latest(&self) -> u32 {
        self.0.get()
    }
}

impl App {
    pub fn new(send: Send) -> Self {
        let listener: Listener = Rc::new(move |event| send(Intent::Panel(event)));
        let (solver, tracer) = (Worker::default(), Worker::default());
        Self {
            stage: SeriesStage::new(
                &dom::by_id("stage"),
                &dom::by_id("stage-more"),
                listener.clone(),
            ),
            curve_panel: CurvePanel::new(&dom::by_id("curve"), listener),
            profile_panel: ProfilePanel::new(&dom::by_id("profile")),
            table: SegmentTable::new(send),
            advice: MessageList::new("advice", send),
            notes: MessageList::new("notes", send),
            elsewhere: MessageList::new("elsewhere", send),
            alert: MessageList::new("alert", send),
            columns: Columns::new(send),
            preview: Preview::new(send),
            solving: Activity::new("solving", &solver),
            curving: Activity::new("curving", &solver),
            tracing: Activity::new("tracing", &tracer),
            solver,
            tracer,
            racing: Activity::new("racing", &Worker::default()),
            wanted: RefCell::default(),
            shown: RefCell::default(),
            curve: RefCell::default(),
            animated: RefCell::default(),
            own_file: RefCell::default(),
            held: RefCell::default(),
            before_fix: RefCell::default(),
            requests: Serial::default(),
            recordings: Serial::default(),
            selections: Serial::default(),
            drops: Serial::default(),
        }
    }

    pub fn wanted(&self) -> Input {
        self.wanted.borrow().clone()
    }

    pub fn shown(&self) -> Option<Rc<Outcome>> {
        self.shown.borrow().clone()
    }

    pub fn set_shown(&self, outcome: Rc<Outcome>) {
        if outcome.input.file.is_some() {
            self.own_file.replace(Some(outcome.input.clone()));
        }
        self.shown.replace(Some(outcome));
    }

    pub fn show_controls(&self) {
        let (wanted, shown) = (self.wanted().request, self.shown());
        source::show(
            &wanted.source,
            self.own_file
                .borrow()
                .as_ref()
                .map(|own| &own.request.source),
        );
        let settled = shown
            .as_ref()
            .filter(|shown| shown.input.request.source == wanted.source)
            .map(|shown| &shown.settled);
        controls::show(&wanted, settled);
    }

    pub fn show_reading(&self, reading: &Reading) {
        self.columns.show(&reading.series);
        self.preview.show(reading);
        denominators::show(reading, &self.wanted().request.settings);
    }

    /// Puts a message above the result, or takes it away.
    pub fn alert(&self, message: Option<Message>) {
        let is_error = message
            .as_ref()
            .is_some_and(|message| message.tone == Tone::Error);
        self.alert.show(message.into_iter().collect());
        let place = dom::by_id("alert");
        if is_error && place.get_bounding_client_rect().top() < 0.0 {
            place.scroll_into_view();
        }
    }
}
