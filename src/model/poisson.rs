//! The Poisson distribution: counts with a rate.

use super::family::{Parameter, Side};
use super::lanes::{Lanes, ln};
use super::log_linear::{Distribution, ratio_guess};
use super::scale;
use fearless_simd::Simd;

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
    fn parameter(&self, mean: f64) -> Parameter {
        [
            mean,
            (mean * (1.0 / self.typical)).ln(),
            mean - self.typical,
        ]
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
