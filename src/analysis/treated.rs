//! A search on treated values, and the way back to the user's own.

use super::finding::{Shape, words};
use super::timeline::Timeline;
use crate::format;
use crate::report::{Cycle, Fit, Reason, Report, Treatment};
use crate::select::cycle;
use crate::series::Series;
use crate::settings::{Model, Part, Settings};
use std::sync::Arc;

pub struct Treated {
    /// Before the treatment.
    pub series: Arc<Series>,
    pub asked: Settings,
    pub log: bool,
    cycles: Vec<Cycle>,
    /// For each column, rows from 0.
    pub outliers: Vec<Vec<usize>>,
}

impl Treated {
    pub fn new(
        series: &Arc<Series>,
        asked: &Settings,
        timeline: &Timeline,
        log: bool,
        mut cycles: Vec<cycle::Cycle>,
        outliers: Vec<Vec<usize>>,
    ) -> Self {
        cycles.sort_by(|a, b| a.period.total_cmp(&b.period));
        let named = |cycle::Cycle { period, waves }| {
            let mut calendar = timeline.calendar.iter();
            let name = calendar.find(|(length, _)| (length / period - 1.0).abs() < 1e-3);
            Cycle {
                rows: period,
                name: name.map(|&(_, name)| name.into()),
                step: timeline.step,
                waves,
            }
        };
        Self {
            series: series.clone(),
            asked: asked.clone(),
            log,
            cycles: cycles.into_iter().map(named).collect(),
            outliers,
        }
    }

    /// "a weekly cycle", "daily and weekly cycles", "a cycle of 11 years".
    pub fn cycles_in_words(&self) -> Option<String> {
        let names: Option<Vec<String>> =
            self.cycles.iter().map(|cycle| cycle.name.clone()).collect();
        let one = |cycle: &Cycle| match &cycle.name {
            Some(name) => format!("a {name} cycle"),
            None => format!(
                "a cycle of {}",
                words::steps(&self.series, cycle.rows, cycle.step)
            ),
        };
        match names {
            _ if self.cycles.is_empty() => None,
            Some(names) if names.len() > 1 => Some(format!("{} cycles", words::list(&names))),
            _ => Some(words::list(&Vec::from_iter(self.cycles.iter().map(one)))),
        }
    }

    /// Turns a report on the treated values into one on the user's. `shape` is that of a series
    /// left in one segment.
    pub fn restate(&self, report: &mut Report, shape: Option<Shape>, min_length: usize) {
        if self.log {
            undo_logarithms(report);
            report.notes.push("The series changes by percentages, so the search ran on its logarithms. Means are geometric, and the cost is that of the logarithms.".into());
        }
        if self.asked.method != report.settings.method {
            report.notes.push(format!(
                "The method {} cannot serve the model that was chosen, so {} ran. It is just as exact.",
                self.asked.method.name(),
                report.method.name()
            ));
        }
        report.settings = Settings {
            segments: report.settings.segments,
            penalty: report.settings.penalty,
            ..self.asked.clone()
        };
        let parts = self.reasons(report.model, shape);
        let mut summary = String::new();
        for Reason { part, text } in &parts {
            summary += &match part {
                _ if summary.is_empty() => words::capitalised(text),
                Some(Part::Cycle) => format!(" with {text}"),
                _ => format!("; {text}"),
            };
        }
        let from_1 = |rows: &Vec<usize>| rows.iter().map(|row| row + 1).collect();
        report.treatment = Some(Treatment {
            summary: summary + ".",
            parts,
            log: self.log,
            cycles: self.cycles.clone(),
            outliers: self.outliers.iter().map(from_1).collect(),
            min_length,
        });
    }

    fn reasons(&self, model: Model, shape: Option<Shape>) -> Vec<Reason> {
        let (part, text) = match (model, shape) {
            (Model::Trend, Some(shape)) => (Some(Part::Trend), shape.name()),
            (Model::Trend, None) => (Some(Part::Trend), "sloping lines"),
            (Model::Variance, _) => (Some(Part::Spread), "changes in spread"),
            (Model::MeanVariance, _) => (None, "changes in level and spread"),
            (_, Some(_)) => (None, "one level"),
            (_, None) => (None, "flat levels"),
        };
        let outliers: usize = self.outliers.iter().map(Vec::len).sum();
        let set_aside = || format!("{} set aside", format::plural(outliers, "outlier"));
        let reasons = [
            (
                part.filter(|_| self.asked.model == Model::Auto),
                Some(text.into()),
            ),
            (Some(Part::Cycle), self.cycles_in_words()),
            (
                Some(Part::Log),
                self.log.then(|| "changes taken as percentages".into()),
            ),
            (Some(Part::Outliers), (outliers > 0).then(set_aside)),
        ];
        let given = |(part, text): (_, Option<String>)| Some(Reason { part, text: text? });
        reasons.into_iter().filter_map(given).collect()
    }
}

fn undo_logarithms(report: &mut Report) {
    let undo = |fit: &mut Fit| {
        let exp = |log: f64| log.exp().min(f64::MAX);
        if let Some((slope, [first, last])) = fit.slope.zip(fit.line) {
            // The curve's average slope, which is its rise over its length.
            let rise = last - first;
            let stretch = if rise == 0.0 {
                1.0
            } else {
                rise.exp_m1() / rise
            };
            fit.slope = Some(slope * exp(first) * stretch).filter(|slope| slope.is_finite());
            fit.growth = Some(slope.exp_m1().min(f64::MAX));
            fit.line = Some([first, last].map(exp));
            fit.curve = fit.curve.map(|curve| curve.map(exp));
        }
        fit.mean = fit.mean.map(exp);
    };
    let mut before = None;
    for segment in &mut report.segments {
        undo(&mut segment.fit);
        segment.columns.iter_mut().for_each(undo);
        let after = segment.fit.parameter(report.model);
        if let Some(change) = &mut segment.change {
            let difference = after.zip(before).map(|(after, before)| after - before);
            (change.before, change.after, change.difference) = (before, after, difference);
        }
        before = after;
    }
}
