//! UNDERTOW as an analysis: checks its settings, runs it, and describes the result in rows.

use super::hierarchy::{Hierarchy, Parameters};
use super::range;
use crate::error::Error;
use crate::format::{self, plural};
use crate::report::{Fit, HierarchyLevel, Report, Segment};
use crate::series::{Column, Series};
use crate::settings::{Model, Settings};
use crate::undertow::{hierarchy, sax};
use std::sync::Arc;

// The paper gives no settings; docs/undertow.md has the experiment behind these.
const ALPHABET: usize = 6;
const WINDOW: usize = 7;
const THRESHOLD: f64 = 1.0;
const WIDEST_WINDOW: usize = 64;

pub struct Undertow {
    pub series: Arc<Series>,
    settings: Settings,
    hierarchy: Option<Hierarchy>,
}

impl Undertow {
    pub fn new(series: Arc<Series>, settings: &Settings) -> Result<Self, Error> {
        let asked = &settings.undertow;
        let refusal = if series.columns.len() > 1 {
            "UNDERTOW looks at one column at a time. Choose one.".into()
        } else if asked.frame == Some(0) {
            "The frame must hold at least 1 value.".into()
        } else if let Some(size) = asked.alphabet.filter(|size| !(2..=20).contains(size)) {
            format!("The alphabet must have 2 to 20 symbols, not {size}.")
        } else if let Some(size) = asked
            .window
            .filter(|size| !(2..=WIDEST_WINDOW).contains(size))
        {
            format!("The window must hold 2 to {WIDEST_WINDOW} symbols, not {size}.")
        } else if let Some(bits) = asked
            .threshold
            .filter(|bits| !(0.0..f64::INFINITY).contains(bits))
        {
            format!("The threshold must be a number of bits from 0 up, not {bits}.")
        } else {
            if series
                .columns
                .first()
                .is_none_or(|column| column.labels.is_empty())
            {
                range::check_numbers(&series)?;
            }
            return Ok(Self {
                series,
                settings: settings.clone(),
                hierarchy: None,
            });
        };
        Err(Error::new(refusal))
    }

    /// Runs the algorithm the first time it is called.
    pub fn hierarchy(&mut self) -> &Hierarchy {
        self.hierarchy
            .get_or_insert_with(|| run(&self.series.columns[0], &self.settings))
    }

    pub fn report(&mut self) -> Report {
        let (series, settings) = (self.series.clone(), self.settings.clone());
        let (column, hierarchy) = (&series.columns[0], self.hierarchy());
        let levels = hierarchy.levels_in_rows();
        let ends = levels[0].starts[1..]
            .iter()
            .map(|next| next - 1)
            .chain([series.rows()]);
        let mut cost = 0.0;
        let segment = |(&start, end): (&usize, usize)| {
            let values = || {
                column.values[start - 1..end]
                    .iter()
                    .filter(|value| !value.is_nan())
            };
            let count = values().count();
            let mean = column
                .labels
                .is_empty()
                .then(|| values().sum::<f64>() / count as f64);
            cost += mean.map_or(0.0, |mean| {
                values().map(|value| (value - mean).powi(2)).sum()
            });
            let fit = Fit {
                mean,
                ..Fit::default()
            };
            Segment::new(&series, start - 1..end, count, vec![fit])
        };
        let segments: Vec<Segment> = levels[0].starts.iter().zip(ends).map(segment).collect();
        let report = Report::new(&series, settings, segments);
        Report {
            model: Model::Mean,
            finding: finding(column, hierarchy, &levels),
            notes: notes(
                &series,
                &report.settings,
                hierarchy.parameters,
                report.input.missing,
            ),
            cost,
            levels,
            ..report
        }
    }
}

fn run(column: &Column, settings: &Settings) -> Hierarchy {
    let asked = &settings.undertow;
    let rows = || {
        (0..)
            .zip(&column.values)
            .filter(|(_, value)| !value.is_nan())
    };
    let values: Vec<f64> = rows().map(|(_, &value)| value).collect();
    let mut parameters = Parameters {
        frame: 1,
        alphabet: column.labels.len(),
        window: asked.window.unwrap_or(WINDOW),
        threshold: asked.threshold.unwrap_or(THRESHOLD),
    };
    let symbols = if column.labels.is_empty() {
        parameters.frame = asked.frame.unwrap_or_else(|| sax::natural_frame(&values));
        parameters.alphabet = asked.alphabet.unwrap_or(ALPHABET);
        sax::symbols(&values, parameters.frame, parameters.alphabet)
    } else {
        values.iter().map(|&label| label as u32).collect()
    };
    // Missing rows go with the frame before them, and those at the very start with the first.
    let mut edges: Vec<u32> = rows()
        .step_by(parameters.frame)
        .map(|(row, _)| row)
        .collect();
    edges[0] = 0;
    edges.push(column.values.len() as u32);
    Hierarchy {
        levels: hierarchy::levels(&symbols, parameters.window, parameters.threshold),
        labels: column.labels.clone(),
        parameters,
        symbols,
        edges,
    }
}

fn finding(column: &Column, hierarchy: &Hierarchy, levels: &[HierarchyLevel]) -> String {
    let Parameters {
        window, threshold, ..
    } = hierarchy.parameters;
    let (symbols, patterns) = (&hierarchy.symbols, &levels[0].patterns);
    let mut values = column.values.iter().filter(|value| !value.is_nan());
    let first = values.next();
    if values.all(|value| Some(value) == first) {
        return "The series is constant, so it has no patterns to tell apart.".into();
    }
    if symbols.len() < window {
        return format!(
            "The series makes only {}, fewer than the window of {window}, so it is too short to show patterns.",
            plural(symbols.len(), "symbol")
        );
    }
    if patterns.len() == 1 {
        return format!(
            "No boundaries found: the entropy never rises by more than the threshold of {threshold}. \
             A lower threshold, or another frame, may find some."
        );
    }
    let mut counts = vec![0; patterns.len()];
    patterns
        .iter()
        .for_each(|&pattern| counts[pattern as usize] += 1);
    let distinct = counts.iter().filter(|&&count| count > 0).count();
    let recurring = counts.iter().filter(|&&count| count > 1).count();
    let above = match levels {
        [_, .., top] => format!(
            " They group into {} on level {}.",
            plural(top.starts.len(), "larger segment"),
            levels.len()
        ),
        _ => String::new(),
    };
    format!(
        "{} in {}, of which {} more than once.{above}",
        plural(patterns.len(), "segment"),
        plural(distinct, "pattern"),
        match recurring {
            0 => "none occurs".into(),
            1 => "1 occurs".into(),
            _ => format!("{} occur", format::count(recurring as u64)),
        }
    )
}

fn notes(series: &Series, settings: &Settings, used: Parameters, missing: usize) -> Vec<String> {
    let mut notes = series.notes.clone();
    let Parameters {
        frame,
        alphabet,
        window,
        threshold,
    } = used;
    let symbols = if series.columns[0].labels.is_empty() {
        format!(
            "frames of {}, an alphabet of {alphabet}",
            plural(frame, "value")
        )
    } else {
        format!("the {} as symbols", plural(alphabet, "label"))
    };
    notes.push(format!(
        "UNDERTOW used {symbols}, a window of {window} and a threshold of {threshold}."
    ));
    if missing > 0 {
        let (name, missing) = (&series.columns[0].name, plural(missing, "missing value"));
        notes.push(format!(
            "\"{name}\" has {missing}, which UNDERTOW skips. Row numbers still count them."
        ));
    }
    if settings.segments.is_some() || settings.penalty.is_some() {
        notes.push("UNDERTOW finds its own number of segments, so the number or penalty given is not used.".into());
    }
    notes
}

#[cfg(test)]
mod tests;
