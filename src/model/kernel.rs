//! A model's cost as running statistics, and the vector loops that grow many segments at once.
//!
//! Each segment keeps its own statistics rather than differences of prefix sums, so one wild value
//! costs digits only to the segments that contain it. Eight segments share a block, with one cache
//! line for each field, which lets the inner loop run on whole vectors.

use super::lanes::{Lanes, WIDTH};
use fearless_simd::{Level, Simd, dispatch, f64x2, f64x8, prelude::*};
use std::ops::Range;

/// One field of eight segments.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Field(pub [f64; WIDTH]);

impl Field {
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> f64x8<S> {
        f64x8::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    pub fn store<S: Simd>(&mut self, lanes: f64x8<S>) {
        lanes.store_array(&mut self.0);
    }
}

/// The field for the point at which a segment starts.
pub const START: usize = 0;
/// The field for the cost of all that comes before a segment.
pub const BASE: usize = 1;
/// The field for the base plus the segment's own cost.
pub const TOTAL: usize = 2;
/// The first of the fields that a search keeps for itself.
pub const EXTRA: usize = 3;

/// The cost of a segment of one column, from `N` running statistics that start at zero.
pub trait Kernel<const N: usize>: Send + Sync {
    fn is_missing(&self, point: usize) -> bool;

    /// The statistics after one more point. The order of the points does not matter.
    fn add<S: Simd, V: Lanes<S>>(&self, simd: S, state: [V; N], point: usize) -> [V; N];

    fn cost<S: Simd, V: Lanes<S>>(&self, state: [V; N]) -> V;
}

/// A [`Kernel`] with its vector loops compiled, so that a search needs no type for each model.
pub trait ColumnCost: Send + Sync {
    fn fields(&self) -> usize;

    /// Adds `point` to every segment and sets each total to its `onto` field plus its cost.
    /// Returns the least total and that segment's start.
    fn extend(&self, point: usize, blocks: Blocks, onto: usize) -> (f64, f64);

    /// Adds the costs of the first 1, 2, 3, ... of `points` to `forward`, and those of the last to
    /// `backward`, which may be empty. Each waits on its own last step, so two take hardly longer.
    fn add_running_costs(&self, points: Range<usize>, forward: &mut [f64], backward: &mut [f64]);
}

/// One column's view of a batch.
pub struct Blocks<'a> {
    pub level: Level,
    pub fields: &'a mut [Field],
    pub stride: usize,
    pub first_field: usize,
}

pub struct Compiled<K, const N: usize>(pub K);

impl<K: Kernel<N>, const N: usize> Compiled<K, N> {
    #[inline(always)]
    fn extend_with<S: Simd>(
        &self,
        simd: S,
        point: usize,
        blocks: Blocks,
        onto: usize,
    ) -> (f64, f64) {
        let missing = self.0.is_missing(point);
        let infinity = f64x8::splat(simd, f64::INFINITY);
        let (mut least, mut winner) = (infinity, infinity);
        for block in blocks.fields.chunks_exact_mut(blocks.stride) {
            let fields = &mut block[blocks.first_field..][..N];
            let mut state = [infinity; N];
            for field in 0..N {
                state[field] = fields[field].load(simd);
            }
            if !missing {
                state = self.0.add(simd, state, point);
            }
            for field in 0..N {
                fields[field].store(state[field]);
            }
            let total = block[onto].load(simd) + self.0.cost(state);
            block[TOTAL].store(total);
            winner = total.simd_lt(least).select(block[START].load(simd), winner);
            least = least.min(total);
        }
        let cost = least.reduce_min();
        (
            cost,
            least.simd_eq(cost).select(winner, infinity).reduce_min(),
        )
    }

    #[inline(always)]
    fn running_with<S: Simd>(
        &self,
        simd: S,
        points: Range<usize>,
        forward: &mut [f64],
        backward: &mut [f64],
    ) {
        let [mut first, mut last] = [[f64x2::splat(simd, 0.0); N]; 2];
        for (taken, cost) in forward.iter_mut().enumerate() {
            *cost += self.grow(simd, &mut first, points.start + taken);
            if let Some(cost) = backward.get_mut(taken) {
                *cost += self.grow(simd, &mut last, points.end - 1 - taken);
            }
        }
    }

    /// Adds a point to a single segment, and returns its cost.
    #[inline(always)]
    fn grow<S: Simd>(&self, simd: S, state: &mut [f64x2<S>; N], point: usize) -> f64 {
        if !self.0.is_missing(point) {
            *state = self.0.add(simd, *state, point);
        }
        self.0.cost(*state)[0]
    }
}

impl<K: Kernel<N>, const N: usize> ColumnCost for Compiled<K, N> {
    fn fields(&self) -> usize {
        N
    }

    fn extend(&self, point: usize, blocks: Blocks, onto: usize) -> (f64, f64) {
        dispatch!(blocks.level, simd => self.extend_with(simd, point, blocks, onto))
    }

    fn add_running_costs(&self, points: Range<usize>, forward: &mut [f64], backward: &mut [f64]) {
        dispatch!(Level::new(), simd => self.running_with(simd, points, forward, backward));
    }
}
