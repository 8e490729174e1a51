//! The gamma distribution with a known shape, which only weights the cost.
//!
//! It serves three models: `gamma`, `exponential` (shape 1), and `variance` (shape 1/2, on the
//! squared deviations).

use super::family::{Parameter, Side};
use super::lanes::{Lanes, ln};
use super::log_linear::{Distribution, ratio_guess};
use super::scale;
use fearless_simd::Simd;

pub struct Gamma {
    lowest: f64,
    highest: f64,
}

impl Gamma {
    pub fn new(lowest: f64, highest: f64) -> Self {
        Self {
            lowest,
            highest: highest.max(2.0 * lowest),
        }
    }

    /// A zero is an amount too small to record, so no mean may fall below half the smallest
    /// amount that was. The second bound keeps rounding error from passing for an amount.
    pub fn for_amounts(amounts: &[f64]) -> Self {
        let positive: Vec<f64> = amounts
            .iter()
            .copied()
            .filter(|&amount| amount > 0.0)
            .collect();
        let smallest = positive.iter().copied().reduce(f64::min).unwrap_or(1.0);
        let lowest = (smallest / 2.0)
            .max(scale::typical(&positive) * 1e-30)
            .max(1e-70);
        Self::new(lowest, scale::largest(amounts))
    }
}

impl Distribution for Gamma {
    fn bounds(&self) -> [f64; 2] {
        [self.lowest, self.highest]
    }

    #[inline(always)]
    fn loss<S: Simd, V: Lanes<S>>(&self, count: V, sum: V, mean: V) -> V {
        // sum / mean is the count, unless the mean is held at its lower bound.
        count * ln(mean) + count.min(sum * (1.0 / self.lowest))
    }

    #[inline(always)]
    fn parameter(&self, mean: f64) -> Parameter {
        [mean, -1.0 / mean, mean.ln()]
    }

    fn mean(&self, natural: f64) -> f64 {
        -1.0 / natural
    }

    #[inline(always)]
    fn cumulants(&self, mean: f64) -> [f64; 3] {
        let square = mean * mean;
        [square, 2.0 * square * mean, 6.0 * square * square]
    }

    #[inline(always)]
    fn guess(&self, best: f64, excess: f64, side: Side) -> f64 {
        best / ratio_guess(
            excess,
            if side == Side::Low {
                Side::High
            } else {
                Side::Low
            },
        )
    }
}
