//! What the pruned searches need from a model with one parameter, the mean of its statistic.

use super::kernel::{Arrangement, Kernel};
use super::lanes::{Lanes, Real, splat3};
use fearless_simd::Simd;

/// A segment's count, and two more numbers that the family chooses. All zero when empty.
pub type Summary<T = f64> = [T; 3];

/// One value of the parameter, in the forms that make a cost there cheap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Theta<T = f64> {
    pub mean: T,
    /// The natural parameter θ.
    pub natural: T,
    /// The log-partition function A(θ).
    pub partition: T,
}

impl Theta {
    pub const fn new(mean: f64, natural: f64, partition: f64) -> Self {
        Self {
            mean,
            natural,
            partition,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Low = 0,
    High = 1,
}

impl Side {
    pub fn sign(self) -> f64 {
        if self == Self::Low { -1.0 } else { 1.0 }
    }
}

/// A one-dimensional log-linear model, together with the data it scores.
pub trait Family: Send + Sync {
    /// Whether a cost needs more of a [`Theta`] than its mean.
    const USES_NATURAL: bool;

    /// Which of a [`Summary`]'s numbers are sums over its points.
    const SUMS: [bool; 3];

    fn arranged(&self, arrangement: &Arrangement) -> Self;

    /// The paper's S(x) for each point.
    fn statistics(&self) -> &[f64];

    fn summary(&self, point: usize) -> Summary;

    /// The summary of two segments joined. The second is not empty.
    fn merge<T: Real>(first: Summary<T>, second: Summary<T>) -> Summary<T>;

    /// The best allowed mean for a segment.
    fn mean<S: Simd, V: Lanes<S>>(&self, summary: Summary<V>) -> V;

    /// A segment's cost at its best mean.
    fn least_cost<S: Simd, V: Lanes<S>>(&self, summary: Summary<V>) -> V;

    fn cost_at<T: Real>(summary: Summary<T>, parameter: Theta<T>) -> T;

    /// The lowest and the highest allowed parameter.
    fn domain(&self) -> [Theta; 2];

    /// The parameter on `side` of the best one at which the segment costs `budget`, or the end of
    /// the domain if that comes first. `slack` is the budget less the segment's least cost.
    fn reach(&self, summary: Summary, budget: f64, slack: f64, side: Side) -> Theta;
}

impl<F: Family> Kernel<3> for F {
    const SUMS: [bool; 3] = <F as Family>::SUMS;

    fn arranged(&self, arrangement: &Arrangement) -> Self {
        Family::arranged(self, arrangement)
    }

    #[inline(always)]
    fn join<S: Simd, V: Lanes<S>>(&self, _: S, first: [V; 3], second: [V; 3]) -> [V; 3] {
        F::merge(first, second)
    }

    #[inline(always)]
    fn is_missing(&self, point: usize) -> bool {
        self.statistics()[point].is_nan()
    }

    #[inline(always)]
    fn add<S: Simd, V: Lanes<S>>(&self, simd: S, state: [V; 3], point: usize) -> [V; 3] {
        F::merge(state, splat3(simd, self.summary(point)))
    }

    #[inline(always)]
    fn cost<S: Simd, V: Lanes<S>>(&self, state: [V; 3]) -> V {
        self.least_cost(state)
    }
}
