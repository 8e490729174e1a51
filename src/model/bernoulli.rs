//! The Bernoulli distribution. It also serves `binomial`, on the share of trials that succeeded.

use super::family::{Parameter, Side};
use super::lanes::{Lanes, ln};
use super::log_linear::Distribution;
use fearless_simd::Simd;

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
    fn parameter(&self, mean: f64) -> Parameter {
        let partition = -(1.0 - mean).ln();
        [mean, mean.ln() + partition, partition]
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
