//! The times of the race against the unpruned program.

use super::add_heading;
use crate::app::analyse::race::{Lap, method_name};
use crate::app::analyse::stretch::Stretch;
use crate::format;
use crate::web::dom;

pub(crate) fn hide() {
    dom::by_id("race").set_hidden(true);
}

/// Offers a race on `stretch` of a series of `rows`.
pub(crate) fn offer(stretch: &Stretch, rows: usize) {
    dom::set_text(&dom::by_id("race-hint"), &stretch.race_hint(rows));
    dom::by_id("race").set_hidden(false);
    show(&[], "");
}

pub(crate) fn show(laps: &[Lap], verdict: &str) {
    dom::by_id("race-result").set_hidden(laps.is_empty());
    dom::set_text(&dom::by_id("verdict"), verdict);
    let body = dom::by_id("laps");
    dom::clear(&body);
    let slowest = laps
        .iter()
        .map(|lap| lap.seconds)
        .fold(f64::MIN_POSITIVE, f64::max);
    for lap in laps {
        let row = dom::add(&body, "tr", "", "");
        add_heading(&row, "row", "", method_name(lap.method));
        dom::add(&row, "td", "", &format::duration(lap.seconds));
        let bar = dom::add(&dom::add(&row, "td", "track", ""), "div", "", "");
        dom::set_style(
            &bar,
            "width",
            &format!("{:.2}%", 100.0 * lap.seconds / slowest),
        );
        dom::add(&row, "td", "", &format::count(lap.comparisons));
        dom::add(&row, "td", "", &format::significant(lap.cost, 9));
    }
}
