//! How the large values cross between the page and a worker: their bulk as typed arrays.

use crate::analysis::views::{CutProfile, LevelTrace, Trace};
use crate::page::request::Request;
use crate::series::{Column, Series, TimeAxis, TimeKind};
use crate::web::worker::{Packet, Wire};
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
