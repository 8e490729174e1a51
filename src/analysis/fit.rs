//! The parameters of one column in each segment, in the data's own units.

use super::points::row_times;
use crate::model::line::Line;
use crate::model::{Likelihood, scale};
use crate::report::Fit;
use crate::series::Series;
use crate::settings::Model;
use std::ops::Range;

pub struct Fitter<'a> {
    series: &'a Series,
    model: Model,
    likelihood: Likelihood,
    /// For `variance`, each column's fixed mean.
    abouts: Vec<Option<f64>>,
    /// For `trend`, each row's time.
    times: Vec<f64>,
    /// What slopes are measured per, and its size in the units of `times`.
    pub slope_unit: (String, f64),
}

impl<'a> Fitter<'a> {
    pub fn new(series: &'a Series, model: Model, likelihood: Likelihood) -> Self {
        let about = |values: &[f64]| match likelihood {
            Likelihood::Variance { about } => about.or_else(|| scale::average(values)),
            _ => None,
        };
        let time = series.time.as_ref().filter(|_| model == Model::Trend);
        Self {
            series,
            model,
            likelihood,
            abouts: series
                .columns
                .iter()
                .map(|column| about(&column.values))
                .collect(),
            times: if model == Model::Trend {
                row_times(series)
            } else {
                Vec::new()
            },
            slope_unit: time.map_or(("row".into(), 1.0), |time| time.slope_unit()),
        }
    }

    pub fn fit(&self, column: usize, rows: Range<usize>) -> Fit {
        let values = &self.series.columns[column].values[rows.clone()];
        let Some(mean) = scale::average(values) else {
            return Fit::default();
        };
        let mut fit = Fit {
            mean: Some(mean),
            about: self.abouts[column],
            ..Fit::default()
        };
        match self.likelihood {
            Likelihood::Mean => {}
            Likelihood::Variance { .. } | Likelihood::MeanVariance => {
                let sd = scale::deviation_about(values, fit.about.unwrap_or(mean));
                (fit.sd, fit.variance) = (Some(sd), Some(sd * sd));
            }
            Likelihood::Poisson => fit.rate = Some(mean),
            Likelihood::Binomial { trials } => fit.probability = Some(mean / trials),
            // Waits of zero have no finite rate.
            Likelihood::Gamma { .. } if self.model == Model::Exponential => {
                fit.rate = Some(1.0 / mean).filter(|rate| rate.is_finite())
            }
            Likelihood::Gamma { shape } => fit.scale = Some(mean / shape),
            Likelihood::Trend => {
                let line = Line::fit(&self.times[rows.clone()], values);
                fit.slope = line.map(|line| line.slope * self.slope_unit.1);
                fit.line =
                    line.map(|line| [rows.start, rows.end - 1].map(|row| line.at(self.times[row])));
            }
        }
        fit
    }
}
