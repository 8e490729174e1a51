//! A time of several words at the start of a line whose cells are separated by blanks, as
//! `echo $(date) $value` writes it.

use super::Record;
use crate::import::cell::{Kind, timestamp};
use crate::import::words;
use crate::series::TimeKind;

/// Whether most rows begin with such a time, and no header names each of its words.
pub fn leads(rows: &[Record]) -> bool {
    let timed = |row: &&Record| length(row.raw.trim_start()).is_some();
    let Some(first) = rows.iter().take(40).find(timed) else {
        return false;
    };
    let names_each = |row: &Record| {
        row.cells.len() == first.cells.len()
            && row.cells.iter().all(|cell| Kind::of(cell) == Kind::Text)
    };
    rows.iter().filter(timed).count() * 4 >= rows.len() * 3 && !rows.iter().take(40).any(names_each)
}

/// The bytes that it takes, if `text` begins with one. A date and a time of day that are one word
/// each are two cells like any others.
pub fn length(text: &str) -> Option<usize> {
    let line = text.split(['\n', '\r', '\t']).next()?;
    let end = |word: &str| word.as_ptr().addr() - line.as_ptr().addr() + word.len();
    let mut parts = line.split_ascii_whitespace();
    if Kind::of(parts.next()?) == Kind::Time {
        return None;
    }
    // A measurement after a time without a year could pass for a year of two digits.
    let is_whole = |&end: &usize| {
        timestamp::either_order(&line[..end]).is_some_and(|stamp| {
            matches!(stamp.kind, TimeKind::DateTime { .. })
                && (1.0..4.2e9).contains(&stamp.seconds)
                && !stamp.short_year
        })
    };
    let mut length = parts.by_ref().take(6).map(end).find(is_whole)?;
    for word in parts {
        let is_offset = word.len() == 5
            && word.starts_with(['+', '-'])
            && (word.ends_with("00") || word.ends_with("30"))
            && !word.contains(['.', ',']);
        if word.starts_with('(') {
            return Some(
                line[length..]
                    .find(')')
                    .map_or(length, |at| length + at + 1),
            )
            .filter(|&end| line[end..].is_empty() || line[end..].starts_with(' '));
        } else if !is_offset && !word.starts_with("GMT") && !words::among(word, "am pm utc") {
            break;
        }
        length = end(word);
    }
    Some(length)
}
