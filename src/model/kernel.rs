//! A model's cost as running statistics, and how those of many segments lie in memory.
//!
//! Each segment keeps its own statistics rather than differences of prefix sums, so one wild value
//! costs digits only to the segments that contain it. Eight segments share a block, with one cache
//! line for each field, which lets the inner loop run on whole vectors.

use super::lanes::{Lanes, WIDTH};
use fearless_simd::{Simd, f64x8, prelude::*};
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

/// Which points a copy of a column has. They cost the same as in the original.
pub enum Arrangement {
    Reversed,
    Part(Range<usize>),
}

impl Arrangement {
    /// `values` has one entry for each point, or none at all.
    pub fn of(&self, values: &[f64]) -> Vec<f64> {
        match self {
            Self::Reversed => values.iter().rev().copied().collect(),
            Self::Part(points) => values.get(points.clone()).unwrap_or_default().to_vec(),
        }
    }
}

/// The cost of a segment of one column, from `N` running statistics that start at zero. The
/// first counts the points, and need not be whole: a point may be shared between two segments.
pub trait Kernel<const N: usize>: Send + Sync {
    /// Which statistics are sums, and so are halved when every point counts half.
    const SUMS: [bool; N];

    fn arranged(&self, arrangement: &Arrangement) -> Self;

    fn is_missing(&self, point: usize) -> bool;

    /// The statistics after one more point. The order of the points does not matter.
    fn add<S: Simd, V: Lanes<S>>(&self, simd: S, state: [V; N], point: usize) -> [V; N];

    /// The statistics of two segments together. The second is not empty.
    fn join<S: Simd, V: Lanes<S>>(&self, simd: S, first: [V; N], second: [V; N]) -> [V; N];

    fn cost<S: Simd, V: Lanes<S>>(&self, state: [V; N]) -> V;
}
