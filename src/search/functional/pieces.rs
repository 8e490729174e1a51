//! The pieces of an envelope in memory, and the vector pass over them.
//!
//! Pieces come and go at the two ends, so they lie in the middle of their array, in blocks of one
//! vector a field. A block's unused lanes have an infinite base, so the pass needs no masks.

use crate::model::family::{Family, Summary, Theta};
use crate::model::lanes::{LANE_NUMBERS, WIDTH, splat3};
use fearless_simd::{Simd, prelude::*};
use std::ops::Range;

#[derive(Clone, Copy)]
struct Block<V> {
    /// The cost of all that comes before the candidate.
    base: V,
    summary: Summary<V>,
    /// The base plus the segment's least cost.
    total: V,
    /// The range of means, with the whole parameter at its high edge.
    low: V,
    high: Theta<V>,
    start: V,
}

/// One piece, copied out of its block.
pub struct Piece {
    pub start: usize,
    pub base: f64,
    pub summary: Summary,
    pub total: f64,
    pub low: f64,
    pub high: Theta,
}

/// Where the envelope lies below a flat line.
#[derive(Clone, Copy)]
pub struct Survey {
    /// The first and last piece that dip below it; `first > last` if none does.
    pub first: usize,
    pub last: usize,
    /// How many edges between pieces lie below it.
    pub edges_below: usize,
}

pub struct Pieces<S: Simd> {
    simd: S,
    blocks: Vec<Block<S::f64s>>,
    /// The slots in use, in ascending order of mean.
    pub slots: Range<usize>,
    /// From the last survey, a bit for each slot from `surveyed_from` on: whether its high edge is
    /// below the line, and whether any of it is.
    marks: Vec<[u64; 2]>,
    surveyed_from: usize,
}

impl<S: Simd> Pieces<S> {
    const LANES: usize = S::f64s::LEN;

    pub fn new(simd: S) -> Self {
        let mut pieces = Self {
            simd,
            blocks: Vec::new(),
            slots: 0..0,
            marks: Vec::new(),
            surveyed_from: 0,
        };
        pieces.recentre();
        pieces
    }

    #[inline(always)]
    fn locate(&mut self, slot: usize) -> (&mut Block<S::f64s>, usize) {
        (&mut self.blocks[slot / Self::LANES], slot % Self::LANES)
    }

    #[inline(always)]
    fn used_blocks(&self) -> Range<usize> {
        self.slots.start / Self::LANES..self.slots.end.div_ceil(Self::LANES)
    }

    #[inline(always)]
    pub fn get(&self, slot: usize) -> Piece {
        let (block, lane) = (&self.blocks[slot / Self::LANES], slot % Self::LANES);
        Piece {
            start: block.start[lane].to_bits() as usize,
            base: block.base[lane],
            summary: [
                block.summary[0][lane],
                block.summary[1][lane],
                block.summary[2][lane],
            ],
            total: block.total[lane],
            low: block.low[lane],
            high: Theta::new(
                block.high.mean[lane],
                block.high.natural[lane],
                block.high.partition[lane],
            ),
        }
    }

    /// Gives a slot to a candidate with an empty segment.
    #[inline(always)]
    pub fn begin(&mut self, slot: usize, start: usize, base: f64) {
        let (block, lane) = self.locate(slot);
        block.start[lane] = f64::from_bits(start as u64);
        block.base[lane] = base;
        (
            block.summary[0][lane],
            block.summary[1][lane],
            block.summary[2][lane],
        ) = (0.0, 0.0, 0.0);
    }

    #[inline(always)]
    pub fn set_low(&mut self, slot: usize, low: f64) {
        let (block, lane) = self.locate(slot);
        block.low[lane] = low;
    }

    #[inline(always)]
    pub fn set_high<F: Family>(&mut self, slot: usize, high: Theta) {
        let (block, lane) = self.locate(slot);
        block.high.mean[lane] = high.mean;
        if F::USES_NATURAL {
            (block.high.natural[lane], block.high.partition[lane]) = (high.natural, high.partition);
        }
    }

    /// Makes `slots` the slots in use, and empties the other lanes of their two outer blocks.
    #[inline(always)]
    pub fn occupy(&mut self, slots: Range<usize>) {
        let infinity = S::f64s::splat(self.simd, f64::INFINITY);
        let numbers = S::f64s::from_slice(self.simd, &LANE_NUMBERS[..Self::LANES]);
        let (block, lane) = self.locate(slots.start);
        block.base = numbers
            .simd_lt(LANE_NUMBERS[lane])
            .select(infinity, block.base);
        let (block, lane) = self.locate(slots.end - 1);
        block.base = numbers
            .simd_gt(LANE_NUMBERS[lane])
            .select(infinity, block.base);
        self.slots = slots;
    }

    /// Moves the pieces in `from` so that they begin at slot `to`, leaving a free slot after them.
    #[inline(always)]
    pub fn shift(&mut self, from: Range<usize>, to: usize) {
        if to + from.len() >= self.blocks.len() * Self::LANES {
            self.grow(2 * self.blocks.len());
        }
        for step in 0..if to == from.start { 0 } else { from.len() } {
            let offset = if to > from.start {
                from.len() - 1 - step
            } else {
                step
            };
            let piece = self.get(from.start + offset);
            let (block, lane) = self.locate(to + offset);
            (block.start[lane], block.base[lane]) =
                (f64::from_bits(piece.start as u64), piece.base);
            (block.total[lane], block.low[lane]) = (piece.total, piece.low);
            for field in 0..3 {
                block.summary[field][lane] = piece.summary[field];
            }
            block.high.mean[lane] = piece.high.mean;
            block.high.natural[lane] = piece.high.natural;
            block.high.partition[lane] = piece.high.partition;
        }
    }

    /// Whether there is a free slot at each end.
    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.slots.start > 0 && self.slots.end < self.blocks.len() * Self::LANES
    }

    /// Moves the pieces to the middle of an array with room to spare. They move by whole widest
    /// vectors, so that a piece has the same slot, and ties fall the same way, on every processor.
    #[cold]
    pub fn recentre(&mut self) {
        let used = self.slots.start / WIDTH * WIDTH..self.slots.end.next_multiple_of(WIDTH);
        let margin = used.len().max(8 * WIDTH);
        let old = std::mem::take(&mut self.blocks);
        self.grow((used.len() + 2 * margin) / Self::LANES);
        let blocks = used.start / Self::LANES..used.end / Self::LANES;
        self.blocks[margin / Self::LANES..][..blocks.len()].copy_from_slice(&old[blocks]);
        let first = margin + self.slots.start % WIDTH;
        self.slots = first..first + self.slots.len();
    }

    #[cold]
    fn grow(&mut self, blocks: usize) {
        let zero = S::f64s::splat(self.simd, 0.0);
        self.blocks.resize(
            blocks,
            Block {
                base: zero,
                summary: [zero; 3],
                total: zero,
                low: zero,
                high: Theta {
                    mean: zero,
                    natural: zero,
                    partition: zero,
                },
                start: zero,
            },
        );
        self.marks
            .resize((blocks * Self::LANES).div_ceil(64), [0; 2]);
    }

    /// The one loop that the search spends its time in. With `EXTEND`, joins `added` to every
    /// segment and finds the least total. With `SURVEY`, then holds the envelope against `line`.
    #[inline(always)]
    pub fn pass<F: Family, const EXTEND: bool, const SURVEY: bool>(
        &mut self,
        family: &F,
        added: Summary,
        line: f64,
    ) -> (f64, Survey) {
        let (added, line) = (splat3(self.simd, added), S::f64s::splat(self.simd, line));
        let mut least = S::f64s::splat(self.simd, f64::INFINITY);
        let mut survey = Survey {
            first: usize::MAX,
            last: 0,
            edges_below: 0,
        };
        let used = self.used_blocks();
        self.surveyed_from = used.start * Self::LANES;
        let (mut word, mut carry) = (0, 0);
        for blocks in self.blocks[used].chunks_mut(64 / Self::LANES) {
            let (mut edges, mut wells) = (0, 0);
            for block in blocks.iter_mut().rev() {
                if EXTEND {
                    block.summary = F::merge(block.summary, added);
                    block.total = block.base + family.least_cost(block.summary);
                    least = least.min(block.total);
                }
                // A piece is convex, so it dips below the line only at an edge or at its own best
                // mean. Ties go to the line, which keeps flat data from piling up pieces.
                if SURVEY {
                    let mean = family.mean(block.summary);
                    let well = mean.simd_ge(block.low)
                        & mean.simd_le(block.high.mean)
                        & block.total.simd_lt(line);
                    let edge = (block.base + F::cost_at(block.summary, block.high)).simd_lt(line);
                    edges = edges << Self::LANES | edge.to_bitmask();
                    wells = wells << Self::LANES | well.to_bitmask();
                }
            }
            if SURVEY {
                let alive = wells | edges | edges << 1 | carry;
                if alive != 0 {
                    let slot = self.surveyed_from + 64 * word;
                    survey.first = survey.first.min(slot + alive.trailing_zeros() as usize);
                    survey.last = slot + alive.ilog2() as usize;
                }
                survey.edges_below += edges.count_ones() as usize;
                self.marks[word] = [edges, alive];
                (word, carry) = (word + 1, edges >> 63);
            }
        }
        (least.reduce_min(), survey)
    }

    /// The last of `slots` whose high edge was not below the line.
    #[inline(always)]
    pub fn last_edge_above(&self, slots: Range<usize>) -> Option<usize> {
        self.last_marked(slots, |[edges, _]| !edges)
    }

    /// The last of `slots` that dipped below the line.
    #[inline(always)]
    pub fn last_alive(&self, slots: Range<usize>) -> Option<usize> {
        self.last_marked(slots, |[_, alive]| alive)
    }

    #[inline(always)]
    fn last_marked(&self, slots: Range<usize>, bits: impl Fn([u64; 2]) -> u64) -> Option<usize> {
        let mut end = slots.end;
        while end > slots.start {
            let (word, bit) = (
                (end - 1 - self.surveyed_from) / 64,
                (end - 1 - self.surveyed_from) % 64,
            );
            let up_to_bit = bits(self.marks[word]) << (63 - bit);
            if up_to_bit != 0 {
                return Some(end - 1 - up_to_bit.leading_zeros() as usize)
                    .filter(|&slot| slot >= slots.start);
            }
            end -= bit + 1;
        }
        None
    }

    /// The first slot whose total is `total`.
    #[inline(always)]
    pub fn find(&self, total: f64) -> usize {
        let used = self.used_blocks();
        let mut slot = used.start * Self::LANES;
        for block in &self.blocks[used] {
            let found = block.total.simd_eq(total).to_bitmask();
            if found != 0 {
                return slot + found.trailing_zeros() as usize;
            }
            slot += Self::LANES;
        }
        self.slots.start
    }

    /// The least total, and its candidate, if `added` were joined to every segment.
    #[inline(always)]
    pub fn best_with<F: Family>(&self, family: &F, added: Summary) -> (f64, usize) {
        let added = splat3(self.simd, added);
        let (mut least, mut winner) = (f64::INFINITY, 0);
        for block in &self.blocks[self.used_blocks()] {
            let totals = block.base + family.least_cost(F::merge(block.summary, added));
            let total = totals.reduce_min();
            if total < least {
                let lane = totals.simd_eq(total).to_bitmask().trailing_zeros() as usize;
                (least, winner) = (total, block.start[lane % Self::LANES].to_bits() as usize);
            }
        }
        (least, winner)
    }
}
