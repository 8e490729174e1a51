//! Functional pruning (Rigaill's pDPA; FPOP with a penalty): a candidate lives only while it is
//! the best for some value of the last segment's mean.
//!
//! Fix that mean, and each candidate has a cost: a parabola under `mean`, and some other convex
//! curve under the other families. The best total is the lowest point of the lowest curve. Every
//! new point adds the same curve to them all, so a candidate that is nowhere lowest never will be.
//!
//! To read it, start at [`Functional::step`], which does two things with each point:
//! `Envelope::insert` lets in the new candidate and drops those it covers, and `Envelope::extend`
//! adds the point and finds the winner. The rest is for speed, and can be skipped at first:
//! `pieces` is the envelope's layout as vectors, `next_cost` avoids laying a piece that the next
//! candidate would cover at once, and `trim` drops what the remaining data rule out.
//!
//! With a minimum length m, the envelope runs m − 1 points behind, so it holds only candidates
//! that may compete. Which of two is better at a given mean does not depend on later points.

mod envelope;
mod pieces;
mod window;

use super::Interval;
use super::observer::Observer;
use super::sweep::{Best, Feed, Next, Sweep};
use crate::model::family::Family;
use envelope::Envelope;
use fearless_simd::{Level, Simd, dispatch};
use std::collections::VecDeque;
use window::Window;

/// How often to drop the pieces that the rest of the data rules out.
const TRIM_EVERY: usize = 64;

struct Functional<'a, S: Simd, F, O> {
    simd: S,
    family: &'a F,
    envelope: Envelope<'a, S, F>,
    /// The range of the statistics from each multiple of `TRIM_EVERY` to the end.
    futures: &'a [Interval],
    lag: usize,
    /// The entry costs of the points that the envelope has yet to reach.
    waiting: VecDeque<f64>,
    window: Window,
    born: usize,
    /// The live candidates, kept only for the observer.
    live: Vec<usize>,
    observer: O,
}

/// What [`sweep`] needs to know of the data ahead. Every level can share it.
pub fn futures(statistics: &[f64]) -> Vec<Interval> {
    let mut range = Interval::EMPTY;
    let widen = |stretch: &[f64]| {
        for &statistic in stretch {
            // Plain comparisons: `f64::min` is a library call in WebAssembly.
            range.low = if statistic < range.low {
                statistic
            } else {
                range.low
            };
            range.high = if statistic > range.high {
                statistic
            } else {
                range.high
            };
        }
        range
    };
    let mut futures: Vec<Interval> = statistics.chunks(TRIM_EVERY).rev().map(widen).collect();
    futures.reverse();
    futures
}

/// A sweep that uses the widest vectors this processor has.
pub fn sweep<'a, F: Family, O: Observer + 'a>(
    family: &'a F,
    futures: &'a [Interval],
    min_length: usize,
    observer: O,
) -> Box<dyn Sweep + 'a> {
    let lag = min_length - 1;
    dispatch!(Level::new(), simd => Box::new(Functional {
        simd,
        family,
        envelope: Envelope::new(simd, family),
        futures,
        lag,
        waiting: VecDeque::new(),
        window: Window::new(lag),
        born: 0,
        live: Vec::new(),
        observer,
    }) as Box<dyn Sweep>)
}

impl<S: Simd, F: Family, O: Observer> Functional<'_, S, F, O> {
    #[inline(always)]
    fn step(&mut self, point: usize, mut entry_cost: f64, next: Next) -> Best {
        if entry_cost < f64::INFINITY {
            self.observer.born(point);
        }
        // Looking ahead needs the next candidate to compete at once, and it would leave a watcher
        // with an envelope that is out of date at one end.
        let next_cost = match next {
            _ if self.lag > 0 || self.observer.is_watching() => None,
            Next::Cost(cost) => Some(cost),
            // Exact if the winner stays, and otherwise too high, which is safe.
            Next::Penalty(penalty) => self.envelope.winner_with(point).map(|cost| cost + penalty),
        };
        if self.lag > 0 {
            self.waiting.push_back(entry_cost);
            if point < self.lag {
                return Best::NONE;
            }
            entry_cost = self.waiting.pop_front().unwrap_or(f64::INFINITY);
        }
        let reached = point - self.lag;
        if reached.is_multiple_of(TRIM_EVERY) {
            self.envelope.trim(self.futures[reached / TRIM_EVERY]);
        }
        if entry_cost < f64::INFINITY {
            self.envelope.insert(reached, entry_cost, next_cost);
            self.born += 1;
        } else if self.born == 0 {
            return Best::NONE;
        }
        let (mut cost, mut start) = self.envelope.extend(reached, next_cost);
        if self.lag > 0 {
            (cost, start) = self
                .envelope
                .best_with(self.window.slide(self.family, point));
        }
        if self.observer.is_watching() {
            self.report(point, (entry_cost < f64::INFINITY).then_some(reached));
            self.observer.compared(point, start, cost);
        }
        Best::new(cost, start as u32)
    }

    fn report(&mut self, point: usize, newcomer: Option<usize>) {
        let mut live: Vec<usize> = self.envelope.pieces().map(|piece| piece.start).collect();
        live.sort_unstable();
        live.dedup();
        for candidate in self.live.iter().copied().chain(newcomer) {
            if live.binary_search(&candidate).is_err() {
                self.observer.pruned(candidate, point);
            }
        }
        self.live = live;
    }
}

impl<S: Simd, F: Family, O: Observer> Sweep for Functional<'_, S, F, O> {
    fn advance(&mut self, feed: &mut Feed) -> u64 {
        self.simd.vectorize(
            #[inline(always)]
            || {
                let mut comparisons = 0;
                feed.each_looking_ahead(
                    #[inline(always)]
                    |point, entry, next| {
                        let best = self.step(point, entry.cost, next);
                        // An upper bound: telling which pieces share a candidate would slow every step.
                        comparisons += self.envelope.len().min(self.born) as u64;
                        best
                    },
                );
                comparisons
            },
        )
    }
}
