//! Turns cuts into a report.

use super::fit::Fitter;
use super::optimal::Optimal;
use super::views::CutProfile;
use super::{check, finding, warnings};
use crate::format;
use crate::report::{Change, Fit, Report, Segment, Work};
use crate::search::Segmentation;
use crate::select::PositionCosts;
use crate::settings::Settings;

impl Optimal {
    pub(super) fn describe(&self, best: &Segmentation, settings: Settings) -> Report {
        let series = &*self.series;
        let fitter = Fitter::new(series, &self.problem);
        let mut segments: Vec<Segment> = (0..best.starts.len())
            .map(|index| self.segment(best, index, &fitter))
            .collect();
        self.describe_cuts(best, &mut segments);
        let mut report = Report::new(series, settings, segments);
        report.input.slope_unit = fitter.slope_unit.map(|(name, _)| name);
        let doubts = warnings::warnings(series, &report.settings, &report.segments);
        report.warnings.extend(doubts);
        Report {
            method: check::method(best.pruning),
            finding: finding::finding(series, &report.settings, &report.segments),
            cost: self.problem.reported_cost(best.cost),
            work: Work {
                comparisons: best.comparisons,
                unpruned_comparisons: best.unpruned_comparisons,
                per_level: Vec::new(),
            },
            notes: self.notes(),

            ..report
        }
    }

    fn notes(&self) -> Vec<String> {
        let mut notes = self.series.notes.clone();
        for column in &self.series.columns {
            let missing = column.values.iter().filter(|value| value.is_nan()).count();
            if missing > 0 {
                let (name, missing) = (&column.name, format::plural(missing, "missing value"));
                notes.push(format!(
                    "\"{name}\" has {missing}, which the fit skips. Row numbers still count them."
                ));
            }
        }
        if self.points.scaled {
            let columns = format::plural(self.series.columns.len(), "column");
            notes.push(format!("Each of the {columns} was divided by its own noise, so that units do not decide; the cost is in those terms. The raw setting turns this off."));
        }
        notes
    }

    fn segment(&self, best: &Segmentation, index: usize, fitter: &Fitter) -> Segment {
        let rows = self.points.segment_rows(best, index);
        let fits: Vec<Fit> = (0..self.series.columns.len())
            .map(|column| fitter.fit(column, rows.clone()))
            .collect();
        Segment::new(&self.series, rows, best.segment(index).len(), fits)
    }

    fn describe_cuts(&self, best: &Segmentation, segments: &mut [Segment]) {
        let dispersion = self.points.sample(&self.problem).noise(best).dispersion;
        for index in 1..segments.len() {
            let profile = PositionCosts::new(&self.problem, best, index, dispersion);
            let interval = profile.interval();
            let [before, after] =
                [index - 1, index].map(|index| segments[index].fit.parameter(self.settings.model));
            let difference = before.zip(after).map(|(before, after)| after - before);
            let gain = (profile.uncut - profile.chosen).max(0.0) * self.problem.unit();
            segments[index].change = Some(Change {
                before,
                after,
                difference,
                gain,
            });
            // After a gap, the change may have come at any of the missing rows.
            segments[index].start_interval = Some([
                self.points.row(interval.start() - 1) + 2,
                self.points.row(*interval.end()) + 1,
            ]);
        }
    }

    pub fn cut_profile(&self, report: &Report, index: usize) -> Option<CutProfile> {
        let best = self
            .segmentation_of(report)
            .filter(|best| (1..best.starts.len()).contains(&index))?;
        let dispersion = self.points.sample(&self.problem).noise(&best).dispersion;
        let profile = PositionCosts::new(&self.problem, &best, index, dispersion);
        let total = |cost: f64| report.cost + (cost - profile.chosen) * self.problem.unit();
        Some(CutProfile {
            rows: self.points.rows[profile.first..][..profile.costs.len()].to_vec(),
            costs: profile.costs.iter().map(|&cost| total(cost)).collect(),
            threshold: total(profile.threshold),
        })
    }
}
