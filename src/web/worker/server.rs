//! The worker's end: runs each order in turn and replies.

use super::file;
use super::wire::{Job, Order, Parcel, Reply};
use crate::web::dom;
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

/// Reports more often than this would only keep the page busy.
const PROGRESS_INTERVAL_MS: f64 = 50.0;

type Run = fn(Parcel, &mut dyn FnMut(f64)) -> Result<Parcel, String>;

/// How to run one kind of job.
pub(crate) struct Handler {
    name: &'static str,
    run: Run,
}

pub(crate) fn handler<J: Job>() -> Handler {
    Handler {
        name: J::NAME,
        run: |input, progress| Ok(Parcel::of(&input.open::<J>().run(progress)?)),
    }
}

pub(crate) fn serve(handlers: Vec<Handler>) {
    dom::on(&scope(), "message", move |event: MessageEvent| {
        let order: Order = serde_wasm_bindgen::from_value(event.data()).expect("an order");
        let handler = handlers.iter().find(|handler| handler.name == order.job);
        let handler = handler.expect("every job is listed in serve_jobs");
        let mut last_report = dom::now();
        let mut progress = |fraction| {
            let now = dom::now();
            if now - last_report >= PROGRESS_INTERVAL_MS {
                last_report = now;
                send(&Reply::Progress(fraction));
            }
        };
        send(
            &match file::lend(order.file, || (handler.run)(order.input, &mut progress)) {
                Some(outcome) => outcome.map_or_else(Reply::Refused, Reply::Done),
                None => Reply::NeedsBytes,
            },
        );
    });
    send(&Reply::Ready);
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(reply: &Reply) {
    let transfer = match reply {
        Reply::Done(parcel) => parcel.transferables(),
        _ => js_sys::Array::new(),
    };
    let message = serde_wasm_bindgen::to_value(reply).expect("a reply is plain data");
    scope()
        .post_message_with_transfer(&message, &transfer)
        .expect("a reply can be sent");
}
