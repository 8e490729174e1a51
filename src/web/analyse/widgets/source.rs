//! The menu of examples and the user's file, and the line that describes the choice.

use super::{add_option, select};
use crate::app::analyse::request::Source;
use crate::examples::Example;
use crate::web::analyse::intent::{Intent, Send};
use crate::web::dom;
use web_sys::Event;

const OWN_FILE: &str = "own-file";

pub(crate) fn listen(send: Send) {
    let menu = select("source");
    let add_group = |label: &str| {
        let group = dom::add(&menu, "optgroup", "", "");
        dom::set(&group, "label", label);
        group
    };
    let own = add_group("Your data");
    own.set_id("own-group");
    add_option(&own, OWN_FILE, "").set_id(OWN_FILE);
    for examples in Example::ALL.chunk_by(|a, b| a.group() == b.group()) {
        let group = add_group(examples[0].group());
        for example in examples {
            add_option(&group, example.id(), example.title());
        }
    }
    dom::on(&menu, "change", move |_: Event| {
        send(
            Example::from_id(&select("source").value())
                .map_or(Intent::ReopenFile, Intent::OpenExample),
        );
    });
    dom::on(&dom::by_id("redraw"), "click", move |_: Event| {
        send(Intent::DrawAgain)
    });
}

/// `own` is the user's latest file, which stays in the menu while an example is on show.
pub(crate) fn show(source: &Source, own: Option<&Source>) {
    let example = source.example().map(|(example, _)| example);
    let own = if example.is_some() { own } else { Some(source) };
    dom::by_id("own-group").set_hidden(own.is_none());
    super::set_disabled(&dom::by_id(OWN_FILE), own.is_none());
    dom::set_text(&dom::by_id(OWN_FILE), own.map_or("None yet", Source::title));
    select("source").set_value(example.map_or(OWN_FILE, Example::id));
    dom::by_id("redraw").set_hidden(!example.is_some_and(Example::is_random));
    dom::by_id("about").set_hidden(example.is_none());
    dom::by_id("read-as").set_hidden(example.is_some());
    if let Some(example) = example {
        let about = format!(
            "{} {}",
            example.description(),
            example.credit().unwrap_or_default()
        );
        dom::set_text(&dom::by_id("about"), &about);
    }
}
