//! The finding and the caption under it.

use crate::app::analyse::messages::Headline;
use crate::web::dom;

pub(crate) fn show(headline: &Headline) {
    for (id, text) in [
        ("finding", &headline.finding),
        ("caption", &headline.caption),
    ] {
        let element = dom::by_id(id);
        // A screen reader would announce the same words again.
        if element.text_content().as_ref() != Some(text) {
            dom::set_text(&element, text);
        }
    }
    dom::set(&dom::by_id("analyse"), "data-answers", headline.answers);
}
