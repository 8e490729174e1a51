//! What passes between the page and a worker.

use js_sys::{Array, ArrayBuffer, Float64Array, Reflect, Uint32Array};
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

/// Small values go as JSON, which has no NaN or infinity: send those with [`Packet::put_floats`].
impl<T: Serialize + DeserializeOwned> Wire for T {
    fn put(&self, packet: &mut Packet) {
        let json = serde_json::to_string(self).expect("messages have string keys");
        packet.put_value(&json.into());
    }

    fn take(packet: &mut Packet) -> Self {
        let json = packet.take_value().as_string().unwrap_or_default();
        serde_json::from_slice(json.as_bytes()).expect("both ends run the same code")
    }
}

/// A queue of JavaScript values. Its typed arrays are transferred, not copied.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Packet {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    parts: Array,
}

impl Packet {
    pub fn of(value: &impl Wire) -> Self {
        let mut packet = Self::default();
        value.put(&mut packet);
        packet
    }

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

    /// The buffers of the typed arrays.
    pub(super) fn transferables(&self) -> Array {
        self.parts
            .iter()
            .filter(ArrayBuffer::is_view)
            .filter_map(|view| Reflect::get(&view, &"buffer".into()).ok())
            .collect()
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Order {
    pub job: String,
    pub input: Packet,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Reply {
    /// A worker loses messages sent before this one.
    Ready,
    Progress(f64),
    Done(Packet),
    Refused(String),
}
