//! The result in one sentence.

use crate::format;
use crate::model::{Cost, scale};
use crate::report::{Fit, Segment};
use crate::series::{Series, TimeKind};
use crate::settings::{Model, Settings, Transform};

pub fn finding(series: &Series, settings: &Settings, segments: &[Segment]) -> String {
    let gain = |index: &usize| segments[*index].change.map_or(0.0, |change| change.gain);
    let Some(largest) = (1..segments.len())
        .rev()
        .max_by(|a, b| gain(a).total_cmp(&gain(b)))
    else {
        let opening = if settings.segments.is_some() {
            "One segment"
        } else {
            "No change found"
        };
        let subject = subject(series, settings, 0);
        return match segments[0].fit.parameter(settings.model) {
            Some(value) => format!("{opening}. Overall, {subject} is {}.", rounded(value, 0.0)),
            None => format!("{opening}."),
        };
    };
    let (before, after) = (segments[largest - 1].fits(), segments[largest].fits());
    let column = most_changed(series, settings.model, before, after);
    let (before, after) = (before[column], after[column]);
    let mut what = movement(
        &subject(series, settings, column),
        before.parameter(settings.model),
        after.parameter(settings.model),
    );
    match (settings.model, before.line, after.line) {
        (Model::MeanVariance, ..) => {
            what += &format!(" and {}", movement("the spread", before.sd, after.sd))
        }
        // A line can break by jumping as well as by bending; name a jump that stands out.
        (Model::Trend, Some([start, end]), Some([restart, last]))
            if (restart - end).abs() > 0.25 * (end - start).abs().max((last - restart).abs()) =>
        {
            what += &format!(" and {}", movement("the level", Some(end), Some(restart)));
        }
        _ => {}
    }
    let count = format::plural(segments.len() - 1, "change");
    let lead = if segments.len() == 2 {
        ":"
    } else {
        ". The largest:"
    };
    format!(
        "{count}{lead} {what} {}.",
        when(series, segments[largest].start - 1)
    )
}

fn subject(series: &Series, settings: &Settings, column: usize) -> String {
    let has = |transform: Transform| settings.transforms.contains(&transform);
    let noun = match settings.model.facts().subject {
        "level" if has(Transform::Difference) => "average step",
        noun => noun,
    };
    let detrended = if has(Transform::Detrend) {
        "detrended "
    } else {
        ""
    };
    let name = &series.columns[column].name;
    let of = match (has(Transform::Log), series.columns.len() > 1) {
        (true, true) => format!(" of the logarithm of {name}"),
        (true, false) => " of the logarithm".into(),
        (false, true) => format!(" of {name}"),
        (false, false) => String::new(),
    };
    format!("the {detrended}{noun}{of}")
}

/// The column whose parameter moved furthest, against its own noise or its own size.
fn most_changed(series: &Series, model: Model, before: &[Fit], after: &[Fit]) -> usize {
    let distance = |column: usize| {
        let (before, after) = (
            before[column].parameter(model)?,
            after[column].parameter(model)?,
        );
        let yardstick = match model.facts().cost {
            Cost::SquaredError | Cost::Gaussian => scale::noise(&series.columns[column].values, 1),
            Cost::Deviance => before + after,
        };
        (yardstick > 0.0).then(|| (after - before).abs() / yardstick)
    };
    if before.len() == 1 {
        return 0;
    }
    let distances = (0..before.len()).map(|column| (column, distance(column).unwrap_or(0.0)));
    distances
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(0, |(column, _)| column)
}

fn movement(subject: &str, before: Option<f64>, after: Option<f64>) -> String {
    let (Some(before), Some(after)) = (before, after) else {
        return format!("{subject} changed");
    };
    if before == after {
        return format!("{subject} stayed at {}", format::number(before));
    }
    let [from, to] = [before, after].map(|value| rounded(value, (after - before).abs()));
    format!(
        "{subject} {} from {from} to {to}",
        if after > before { "rose" } else { "fell" }
    )
}

/// A value with the digits that tell it from another `gap` away; a huge one in words.
fn rounded(value: f64, gap: f64) -> String {
    let words = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")];
    match words
        .into_iter()
        .find(|(size, _)| (*size..1000.0 * size).contains(&value.abs()))
    {
        Some((size, word)) if gap == 0.0 || gap > size / 1000.0 => {
            format!("{} {word}", format::resolved(value / size, gap / size))
        }
        _ => format::resolved(value, gap),
    }
}

/// A row (from 0) as the user knows it: "in 1899", "on 2020-03-16", "at row 1,001".
pub fn when(series: &Series, row: usize) -> String {
    let Some(time) = &series.time else {
        return format!("at row {}", format::count(row as u64 + 1));
    };
    let label = time.label(row);
    match time.kind {
        TimeKind::Year | TimeKind::Quarter | TimeKind::Month => format!("in {label}"),
        TimeKind::Date => format!("on {label}"),
        TimeKind::Number => format!("at {} = {label}", time.name),
        TimeKind::Clock | TimeKind::DateTime { .. } => format!("at {label}"),
    }
}
