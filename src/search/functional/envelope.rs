//! The lower envelope of the candidates' costs, as functions of the last segment's mean.
//!
//! The envelope is a row of *pieces*, each a range of means and the candidate that is best there.
//! A new point adds the same function to every candidate, so the ranges stay where they are. A new
//! candidate is a flat line: it takes over wherever the envelope stands above it, which is nearly
//! always the two ends. So the pieces lie in the middle of their arrays, with room on both sides.

use super::bits::Bits;
use crate::model::batch::Line;
use crate::model::family::{Family, Parameter, Side, Summary};
use crate::model::lanes::{LANE_NUMBERS, WIDTH, splat3};
use crate::search::borders::Interval;
use fearless_simd::{Simd, prelude::*};
use std::ops::Range;

// The fields of a piece.
const START: usize = 0;
const BASE: usize = 1;
const TOTAL: usize = 2;
const SUMMARY: usize = 3;
const LOW: usize = 6;
const HIGH: usize = 7;
const FIELDS: usize = 10;

type Block = [Line; FIELDS];

pub struct Envelope<'a, F> {
    family: &'a F,
    blocks: Vec<Block>,
    /// The slots in use, in ascending order of mean.
    pieces: Range<usize>,
    /// The pieces whose high edge lies below the new candidate.
    edge_below: Bits,
    /// The pieces that lie below the new candidate anywhere.
    alive: Bits,
}

#[inline(always)]
fn load<S: Simd>(simd: S, block: &Block, field: usize, lane: usize) -> S::f64s {
    S::f64s::from_slice(simd, &block[field].0[lane..][..S::f64s::LEN])
}

#[inline(always)]
fn load3<S: Simd>(simd: S, block: &Block, field: usize, lane: usize) -> [S::f64s; 3] {
    [
        load(simd, block, field, lane),
        load(simd, block, field + 1, lane),
        load(simd, block, field + 2, lane),
    ]
}

#[inline(always)]
fn store<S: Simd>(lanes: S::f64s, block: &mut Block, field: usize, lane: usize) {
    lanes.store_slice(&mut block[field].0[lane..][..S::f64s::LEN]);
}

impl<'a, F: Family> Envelope<'a, F> {
    pub fn new(family: &'a F) -> Self {
        let mut envelope = Self {
            family,
            blocks: Vec::new(),
            pieces: 0..0,
            edge_below: Bits::default(),
            alive: Bits::default(),
        };
        envelope.recentre();
        envelope
    }

    pub fn len(&self) -> usize {
        self.pieces.len()
    }

    /// Each piece's candidate and range of means.
    pub fn pieces(&self) -> impl Iterator<Item = (usize, Interval)> {
        let range = |slot: usize| Interval {
            low: self.get(slot, LOW),
            high: self.get(slot, HIGH),
        };
        self.pieces
            .clone()
            .map(move |slot| (self.get(slot, START) as usize, range(slot)))
    }

    #[inline(always)]
    fn get(&self, slot: usize, field: usize) -> f64 {
        self.blocks[slot / WIDTH][field].0[slot % WIDTH]
    }

    #[inline(always)]
    fn set(&mut self, slot: usize, field: usize, value: f64) {
        self.blocks[slot / WIDTH][field].0[slot % WIDTH] = value;
    }

    /// The first slot of each vector that holds a piece.
    #[inline(always)]
    fn vectors<S: Simd>(&self) -> impl Iterator<Item = usize> + use<S, F> {
        let lanes = S::f64s::LEN;
        (self.pieces.start / lanes..self.pieces.end.div_ceil(lanes))
            .map(move |vector| vector * lanes)
    }

    /// Joins `added` to every piece's segment, and returns the least total with its candidate.
    /// The pieces are left as they were unless `KEEP` is set.
    #[inline(always)]
    pub fn extend<S: Simd, const KEEP: bool>(&mut self, simd: S, added: Summary) -> (f64, u32) {
        let added = splat3(simd, added);
        let infinity = S::f64s::splat(simd, f64::INFINITY);
        let (mut least, mut winner) = (infinity, infinity);
        let (from, to) = (
            self.pieces.start as i32 as f64,
            self.pieces.end as i32 as f64,
        );
        let first = self.pieces.start / S::f64s::LEN * S::f64s::LEN;
        let mut slots =
            S::f64s::from_slice(simd, &LANE_NUMBERS[..S::f64s::LEN]) + first as i32 as f64;
        for slot in self.vectors::<S>() {
            let (block, lane) = (&mut self.blocks[slot / WIDTH], slot % WIDTH);
            let summary = F::merge(load3(simd, block, SUMMARY, lane), added);
            let total = load(simd, block, BASE, lane) + self.family.least_cost(summary);
            if KEEP {
                for (field, lanes) in summary.into_iter().enumerate() {
                    store::<S>(lanes, block, SUMMARY + field, lane);
                }
                store::<S>(total, block, TOTAL, lane);
            }
            let better = total.simd_lt(least) & slots.simd_ge(from) & slots.simd_lt(to);
            winner = better.select(slots, winner);
            least = better.select(total, least);
            slots += S::f64s::LEN as f64;
        }
        let cost = least.reduce_min();
        let winner = least.simd_eq(cost).select(winner, infinity).reduce_min();
        (cost, self.get(winner as u32 as usize, START) as u32)
    }

    /// Lays a flat line at `cost` across the envelope, for the candidate that begins at `start`.
    #[inline(always)]
    pub fn insert<S: Simd>(&mut self, simd: S, start: usize, cost: f64) {
        if self.pieces.start == 0 || self.pieces.end + 2 > self.blocks.len() * WIDTH {
            self.recentre();
        }
        self.mark_below(simd, cost);
        let [lowest, highest] = self.family.domain();
        let Some((mut first, mut last)) = self.alive.first_and_last(&self.pieces) else {
            let slot = self.pieces.start;
            self.pieces = slot..slot + 1;
            return self.write(slot, start, cost, lowest[0], highest);
        };
        let (low, high) = (
            self.reach(first, cost, Side::Low),
            self.reach(last, cost, Side::High),
        );
        self.pieces = first..last + 1;
        if self.edge_below.last_clear(first..last).is_some() {
            self.fill_gaps(start, cost);
            (first, last) = (self.pieces.start, self.pieces.end - 1);
        }
        self.set(first, LOW, low[0]);
        self.set_high(last, high);
        if low[0] > lowest[0] {
            self.pieces.start -= 1;
            self.write(first - 1, start, cost, lowest[0], low);
        }
        if high[0] < highest[0] {
            self.pieces.end += 1;
            self.write(last + 1, start, cost, high[0], highest);
        }
    }

    /// Drops the pieces at the ends that cannot win while the statistics stay within `future`.
    /// A winner's mean lies in its own range, and its mean only moves towards the points added.
    #[inline(always)]
    pub fn trim<S: Simd>(&mut self, simd: S, future: Interval) {
        let Range { mut start, mut end } = self.pieces;
        while start + 1 < end && self.get(start, HIGH) < future.low.min(self.mean(simd, start)) {
            start += 1;
        }
        while start + 1 < end && self.get(end - 1, LOW) > future.high.max(self.mean(simd, end - 1))
        {
            end -= 1;
        }
        if start < end {
            let [lowest, highest] = self.family.domain();
            self.pieces = start..end;
            self.set(start, LOW, lowest[0]);
            self.set_high(end - 1, highest);
        }
    }

    #[inline(always)]
    fn mean<S: Simd>(&self, simd: S, slot: usize) -> f64 {
        self.family
            .mean::<S, S::f64s>(splat3(simd, self.summary(slot)))[0]
    }

    #[inline(always)]
    fn summary(&self, slot: usize) -> Summary {
        [
            self.get(slot, SUMMARY),
            self.get(slot, SUMMARY + 1),
            self.get(slot, SUMMARY + 2),
        ]
    }

    /// A piece is convex, so it dips below `cost` only at an edge or at its own best mean.
    /// Ties go to the new candidate, which keeps flat data from piling up pieces.
    #[inline(always)]
    fn mark_below<S: Simd>(&mut self, simd: S, cost: f64) {
        let mut carry = 0;
        for word in Bits::words(&self.pieces) {
            let (mut edges, mut wells) = (0, 0);
            let lanes = S::f64s::LEN;
            let slots = self.pieces.start.max(word * 64)..self.pieces.end.min(word * 64 + 64);
            for slot in
                (slots.start / lanes..slots.end.div_ceil(lanes)).map(|vector| vector * lanes)
            {
                let (block, lane) = (&self.blocks[slot / WIDTH], slot % WIDTH);
                let (summary, high) = (
                    load3(simd, block, SUMMARY, lane),
                    load3(simd, block, HIGH, lane),
                );
                let at_edge = load(simd, block, BASE, lane) + F::cost_at(summary, high);
                let mean = self.family.mean(summary);
                let inside = mean.simd_ge(load(simd, block, LOW, lane)) & mean.simd_le(high[0]);
                edges |= at_edge.simd_lt(cost).to_bitmask() << (slot % 64);
                wells |= (inside & load(simd, block, TOTAL, lane).simd_lt(cost)).to_bitmask()
                    << (slot % 64);
            }
            let edges = edges & Bits::mask(word, &self.pieces);
            self.edge_below.0[word] = edges;
            self.alive.0[word] = wells | edges | edges << 1 | carry;
            carry = edges >> 63;
        }
    }

    /// Where a piece's cost climbs to `cost`.
    #[inline(always)]
    fn reach(&self, slot: usize, cost: f64, side: Side) -> Parameter {
        let slack = cost - self.get(slot, TOTAL);
        let slack = if slack > 0.0 { slack } else { 0.0 };
        self.family
            .reach(self.summary(slot), cost - self.get(slot, BASE), slack, side)
    }

    /// Gives the new candidate the stretches between surviving pieces, from the highest down, so
    /// that the slots still to be visited do not move.
    fn fill_gaps(&mut self, start: usize, cost: f64) {
        let first = self.pieces.start;
        let mut above = self.pieces.end - 1;
        while let Some(edge) = self.edge_below.last_clear(first..above) {
            // The piece after this edge survives: its high edge is below, or it is known to.
            above = edge + 1;
            let below = self.alive.last_set(first..above).unwrap_or(first);
            let (low, high) = (
                self.reach(below, cost, Side::High),
                self.reach(above, cost, Side::Low),
            );
            self.shift_tail(above, below + 2);
            self.set_high(below, low);
            self.write(below + 1, start, cost, low[0], high);
            self.set(below + 2, LOW, high[0]);
            above = below;
        }
    }

    /// Moves the pieces from slot `from` on so that they begin at `to`, at most one slot later.
    fn shift_tail(&mut self, from: usize, to: usize) {
        let count = self.pieces.end - from;
        if to + count + 1 > self.blocks.len() * WIDTH {
            self.grow(self.blocks.len() * 2);
        }
        if to > from {
            (0..count)
                .rev()
                .for_each(|offset| self.copy(from + offset, to + offset));
        } else if to < from {
            (0..count).for_each(|offset| self.copy(from + offset, to + offset));
        }
        self.pieces.end = to + count;
    }

    #[inline(always)]
    fn copy(&mut self, from: usize, to: usize) {
        for field in 0..HIGH + F::PARAMETER_FIELDS {
            self.set(to, field, self.get(from, field));
        }
    }

    #[inline(always)]
    fn set_high(&mut self, slot: usize, high: Parameter) {
        for (field, value) in high.into_iter().enumerate().take(F::PARAMETER_FIELDS) {
            self.set(slot, HIGH + field, value);
        }
    }

    /// Starts a piece with an empty segment.
    #[inline(always)]
    fn write(&mut self, slot: usize, start: usize, cost: f64, low: f64, high: Parameter) {
        for (field, value) in [(START, start as u32 as f64), (BASE, cost), (LOW, low)] {
            self.set(slot, field, value);
        }
        for field in SUMMARY..SUMMARY + 3 {
            self.set(slot, field, 0.0);
        }
        self.set_high(slot, high);
    }

    fn grow(&mut self, blocks: usize) {
        self.blocks.resize(blocks, Block::default());
        self.edge_below.resize(blocks * WIDTH);
        self.alive.resize(blocks * WIDTH);
    }

    /// Moves the pieces, a block at a time, to the middle of arrays with room to spare.
    #[cold]
    fn recentre(&mut self) {
        let used = self.pieces.start / WIDTH..self.pieces.end.div_ceil(WIDTH);
        let blocks = (2 * used.len() + 2).max(64 / WIDTH);
        let margin = (blocks - used.len()) / 2;
        let old = std::mem::take(&mut self.blocks);
        self.grow(blocks);
        self.blocks[margin..][..used.len()].copy_from_slice(&old[used]);
        let first = margin * WIDTH + self.pieces.start % WIDTH;
        self.pieces = first..first + self.pieces.len();
    }
}
