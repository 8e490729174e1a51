//! The `mean` model: a segment costs its squared error about its own mean.

use super::family::{Family, Parameter, Side, Summary};
use super::lanes::{Lanes, Real};
use fearless_simd::Simd;

/// A summary is the count, the mean and the squared error.
pub struct Mean {
    pub values: Vec<f64>,
}

impl Family for Mean {
    const PARAMETER_FIELDS: usize = 1;

    #[inline(always)]
    fn statistics(&self) -> &[f64] {
        &self.values
    }

    #[inline(always)]
    fn summary(&self, point: usize) -> Summary {
        // Adding -0.0 changes nothing, so the compiler drops that addition from `merge`.
        [1.0, self.values[point], -0.0]
    }

    #[inline(always)]
    fn merge<T: Real>(
        [count, mean, error]: Summary<T>,
        [added, added_mean, added_error]: Summary<T>,
    ) -> Summary<T> {
        let gap = added_mean - mean;
        let shift = gap * (added / (count + added));
        [
            count + added,
            mean + shift,
            error + added_error + gap * count * shift,
        ]
    }

    #[inline(always)]
    fn mean<S: Simd, V: Lanes<S>>(&self, [_, mean, _]: Summary<V>) -> V {
        mean
    }

    #[inline(always)]
    fn least_cost<S: Simd, V: Lanes<S>>(&self, [_, _, error]: Summary<V>) -> V {
        error
    }

    #[inline(always)]
    fn cost_at<T: Real>([count, mean, error]: Summary<T>, [at, ..]: Parameter<T>) -> T {
        error + count * (at - mean) * (at - mean)
    }

    #[inline(always)]
    fn domain(&self) -> [Parameter; 2] {
        [[f64::NEG_INFINITY, 0.0, 0.0], [f64::INFINITY, 0.0, 0.0]]
    }

    #[inline(always)]
    fn reach(&self, [count, mean, _]: Summary, _budget: f64, slack: f64, side: Side) -> Parameter {
        [mean + side.sign() * (slack / count).sqrt(), 0.0, 0.0]
    }
}
