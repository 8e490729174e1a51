//! What a row of data looks like in this file, learnt from a sample.

use crate::import::cell::Kind;
use crate::import::text::{Alignment, BLANKS, Record};

#[derive(Clone, Debug)]
pub struct ColumnKinds {
    /// What most cells of each column hold. `Missing` if the sample has none.
    pub kinds: Vec<Kind>,
    /// The well-filled columns of numbers or times, by which data differ from titles and footers.
    pub keys: Vec<usize>,
    pub alignment: Option<Alignment>,
}

/// What the key columns of a row hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    /// The first that holds anything holds a datum.
    Data,
    /// Markers such as `NA`, and nothing else.
    Markers,
    Nothing,
    /// Text comes first, but there is a datum too.
    Mixed,
    Text,
}

impl ColumnKinds {
    pub fn of(sample: &[Record], delimiter: u8) -> Self {
        let kinds = |row: &Record| row.cells.iter().map(|cell| Kind::of(cell)).collect();
        let rows: Vec<Vec<Kind>> = sample.iter().map(kinds).collect();
        let has_data = |row: &[Kind]| row.iter().any(|kind| kind.is_data());
        let mut width = commonest_width(rows.iter().filter(|row| has_data(row)));
        let tabular = |row: &Vec<Kind>| row.len() == width && has_data(row);
        let body = match (
            rows.iter().position(tabular),
            rows.iter().rposition(tabular),
        ) {
            (Some(first), Some(last)) => first..last + 1,
            _ => 0..rows.len(),
        };
        let (mut kinds, mut keys) = kinds_and_keys(&rows[body.clone()], width);
        // Among words, the odd number or "no" is just another word.
        if keys.is_empty() || body.len() * 10 < rows.len() && body.len() < 3 {
            width = commonest_width(rows.iter());
            (kinds, keys) = kinds_and_keys(&rows, width);
        }
        let alignment = (delimiter == BLANKS).then(|| Alignment::of(&sample[body], width));
        Self {
            kinds,
            keys,
            alignment: alignment.flatten(),
        }
    }

    /// Numbers among which one word such as "offline" prevails are still a column of numbers.
    pub fn see_through_gap_words(&mut self, sample: &[Record]) {
        for (column, kind) in self
            .kinds
            .iter_mut()
            .enumerate()
            .filter(|(_, kind)| **kind == Kind::Text)
        {
            let cells = |kind| {
                sample
                    .iter()
                    .map(|row| row.cell(column))
                    .filter(move |cell| Kind::of(cell) == kind)
            };
            let word = cells(Kind::Text).next();
            if cells(Kind::Text).all(|other| Some(other) == word)
                && cells(Kind::Number).nth(2).is_some()
            {
                *kind = Kind::Number;
            }
        }
    }

    pub fn width(&self) -> usize {
        self.kinds.len()
    }

    /// Whether a line that begins with `#` is a row all the same. If so, a first cell that is a
    /// number or a time loses the mark.
    pub fn untag(&self, line: &mut Record) -> bool {
        let Some(tag) = line.cell(0).strip_prefix('#') else {
            return false;
        };
        let mut row = line.clone();
        let is_label = !self.kinds[0].is_data();
        if !is_label {
            row.cells[0] = tag;
        }
        // `# 5,2.5` is a row that someone struck out, and `# moved, 2024` is prose.
        let bare = tag.is_empty() || tag.starts_with('#');
        let remark = bare && (!is_label || line.raw.contains("# "))
            || tag.starts_with(' ') && (!is_label || line.raw.contains(", "));
        let fits =
            |&key: &usize| [self.kinds[key], Kind::Missing].contains(&Kind::of(row.cell(key)));
        // Writers drop empty cells at the end, and a word can stand for a missing number.
        let shortest = self.keys.last().map_or(self.width(), |key| key + 1);
        let is_row = !remark
            && (shortest..=self.width()).contains(&row.cells.len())
            && self.content(&row) == Content::Data
            && self.keys.iter().filter(|key| fits(key)).count() * 2 >= self.keys.len();
        if is_row {
            *line = row;
        }
        is_row
    }

    /// Puts the cells of an aligned row with gaps, or with spaces in a cell, in their columns.
    pub fn arrange(&self, record: &mut Record) {
        if let Some(alignment) = &self.alignment
            && record.cells.len() != self.width()
        {
            alignment.arrange(record);
        }
    }

    pub fn content(&self, record: &Record) -> Content {
        let mut content = Content::Nothing;
        for &key in &self.keys {
            let cell = record.cell(key);
            content = match (Kind::of(cell), content) {
                (Kind::Missing, Content::Nothing) if !cell.is_empty() || record.is_lone_gap() => {
                    Content::Markers
                }
                (Kind::Missing, _) => content,
                (kind, Content::Text) if kind.fits(self.kinds[key]) => return Content::Mixed,
                (kind, _) if kind.fits(self.kinds[key]) => return Content::Data,
                _ => Content::Text,
            };
        }
        content
    }
}

/// Ties go to the wider.
fn commonest_width<'r>(rows: impl Iterator<Item = &'r Vec<Kind>>) -> usize {
    let widths: Vec<usize> = rows.map(Vec::len).collect();
    let mut counts = vec![0; widths.iter().max().map_or(0, |widest| widest + 1)];
    widths.iter().for_each(|&width| counts[width] += 1);
    (0..counts.len())
        .max_by_key(|&width| counts[width])
        .unwrap_or(1)
}

/// The kind of each column, and the keys.
fn kinds_and_keys(rows: &[Vec<Kind>], width: usize) -> (Vec<Kind>, Vec<usize>) {
    let rows: Vec<&Vec<Kind>> = rows.iter().filter(|row| row.len() >= width).collect();
    let (mut kinds, mut filled) = (Vec::new(), Vec::new());
    for column in 0..width {
        let count = |kind: Kind| rows.iter().filter(|row| row[column] == kind).count();
        let commonest = Kind::DATA.into_iter().rev().max_by_key(|&kind| count(kind));
        let (commonest, text) = (commonest.unwrap_or(Kind::Number), count(Kind::Text));
        // `45s` and `0:45` pass for other things, and `1m10s` among them gives them away.
        let lengths = count(Kind::Duration) + count(Kind::Quantity) + count(Kind::Time);
        let (commonest, data) = match commonest {
            Kind::Time | Kind::Quantity if count(Kind::Duration) * 20 >= lengths => {
                (Kind::Duration, lengths)
            }
            _ => (commonest, count(commonest)),
        };
        let weight = if matches!(commonest, Kind::Number | Kind::Time) {
            1
        } else {
            5
        };
        let kind = match data {
            0 if text == 0 => Kind::Missing,
            _ if data >= text * weight => commonest,
            _ => Kind::Text,
        };
        kinds.push(kind);
        filled.push(if kind.is_data() { data } else { 0 });
    }
    let most = filled.iter().copied().max().unwrap_or(0).max(1);
    let keys = (0..width).filter(|&column| filled[column] * 2 >= most);
    (kinds, keys.collect())
}
