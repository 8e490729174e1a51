//! Which values each model accepts, and which model a series looks made for.

use crate::error::Error;
use crate::model::{Likelihood, scale};
use crate::report::Remedy;
use crate::series::{Column, Series};
use crate::settings::Model;

/// Beyond this, a sum of squares could overflow.
pub const LARGEST: f64 = 1e140;

fn is_count(value: f64) -> bool {
    value >= 0.0 && value == value.trunc()
}

/// Every column holds numbers, and they can be squared.
pub fn check_numbers(series: &Series) -> Result<(), Error> {
    if series.rows() == 0 {
        return Err(Error::new(
            "The series is empty: there is nothing to segment.",
        ));
    }
    for column in &series.columns {
        let name = &column.name;
        if !column.labels.is_empty() {
            return Err(Error::new(format!(
                "\"{name}\" holds text, not numbers. Choose a numeric column, or the method undertow, which takes labels."
            )));
        }
        if scale::present(&column.values).next().is_none() {
            return Err(Error::new(format!(
                "\"{name}\" has no values: every row is missing."
            )));
        }
        if let Some(row) = column.values.iter().position(|value| value.abs() > LARGEST) {
            let cause = match column.values[row] {
                value if value.is_infinite() => {
                    "an infinite value. Remove it, or mark it as missing".into()
                }
                value => format!(
                    "{value:e}, which is too large: its square would overflow. Values may be up to {LARGEST:e} in size"
                ),
            };
            return Err(Error::new(format!(
                "\"{name}\", {}, has {cause}.",
                series.place(row)
            )));
        }
    }
    Ok(())
}

pub fn check_range(series: &Series, model: Model, likelihood: Likelihood) -> Result<(), Error> {
    let (allowed, most, whole) = match likelihood {
        // Past this, not every whole number has a float of its own.
        Likelihood::Poisson => ("counts: whole numbers from 0 to 9e15".into(), 9e15, true),
        Likelihood::Binomial { trials: 1.0 } => ("0 or 1".into(), 1.0, true),
        Likelihood::Binomial { trials } => (
            format!("whole numbers from 0 to the {trials} trials"),
            trials,
            true,
        ),
        Likelihood::Gamma { .. } => ("amounts of 0 or more".into(), LARGEST, false),
        _ => return Ok(()),
    };
    let is_outside = |&value: &f64| {
        value < 0.0 || value > most || (whole && !value.is_nan() && !is_count(value))
    };
    for Column { name, values, .. } in &series.columns {
        if let Some(row) = values.iter().position(is_outside) {
            let fitting = suggest_model(series)
                .filter(|&other| other != model)
                .unwrap_or(Model::Mean);
            let message = format!(
                "\"{name}\", {}, has {}, but the {} model takes only {allowed}. The {} model would fit these values.",
                series.place(row),
                values[row],
                model.name(),
                fitting.name()
            );
            return Err(Error::new(message).with_remedy(Remedy::Model(fitting)));
        }
    }
    Ok(())
}

/// The model made for these values, if they are all 0 or 1, or all counts.
pub fn suggest_model(series: &Series) -> Option<Model> {
    let values = || {
        series
            .columns
            .iter()
            .flat_map(|column| scale::present(&column.values))
    };
    if series
        .columns
        .iter()
        .any(|column| !column.labels.is_empty())
        || values().next().is_none()
    {
        None
    } else if values().all(|value| value == 0.0 || value == 1.0) {
        Some(Model::Bernoulli)
    } else {
        values()
            .all(|value| is_count(value) && value <= 9e15)
            .then_some(Model::Poisson)
    }
}
