//! The menus of what counts are out of: a column of trials, or of exposure.

use super::{add_option, select};
use crate::app::analyse::controls;
use crate::import::Reading;
use crate::settings::{Model, Settings};
use crate::web::dom;

/// A name that a link asks for is listed even if the file lacks it, so that it can be changed.
pub(crate) fn show(reading: &Reading, settings: &Settings) {
    let (id, part, none) = match settings.model {
        Model::Binomial => ("trials-column", "trials-column", "A fixed number"),
        Model::Poisson => ("exposure", "exposure-field", "The same at every point"),
        _ => return,
    };
    let (mut names, chosen) = (controls::denominators(reading), settings.denominator());
    names.extend(chosen.filter(|name| !names.contains(name)));
    let menu = select(id);
    dom::clear(&menu);
    add_option(&menu, "", none);
    for name in &names {
        add_option(&menu, name, name);
    }
    menu.set_value(chosen.unwrap_or_default());
    dom::by_id(part).set_hidden(names.is_empty());
}
