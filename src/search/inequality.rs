//! Pruning by inequality: PELT, and its form for a fixed number of segments.
//!
//! Splitting a segment never raises its cost. So once a candidate costs as much as the entry of a
//! new one, the new one is at least as good for ever. This holds for every model.

use super::observer::Observer;
use super::sweep::{Feed, Sweep};
use super::unpruned::Candidates;
use crate::model::Problem;
use crate::model::batch::{EXTRA, START, TOTAL};
use crate::model::lanes::WIDTH;
use fearless_simd::{Level, Simd, dispatch, f64x8, prelude::*};

/// The field for the point at which a beaten candidate may go. With a minimum length, it must
/// stay until the candidate that beat it can compete.
const EXPIRY: usize = EXTRA;

/// A beaten candidate is nearly always still beaten a little later, so a large batch is checked
/// only this often.
const CHECK_EVERY: usize = 16;
const SMALL_BATCH: usize = 64;

pub struct Inequality<'a, O> {
    candidates: Candidates<'a>,
    min_length: usize,
    dead: Vec<usize>,
    observer: O,
}

impl<'a, O: Observer> Inequality<'a, O> {
    pub fn new(problem: &'a Problem, observer: O) -> Self {
        Self {
            candidates: Candidates::new(problem, 1),
            min_length: problem.min_length(),
            dead: Vec::new(),
            observer,
        }
    }

    #[inline(always)]
    fn find_expired<S: Simd>(&mut self, simd: S, point: usize, entry_cost: f64) {
        let competing = self.candidates.competing();
        let expiry_if_beaten = f64x8::splat(simd, (point + self.min_length - 1) as f64);
        for (block, first) in self
            .candidates
            .batch
            .blocks()
            .zip((0..competing).step_by(WIDTH))
        {
            let total = block[TOTAL].load(simd);
            let beaten = total.simd_ge(entry_cost) & total.simd_lt(f64::INFINITY);
            let expiry = block[EXPIRY].load(simd);
            let expiry = beaten.select(expiry.min(expiry_if_beaten), expiry);
            block[EXPIRY].store(expiry);
            let lanes = super::set_bits(expiry.simd_le(point as f64).to_bitmask());
            self.dead.extend(
                lanes
                    .map(|lane| first + lane)
                    .filter(|&index| index < competing),
            );
        }
    }

    fn prune(&mut self, point: usize, entry_cost: f64) {
        self.dead.clear();
        dispatch!(Level::new(), simd => self.find_expired(simd, point, entry_cost));
        for &index in &self.dead {
            self.observer
                .pruned(self.candidates.batch.get(index, START) as usize, point);
        }
        let waiting = self.candidates.batch.len() - self.candidates.competing();
        self.candidates.batch.remove(&self.dead, waiting);
    }
}

impl<O: Observer> Sweep for Inequality<'_, O> {
    fn advance(&mut self, feed: &mut Feed) -> u64 {
        let mut comparisons = 0;
        feed.each(|point, entry| {
            if self.candidates.competing() < SMALL_BATCH || point.is_multiple_of(CHECK_EVERY) {
                self.prune(point, entry.cost);
            }
            let best = self
                .candidates
                .step(point, entry, &[f64::INFINITY], &mut self.observer);
            comparisons += self.candidates.competing() as u64;
            best
        });
        comparisons
    }
}
