//! The Learn view: brings each `<figure>` of `www/learn/` to life with its `app::learn::Figure`.

mod host;
mod present;
mod view;

use super::dom;
use super::worker::Job;
use crate::app::learn::engine::{Outcome, Task};
use web_sys::Event;

impl Job for Task {
    const NAME: &'static str = "lesson";
    type Output = Outcome;

    fn run(self, progress: &mut dyn FnMut(f64)) -> Result<Outcome, String> {
        self.solve(&|| dom::now() / 1e3, progress)
    }
}

/// Called once, when the view is first shown.
pub(super) fn mount() {
    let lesson = dom::by_id("learn");
    for figure in dom::find_all(&lesson, "figure[data-figure]") {
        host::attach(figure);
    }
    present::attach(&lesson);
    // The browser looked for the address's chapter while the view was still hidden.
    go_to_chapter();
    dom::on(&dom::window(), "hashchange", |_: Event| go_to_chapter());
}

fn go_to_chapter() {
    let hash = dom::hash();
    if hash.starts_with("#learn-")
        && let Some(chapter) = dom::document().get_element_by_id(&hash[1..])
    {
        chapter.scroll_into_view();
    }
}
