//! The running statistics of any stretch of points, joined from a few stored ones. Nothing is ever
//! subtracted, so a wild value disturbs only the stretches that hold it.

use crate::model::Problem;
use crate::model::column::ColumnCost;
use std::ops::Range;
use std::sync::OnceLock;

/// The points in the shortest stored stretch.
const SHORTEST: usize = 16;

/// The statistics of one segment, column after column.
pub type Summary = Vec<f64>;

pub struct Summaries<'a> {
    /// Each with the place of its statistics in a [`Summary`].
    columns: Vec<(&'a dyn ColumnCost, Range<usize>)>,
    width: usize,
    /// The number of shortest stretches.
    leaves: usize,
    /// A binary tree of summaries: number `i` joins `2i` and `2i + 1`, and the leaves come last.
    /// Many searches never need it.
    tree: OnceLock<Vec<f64>>,
}

impl<'a> Summaries<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut width = 0;
        let place = |column: &'a dyn ColumnCost| {
            width += column.fields();
            (column, width - column.fields()..width)
        };
        let columns = problem.columns().map(place).collect();
        Self {
            columns,
            width,
            leaves: problem.len() / SHORTEST,
            tree: OnceLock::new(),
        }
    }

    pub fn empty(&self) -> Summary {
        vec![0.0; self.width]
    }

    /// Adds `points` to `summary`.
    pub fn add(&self, summary: &mut [f64], points: Range<usize>) {
        if points.len() < 2 * SHORTEST {
            return self.take(summary, points, &mut []);
        }
        let (first, end) = (points.start.div_ceil(SHORTEST), points.end / SHORTEST);
        self.take(summary, points.start..first * SHORTEST, &mut []);
        self.take(summary, end * SHORTEST..points.end, &mut []);
        let (mut offsets, mut count) = ([0; 64], 0);
        let (mut low, mut high) = (self.leaves + first, self.leaves + end);
        while low < high {
            offsets[count] = low * self.width;
            count += low % 2;
            offsets[count] = (high - 1) * self.width;
            count += high % 2;
            (low, high) = (low.div_ceil(2), high / 2);
        }
        self.gather(
            summary,
            self.tree.get_or_init(|| self.build()),
            &offsets[..count],
        );
    }

    /// Adds `points` one by one, last first. The cost after each goes onto its place in `costs`.
    pub fn take(&self, summary: &mut [f64], points: Range<usize>, costs: &mut [f64]) {
        for (column, fields) in self.columns.iter().filter(|_| !points.is_empty()) {
            column.take(&mut summary[fields.clone()], points.clone(), costs);
        }
    }

    /// The cost of `points` as one segment, whose statistics are left in `summary`.
    pub fn cost_of(&self, points: Range<usize>, summary: &mut [f64]) -> f64 {
        summary.fill(0.0);
        self.add(summary, points);
        self.cost(summary)
    }

    pub fn cost(&self, summary: &mut [f64]) -> f64 {
        self.gather(summary, &[], &[])
    }

    /// Makes every point of `summary` count half.
    pub fn halve(&self, summary: &mut [f64]) {
        for (column, fields) in &self.columns {
            column.halve(&mut summary[fields.clone()]);
        }
    }

    fn gather(&self, summary: &mut [f64], table: &[f64], offsets: &[usize]) -> f64 {
        let cost = |(column, fields): &(&dyn ColumnCost, Range<usize>)| {
            let table = table.get(fields.start..).unwrap_or_default();
            column.gather(&mut summary[fields.clone()], table, offsets)
        };
        self.columns.iter().map(cost).sum()
    }

    fn build(&self) -> Vec<f64> {
        let mut tree = vec![0.0; 2 * self.leaves * self.width];
        let leaves = tree[self.leaves * self.width..].chunks_exact_mut(self.width);
        for (leaf, first) in leaves.zip((0..).step_by(SHORTEST)) {
            self.take(leaf, first..first + SHORTEST, &mut []);
        }
        for node in (1..self.leaves).rev() {
            let (parents, children) = tree.split_at_mut(2 * node * self.width);
            self.gather(
                &mut parents[node * self.width..],
                children,
                &[0, self.width],
            );
        }
        tree
    }
}
