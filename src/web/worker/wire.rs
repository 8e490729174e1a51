//! What passes between the page and a worker.

use js_sys::{Array, Uint8Array};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

/// Work for a worker. Any serde type can be a job or its output.
pub(crate) trait Job: Serialize + DeserializeOwned {
    /// Unique among the jobs.
    const NAME: &'static str;
    type Output: Serialize + DeserializeOwned;

    /// Runs in the worker. `progress` takes a fraction, and is cheap enough to call often.
    fn run(self, progress: &mut dyn FnMut(f64)) -> Result<Self::Output, String>;

    /// A file for `run` to get from [`read_file`](super::read_file). Passing one on copies nothing.
    fn file(&self) -> Option<&Blob> {
        None
    }
}

/// A value on its way. Its format names no fields, which keeps the code that reads it small, but
/// rules out fields that are flattened or only sometimes there: see `bulk::json`.
#[derive(Serialize, Deserialize)]
pub(super) struct Parcel(#[serde(with = "serde_wasm_bindgen::preserve")] Uint8Array);

impl Parcel {
    pub fn of(value: &impl Serialize) -> Self {
        let bytes = postcard::to_allocvec(value).expect("memory takes any value");
        Self(bytes[..].into())
    }

    pub fn open<T: DeserializeOwned>(self) -> T {
        postcard::from_bytes(&self.0.to_vec()).expect("both ends run the same code")
    }

    /// The bytes are handed over, not copied.
    pub fn transferables(&self) -> Array {
        Array::of1(&self.0.buffer())
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Order {
    pub job: String,
    pub input: Parcel,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub file: JsValue,
}

impl Order {
    pub fn transferables(&self) -> Array {
        let mut buffers = self.input.transferables();
        buffers.extend(self.file.dyn_ref().map(Uint8Array::buffer));
        buffers
    }
}

#[derive(Serialize, Deserialize)]
pub(super) enum Reply {
    /// A worker loses messages sent before this one.
    Ready,
    Progress(f64),
    Done(Parcel),
    Refused(String),
    /// The worker may not read the job's file.
    NeedsBytes,
}
