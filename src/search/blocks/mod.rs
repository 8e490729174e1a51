//! One bound for a whole block of candidates. It serves every model, and drops no candidate.
//!
//! Splitting a segment never raises its cost. So if the best of a block's candidates has total m at
//! some point, then at any later one they all cost at least m plus the cost of the points since.
//! That bound grows just as a candidate does. While it is no less than the best total, the block
//! stays *shut*; otherwise it is opened into eight smaller ones, and so on down to candidates.
//!
//! The blocks form a tree, which `tree` keeps. Here the same bound is used once more: every few
//! points all the open blocks but the winner's go to *sleep* behind one guard, and each is woken
//! only when the guard no longer rules it out. So a quiet stretch costs a few vectors a point.

mod tree;

use super::summaries::{Summaries, Summary};
use super::sweep::{Best, Feed, Sweep};
use crate::model::Problem;
use crate::model::kernel::{BASE, TOTAL};
use crate::model::lanes::WIDTH;
use tree::{GUARD, ROOT, Tree};

/// The number of points from one sleep to the next.
const DAY: usize = 4 * WIDTH;

pub struct BlockSearch<'a> {
    tree: Tree<'a>,
    summaries: &'a Summaries<'a>,
    min_length: usize,
    /// The nodes that take each point: those of candidates, and those of bounds, led by the guard.
    awake: [Vec<usize>; 2],
    /// The other nodes and their least totals when they fell asleep, the lowest last.
    asleep: Vec<(f64, usize)>,
    /// The points since then.
    missed: Summary,
    /// The node that the next candidate joins.
    youngest: usize,
    /// The node and lane of the best candidate so far, and its total.
    winner: (usize, usize),
    least: f64,
}

impl<'a> BlockSearch<'a> {
    pub fn new(problem: &'a Problem, summaries: &'a Summaries<'a>) -> Self {
        Self::after(problem, summaries, Vec::new())
    }

    /// Takes over from another sweep, which was given these entries.
    pub fn after(problem: &'a Problem, summaries: &'a Summaries<'a>, entries: Vec<f64>) -> Self {
        let mut tree = Tree::new(problem, summaries, entries);
        let mut awake = [Vec::new(), vec![GUARD]];
        let (mut youngest, missed) = (ROOT, summaries.empty());
        tree.each_node(ROOT, &mut |tree, node| {
            tree.catch_up(node, &missed);
            awake[usize::from(!tree.is_leaf(node))].push(node);
            youngest = node;
        });
        Self {
            tree,
            summaries,
            min_length: problem.min_length(),
            awake,
            asleep: Vec::new(),
            missed,
            youngest,
            winner: (GUARD, 1),
            least: f64::INFINITY,
        }
    }

    fn step(&mut self, point: usize, entry: f64) -> Best {
        self.tree.entries.push(entry);
        let Some(candidate) = (point + 1).checked_sub(self.min_length) else {
            return Best::NONE;
        };
        if candidate.is_multiple_of(WIDTH) {
            if candidate.is_multiple_of(DAY) {
                self.sleep(point);
            }
            self.youngest = self.tree.add_leaf(point);
            self.awake[0].push(self.youngest);
        }
        self.tree.admit(self.youngest);
        let [least, bound] = self.tree.extend(point, &self.awake);
        self.least = least;
        if bound < least {
            self.look_closer(point + 1);
        }
        if self.least == f64::INFINITY {
            return Best::NONE;
        }
        if self.tree.field(self.winner.0, TOTAL)[self.winner.1] != self.least {
            let holder = |&node: &usize| {
                let totals = self.tree.field(node, TOTAL);
                Some((node, totals.iter().position(|&total| total == self.least)?))
            };
            self.winner = self.awake[0].iter().find_map(holder).unwrap_or(self.winner);
        }
        Best::new(
            self.least,
            (self.tree.first(self.winner.0) + self.winner.1) as u32,
        )
    }

    /// Wakes and opens blocks until no bound is below the best candidate's total.
    fn look_closer(&mut self, end: usize) {
        if self.tree.field(GUARD, TOTAL)[0] < self.least {
            self.tree.read(GUARD, 0, &mut self.missed);
            let since = self.summaries.cost(&mut self.missed);
            while let Some((_, node)) = self.asleep.pop_if(|(floor, _)| *floor + since < self.least)
            {
                self.tree.catch_up(node, &self.missed);
                self.wake(node);
            }
            self.post_guard();
        }
        for index in 1..self.awake[1].len() {
            self.open_below_least(self.awake[1][index], end);
        }
    }

    fn open_below_least(&mut self, node: usize, end: usize) {
        // A leaf's floor is never below the least total, since `wake` has counted it.
        while self.tree.floor(node) < self.least {
            let child = self.tree.open_lowest(node, end);
            self.wake(child);
            self.open_below_least(child, end);
        }
    }

    fn wake(&mut self, node: usize) {
        let is_leaf = self.tree.is_leaf(node);
        self.awake[usize::from(!is_leaf)].push(node);
        if is_leaf {
            self.least = self.least.min(self.tree.floor(node));
        }
    }

    /// Brings every node up to date, shuts what can be shut, and lets all but the winner's sleep.
    fn sleep(&mut self, end: usize) {
        self.tree.read(GUARD, 0, &mut self.missed);
        for (_, node) in self.asleep.drain(..) {
            self.tree.catch_up(node, &self.missed);
        }
        self.tree.shut_below(ROOT, end, self.winner.0, self.least);
        self.awake[0].clear();
        self.awake[1].truncate(1);
        self.tree.each_node(ROOT, &mut |tree, node| {
            if node == self.winner.0 {
                self.awake[0].push(node);
            } else {
                self.asleep.push((tree.floor(node), node));
            }
        });
        self.asleep
            .sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        self.tree.clear(GUARD);
        self.post_guard();
    }

    fn post_guard(&mut self) {
        self.tree.field(GUARD, BASE)[0] = self
            .asleep
            .last()
            .map_or(f64::INFINITY, |&(floor, _)| floor);
    }
}

impl Sweep for BlockSearch<'_> {
    fn advance(&mut self, feed: &mut Feed) -> u64 {
        feed.each(|point, entry| self.step(point, entry.cost));
        std::mem::take(&mut self.tree.evaluated)
    }
}
