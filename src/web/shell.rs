//! Switches between the Analyse and Learn views as the address changes.

use super::{analyse, dom};
use std::sync::Once;

pub(super) fn start() {
    dom::on(&dom::window(), "hashchange", |_: web_sys::Event| route());
    analyse::accept_files(reveal_analyse);
    route();
    dom::set_class(
        &dom::document().body().expect("the page has a body"),
        "started",
        true,
    );
}

/// Every address that starts with `#learn` belongs to the lesson.
fn route() {
    static LESSON: Once = Once::new();

    let learning = dom::hash().starts_with("#learn");
    for (view, shown) in [("learn", learning), ("analyse", !learning)] {
        dom::by_id(view).set_hidden(!shown);
        let current = if shown { "page" } else { "false" };
        dom::set(&dom::by_id(&format!("to-{view}")), "aria-current", current);
    }
    if learning {
        LESSON.call_once(super::learn::mount);
    } else {
        analyse::show();
    }
}

/// Follows the Analyse tab now, rather than when the browser gets round to its `hashchange`.
fn reveal_analyse() {
    if dom::by_id("analyse").hidden() {
        dom::by_id("to-analyse").click();
        route();
    }
}
