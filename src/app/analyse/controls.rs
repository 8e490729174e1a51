//! Which of the form's controls are on show, and what each says.

use super::{fields, request::Request};
use crate::import::Switch;
use crate::import::reading::{Reading, Role};
use crate::model::Cost;
use crate::{Model, Settings};

/// Whether a part of the form with this `data-when` is called for.
pub(crate) fn holds(condition: &str, request: &Request) -> bool {
    let model = request.settings.model;
    match condition {
        "undertow" => request.is_undertow(),
        "fit" => !request.is_undertow(),
        "several" => request.options.columns.len() > 1 && model.facts().cost == Cost::SquaredError,
        "fixed-trials" => request.settings.trials_column.is_none(),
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

/// What the counts could be out of; nothing where the file has no second column of numbers.
pub(crate) fn denominators(reading: &Reading) -> Vec<&str> {
    let columns = &reading.preview.columns;
    let is_across = (reading.guesses.iter())
        .any(|guess| guess.switch == Switch::Across && guess.value == "true");
    // Stacked series are named for their labels, but share the column that they are out of.
    let mut names: Vec<&str> = if !is_across && columns.iter().any(|each| each.role == Role::Group)
    {
        let free = (columns.iter()).filter(|each| matches!(each.role, Role::Value | Role::Unused));
        free.map(|each| each.name.as_str()).collect()
    } else {
        let numeric = reading.series.iter().filter(|each| !each.text);
        numeric.map(|each| each.name.as_str()).collect()
    };
    if names.len() < 2 {
        names.clear();
    }
    names
}

pub(super) fn takes_cycles(model: Model) -> bool {
    model.facts().cost != Cost::Deviance || model == Model::Variance
}
