//! Keeps the address in step with the result, so that back, forward and reload work.

use crate::app::analyse::{link, request::Request};
use crate::web::dom;
use std::cell::Cell;
use wasm_bindgen::JsValue;

thread_local! {
    static LAST_WAS_DRAG: Cell<bool> = const { Cell::new(false) };
}

/// Points the Analyse tab at a result that the address itself asked for.
pub(super) fn remember(request: &Request) {
    LAST_WAS_DRAG.set(false);
    dom::set(&dom::by_id("to-analyse"), "href", &link::write(request));
}

/// Adds a result to the history. The steps of a drag share one entry.
pub(super) fn record(request: &Request, drag: bool) {
    let (link, continues) = (link::write(request), drag && LAST_WAS_DRAG.get());
    remember(request);
    LAST_WAS_DRAG.set(drag);
    if dom::by_id("analyse").hidden() || dom::hash() == link {
        return;
    }
    let Ok(history) = dom::window().history() else {
        return;
    };
    // A browser may refuse when entries come too fast, or in a sandboxed frame. The result stands.
    let _ = if continues {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&link))
    } else {
        history.push_state_with_url(&JsValue::NULL, "", Some(&link))
    };
}
