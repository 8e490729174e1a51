//! The `mean-variance` model: Gaussian, with both parameters free in each segment.

use super::batch::Kernel;
use super::lanes::{Lanes, ln};
use super::mean::Mean;
use super::scale;
use fearless_simd::Simd;

pub struct MeanVariance {
    mean: Mean,
    lowest_variance: f64,
}

impl MeanVariance {
    pub fn new(values: Vec<f64>) -> Self {
        // Two values that happen to lie close together say little about the spread.
        let by_chance = (scale::noise(&values, 1) / 100.0).powi(2);
        let lowest_variance = scale::rounding_variance(&values).max(by_chance).max(1e-280);
        Self {
            mean: Mean { values },
            lowest_variance,
        }
    }
}

impl Kernel<3> for MeanVariance {
    #[inline(always)]
    fn is_missing(&self, point: usize) -> bool {
        self.mean.is_missing(point)
    }

    #[inline(always)]
    fn add<S: Simd, V: Lanes<S>>(&self, simd: S, state: [V; 3], point: usize) -> [V; 3] {
        self.mean.add(simd, state, point)
    }

    #[inline(always)]
    fn cost<S: Simd, V: Lanes<S>>(&self, [count, _, error]: [V; 3]) -> V {
        let variance = (error / count.max(1.0)).max(self.lowest_variance);
        // error / variance is the count, unless the variance is held at its bound.
        count * ln(variance) + count.min(error * (1.0 / self.lowest_variance))
    }
}
