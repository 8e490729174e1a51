//! How the large values cross between the page and a worker: their bulk as typed arrays.

use crate::analysis::views::{CutProfile, LevelTrace, Trace};
use crate::app::analyse::{request::Request, session::Prepared};
use crate::report::{Fit, Input as ReportInput, Report, Segment, Work};
use crate::series::{Column, Series, TimeAxis, TimeKind};
use crate::web::worker::{Packet, Wire};
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

/// A request with the file that it names, if any. Passing a `Blob` on does not copy its bytes.
#[derive(Clone, Default)]
pub(super) struct Input {
    pub request: Request,
    pub file: Option<Blob>,
}

impl Wire for Input {
    fn put(&self, packet: &mut Packet) {
        self.request.put(packet);
        packet.put_value(&JsValue::from(self.file.clone()));
    }

    fn take(packet: &mut Packet) -> Self {
        Self {
            request: packet.take(),
            file: packet.take_value().dyn_into().ok(),
        }
    }
}

/// The notes and the origin of the rows stay behind: the report carries what the page needs of them.
impl Wire for Series {
    fn put(&self, packet: &mut Packet) {
        self.columns.len().put(packet);
        for column in &self.columns {
            column.name.put(packet);
            packet.put_floats(&column.values);
            column.labels.put(packet);
        }
        self.time.as_ref().map(|time| time.kind).put(packet);
        if let Some(time) = &self.time {
            time.name.put(packet);
            packet.put_floats(&time.values);
        }
    }

    fn take(packet: &mut Packet) -> Self {
        let columns = (0..packet.take::<usize>())
            .map(|_| Column {
                name: packet.take(),
                values: packet.take_floats(),
                labels: packet.take(),
            })
            .collect();
        let time = (packet.take::<Option<TimeKind>>()).map(|kind| TimeAxis {
            name: packet.take(),
            values: packet.take_floats(),
            kind,
        });
        Self {
            columns,
            time,
            ..Self::default()
        }
    }
}

impl Wire for Trace {
    fn put(&self, packet: &mut Packet) {
        self.method.put(packet);
        packet.put_integers(&self.rows);
        self.levels.len().put(packet);
        for level in &self.levels {
            packet.put_integers(&level.lifetimes);
            packet.put_integers(&level.winners);
            packet.put_integers(&level.comparisons);
            level.first.put(packet);
        }
    }

    fn take(packet: &mut Packet) -> Self {
        let (method, rows) = (packet.take(), packet.take_integers());
        let levels = (0..packet.take::<usize>()).map(|_| LevelTrace {
            lifetimes: packet.take_integers(),
            winners: packet.take_integers(),
            comparisons: packet.take_integers(),
            first: packet.take(),
        });
        Self {
            method,
            rows,
            levels: levels.collect(),
        }
    }
}

impl Wire for CutProfile {
    fn put(&self, packet: &mut Packet) {
        packet.put_integers(&self.rows);
        packet.put_floats(&self.costs);
        packet.put_floats(&[self.threshold]);
    }

    fn take(packet: &mut Packet) -> Self {
        Self {
            rows: packet.take_integers(),
            costs: packet.take_floats(),
            threshold: packet.take_floats()[0],
        }
    }
}

impl Wire for Prepared {
    fn put(&self, packet: &mut Packet) {
        self.reading.put(packet);
        self.suggestion.put(packet);
        self.seconds.put(packet);
        self.report.put_fields(packet);
        self.has_curve.put(packet);
        self.undertow.put(packet);
    }

    fn take(packet: &mut Packet) -> Self {
        Self {
            reading: packet.take(),
            suggestion: packet.take(),
            seconds: packet.take(),
            report: Fields::take_fields(packet),
            has_curve: packet.take(),
            undertow: packet.take(),
        }
    }
}

/// A report to send. Its serde form is that of the JSON file, which skips and flattens fields.
pub(super) struct WholeReport(pub Rc<Report>);

impl Wire for WholeReport {
    fn put(&self, packet: &mut Packet) {
        self.0.put_fields(packet);
    }

    fn take(packet: &mut Packet) -> Self {
        Self(Rc::new(Report::take_fields(packet)))
    }
}

/// A part of a report, sent field by field.
trait Fields: Sized {
    fn put_fields(&self, packet: &mut Packet);
    fn take_fields(packet: &mut Packet) -> Self;
}

/// The fields after the semicolon are themselves `Fields`. One left out does not compile.
macro_rules! fields {
    ($name:ident: $($plain:ident)*; $($nested:ident)*) => {
        impl Fields for $name {
            fn put_fields(&self, packet: &mut Packet) {
                $(self.$plain.put(packet);)*
                $(self.$nested.put_fields(packet);)*
            }

            fn take_fields(packet: &mut Packet) -> Self {
                Self { $($plain: packet.take(),)* $($nested: Fields::take_fields(packet),)* }
            }
        }
    };
}

fields!(Report: version model method finding cost selection levels notes warnings settings; input segments work);
fields!(ReportInput: column columns time rows missing slope_unit;);
fields!(Segment: start end count start_time end_time start_interval change; fit columns);
fields!(Fit: mean sd variance about rate probability scale slope line;);
fields!(Work: comparisons unpruned_comparisons per_level;);

impl<T: Fields> Fields for Vec<T> {
    fn put_fields(&self, packet: &mut Packet) {
        self.len().put(packet);
        self.iter().for_each(|item| item.put_fields(packet));
    }

    fn take_fields(packet: &mut Packet) -> Self {
        (0..packet.take::<usize>())
            .map(|_| T::take_fields(packet))
            .collect()
    }
}

impl<T: Fields> Fields for Option<T> {
    fn put_fields(&self, packet: &mut Packet) {
        self.is_some().put(packet);
        self.iter().for_each(|item| item.put_fields(packet));
    }

    fn take_fields(packet: &mut Packet) -> Self {
        packet.take::<bool>().then(|| T::take_fields(packet))
    }
}
