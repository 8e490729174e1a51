//! A batch of segments that all end at the same point and grow together.
//!
//! Each segment keeps its own running statistics rather than differences of prefix sums, so one
//! wild value costs digits only to the segments that contain it. Eight segments share a block,
//! with one cache line for each field, which lets the inner loop run on whole vectors.

use super::Problem;
use super::lanes::{Lanes, WIDTH};
use fearless_simd::{Level, Simd, dispatch, f64x2, f64x8, prelude::*};
use std::ops::Range;

/// One field of eight segments.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Line(pub [f64; WIDTH]);

impl Line {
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
    level: Level,
    lines: &'a mut [Line],
    stride: usize,
    first_field: usize,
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
        for block in blocks.lines.chunks_exact_mut(blocks.stride) {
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

/// Segments that end at the same point. Unused lanes have an infinite base, so they never win.
pub struct Batch<'a> {
    problem: &'a Problem,
    level: Level,
    lines: Vec<Line>,
    extra: usize,
    stride: usize,
    len: usize,
}

impl<'a> Batch<'a> {
    /// An empty batch with `extra` fields for the search's own use.
    pub fn new(problem: &'a Problem, extra: usize) -> Self {
        let stride = EXTRA
            + extra
            + problem
                .columns()
                .map(|column| column.fields())
                .sum::<usize>();
        Self {
            problem,
            level: Level::new(),
            lines: Vec::new(),
            extra,
            stride,
            len: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn get(&self, segment: usize, field: usize) -> f64 {
        self.lines[segment / WIDTH * self.stride + field].0[segment % WIDTH]
    }

    pub fn set(&mut self, segment: usize, field: usize, value: f64) {
        self.lines[segment / WIDTH * self.stride + field].0[segment % WIDTH] = value;
    }

    /// Each block of eight segments, indexed by field. The last may have unused lanes.
    pub fn blocks(&mut self) -> impl Iterator<Item = &mut [Line]> {
        self.lines.chunks_exact_mut(self.stride)
    }

    /// Appends an empty segment.
    pub fn push(&mut self, start: usize, base: f64, extra: &[f64]) {
        let segment = self.len;
        if segment.is_multiple_of(WIDTH) {
            let block = self.lines.len();
            self.lines.resize(block + self.stride, Line::default());
            self.lines[block + BASE] = Line([f64::INFINITY; WIDTH]);
        }
        self.len += 1;
        let fields = [start as f64, base, base]
            .into_iter()
            .chain(extra.iter().copied());
        let block = &mut self.lines[segment / WIDTH * self.stride..];
        for (line, value) in block.iter_mut().zip(fields.chain(std::iter::repeat(0.0))) {
            line.0[segment % WIDTH] = value;
        }
    }

    /// Removes the segments at the ascending indexes `dead`. The last `kept_in_order` stay last
    /// and in order; the others fill the holes in any order.
    pub fn remove(&mut self, dead: &[usize], kept_in_order: usize) {
        if dead.is_empty() {
            return;
        }
        let mut free = self.len - kept_in_order;
        for &segment in dead.iter().rev() {
            free -= 1;
            self.copy(free, segment);
        }
        let len = self.len - dead.len();
        for segment in free..len {
            self.copy(segment + dead.len(), segment);
        }
        for segment in len..self.len {
            self.set(segment, BASE, f64::INFINITY);
        }
        self.len = len;
        self.lines.truncate(len.div_ceil(WIDTH) * self.stride);
    }

    fn copy(&mut self, from: usize, to: usize) {
        for field in 0..self.stride {
            self.set(to, field, self.get(from, field));
        }
    }

    /// Adds `point` to every segment. Returns the least total and that segment's start.
    pub fn extend(&mut self, point: usize) -> (f64, u32) {
        let (mut onto, mut first_field) = (BASE, EXTRA + self.extra);
        let mut best = (f64::INFINITY, f64::INFINITY);
        for column in self.problem.columns() {
            let blocks = Blocks {
                level: self.level,
                lines: &mut self.lines,
                stride: self.stride,
                first_field,
            };
            best = column.extend(point, blocks, onto);
            onto = TOTAL;
            first_field += column.fields();
        }
        (best.0, best.1 as u32)
    }
}
