//! Turns the few formulas of a [`Distribution`] into a [`Family`].
//!
//! With natural parameter θ and log-partition A(θ), a segment costs `count·A − sum·θ`, less what
//! its points would cost each on their own. That is half its deviance, so costs stay small and
//! a wild value in a segment of its own adds exactly nothing.

use super::family::{Family, Side, Summary, Theta};
use super::kernel::Arrangement;
use super::lanes::{Lanes, Real};
use fearless_simd::{Level, Simd, dispatch, f64x2};

pub trait Distribution: Copy + Send + Sync {
    /// The lowest and the highest allowed mean. Bounds keep the likelihood of zeros finite.
    fn bounds(&self) -> [f64; 2];

    /// `count·A − sum·θ` at `mean`, the best allowed mean for that count and sum.
    fn loss<S: Simd, V: Lanes<S>>(&self, count: V, sum: V, mean: V) -> V;

    /// The mean, θ and A(θ).
    fn parameter(&self, mean: f64) -> Theta;

    /// The mean for a value of θ.
    fn mean(&self, natural: f64) -> f64;

    /// The second, third and fourth derivative of A, at a mean.
    fn cumulants(&self, mean: f64) -> [f64; 3];

    /// Roughly the mean on `side` of `best` at which each point costs `excess` more.
    /// A poor guess costs time, never accuracy.
    fn guess(&self, best: f64, excess: f64, side: Side) -> f64;
}

/// A summary is the count, the sum, and the negated cost of the points on their own.
#[derive(Clone)]
pub struct LogLinear<D> {
    distribution: D,
    statistics: Vec<f64>,
    /// How many points each counts for; empty if one.
    weights: Vec<f64>,
    own_costs: Vec<f64>,
    domain: [Theta; 2],
}

impl<D: Distribution> LogLinear<D> {
    pub fn new(distribution: D, statistics: Vec<f64>) -> Self {
        Self::weighted(distribution, statistics, Vec::new())
    }

    pub fn weighted(distribution: D, statistics: Vec<f64>, weights: Vec<f64>) -> Self {
        let domain = distribution
            .bounds()
            .map(|mean| distribution.parameter(mean));
        let mut family = Self {
            distribution,
            statistics,
            weights,
            own_costs: Vec::new(),
            domain,
        };
        family.own_costs = dispatch!(Level::new(), simd => family.cost_each_point(simd));
        family
    }

    #[inline(always)]
    fn cost_each_point<S: Simd>(&self, simd: S) -> Vec<f64> {
        let mut costs = Vec::with_capacity(self.statistics.len());
        for (point, &statistic) in self.statistics.iter().enumerate() {
            let weight = self.weights.get(point).map_or(1.0, |&weight| weight);
            let summary: Summary<f64x2<S>> =
                super::lanes::splat3(simd, [weight, weight * statistic, 0.0]);
            costs.push(self.least_cost(summary)[0]);
        }
        costs
    }
}

/// A step this small, relative to the curvature, leaves an error near its fifth power.
const LAST_STEP: f64 = 2e-3;
/// Newton's method on a convex function needs far fewer; this only guards against rounding cycles.
const MOST_STEPS: usize = 200;

impl<D: Distribution> Family for LogLinear<D> {
    const USES_NATURAL: bool = true;
    const SUMS: [bool; 3] = [true; 3];

    fn arranged(&self, arrangement: &Arrangement) -> Self {
        Self {
            statistics: arrangement.of(&self.statistics),
            weights: arrangement.of(&self.weights),
            own_costs: arrangement.of(&self.own_costs),
            ..*self
        }
    }

    #[inline(always)]
    fn statistics(&self) -> &[f64] {
        &self.statistics
    }

    #[inline(always)]
    fn summary(&self, point: usize) -> Summary {
        let weight = self.weights.get(point).map_or(1.0, |&weight| weight);
        [
            weight,
            weight * self.statistics[point],
            -self.own_costs[point],
        ]
    }

    #[inline(always)]
    fn merge<T: Real>(first: Summary<T>, second: Summary<T>) -> Summary<T> {
        [
            first[0] + second[0],
            first[1] + second[1],
            first[2] + second[2],
        ]
    }

    #[inline(always)]
    fn mean<S: Simd, V: Lanes<S>>(&self, [count, sum, _]: Summary<V>) -> V {
        (sum / count.max(f64::MIN_POSITIVE))
            .max(self.domain[0].mean)
            .min(self.domain[1].mean)
    }

    #[inline(always)]
    fn least_cost<S: Simd, V: Lanes<S>>(&self, summary: Summary<V>) -> V {
        let [count, sum, constant] = summary;
        self.distribution
            .loss(count, sum, Family::mean(self, summary))
            + constant
    }

    #[inline(always)]
    fn cost_at<T: Real>([count, sum, constant]: Summary<T>, at: Theta<T>) -> T {
        count * at.partition - sum * at.natural + constant
    }

    #[inline(always)]
    fn domain(&self) -> [Theta; 2] {
        self.domain
    }

    #[inline(always)]
    fn reach(&self, summary: Summary, budget: f64, slack: f64, side: Side) -> Theta {
        let end = self.domain[side as usize];
        if Self::cost_at(summary, end) <= budget {
            return end;
        }
        let [count, sum, constant] = summary;
        let share = 1.0 / count;
        let (average, level) = (sum * share, (budget - constant) * share);
        let [lowest, highest] = self.domain;
        let best = average.clamp(lowest.mean, highest.mean);
        let mut mean = self
            .distribution
            .guess(best, slack * share, side)
            .clamp(lowest.mean, highest.mean);
        // Solve A(θ) − average·θ = level, which is convex in θ.
        for _ in 0..MOST_STEPS {
            let Theta {
                natural, partition, ..
            } = self.distribution.parameter(mean);
            let miss = level - (partition - average * natural);
            let rounding = 4.0 * f64::EPSILON * (partition.abs() + (average * natural).abs());
            if miss.abs() <= rounding || (mean - best) * side.sign() <= 0.0 {
                return Theta::new(mean, natural, partition);
            }
            let [second, third, fourth] = self.distribution.cumulants(mean);
            let flatness = 1.0 / (mean - average);
            let newton = miss * flatness;
            let a = second * flatness * newton / 2.0;
            let b = third * flatness * newton * newton / 6.0;
            let c = fourth * flatness * newton * newton * newton / 24.0;
            // Newton's step, corrected by reverting the Taylor series to its fourth term.
            let step = newton * (1.0 - a + (2.0 * a * a - b) + (5.0 * a * (b - a * a) - c));
            let size = (a * a).max(b.abs());
            if size < LAST_STEP * LAST_STEP {
                let mean = mean + step * (second + step * (third / 2.0 + step * fourth / 6.0));
                return Theta::new(mean, natural + step, level + average * (natural + step));
            }
            let step = if size < 0.02 { step } else { newton };
            let next = self
                .distribution
                .mean((natural + step).clamp(lowest.natural, highest.natural));
            if next == mean {
                break;
            }
            mean = next;
        }
        self.distribution.parameter(mean)
    }
}

/// Roughly the y on `side` of 1 with `y − 1 − ln y = excess`: the Poisson and gamma guess.
#[inline(always)]
pub fn ratio_guess(excess: f64, side: Side) -> f64 {
    let s = side.sign() * (2.0 * excess).sqrt();
    if s < -1.5 {
        let z = (-1.0 - excess).exp();
        z * (1.0 + z * (1.0 + z * (1.5 + z * 4.0)))
    } else if s > 3.0 {
        let t = 1.0 + excess;
        t + t.ln() * (1.0 + 1.0 / (t + 0.9))
    } else {
        let s2 = s * s;
        1.0 + s
            + s2 * ((1.0 / 3.0 + s * (1.0 / 36.0))
                + s2 * (s * (1.0 / 4320.0) - 1.0 / 270.0 + s2 * (1.0 / 17010.0)))
    }
}

#[cfg(test)]
mod tests {
    use super::super::{bernoulli::Bernoulli, gamma::Gamma, poisson::Poisson};
    use super::*;

    fn assert_reach_spends_the_budget(distribution: impl Distribution, values: &[f64]) {
        let family = LogLinear::new(distribution, values.to_vec());
        for end in 1..=values.len() {
            let summary = (0..end)
                .map(|point| family.summary(point))
                .reduce(LogLinear::<Gamma>::merge)
                .unwrap();
            let best =
                (summary[1] / summary[0]).clamp(family.domain[0].mean, family.domain[1].mean);
            let least = LogLinear::<Gamma>::cost_at(summary, family.distribution.parameter(best));
            for slack in (-40..12).map(|power| 1.7f64.powi(power)) {
                for side in [Side::Low, Side::High] {
                    let reached = family.reach(summary, least + slack, slack, side);
                    assert!((reached.mean - best) * side.sign() >= 0.0);
                    let spent = LogLinear::<Gamma>::cost_at(
                        summary,
                        family
                            .distribution
                            .parameter(family.distribution.mean(reached.natural)),
                    ) - least;
                    if reached == family.domain[side as usize] {
                        assert!(spent <= slack + 1e-12);
                    } else if (reached.mean - 1.0).abs() > 1e-4 {
                        assert!(
                            (spent - slack).abs() < 1e-10 * (1.0 + slack),
                            "{summary:?}: {spent} for {slack}"
                        );
                    }
                }
            }
        }
    }

    #[test]
    fn reach_finds_where_the_budget_runs_out() {
        let counts = [0.0, 0.0, 1.0, 7.0, 0.0, 300.0, 2.0];
        assert_reach_spends_the_budget(Poisson::for_counts(&counts), &counts);
        assert_reach_spends_the_budget(Gamma::new(0.5, 300.0), &counts);
        assert_reach_spends_the_budget(Bernoulli, &[0.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.3]);
        assert_reach_spends_the_budget(Bernoulli, &[1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.9, 0.0]);
    }
}
