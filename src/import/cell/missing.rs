//! The ways that files say "no value": marker texts, and sentinel numbers such as -999.

use crate::format::plural;
use crate::import::{Log, Switch, quoted, words};
use crate::series::Column;

const WORDS: &str = "na n/a n.a. n.a n/d n.d. nd nan -nan nat null \\n none nil missing undefined \
    unknown <na> <null> (null) (na) (blank) k.a. n.v.";

pub fn is_marker(cell: &str) -> bool {
    let punctuation = |c: char| c.is_whitespace() || ".:*-–—−?_/…#".contains(c);
    // Statistical offices add a flag to say why: ": c" is confidential.
    let flagged = cell.len() <= 4 && cell.starts_with(": ");
    cell.chars().all(punctuation) || flagged || is_word(cell)
}

/// A marker that is spelled out, and so cannot be a symbol in a column of labels.
pub fn is_word(cell: &str) -> bool {
    let ends_in_digit = cell.ends_with(|c: char| c.is_ascii_digit());
    !ends_in_digit && (is_spreadsheet_error(cell) || words::among(cell, WORDS))
}

/// `#N/A`, `#DIV/0!` and their kin in any language.
pub fn is_spreadsheet_error(cell: &str) -> bool {
    cell.strip_prefix('#').is_some_and(|name| {
        let shouted = name.len() <= 12 && !name.contains(|c: char| c.is_lowercase() || c == ' ');
        shouted && (name.ends_with(['!', '?']) || words::among(name, "n/a na nv n/d n/b"))
    })
}

fn looks_like_sentinel(value: f64) -> bool {
    const NINES: [f64; 7] = [
        99.0,
        999.0,
        9999.0,
        99_999.0,
        999_999.0,
        9_999_999.0,
        99_999_999.0,
    ];
    const FILL_VALUES: [f64; 7] = [-999.25, -32767.0, -32768.0, 1e20, 1e30, -1e30, 9.96921e36];
    let size = value.abs();
    let nines = NINES.contains(&size.trunc())
        && [0.0, 0.9, 0.99, 0.999, 0.9999]
            .iter()
            .any(|tail| (size.fract() - tail).abs() < 1e-7);
    // 99 and 99.99 are everyday scores and prices.
    nines && !(0.0..100.0).contains(&value) || FILL_VALUES.contains(&value)
}

/// Turns sentinels that lie far from the other values into missing values, unless `keep`.
pub fn drop_sentinels(column: &mut Column, keep: bool, log: &mut Log) {
    let (low, high) = range(column.values.iter().copied());
    if !column.labels.is_empty() || !looks_like_sentinel(low) && !looks_like_sentinel(high) {
        return;
    }
    let (low, high) = range(
        column
            .values
            .iter()
            .copied()
            .filter(|&v| !looks_like_sentinel(v)),
    );
    if low > high {
        return;
    }
    let spread = high - low;
    let is_far = |value: f64| {
        let below = value < 0.0 && (low >= 0.0 || low - value > spread / 2.0);
        let above = value > 0.0 && spread > 0.0 && value - high > 3.0 * spread;
        (below || above) && looks_like_sentinel(value)
    };
    let Some(example) = column.values.iter().copied().find(|&value| is_far(value)) else {
        return;
    };
    let choices = [("false", "missing"), ("true", "real values")];
    let label = format!("Values like {example}");
    log.guess(Switch::KeepSentinels, &label, &keep.to_string(), &choices);
    if keep {
        return;
    }
    let mut count = 0;
    for value in column.values.iter_mut().filter(|value| is_far(**value)) {
        *value = f64::NAN;
        count += 1;
    }
    let note = format!(
        "{example} lies far from the other values of {}, so it counts as missing ({}).",
        quoted(&column.name),
        plural(count, "row")
    );
    log.offer(note, "Keep these values", Switch::KeepSentinels, "true");
}

/// The least and the greatest, NaN aside.
fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| {
        (
            if value < low { value } else { low },
            if value > high { value } else { high },
        )
    })
}
