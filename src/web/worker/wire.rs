//! What passes between the page and a worker.

use js_sys::{Array, ArrayBuffer, Float64Array, Reflect, Uint8Array, Uint32Array};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use wasm_bindgen::{JsCast, JsValue};

/// Work for a worker. Any serde type can be a job or its output.
pub(crate) trait Job: Wire {
    /// Unique among the jobs.
    const NAME: &'static str;
    type Output: Wire;

    /// Runs in the worker. `progress` takes a fraction, and is cheap enough to call often.
    fn run(self, progress: &mut dyn FnMut(f64)) -> Result<Self::Output, String>;
}

/// A value that can cross to or from a worker. `take` reads what `put` wrote, in the same order.
pub(crate) trait Wire: Sized {
    fn put(&self, packet: &mut Packet);
    fn take(packet: &mut Packet) -> Self;
}

/// Postcard takes far less code and time than JSON, but it does not describe itself: a type that
/// flattens or skips fields when it is written must go field by field.
impl<T: Serialize + DeserializeOwned> Wire for T {
    fn put(&self, packet: &mut Packet) {
        let written = postcard::to_extend(self, std::mem::take(&mut packet.bytes));
        packet.bytes = written.expect("every sequence has a length");
    }

    fn take(packet: &mut Packet) -> Self {
        let read = postcard::take_from_bytes(&packet.bytes[packet.taken..]);
        let (value, rest) = read.expect("both ends run the same code");
        packet.taken = packet.bytes.len() - rest.len();
        value
    }
}

/// A stream of small values, and a queue of JavaScript values for the large ones.
#[derive(Default)]
pub(crate) struct Packet {
    bytes: Vec<u8>,
    taken: usize,
    parts: Array,
}

/// A packet on its way. Its typed arrays are transferred, not copied.
#[derive(Serialize, Deserialize)]
pub(super) struct Parcel(#[serde(with = "serde_wasm_bindgen::preserve")] Array);

impl Packet {
    pub fn take<T: Wire>(&mut self) -> T {
        T::take(self)
    }

    pub fn put_value(&mut self, value: &JsValue) {
        self.parts.push(value);
    }

    pub fn take_value(&mut self) -> JsValue {
        self.parts.shift()
    }

    pub fn put_floats(&mut self, values: &[f64]) {
        self.put_value(&Float64Array::from(values));
    }

    pub fn take_floats(&mut self) -> Vec<f64> {
        self.take_value().unchecked_into::<Float64Array>().to_vec()
    }

    pub fn put_integers(&mut self, values: &[u32]) {
        self.put_value(&Uint32Array::from(values));
    }

    pub fn take_integers(&mut self) -> Vec<u32> {
        self.take_value().unchecked_into::<Uint32Array>().to_vec()
    }
}

impl Parcel {
    pub fn of(value: &impl Wire) -> Self {
        let mut packet = Packet::default();
        value.put(&mut packet);
        packet.parts.unshift(&Uint8Array::from(&packet.bytes[..]));
        Self(packet.parts)
    }

    pub fn open(self) -> Packet {
        let bytes = self.0.shift().unchecked_into::<Uint8Array>().to_vec();
        Packet {
            bytes,
            taken: 0,
            parts: self.0,
        }
    }

    /// The buffers of the typed arrays.
    pub fn transferables(&self) -> Array {
        self.0
            .iter()
            .filter(ArrayBuffer::is_view)
            .filter_map(|view| Reflect::get(&view, &"buffer".into()).ok())
            .collect()
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Order {
    pub job: String,
    pub input: Parcel,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Reply {
    /// A worker loses messages sent before this one.
    Ready,
    Progress(f64),
    Done(Parcel),
    Refused(String),
}
