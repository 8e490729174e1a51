//! The `trend` model: a segment costs its squared error about its least-squares line.

use super::batch::Kernel;
use super::lanes::Lanes;
use fearless_simd::{Simd, prelude::*};

pub struct Trend {
    pub times: Vec<f64>,
    pub values: Vec<f64>,
}

impl Kernel<6> for Trend {
    #[inline(always)]
    fn is_missing(&self, point: usize) -> bool {
        self.values[point].is_nan()
    }

    /// The error grows by each point's miss against the line so far. The usual formula subtracts
    /// two large sums instead, and loses the noise of a steep series.
    #[inline(always)]
    fn add<S: Simd, V: Lanes<S>>(&self, simd: S, state: [V; 6], point: usize) -> [V; 6] {
        let [count, mean_time, mean, spread, slope, error] = state;
        let one = V::splat(simd, 1.0);
        let share = one / (count + 1.0);
        let weight = count * share;
        let time_gap = -mean_time + self.times[point];
        let gap = -mean + self.values[point];
        let miss = gap - slope * time_gap;
        let new_spread = spread + weight * time_gap * time_gap;
        // While all the times are equal there is no slope, and the whole miss is error.
        let sloped = new_spread.simd_gt(0.0);
        let inverse = one / sloped.select(new_spread, one);
        [
            count + 1.0,
            mean_time + time_gap * share,
            mean + gap * share,
            new_spread,
            slope + weight * time_gap * miss * inverse,
            error + weight * miss * miss * sloped.select(spread * inverse, one),
        ]
    }

    #[inline(always)]
    fn cost<S: Simd, V: Lanes<S>>(&self, state: [V; 6]) -> V {
        state[5]
    }
}
