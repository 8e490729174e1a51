//! The tree of open blocks. A node is eight lanes, each for an eighth of its candidates: one
//! candidate in a leaf, and otherwise a bound on a shut block or the way to an open one.
//!
//! The plain bound lets a block's points have a fit of their own, which flatters it by as much as a
//! chance cut would gain. That is too loose near a faint change, or at a low price. But a *point*
//! can be split as well as a segment: [`Tree::bound`] lends the block half of every point since,
//! which holds its fit in place, and the other halves go on as the lane's running statistics.

use crate::model::Problem;
use crate::model::kernel::{BASE, EXTRA, Field, START, TOTAL};
use crate::model::lanes::{LANE_NUMBERS, WIDTH};
use crate::search::batch::Batch;
use crate::search::summaries::{Summaries, Summary};
use std::ops::Range;

/// A node outside the tree, whose first lane is left to the caller.
pub const GUARD: usize = 0;
pub const ROOT: usize = 1;

/// A tight bound takes a step for each candidate, so a block that had to be opened gets a new one
/// only after this many times its size in points. The fixed part pays for the small ones.
const PATIENCE: usize = 2;
const LEAST_PATIENCE: usize = 128;

/// A change takes some points to show, so a block this young is likely to be needed yet.
const YOUTH: usize = 32;

#[derive(Clone, Copy, Default)]
struct Node {
    first: usize,
    /// The number of candidates in each lane.
    span: usize,
    /// The node for each open lane, or else `GUARD`.
    children: [u32; WIDTH],
    /// When to try a tight bound; `None` until the plain one has failed.
    due: Option<usize>,
}

impl Node {
    fn candidates(&self) -> Range<usize> {
        self.first..self.first + WIDTH * self.span
    }
}

pub struct Tree<'a> {
    summaries: &'a Summaries<'a>,
    /// Block `i` holds the lanes of node `i`.
    lanes: Batch<'a>,
    nodes: Vec<Node>,
    unused: Vec<usize>,
    /// The cost of all that comes before each candidate.
    pub entries: Vec<f64>,
    /// The number of candidates whose segments are long enough to compete.
    admitted: usize,
    /// The number of costs worked out.
    pub evaluated: u64,
    /// Room to work in: the points after a block, half of them, and that half with the block's.
    after: Summary,
    half: Summary,
    lent: Summary,
}

impl<'a> Tree<'a> {
    /// The tree as it stands after the points that have `entries`.
    pub fn new(problem: &'a Problem, summaries: &'a Summaries<'a>, mut entries: Vec<f64>) -> Self {
        let end = entries.len();
        entries.reserve_exact(problem.len() - end);
        let mut tree = Self {
            summaries,
            lanes: Batch::new(problem, &[]),
            nodes: Vec::new(),
            unused: Vec::new(),
            entries,
            admitted: (end + 1).saturating_sub(problem.min_length()),
            evaluated: 0,
            after: summaries.empty(),
            half: summaries.empty(),
            lent: summaries.empty(),
        };
        tree.add_node(0, 0);
        let root = tree.add_node(0, WIDTH.pow(problem.len().ilog(WIDTH).max(1)));
        tree.fill(root, end);
        tree
    }

    pub fn is_leaf(&self, node: usize) -> bool {
        self.nodes[node].span == 1
    }

    pub fn first(&self, node: usize) -> usize {
        self.nodes[node].first
    }

    #[inline(always)]
    pub fn field(&mut self, node: usize, field: usize) -> &mut [f64; WIDTH] {
        &mut self.lanes.block(node)[field].0
    }

    /// The least total among a node's lanes.
    #[inline(always)]
    pub fn floor(&mut self, node: usize) -> f64 {
        let [a, b, c, d, e, f, g, h] = *self.field(node, TOTAL);
        lesser(
            lesser(lesser(a, e), lesser(b, f)),
            lesser(lesser(c, g), lesser(d, h)),
        )
    }

    /// Visits a node, and then the open blocks in it from the oldest on.
    pub fn each_node(&mut self, node: usize, visit: &mut impl FnMut(&mut Self, usize)) {
        visit(self, node);
        for child in self.nodes[node].children {
            if child as usize != GUARD {
                self.each_node(child as usize, visit);
            }
        }
    }

    /// Copies out the running statistics of a lane.
    pub fn read(&mut self, node: usize, lane: usize, summary: &mut [f64]) {
        for (statistic, field) in summary.iter_mut().zip(&self.lanes.block(node)[EXTRA..]) {
            *statistic = field.0[lane];
        }
    }

    /// Empties a node's lanes, so that none can win.
    pub fn clear(&mut self, node: usize) {
        let block = self.lanes.block(node);
        block.fill(Field::default());
        block[BASE..=TOTAL].fill(Field([f64::INFINITY; WIDTH]));
    }

    #[inline(always)]
    pub fn extend(&mut self, point: usize, [leaves, others]: &[Vec<usize>; 2]) -> [f64; 2] {
        // The guard has one lane in use.
        self.evaluated += (WIDTH * (leaves.len() + others.len() - 1) + 1) as u64;
        self.lanes.extend_listed(point, [leaves, others])
    }

    pub fn catch_up(&mut self, node: usize, missed: &[f64]) {
        self.evaluated += WIDTH as u64;
        self.lanes.join(node..node + 1, missed);
    }

    /// Lets the next candidate compete. It belongs to `leaf`.
    #[inline(always)]
    pub fn admit(&mut self, leaf: usize) {
        let candidate = self.admitted;
        self.field(leaf, BASE)[candidate % WIDTH] = self.entries[candidate];
        self.admitted += 1;
    }

    /// Makes the leaf for the next eight candidates, whose segments reach to `end`.
    pub fn add_leaf(&mut self, end: usize) -> usize {
        let mut node = ROOT;
        while !self.is_leaf(node) {
            let Node { span, children, .. } = self.nodes[node];
            let lane = (self.admitted >> span.trailing_zeros()) % WIDTH;
            node = match children[lane] as usize {
                GUARD => self.add_child(node, lane),
                child => child,
            };
        }
        if end > self.admitted {
            self.fill(node, end);
        }
        node
    }

    /// Opens the block with the lowest bound in `node`.
    pub fn open_lowest(&mut self, node: usize, end: usize) -> usize {
        let floor = self.floor(node);
        let lane = self
            .field(node, TOTAL)
            .iter()
            .position(|&total| total == floor)
            .unwrap_or(0);
        self.field(node, BASE)[lane] = f64::INFINITY;
        self.field(node, TOTAL)[lane] = f64::INFINITY;
        let child = self.add_child(node, lane);
        self.postpone(child, end);
        self.fill(child, end);
        // Joining nothing sets the totals.
        self.after.fill(0.0);
        self.lanes.join(child..child + 1, &self.after);
        self.evaluated += WIDTH as u64;
        child
    }

    /// Shuts the blocks under `node` that are full and seem unlikely to win soon. Every node must be
    /// up to date. Returns whether none stays open.
    pub fn shut_below(&mut self, node: usize, end: usize, winner: usize, least: f64) -> bool {
        let mut all_shut = true;
        for (lane, child) in self.nodes[node].children.into_iter().enumerate() {
            let child = child as usize;
            if child == GUARD {
                continue;
            }
            let may_shut = (self.is_leaf(child) || self.shut_below(child, end, winner, least))
                && child != winner
                && self.nodes[child].candidates().end + YOUTH <= self.admitted;
            if may_shut && let Some((base, total)) = self.worthy_bound(child, end, least) {
                write(self.lanes.block(node), lane, base, &self.half);
                self.field(node, TOTAL)[lane] = total;
                self.nodes[node].children[lane] = GUARD as u32;
                self.unused.push(child);
            } else {
                all_shut = false;
            }
        }
        all_shut
    }

    /// The base and total of a bound on all of `node`, whose statistics are left in `half`.
    fn worthy_bound(&mut self, node: usize, end: usize, least: f64) -> Option<(f64, f64)> {
        let (floor, candidates) = (self.floor(node), self.nodes[node].candidates());
        let Some(due) = self.nodes[node].due else {
            self.half.fill(0.0);
            return Some((floor, floor));
        };
        if end < due {
            return None;
        }
        self.postpone(node, end);
        self.after.fill(0.0);
        self.summaries.add(&mut self.after, candidates.end..end);
        let base = self.bound(candidates);
        let total = base + self.summaries.cost(&mut self.half);
        // A bound that gives away most of the block's margin would soon be opened again.
        (total >= least.midpoint(floor)).then_some((base, total))
    }

    fn postpone(&mut self, node: usize, end: usize) {
        let node = &mut self.nodes[node];
        node.due = Some(end + LEAST_PATIENCE + PATIENCE * node.candidates().len());
    }

    /// The least total among `candidates` if each segment took only half of the points in `after`.
    /// The other half is left in `half`.
    fn bound(&mut self, candidates: Range<usize>) -> f64 {
        self.half.copy_from_slice(&self.after);
        self.summaries.halve(&mut self.half);
        self.lent.copy_from_slice(&self.half);
        self.evaluated += candidates.len() as u64;
        let (mut least, mut end, mut totals) = (f64::INFINITY, candidates.end, [0.0; 64]);
        for entries in self.entries[candidates].rchunks(totals.len()) {
            let totals = &mut totals[..entries.len()];
            totals.copy_from_slice(entries);
            self.summaries
                .take(&mut self.lent, end - entries.len()..end, totals);
            least = totals.iter().copied().fold(least, lesser);
            end -= entries.len();
        }
        least
    }

    /// Sets the bases and statistics of a new node, for segments that reach to `end`.
    fn fill(&mut self, node: usize, end: usize) {
        let Node { first, span, .. } = self.nodes[node];
        self.after.fill(0.0);
        self.summaries
            .add(&mut self.after, self.nodes[node].candidates().end..end);
        let mut unfinished = None;
        for lane in (0..(end - first).div_ceil(span).min(WIDTH)).rev() {
            let candidates = first + lane * span..first + (lane + 1) * span;
            let all_compete = candidates.end <= self.admitted;
            if span > 1 && all_compete {
                let base = self.bound(candidates.clone());
                write(self.lanes.block(node), lane, base, &self.half);
            } else if span > 1 && candidates.start < self.admitted {
                unfinished = Some(lane);
            }
            self.summaries
                .add(&mut self.after, candidates.start..candidates.end.min(end));
            if span == 1 {
                let base = if all_compete {
                    self.entries[candidates.start]
                } else {
                    f64::INFINITY
                };
                write(self.lanes.block(node), lane, base, &self.after);
            }
        }
        if let Some(lane) = unfinished {
            let child = self.add_child(node, lane);
            self.fill(child, end);
        }
    }

    fn add_child(&mut self, parent: usize, lane: usize) -> usize {
        let Node { first, span, .. } = self.nodes[parent];
        let child = self.add_node(first + lane * span, span / WIDTH);
        self.nodes[parent].children[lane] = child as u32;
        child
    }

    fn add_node(&mut self, first: usize, span: usize) -> usize {
        let node = self.unused.pop().unwrap_or_else(|| {
            self.nodes.push(Node::default());
            self.lanes.push_block()
        });
        self.nodes[node] = Node {
            first,
            span,
            ..Node::default()
        };
        self.clear(node);
        *self.field(node, START) = LANE_NUMBERS.map(|lane| first as f64 + lane);
        node
    }
}

fn write(block: &mut [Field], lane: usize, base: f64, summary: &[f64]) {
    block[BASE].0[lane] = base;
    for (field, &statistic) in block[EXTRA..].iter_mut().zip(summary) {
        field.0[lane] = statistic;
    }
}

/// `f64::min` is a library call in WebAssembly.
#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}
