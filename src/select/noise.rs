//! How much of a gain in cost the noise alone can explain.

use crate::model::line::Line;
use crate::model::{Likelihood, Problem, scale};
use crate::search::Segmentation;

/// The values behind a problem, in the data's units.
pub struct Sample<'a> {
    pub problem: &'a Problem,
    pub columns: &'a [Vec<f64>],
    /// Empty unless the model is a trend.
    pub times: &'a [f64],
}

#[derive(Clone, Copy, Debug)]
pub struct Noise {
    /// The cost, in the search's units, that stands for one unit of twice the log-likelihood: the
    /// long-run variance for a squared error, and the overdispersion otherwise.
    pub dispersion: f64,
    pub autocorrelation: f64,
}

/// Each fitted mean pulls the residuals' correlation down by about (1 + 3ρ)/n. A cut that was
/// chosen to fit pulls it down further; this factor covers that in simulation.
const CHOSEN_CUT_BIAS: f64 = 2.0;

impl Sample<'_> {
    /// The variance of one value with this mean, if the model is right.
    fn model_variance(&self, mean: f64) -> f64 {
        match self.problem.likelihood() {
            Likelihood::Poisson => mean,
            Likelihood::Binomial { trials } => mean * (1.0 - mean / trials),
            Likelihood::Gamma { shape } => mean * mean / shape,
            Likelihood::Variance { .. } => 2.0 * mean * mean,
            Likelihood::Mean | Likelihood::MeanVariance | Likelihood::Trend => 1.0,
        }
    }

    /// The least variance worth believing, in the search's units: that of rounding error.
    pub fn least_variance(&self) -> f64 {
        let size = |values: &Vec<f64>| {
            let sizes: Vec<f64> = values
                .iter()
                .step_by(values.len() / 1024 + 1)
                .map(|value| value.abs())
                .filter(|&size| size > 0.0)
                .collect();
            scale::typical(&sizes)
        };
        let rounding = 16.0 * f64::EPSILON * self.columns.iter().map(size).fold(0.0, f64::max);
        (rounding / self.problem.scale()).powi(2).max(1e-200)
    }

    /// A first, low estimate of the dispersion that needs no segmentation: from the differences
    /// between neighbours, which few steps disturb.
    pub fn first_dispersion(&self) -> f64 {
        let likelihood = self.problem.likelihood();
        let of_column = |values: &Vec<f64>| match likelihood {
            Likelihood::Mean | Likelihood::Trend => (scale::noise(values, likelihood.parameters())
                / self.problem.scale())
            .powi(2)
            .max(self.least_variance()),
            Likelihood::Poisson | Likelihood::Binomial { .. } => {
                let square = |pair: &[f64]| {
                    (pair[1] - pair[0]).powi(2)
                        / self.model_variance((pair[0] + pair[1]) / 2.0).max(1.0)
                };
                let squares: Vec<f64> = values.windows(2).map(square).collect();
                // The median of such a square is about 0.9 times the dispersion.
                (scale::typical(&squares) / 2.0).max(1.0) / self.problem.unit()
            }
            _ => 1.0 / self.problem.unit(),
        };
        self.columns.iter().map(of_column).fold(0.0, f64::max)
    }

    /// The noise that `segmentation` leaves, in the column where it matters most.
    pub fn noise(&self, segmentation: &Segmentation) -> Noise {
        let noises = self
            .columns
            .iter()
            .map(|values| self.column_noise(values, segmentation));
        noises.fold(
            Noise {
                dispersion: 0.0,
                autocorrelation: 0.0,
            },
            |most, noise| {
                if noise.dispersion > most.dispersion {
                    noise
                } else {
                    most
                }
            },
        )
    }

    fn column_noise(&self, values: &[f64], segmentation: &Segmentation) -> Noise {
        let likelihood = self.problem.likelihood();
        let moments = self.residual_moments(values, segmentation);
        let segments = segmentation.starts.len() as f64;
        let fitted = segments * likelihood.parameters() as f64;
        let variance = moments.squares / (moments.count - fitted - (segments - 1.0)).max(1.0);
        let plain = match likelihood {
            Likelihood::Mean | Likelihood::Trend => variance.max(self.least_variance()),
            // Heavy tails make a variance look as if it changed.
            Likelihood::MeanVariance => {
                ((moments.fourth_powers / moments.count.max(1.0) - 1.0) / 2.0).max(1.0)
            }
            // A yes-or-no value has no way to be overdispersed.
            Likelihood::Binomial { trials: 1.0 } => 1.0 / self.problem.unit(),
            _ => variance.max(1.0) / self.problem.unit(),
        };
        let mut autocorrelation = 0.0;
        if moments.squares > 0.0 {
            let seen = moments.neighbours / moments.squares;
            let bias = (1.0 + 3.0 * seen.max(0.0))
                * (fitted + (CHOSEN_CUT_BIAS - 1.0) * (segments - 1.0))
                / moments.count;
            // Nearer to 1 than this, a series of this length cannot tell one value from another.
            autocorrelation = (seen + bias).clamp(0.0, 1.0 - moments.count.sqrt().recip());
        }
        Noise {
            dispersion: plain * (1.0 + autocorrelation) / (1.0 - autocorrelation),
            autocorrelation,
        }
    }

    /// Sums over the residuals, each divided by the standard deviation that the model gives it.
    fn residual_moments(&self, values: &[f64], segmentation: &Segmentation) -> Moments {
        let likelihood = self.problem.likelihood();
        let squares: Vec<f64>;
        let mut values = values;
        if let Likelihood::Variance { about } = likelihood {
            let about = about.or_else(|| scale::average(values)).unwrap_or(0.0);
            squares = values
                .iter()
                .map(|value| ((value - about) / self.problem.scale()).powi(2))
                .collect();
            values = &squares;
        }
        let mut moments = Moments::default();
        for points in segmentation.segments() {
            let values = &values[points.clone()];
            let Some(mean) = scale::average(values) else {
                continue;
            };
            let deviations = scale::present(values).map(|value| value - mean);
            match likelihood {
                Likelihood::Trend => {
                    let times = &self.times[points];
                    let Some(line) = Line::fit(times, values) else {
                        continue;
                    };
                    let misses = times
                        .iter()
                        .zip(values)
                        .map(|(&time, value)| value - line.at(time));
                    moments.add(misses.filter(|miss| !miss.is_nan()), self.problem.scale());
                }
                Likelihood::Mean => moments.add(deviations, self.problem.scale()),
                Likelihood::MeanVariance => {
                    moments.add(deviations, scale::deviation_about(values, mean))
                }
                Likelihood::Gamma { shape } => moments.add(deviations, mean / shape.sqrt()),
                _ => moments.add(deviations, self.model_variance(mean).sqrt()),
            }
        }
        moments
    }
}

#[derive(Default)]
struct Moments {
    count: f64,
    squares: f64,
    fourth_powers: f64,
    neighbours: f64,
}

impl Moments {
    /// Adds one segment's residuals.
    fn add(&mut self, residuals: impl Iterator<Item = f64>, deviation: f64) {
        let factor = if deviation > f64::MIN_POSITIVE {
            1.0 / deviation
        } else {
            0.0
        };
        residuals.fold(0.0, |previous, residual| {
            let residual = residual * factor;
            self.count += 1.0;
            self.squares += residual * residual;
            self.fourth_powers += (residual * residual) * (residual * residual);
            self.neighbours += residual * previous;
            residual
        });
    }
}
