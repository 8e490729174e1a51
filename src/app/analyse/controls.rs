//! Which of the form's controls are on show, and what each says.

use super::{fields, request::Request};
use crate::model::Cost;
use crate::{Model, Settings};

/// Whether a part of the form with this `data-when` is called for.
pub(crate) fn holds(condition: &str, request: &Request) -> bool {
    let model = request.settings.model;
    match condition {
        "undertow" => request.is_undertow(),
        "fit" => !request.is_undertow(),
        "several" => request.options.columns.len() > 1 && model.facts().cost == Cost::SquaredError,
        "cycles" => takes_cycles(model),
        name => name == model.name(),
    }
}

/// Where a setting is left to the analysis, its control shows the value in `settled`.
pub(crate) fn text(name: &str, request: &Request, settled: Option<&Settings>) -> String {
    let settings = &request.settings;
    let text = request.text_of(name);
    match (name, settled) {
        ("model", _) if request.is_undertow() => settings.method.name().into(),
        ("model", _) => settings.model.name().into(),
        ("method", _) => settings.method.name().into(),
        ("criterion", _) => settings.criterion.name().into(),
        (_, Some(settled)) if text.is_empty() => fields::get(settled, name),
        _ => text,
    }
}

pub(super) fn takes_cycles(model: Model) -> bool {
    model.facts().cost != Cost::Deviance || model == Model::Variance
}
