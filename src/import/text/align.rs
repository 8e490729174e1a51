//! Columns that are lined up with spaces, where position tells which cell is which.

use super::Record;
use std::ops::Range;

/// The bytes of a line that each column's cells cover.
#[derive(Clone, Debug)]
pub struct Alignment(Vec<Range<usize>>);

fn span(record: &Record, cell: &str) -> Range<usize> {
    let start = cell.as_ptr().addr() - record.raw.as_ptr().addr();
    start..start + cell.len()
}

impl Alignment {
    /// `None` unless the full rows keep their columns apart, with padding to do so.
    pub fn of(rows: &[Record], width: usize) -> Option<Self> {
        let mut full = rows
            .iter()
            .filter(|row| row.cells.len() == width)
            .peekable();
        let first = full.peek()?;
        let mut spans: Vec<_> = first.cells.iter().map(|cell| span(first, cell)).collect();
        let mut padded = false;
        for row in full {
            padded |= row.raw.contains("  ");
            for (column, cell) in spans.iter_mut().zip(&row.cells) {
                let cell = span(row, cell);
                *column = column.start.min(cell.start)..column.end.max(cell.end);
            }
        }
        (padded && spans.is_sorted_by(|a, b| a.end <= b.start)).then_some(Self(spans))
    }

    /// Gives each cell to the nearest column. Cells that share one are joined.
    pub fn arrange(&self, record: &mut Record) {
        let mut columns: Vec<Option<Range<usize>>> = vec![None; self.0.len()];
        let mut nearest = 0;
        for cell in &record.cells {
            let cell = span(record, cell);
            let overlap = |column: &Range<usize>| {
                column.end.min(cell.end) as isize - column.start.max(cell.start) as isize
            };
            let closer = |index: usize, next: &Range<usize>| {
                next.end <= cell.start || overlap(next) > overlap(&self.0[index])
            };
            while self
                .0
                .get(nearest + 1)
                .is_some_and(|next| closer(nearest, next))
            {
                nearest += 1;
            }
            columns[nearest].get_or_insert(cell.clone()).end = cell.end;
        }
        let raw = record.raw;
        record.cells = columns
            .into_iter()
            .map(|span| &raw[span.unwrap_or(0..0)])
            .collect();
    }
}
