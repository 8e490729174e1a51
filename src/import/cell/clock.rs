//! The time of day in a cell, with its half of the day and its zone.

use super::date_words;
use super::digits::{integer, leading_digits};
use crate::import::words;
use crate::series::calendar::{HOUR, MINUTE};

const MORNING: [&str; 6] = ["上午", "午前", "오전", "凌晨", "清晨", "早上"];
const AFTERNOON: [&str; 6] = ["下午", "午後", "오후", "晚上", "中午", "傍晚"];

pub struct Clock<'a> {
    /// Since midnight.
    pub seconds: f64,
    /// In seconds east of UTC.
    pub offset: Option<i32>,
    /// The text on either side.
    pub before: &'a str,
    pub after: &'a str,
}

pub fn time_of_day(hour: i32, minute: i32, second: i32) -> Option<f64> {
    let valid = hour >= 0 && (0..60).contains(&minute) && (0..=60).contains(&second);
    valid.then(|| f64::from(hour) * HOUR + f64::from(minute) * MINUTE + f64::from(second))
}

/// The time of day whose hour starts at byte `at`: `13:05:00.25`, `01.05.00 PM`, `13h05`,
/// `1 pm`, `下午1时05分` and the like.
pub fn parse(cell: &str, at: usize) -> Option<Clock<'_>> {
    let (mut before, text) = cell.split_at(at);
    let (digits, rest) = leading_digits(text);
    let mut hour = integer(digits).filter(|_| digits.len() <= 3)?;
    let (within_hour, mut rest) = match *rest.as_bytes() {
        [b':', ..] => minutes(&rest[1..], ':')?,
        _ if hour > 24 => return None,
        [mark @ (b'.' | b'-'), ..] => minutes(&rest[1..], char::from(mark))?,
        _ => match spelled(rest) {
            Some(found) => found,
            None if half_of_day(rest.trim_start()).is_some() || before.ends_with('T') => {
                (0.0, rest)
            }
            None => return None,
        },
    };
    let (mut afternoon, mut offset) = (None, None);
    if !before.is_ascii() {
        let strip = |words: [&str; 6]| {
            words
                .iter()
                .find_map(|word| before.trim_end().strip_suffix(word))
        };
        let half = strip(MORNING)
            .zip(Some(false))
            .or(strip(AFTERNOON).zip(Some(true)));
        (before, afternoon) = half.map_or((before, None), |(before, half)| (before, Some(half)));
    }
    while !rest.is_empty() {
        rest = rest.trim_start();
        if let Some((east, after)) = zone(rest) {
            (offset, rest) = (Some(east), after);
        } else if let Some((half, after)) = half_of_day(rest).filter(|_| hour <= 12) {
            (afternoon, rest) = (Some(half), after);
        } else if let Some((is_utc, after)) = zone_name(rest) {
            (offset, rest) = (offset.or(is_utc.then_some(0)), after);
        } else {
            break;
        }
    }
    if let Some(afternoon) = afternoon.filter(|_| hour <= 12) {
        hour = hour % 12 + 12 * i32::from(afternoon);
    }
    // Go ends a time with the reading of its monotonic clock.
    let after = if rest.starts_with("m=") { "" } else { rest };
    Some(Clock {
        seconds: f64::from(hour) * HOUR + within_hour,
        offset,
        before,
        after,
    })
}

/// The seconds in `05`, `05:00` or `05:00.25`, and what follows.
#[inline]
fn minutes(text: &str, mark: char) -> Option<(f64, &str)> {
    let (minute, mut rest) = leading_digits(text);
    let (minute, mut second, mut fraction) =
        (integer(minute).filter(|_| minute.len() == 2)?, 0, 0.0);
    if let Some((digits, after)) = rest.strip_prefix(mark).map(leading_digits) {
        (second, rest) = (integer(digits)?, after);
        // SQL Server puts a colon before the milliseconds.
        let marks: &[char] = if after.starts_with(':') && leading_digits(&after[1..]).0.len() == 3 {
            &[':']
        } else {
            &['.', ',']
        };
        if let Some((digits @ [_, ..], after)) = rest.strip_prefix(marks).map(leading_digits) {
            let digits = &digits[..digits.len().min(6)];
            fraction = f64::from(integer(digits)?) / f64::from(10i32.pow(digits.len() as u32));
            rest = after;
        }
    }
    Some((time_of_day(0, minute, second)? + fraction, rest))
}

/// The seconds in `h05`, `時05分30秒` or `시 5분`, and what follows.
fn spelled(text: &str) -> Option<(f64, &str)> {
    let mut rest = text
        .trim_start()
        .strip_prefix(['h', 'H', '時', '时', '点', '點', '시'])?;
    let mut parts = [0, 0];
    for (part, marks) in parts.iter_mut().zip([['m', '分', '분'], ['s', '秒', '초']]) {
        if let (digits @ ([_] | [_, _]), after) = leading_digits(rest.trim_start()) {
            let unit = after.trim_start();
            let after_unit = unit.strip_prefix("min").or(unit.strip_prefix(marks));
            (*part, rest) = (integer(digits)?, after_unit.unwrap_or(after));
        }
    }
    Some((time_of_day(0, parts[0], parts[1])?, rest))
}

/// Whether `PM` or `p. m.` rather than `AM` starts the text, and what follows.
fn half_of_day(text: &str) -> Option<(bool, &str)> {
    let rest = text.strip_prefix(['a', 'A', 'p', 'P', 'π', 'μ'])?;
    let rest = rest
        .strip_prefix('.')
        .map_or(rest, str::trim_start)
        .strip_prefix(['m', 'M', 'μ'])?;
    let whole_word = !rest.starts_with(char::is_alphabetic);
    whole_word.then(|| {
        (
            text.starts_with(['p', 'P', 'μ']),
            rest.strip_prefix('.').unwrap_or(rest),
        )
    })
}

/// `+02:00`, `-0500` or `+01`, in seconds east.
fn zone(text: &str) -> Option<(i32, &str)> {
    let (digits, rest) = leading_digits(text.strip_prefix(['+', '-', '−'])?);
    let (hours, (minutes, rest)) = match (digits.len(), rest.strip_prefix(':')) {
        (4, _) => (&digits[..2], (&digits[2..], rest)),
        (1 | 2, Some(rest)) => (digits, leading_digits(rest)),
        (1 | 2, None) => (digits, (&b"0"[..], rest)),
        _ => return None,
    };
    let (hours, minutes) = (integer(hours)?, integer(minutes)?);
    let sign = if text.starts_with('+') { 60 } else { -60 };
    (hours <= 14 && minutes < 60).then(|| (sign * (hours * 60 + minutes), rest))
}

/// Whether the name that starts the text is that of UTC, and what follows. An abbreviation such
/// as CST names several zones, and `Europe/Paris` needs a database, so those times stay local.
fn zone_name(text: &str) -> Option<(bool, &str)> {
    let rest = text.trim_start_matches(char::is_alphabetic);
    let word = &text[..text.len() - rest.len()];
    if word.len() > 1 && rest.starts_with('/') {
        return Some((false, rest.trim_start_matches(|c: char| !c.is_whitespace())));
    }
    if words::among(word, "z utc gmt ut") {
        return Some((true, rest));
    }
    let capitals = (2..=5).contains(&word.chars().count()) && word.chars().all(char::is_uppercase);
    let abbreviation =
        capitals && !words::among(word, "am pm") && date_words::month(word).is_none();
    let known = words::among(
        word,
        "uhr h hrs uur ч cet cest bst est edt cst cdt mst mdt pst pdt",
    );
    (abbreviation || known).then_some((false, rest))
}
