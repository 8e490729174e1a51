//! The `binomial` model, and `bernoulli`, its case of one trial. Both score the share of trials
//! that succeeded.

use super::family::{Side, Theta};
use super::lanes::ln;
use super::log_linear::{Distribution, LogLinear};
use super::prelude::*;

pub const BINOMIAL: Facts = Facts {
    likelihood: |settings| {
        match settings.trials {
        _ if settings.trials_column.is_some() => Ok(Arc::new(BinomialModel { trials: 1.0, is_yes_or_no: false })),
        None => Err(
            "The binomial model needs the number of trials behind each value: set trials to a number or a column.".into(),
        ),
        Some(0) => Err("The number of trials must be at least 1.".into()),
        Some(trials) => Ok(Arc::new(BinomialModel {
            trials: trials.into(), is_yes_or_no: trials == 1,
        })),
    }
    },
    cost: Cost::Deviance,
    parameters: 1,
    uses_times: false,
    fits_flat_runs: true,
    parameter: Quantity::PROBABILITY,
    renames_mean: false,
    quantities: &[Quantity::PROBABILITY],
    subject: "probability",
    legend: "probability × trials",
};

pub const BERNOULLI: Facts = Facts {
    likelihood: |_| {
        Ok(Arc::new(BinomialModel {
            trials: 1.0,
            is_yes_or_no: true,
        }))
    },
    renames_mean: true,
    legend: "probability",
    ..BINOMIAL
};

struct BinomialModel {
    /// 1 if the trials differ by row: the values are then shares, and the trials their weights.
    trials: f64,
    /// A yes-or-no value has no way to be overdispersed.
    is_yes_or_no: bool,
}

impl BinomialModel {
    fn variance(&self, mean: f64) -> f64 {
        mean * (1.0 - mean / self.trials)
    }
}

impl Likelihood for BinomialModel {
    fn facts(&self) -> &'static Facts {
        &BINOMIAL
    }

    fn accepted(&self) -> Option<Accepted> {
        let words = match self.trials {
            1.0 => "0 or 1".into(),
            trials => format!("whole numbers from 0 to the {trials} trials"),
        };
        Some(Accepted {
            most: self.trials,
            whole: true,
            words,
        })
    }

    fn prepare(&self, values: &[f64], shared: &Shared) -> Prepared {
        let family = LogLinear::weighted(
            Bernoulli,
            scale::scaled(values, 0.0, self.trials),
            shared.weights.to_vec(),
        );
        let scored = Scored::OneParameter(OneParameter::Bernoulli(Compiled(family)));
        Prepared::new(scored, 0.0, self.trials, 2.0 * self.trials)
    }

    fn fit(&self, segment: &Stretch) -> Fit {
        Fit {
            probability: Some(segment.mean / self.trials),
            ..Fit::default()
        }
    }

    fn first_dispersion(&self, values: &[f64], weights: &[f64], _: f64) -> f64 {
        dispersion_of_counts(values, weights, |mean| self.variance(mean))
    }

    fn add_residuals(&self, segment: &Stretch, _: f64, residuals: &mut Residuals) {
        residuals.add(segment.deviations(), self.variance(segment.mean).sqrt());
    }

    fn dispersion(&self, variance: f64, _: &Residuals) -> f64 {
        if self.is_yes_or_no {
            1.0
        } else {
            variance.max(1.0)
        }
    }

    fn parameter_range(&self, _: &[f64], weights: &[f64], _: f64) -> f64 {
        std::f64::consts::PI * scale::average(weights).unwrap_or(self.trials).sqrt()
    }
}

#[derive(Clone, Copy)]
pub struct Bernoulli;

impl Distribution for Bernoulli {
    fn bounds(&self) -> [f64; 2] {
        [f64::EPSILON, 1.0 - f64::EPSILON]
    }

    #[inline(always)]
    fn loss<S: Simd, V: Lanes<S>>(&self, count: V, sum: V, mean: V) -> V {
        (sum - count) * ln(-mean + 1.0) - sum * ln(mean)
    }

    #[inline(always)]
    fn parameter(&self, mean: f64) -> Theta {
        let partition = -(1.0 - mean).ln();
        Theta::new(mean, mean.ln() + partition, partition)
    }

    #[inline(always)]
    fn mean(&self, natural: f64) -> f64 {
        1.0 / (1.0 + (-natural).exp())
    }

    #[inline(always)]
    fn cumulants(&self, mean: f64) -> [f64; 3] {
        let variance = mean * (1.0 - mean);
        [
            variance,
            variance * (1.0 - 2.0 * mean),
            variance * (1.0 - 6.0 * variance),
        ]
    }

    #[inline(always)]
    fn guess(&self, best: f64, excess: f64, side: Side) -> f64 {
        match side {
            Side::Low => guess_below(best, excess),
            Side::High => 1.0 - guess_below(1.0 - best, excess),
        }
    }
}

#[inline(always)]
fn guess_below(best: f64, excess: f64) -> f64 {
    let variance = best * (1.0 - best);
    if excess < 1.5 * variance {
        // The series in w, the distance in θ that a parabola would give.
        let (w, skew) = (-(2.0 * excess / variance).sqrt(), 1.0 - 2.0 * best);
        let third = (1.0 - 13.0 * variance) / 36.0;
        let fourth = -skew * (1.0 + 23.0 * variance) / 270.0;
        return best + variance * w * (1.0 + w * (skew / 3.0 + w * (third + w * fourth)));
    }
    if best > 1.0 - 1e-12 {
        return (-excess).exp();
    }
    // Far out, the mean is small: solve for its own term first, then allow for the other.
    let far = best * (((1.0 - best) * (1.0 - best).ln() - excess) / best).exp();
    far / (1.0 - far * (1.0 - best) / best).max(0.5)
}
