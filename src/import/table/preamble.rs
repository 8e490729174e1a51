//! Finds the first row of data, below the titles, metadata, header and units.

use super::{ColumnKinds, Content, header};
use crate::import::Log;
use crate::import::cell::Kind;
use crate::import::text::{Record, Records};

/// How far above the data a header can be, and how long a block of metadata.
const NEARBY_LINES: usize = 40;

/// Where the data begin, and the lines just above.
pub struct Start<'a> {
    pub body: Records<'a>,
    pub above: Vec<Record<'a>>,
}

impl<'a> Start<'a> {
    fn advance(&mut self) {
        if self.above.len() == NEARBY_LINES {
            self.above.remove(0);
        }
        self.above.extend(self.body.next());
    }

    pub fn advance_to(&mut self, line: usize) {
        while self.body.line() < line && !self.body.rest().is_empty() {
            self.advance();
        }
    }
}

/// Moves past the titles, metadata, header and units, to the first row of data.
pub fn skip_preamble(
    start: &mut Start,
    columns: &ColumnKinds,
    sample: &[Record],
    seek_header: bool,
    log: &mut Log,
) {
    let mut lines = start
        .body
        .clone()
        .filter(|line| !line.is_filler())
        .map(|mut line| {
            columns.arrange(&mut line);
            line
        });
    if columns.keys.is_empty() {
        // Among labels, a header is a first full line whose cells never come again.
        let Some(first) = lines.find(|line| line.cells.len() >= columns.width()) else {
            return;
        };
        let recurs = |row: &&Record| row.cells.iter().zip(&first.cells).any(|(a, b)| a == b);
        let is_header =
            seek_header && sample.len() > 1 && sample.iter().filter(recurs).count() <= 1;
        return start.advance_to(first.line + usize::from(is_header));
    }

    // Rows with nothing but gaps belong to the data when they lead straight into them.
    let (mut gaps_from, mut seen_header) = (None, !seek_header);
    let last_key = columns.keys[columns.keys.len() - 1];
    let first = lines.find(|line| {
        let full = line.cells.len() > last_key;
        let content = columns.content(line);
        let too_wide = line.filled_width() > columns.width() && !seen_header;
        match content {
            Content::Data if full && !too_wide => return true,
            Content::Data | Content::Nothing
                if seen_header && (full || content == Content::Data) =>
            {
                gaps_from.get_or_insert(line.line);
            }
            Content::Mixed if seen_header && full => _ = gaps_from.get_or_insert(line.line),
            // Taking "about 12.5" for a second header would lose a row in silence.
            Content::Text
                if seen_header && columns.width() == 1 && is_damaged_number(line.cell(0)) =>
            {
                gaps_from.get_or_insert(line.line);
            }
            Content::Markers if full => _ = gaps_from.get_or_insert(line.line),
            _ => gaps_from = None,
        }
        seen_header |=
            matches!(content, Content::Text | Content::Mixed) && line.filled_width() > last_key;
        false
    });
    let Some(first) = first else { return };
    let following: Vec<Record> = lines.take(2 * NEARBY_LINES).collect();
    let mut line = gaps_from.unwrap_or(first.line);
    if seek_header && header::is_numeric_header(&first, &following) {
        line = first.line + 1;
    } else if !seen_header && let Some(index) = header_under_metadata(columns, &first, &following) {
        log.note(format!(
            "The lines above the header on line {} are not read as data.",
            following[index].line
        ));
        start.advance_to(following[index].line);
        return skip_preamble(start, columns, sample, true, log);
    }
    start.advance_to(line);
    while start
        .body
        .clone()
        .next()
        .is_some_and(|line| line.is_filler())
    {
        start.advance();
    }
}

fn is_damaged_number(cell: &str) -> bool {
    let digits = cell.chars().filter(|c| c.is_numeric()).count();
    digits * 5 > cell.chars().count() * 2 && !cell.contains(['=', '(', '[', ':', '-', '/'])
}

/// Lines such as `Samples,2500` can pass for data. The header after them gives them away.
fn header_under_metadata(
    columns: &ColumnKinds,
    first: &Record,
    following: &[Record],
) -> Option<usize> {
    let index = following.iter().position(|line| {
        let all_text = columns
            .keys
            .iter()
            .all(|&key| Kind::of(line.cell(key)) == Kind::Text);
        all_text && line.filled_width() >= columns.width()
    })?;
    let previous = index
        .checked_sub(1)
        .map_or(first, |index| &following[index]);
    let set_apart = following[index].line > previous.line + 1;
    let data_below = following[index..]
        .iter()
        .filter(|line| columns.content(line) == Content::Data);
    ((set_apart || columns.keys.len() > 1) && data_below.count() > index + 1).then_some(index)
}
