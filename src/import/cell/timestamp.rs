//! One cell to a date or a time of day.

use crate::import::words;
use crate::series::TimeKind;
use crate::series::calendar::{DAY, HOUR, MINUTE, midnight};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timestamp {
    /// Seconds since 1970 on the wall clock; since midnight for `TimeKind::Clock`.
    pub seconds: f64,
    pub kind: TimeKind,
    /// It has the form `01/02/2024`, whose meaning rests on which comes first.
    pub order_matters: bool,
}

impl Timestamp {
    pub fn new(seconds: f64, kind: TimeKind) -> Self {
        Self {
            seconds,
            kind,
            order_matters: false,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Token {
    /// A value and its number of digits.
    Digits(i32, usize),
    Month(i32),
    /// The `Q`, `M` or `W` of a numbered period, in upper case.
    Period(u8),
}

#[inline]
pub fn parse(cell: &str, day_first: bool) -> Option<Timestamp> {
    iso(cell).or_else(|| free_form(cell, day_first))
}

/// For a cell whose column has not settled whether the day comes first.
pub fn either_order(cell: &str) -> Option<Timestamp> {
    parse(cell, true).or_else(|| parse(cell, false))
}

/// The common case, quickly.
#[inline]
fn iso(cell: &str) -> Option<Timestamp> {
    let (date, rest) = cell.split_at_checked(10)?;
    let date = date.as_bytes();
    if date[4] != b'-' || date[7] != b'-' {
        return None;
    }
    let day = midnight(
        integer(&date[..4])?,
        integer(&date[5..7])?,
        integer(&date[8..])?,
    )?;
    if rest.is_empty() {
        return Some(Timestamp::new(day, TimeKind::Date));
    }
    let (seconds, offset, rest) = match *rest.as_bytes() {
        [b'T' | b' ', h, hh, b':', m, mm, b':', s, ss, ref zone @ ..]
            if matches!(zone, [] | [b'Z']) =>
        {
            let seconds = time_of_day(integer(&[h, hh])?, integer(&[m, mm])?, integer(&[s, ss])?)?;
            (seconds, (!zone.is_empty()).then_some(0), "")
        }
        [b'T' | b' ', ..] => clock(&rest[1..])?,
        _ => return None,
    };
    rest.is_empty()
        .then_some(Timestamp::new(day + seconds, TimeKind::DateTime { offset }))
}

fn free_form(cell: &str, day_first: bool) -> Option<Timestamp> {
    let cell = cell.trim_matches(|c: char| c == '\'' || c.is_whitespace());
    if cell.len() > 64 || !cell.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let Some(colon) = cell.find(':') else {
        return compact(cell).or_else(|| date(cell, "", day_first));
    };
    let before = cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let (seconds, offset, after) = clock(&cell[before.len()..])?;
    if before.is_empty() && after.is_empty() {
        return Some(Timestamp::new(seconds, TimeKind::Clock));
    }
    let day = date(before, after, day_first).filter(|day| day.kind == TimeKind::Date)?;
    Some(Timestamp {
        seconds: day.seconds + seconds,
        kind: TimeKind::DateTime { offset },
        ..day
    })
}

/// `20240229T130500Z`.
fn compact(cell: &str) -> Option<Timestamp> {
    let (day, time) = cell.split_once(['T', '_', ' '])?;
    let (time, offset) = time
        .strip_suffix('Z')
        .map_or((time, None), |time| (time, Some(0)));
    if day.len() != 8 || time.len() != 6 {
        return None;
    }
    let time = integer(time.as_bytes())?;
    let seconds = packed_date(integer(day.as_bytes())?)?
        + time_of_day(time / 10_000, time / 100 % 100, time % 100)?;
    Some(Timestamp::new(seconds, TimeKind::DateTime { offset }))
}

/// The midnight of `20240229`.
pub fn packed_date(digits: i32) -> Option<f64> {
    midnight(digits / 10_000, digits / 100 % 100, digits % 100)
}

pub fn time_of_day(hour: i32, minute: i32, second: i32) -> Option<f64> {
    let valid = hour >= 0 && (0..60).contains(&minute) && (0..=60).contains(&second);
    valid.then(|| f64::from(hour) * HOUR + f64::from(minute) * MINUTE + f64::from(second))
}

#[inline(always)]
fn integer(digits: &[u8]) -> Option<i32> {
    let valid = (1..=9).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit);
    valid.then(|| {
        digits
            .iter()
            .fold(0, |value, digit| value * 10 + i32::from(digit - b'0'))
    })
}

#[inline(always)]
fn leading_digits(text: &str) -> (&[u8], &str) {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    (digits.as_bytes(), rest)
}

/// The time of day that starts `text`, its offset from UTC, and what follows.
fn clock(text: &str) -> Option<(f64, Option<i32>, &str)> {
    let (hour, rest) = leading_digits(text);
    let (minute, mut rest) = leading_digits(rest.strip_prefix(':')?);
    if hour.len() > 3 || minute.len() != 2 {
        return None;
    }
    let (mut hour, mut second, mut fraction) = (integer(hour)?, 0, 0.0);
    if let Some((digits, after)) = rest.strip_prefix(':').map(leading_digits) {
        (second, rest) = (integer(digits)?, after);
        if let Some((digits, after)) = rest.strip_prefix(['.', ',']).map(leading_digits) {
            let digits = &digits[..digits.len().min(6)];
            fraction = f64::from(integer(digits)?) / f64::from(10i32.pow(digits.len() as u32));
            rest = after;
        }
    }
    let mut offset = None;
    while !rest.is_empty() {
        rest = rest.trim_start();
        let letters = rest
            .bytes()
            .take_while(|&b| b.is_ascii_alphabetic() || b == b'.')
            .count();
        let (word, after) = rest.split_at(letters);
        if word.is_empty() {
            if let Some((east, after)) = zone(rest) {
                (offset, rest) = (Some(east), after);
            }
            break;
        } else if words::among(word, "z utc gmt") {
            offset = Some(0);
        } else if words::among(word, "am a.m. pm p.m.") && hour <= 12 {
            hour = hour % 12 + if word.starts_with(['p', 'P']) { 12 } else { 0 };
        } else if !(word.len() <= 4 && word.ends_with('T') || word == "Uhr") {
            // An abbreviation such as CST names several zones, so the time stays local.
            break;
        }
        rest = after;
    }
    Some((
        time_of_day(hour, integer(minute)?, second)? + fraction,
        offset,
        rest,
    ))
}

/// `+02:00`, `-0500` or `+01`, in seconds east.
fn zone(text: &str) -> Option<(i32, &str)> {
    let (digits, rest) = leading_digits(text.strip_prefix(['+', '-'])?);
    let (hours, (minutes, rest)) = match (digits.len(), rest.strip_prefix(':')) {
        (4, _) => (&digits[..2], (&digits[2..], rest)),
        (1 | 2, Some(rest)) => (digits, leading_digits(rest)),
        (1 | 2, None) => (digits, (&b"0"[..], rest)),
        _ => return None,
    };
    let (hours, minutes) = (integer(hours)?, integer(minutes)?);
    let sign = if text.starts_with('-') { -60 } else { 60 };
    (hours <= 14 && minutes < 60).then(|| (sign * (hours * 60 + minutes), rest))
}

/// The numbers and the meaningful words of a date, which has at most three.
fn tokens(parts: [&str; 2]) -> Option<([Token; 3], usize)> {
    let (mut tokens, mut count) = ([Token::Month(0); 3], 0);
    for mut rest in parts {
        loop {
            rest =
                rest.trim_start_matches(|c: char| c.is_whitespace() || "-/.,'_年月日".contains(c));
            if rest.is_empty() {
                break;
            }
            let (digits, after) = leading_digits(rest);
            let token = if digits.is_empty() {
                let word;
                (word, rest) = rest.split_at(
                    rest.find(|c: char| !c.is_alphabetic())
                        .unwrap_or(rest.len()),
                );
                match words::month(word) {
                    Some(month) => Token::Month(month),
                    None if words::among(word, "q m w") => {
                        Token::Period(word.as_bytes()[0].to_ascii_uppercase())
                    }
                    None if words::is_weekday(word)
                        || words::among(word, "t st nd rd th of at de") =>
                    {
                        continue;
                    }
                    None => return None,
                }
            } else {
                rest = after;
                Token::Digits(integer(digits)?, digits.len())
            };
            *tokens.get_mut(count)? = token;
            count += 1;
        }
    }
    Some((tokens, count))
}

/// The date whose parts stand before and after a time of day.
fn date(before: &str, after: &str, day_first: bool) -> Option<Timestamp> {
    use Token::{Digits, Month, Period};
    let (tokens, count) = tokens([before, after])?;
    // Bare numbers make a date only when something more than blanks joins them.
    let joined = |marks: &[char]| before.contains(marks) || after.contains(marks);
    let numeric = joined(&['-', '/', '.', '年']) && !before.starts_with('-');
    let full = |year: i32, digits: usize| match (digits, year) {
        (4, _) => year,
        (_, ..50) => 2000 + year,
        _ => 1900 + year,
    };
    let stamp = |year, month, day, kind| Some(Timestamp::new(midnight(year, month, day)?, kind));
    match tokens[..count] {
        [Digits(y, 4), Digits(m, ..=2), Digits(d, ..=2)] if numeric => {
            stamp(y, m, d, TimeKind::Date)
        }
        [Digits(a, ..=2), Digits(b, ..=2), Digits(y, n @ (2 | 4))] if numeric => {
            let (month, day) = if day_first { (b, a) } else { (a, b) };
            let stamp = stamp(full(y, n), month, day, TimeKind::Date)?;
            Some(Timestamp {
                order_matters: true,
                ..stamp
            })
        }
        [Digits(y, 4), Month(m), Digits(d, ..=2)] => stamp(y, m, d, TimeKind::Date),
        [Digits(d, ..=2), Month(m), Digits(y, n @ (2 | 4))]
        | [Month(m), Digits(d, ..=2), Digits(y, n @ (2 | 4))] => {
            stamp(full(y, n), m, d, TimeKind::Date)
        }
        [Digits(y, 4), Digits(m, ..=2)] | [Digits(m, ..=2), Digits(y, 4)]
            if numeric && joined(&['-', '/', '年']) =>
        {
            stamp(y, m, 1, TimeKind::Month)
        }
        [Digits(y, n @ 4), Month(m)]
        | [Month(m), Digits(y, n @ (2 | 4))]
        | [Digits(y, n @ 4), Period(b'M'), Digits(m, ..=2)] => {
            stamp(full(y, n), m, 1, TimeKind::Month)
        }
        [Digits(y, n @ 4), Period(b'Q'), Digits(q, 1)]
        | [Period(b'Q'), Digits(q, 1), Digits(y, n @ (2 | 4))]
        | [Digits(q, 1), Period(b'Q'), Digits(y, n @ (2 | 4))] => {
            stamp(full(y, n), 3 * q - 2, 1, TimeKind::Quarter)
        }
        [Digits(y, 4), Period(b'W'), Digits(week @ 1..=53, _)] => {
            // Week 1 holds 4 January, and day 4 of the epoch was a Monday.
            let fourth = midnight(y, 1, 4)? / DAY;
            let monday = fourth - (fourth - 4.0).rem_euclid(7.0) + f64::from(week - 1) * 7.0;
            Some(Timestamp::new(monday * DAY, TimeKind::Date))
        }
        [Digits(digits, 8)] if before.ends_with([' ', 'T']) => {
            Some(Timestamp::new(packed_date(digits)?, TimeKind::Date))
        }
        _ => None,
    }
}
