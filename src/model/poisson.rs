//! The `poisson` model: counts with a rate. With an exposure, the values are counts over their
//! exposures, and those are their weights.

use super::family::{Side, Theta};
use super::lanes::ln;
use super::log_linear::{Distribution, LogLinear, ratio_guess};
use super::prelude::*;

pub const POISSON: Facts = Facts {
    likelihood: |_| Ok(Arc::new(PoissonModel)),
    cost: Cost::Deviance,
    parameters: 1,
    uses_times: false,
    fits_flat_runs: true,
    parameter: Quantity::RATE,
    renames_mean: true,
    quantities: &[Quantity::RATE],
    subject: "rate",
    legend: "rate",
};

struct PoissonModel;

impl Likelihood for PoissonModel {
    fn facts(&self) -> &'static Facts {
        &POISSON
    }

    fn accepted(&self) -> Option<Accepted> {
        // Past this, not every whole number has a float of its own.
        Some(Accepted {
            most: 9e15,
            whole: true,
            words: "counts: whole numbers from 0 to 9e15".into(),
        })
    }

    fn prepare(&self, values: &[f64], shared: &Shared) -> Prepared {
        // Scored as the counts that a typical exposure would have, whatever its units.
        let exposure = scale::power_of_two(scale::typical(shared.weights));
        let counts = scale::scaled(values, 0.0, exposure.recip());
        let weights = scale::scaled(shared.weights, 0.0, exposure);
        let family = LogLinear::weighted(Poisson::for_counts(&counts), counts, weights);
        let scored = Scored::OneParameter(OneParameter::Poisson(Compiled(family)));
        Prepared::new(scored, 0.0, exposure.recip(), 2.0)
    }

    fn fit(&self, segment: &Stretch) -> Fit {
        Fit {
            rate: Some(segment.mean),
            ..Fit::default()
        }
    }

    fn first_dispersion(&self, values: &[f64], weights: &[f64], _: f64) -> f64 {
        dispersion_of_counts(values, weights, |mean| mean)
    }

    fn add_residuals(&self, segment: &Stretch, _: f64, residuals: &mut Residuals) {
        residuals.add(segment.deviations(), segment.mean.sqrt());
    }

    fn dispersion(&self, variance: f64, _: &Residuals) -> f64 {
        variance.max(1.0)
    }

    fn parameter_range(&self, values: &[f64], weights: &[f64], _: f64) -> f64 {
        let [low, high] = scale::extent(values);
        2.0 * (high.sqrt() - low.sqrt()) * scale::average(weights).unwrap_or(1.0).sqrt()
    }
}

#[derive(Clone, Copy)]
pub struct Poisson {
    /// θ is measured from this rate, so that large counts keep their digits.
    typical: f64,
    highest: f64,
}

impl Poisson {
    pub fn for_counts(counts: &[f64]) -> Self {
        Self {
            typical: scale::typical(counts).max(1.0),
            highest: scale::largest(counts).max(1.0),
        }
    }
}

impl Distribution for Poisson {
    fn bounds(&self) -> [f64; 2] {
        [1e-30, self.highest]
    }

    #[inline(always)]
    fn loss<S: Simd, V: Lanes<S>>(&self, count: V, sum: V, mean: V) -> V {
        count * (mean - self.typical) - sum * ln(mean * (1.0 / self.typical))
    }

    #[inline(always)]
    fn parameter(&self, mean: f64) -> Theta {
        Theta::new(
            mean,
            (mean * (1.0 / self.typical)).ln(),
            mean - self.typical,
        )
    }

    fn mean(&self, natural: f64) -> f64 {
        self.typical * natural.exp()
    }

    #[inline(always)]
    fn cumulants(&self, mean: f64) -> [f64; 3] {
        [mean; 3]
    }

    #[inline(always)]
    fn guess(&self, best: f64, excess: f64, side: Side) -> f64 {
        best * ratio_guess(excess / best, side)
    }
}
