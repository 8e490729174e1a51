//! Turns cuts into a report.

use super::fit::Fitter;
use super::optimal::Optimal;
use super::views::CutProfile;
use super::{check, finding, warnings};
use crate::format;
use crate::report::{self, Change, Fit, Input, Report, Segment, Work};
use crate::search::Segmentation;
use crate::select::Profile;
use crate::settings::{Model, Settings};

impl Optimal {
    pub(super) fn describe(&self, best: &Segmentation, settings: Settings) -> Report {
        let series = &*self.series;
        let fitter = Fitter::new(series, settings.model, self.problem.likelihood());
        let mut segments: Vec<Segment> = (0..best.starts.len())
            .map(|index| self.segment(best, index, &fitter))
            .collect();
        self.describe_cuts(best, &mut segments);
        let missing = series.rows() - self.points.len();
        Report {
            version: report::VERSION,
            input: Input {
                column: series.columns[0].name.clone(),
                columns: series
                    .columns
                    .iter()
                    .map(|column| column.name.clone())
                    .collect(),
                time: series.time.as_ref().map(|time| time.name.clone()),
                rows: series.rows(),
                missing,
                slope_unit: (settings.model == Model::Trend).then_some(fitter.slope_unit.0),
            },
            model: settings.model,
            method: check::method(self.pruning),
            finding: finding::finding(series, &settings, &segments),
            cost: self.problem.reported_cost(best.cost),
            work: Work {
                comparisons: best.comparisons,
                unpruned_comparisons: best.unpruned_comparisons,
                per_level: Vec::new(),
            },
            selection: None,
            levels: Vec::new(),
            notes: self.notes(),
            warnings: warnings::warnings(series, &settings, &segments),
            segments,
            settings,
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
        let time = |row: usize| self.series.time.as_ref().map(|time| time.label(row));
        Segment {
            start: rows.start + 1,
            end: rows.end,
            count: best.segment(index).len(),
            fit: fits[0],
            start_time: time(rows.start),
            end_time: time(rows.end - 1),
            start_interval: None,
            change: None,
            columns: if fits.len() > 1 { fits } else { Vec::new() },
        }
    }

    fn describe_cuts(&self, best: &Segmentation, segments: &mut [Segment]) {
        let dispersion = self.points.sample(&self.problem).noise(best).dispersion;
        for index in 1..segments.len() {
            let profile = Profile::new(&self.problem, best, index, dispersion);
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
        let profile = Profile::new(&self.problem, &best, index, dispersion);
        let total = |cost: f64| report.cost + (cost - profile.chosen) * self.problem.unit();
        Some(CutProfile {
            rows: self.points.rows[profile.first..][..profile.costs.len()].to_vec(),
            costs: profile.costs.iter().map(|&cost| total(cost)).collect(),
            threshold: total(profile.threshold),
        })
    }
}
