//! Keeps the address in step with the result, so that back, forward and reload work.

use crate::app::analyse::{link, request::Request};
use crate::web::dom;
use std::cell::Cell;
use wasm_bindgen::JsValue;

/// WebKit allows 100 writes in 10 seconds, so a drag writes only when it rests this long.
const REST_MS: i32 = 200;
/// A refused write is tried once a second until that allowance must be back.
const RETRIES: u32 = 12;

thread_local! {
    /// Whether the newest entry of the history is a step of the drag that is going on.
    static IN_DRAG: Cell<bool> = const { Cell::new(false) };
    /// Counts results, so that a write which is waiting can tell that it is out of date.
    static RESULTS: Cell<u32> = const { Cell::new(0) };
}

/// Points the Analyse tab at a result that the address itself asked for.
pub(super) fn remember(request: &Request) {
    IN_DRAG.set(false);
    point_tab(request);
}

/// Adds a result to the history. The steps of a drag share one entry.
pub(super) fn record(request: &Request, drag: bool) {
    let link = point_tab(request);
    if drag && IN_DRAG.get() {
        return write_later(REST_MS, link, true, RETRIES);
    }
    IN_DRAG.set(drag);
    write(link, false, RETRIES);
}

fn point_tab(request: &Request) -> String {
    let link = link::write(request);
    RESULTS.set(RESULTS.get() + 1);
    dom::set(&dom::by_id("to-analyse"), "href", &link);
    link
}

fn write_later(milliseconds: i32, link: String, replace: bool, retries: u32) {
    let result = RESULTS.get();
    dom::after(milliseconds, move || {
        if result == RESULTS.get() {
            write(link, replace, retries);
        }
    });
}

fn write(link: String, replace: bool, retries: u32) {
    if dom::by_id("analyse").hidden() || dom::hash() == link {
        return;
    }
    let Ok(history) = dom::window().history() else {
        return;
    };
    let before = dom::hash();
    // Some browsers refuse with an error and some in silence, so only the address can tell.
    let _ = if replace {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&link))
    } else {
        history.push_state_with_url(&JsValue::NULL, "", Some(&link))
    };
    if dom::hash() == before && retries > 0 {
        write_later(1000, link, replace, retries - 1);
    }
}
