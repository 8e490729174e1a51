//! The file that travels beside a job, and is read only if the job asks for it.
//!
//! In WebKit a worker of a page opened from disk may not read a blob, though the page may. So a
//! worker that fails to read one says so, and the page sends the job again with the bytes.

use js_sys::{Uint8Array, futures::JsFuture};
use std::cell::{Cell, RefCell};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, FileReaderSync};

const UNREADABLE: &str = "The file cannot be read. It is a folder, or it has changed or moved \
                          since you chose it. Choose it again.";

thread_local! {
    /// A blob, its bytes, or null.
    static FILE: RefCell<JsValue> = const { RefCell::new(JsValue::NULL) };
    static DENIED: Cell<bool> = const { Cell::new(false) };
}

/// In a worker: runs `job` with its file. `None` if it needs the page to read that.
pub(super) fn lend<T>(file: JsValue, job: impl FnOnce() -> T) -> Option<T> {
    FILE.set(file);
    let outcome = job();
    FILE.set(JsValue::NULL);
    (!DENIED.take()).then_some(outcome)
}

/// In a job: the bytes of its file.
pub(crate) fn read_file() -> Result<Vec<u8>, String> {
    FILE.with_borrow(|file| {
        let Some(blob) = file.dyn_ref::<Blob>() else {
            return Ok(file.dyn_ref::<Uint8Array>().ok_or(UNREADABLE)?.to_vec());
        };
        crate::import::check_size(blob.size() as u64).map_err(|error| error.to_string())?;
        let buffer = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(blob));
        DENIED.set(buffer.is_err());
        let buffer = buffer.map_err(|_| UNREADABLE)?;
        Ok(Uint8Array::new(&buffer).to_vec())
    })
}

/// In the page: the bytes to send in place of a blob, or null if it cannot read them either.
pub(super) async fn read_for_worker(blob: &Blob) -> JsValue {
    let buffer = JsFuture::from(blob.array_buffer()).await;
    buffer.map_or(JsValue::NULL, |buffer| Uint8Array::new(&buffer).into())
}
