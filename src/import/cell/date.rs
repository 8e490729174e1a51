//! The date in a cell: a day, or a week, month, quarter or year.

use super::Timestamp;
use super::date_words::{self, Span, Word};
use super::digits::{integer, leading_digits};
use crate::series::TimeKind;
use crate::series::calendar::{DAY, midnight};
use jiff::civil::{ISOWeekDate, Weekday};

#[derive(Clone, Copy, PartialEq)]
enum Token {
    /// A value and its number of digits.
    Digits(i32, usize),
    Month(i32),
    Roman(i32),
    Period(Span),
}
use Token::{Digits, Month, Period, Roman};

impl Default for Token {
    fn default() -> Self {
        Digits(0, 0)
    }
}

/// The numbers and the meaningful words of a date, and what stood between them.
#[derive(Default)]
struct Tokens {
    list: [Token; 4],
    count: usize,
    /// Bare numbers make a date only when something more than blanks joins them.
    joined: bool,
    /// By more than a dot, so they are no decimal number.
    dashed: bool,
    /// A word says that the first number is a year.
    year_first: bool,
    fiscal: bool,
    weekday: bool,
    /// Its first letter more often marks a code than a quarter: `T1 24`, `K1 24`.
    coded: bool,
}

impl Tokens {
    fn of(mut parts: [&str; 2]) -> Option<Self> {
        let mut tokens = Self::default();
        let mut era = abbreviated_era(parts[0]);
        parts[0] = &parts[0][usize::from(era.is_some())..];
        for mut rest in parts {
            while let Some(first) = rest.chars().next() {
                let (token, after) = match first {
                    '0'..='9' => {
                        let (digits, after) = leading_digits(rest);
                        (Digits(integer(digits)?, digits.len()), after)
                    }
                    '-' | '/' | '.' | '–' | '_' => {
                        tokens.joined = true;
                        tokens.dashed |= first != '.' || rest.starts_with(". ");
                        rest = &rest[first.len_utf8()..];
                        continue;
                    }
                    // A weekday, the name of a zone, or a footnote.
                    '(' | '[' if tokens.count > 0 => {
                        rest = &rest[rest.rfind([')', ']'])? + 1..];
                        continue;
                    }
                    _ if first.is_whitespace() || ",'’:°@*\u{200E}".contains(first) => {
                        rest = &rest[first.len_utf8()..];
                        continue;
                    }
                    _ => match (date_words::leading(rest), roman(rest)) {
                        (_, Some((number, after))) => (Roman(number), after),
                        (Some((word, after)), _) => {
                            rest = after;
                            let Some(token) = tokens.hear(word, &mut era) else {
                                continue;
                            };
                            (token, after)
                        }
                        (None, _) => chinese_number(rest)?,
                    },
                };
                *tokens.list.get_mut(tokens.count)? = match (token, era.take()) {
                    (Digits(year, _), Some(base)) => Digits(base + year, 4),
                    _ => token,
                };
                tokens.count += 1;
                rest = after;
            }
        }
        Some(tokens)
    }

    fn hear(&mut self, word: Word, era: &mut Option<i32>) -> Option<Token> {
        match word {
            Word::Month(month) => return Some(Month(month)),
            Word::Period(span) => return Some(Period(span)),
            Word::Weekday => self.weekday = true,
            Word::Year if self.count == 1 => {
                (self.year_first, self.joined, self.dashed) = (true, true, true)
            }
            Word::Until => (self.joined, self.dashed) = (true, true),
            Word::Fiscal => self.fiscal = true,
            Word::Era(base) => *era = Some(base),
            Word::Year | Word::Filler => {}
        }
        None
    }
}

/// The year before the reign that the letter of `R6.2.29` or `H30/4/1` stands for in Japan.
fn abbreviated_era(text: &str) -> Option<i32> {
    let base = match text.as_bytes() {
        [b'R', b'0'..=b'9', ..] => 2018,
        [b'H', b'0'..=b'9', ..] => 1988,
        [b'S', b'0'..=b'9', ..] => 1925,
        _ => return None,
    };
    (text.matches(['.', '/']).count() == 2 || text.contains('年')).then_some(base)
}

/// `I` to `XII`, as Polish and Russian write months and quarters.
fn roman(text: &str) -> Option<(i32, &str)> {
    let rest = text.trim_start_matches(['I', 'V', 'X']);
    let numeral = &text[..text.len() - rest.len()];
    if numeral.is_empty() || rest.starts_with(char::is_alphabetic) {
        return None;
    }
    let mut numerals = (1..).zip("I II III IV V VI VII VIII IX X XI XII".split(' '));
    numerals
        .find(|entry| entry.1 == numeral)
        .map(|entry| (entry.0, rest))
}

/// `二〇二四`, `十二`, or the `元` of a reign's first year.
fn chinese_number(text: &str) -> Option<(Token, &str)> {
    if let Some(rest) = text.strip_prefix('元') {
        return Some((Digits(1, 1), rest));
    }
    let digit = |c: char| {
        (0..)
            .zip("〇一二三四五六七八九十".chars())
            .find(|entry| entry.1 == c)
    };
    let (mut value, mut digits, mut after_ten) = (0, 0, false);
    for (digit, _) in text.chars().map_while(digit).take(4) {
        value = match digit {
            10 => value.max(1) * 10,
            _ if after_ten => value + digit,
            _ => value * 10 + digit,
        };
        (digits, after_ten) = (digits + 1, digit == 10);
    }
    let written = if value > 99 {
        digits
    } else {
        1 + usize::from(value > 9)
    };
    (digits > 0).then(|| (Digits(value, written), &text[digits * '十'.len_utf8()..]))
}

/// Two-digit years lie in 1950 to 2049.
pub fn full_year(year: i32, digits: usize) -> i32 {
    match (digits, year) {
        (4, _) => year,
        (_, ..50) => 2000 + year,
        _ => 1900 + year,
    }
}

fn is_next_year(year: i32, next: i32, digits: usize) -> bool {
    matches!((digits, next - year), (4, 1)) || digits == 2 && next == (year + 1) % 100
}

/// The first year of `2008-09`, `2008/2009` or `08/09`, where a whole column says that it is no month.
pub fn year_span(cell: &str) -> Option<i32> {
    let tokens = Tokens::of([cell, ""])?;
    match tokens.list[..tokens.count] {
        [Digits(year, 4), Digits(next, n)] if tokens.dashed && is_next_year(year, next, n) => {
            Some(year)
        }
        // With a dash, these are more often hours or ages.
        [Digits(year, 2), Digits(next, 2)] if cell.contains('/') && is_next_year(year, next, 2) => {
            Some(full_year(year, 2))
        }
        _ => None,
    }
}

/// The date whose parts stand before and after a time of day.
pub fn parse(before: &str, after: &str, day_first: bool) -> Option<Timestamp> {
    let mut tokens = Tokens::of([before, after])?;
    tokens.joined &= !before.starts_with('-');
    tokens.coded = before
        .trim_start_matches(|c: char| !c.is_alphabetic())
        .starts_with(['T', 't', 'K', 'k']);
    let list = match &tokens.list[..tokens.count] {
        // "mar" is also Tuesday in three languages, and "Paz" a Turkish Sunday. The "week of" a
        // day stands under that day.
        [Month(_) | Period(Span::Week), date @ ..] | [date @ .., Month(_)] if date.len() == 3 => {
            date
        }
        list => list,
    };
    day(list, &tokens, day_first).or_else(|| period(list, &tokens).filter(|_| !tokens.weekday))
}

fn starting(year: i32, digits: usize, month: i32, day: i32, kind: TimeKind) -> Option<Timestamp> {
    let mut stamp = Timestamp::new(midnight(full_year(year, digits), month, day)?, kind);
    stamp.short_year = digits < 4;
    Some(stamp)
}

fn day(list: &[Token], tokens: &Tokens, day_first: bool) -> Option<Timestamp> {
    let date = |year, digits, month, day| starting(year, digits, month, day, TimeKind::Date);
    match *list {
        [Digits(y, 4), Digits(m, ..=2), Digits(d, ..=2)] if tokens.joined => date(y, 4, m, d),
        [Digits(y, 2), Digits(m, ..=2), Digits(d, ..=2)] if tokens.year_first => date(y, 2, m, d),
        // Taiwan counts its years from 1912.
        [Digits(y @ 100..150, 3), Digits(m, 2), Digits(d, 2)] if tokens.dashed => {
            date(y + 1911, 4, m, d)
        }
        [Digits(a, ..=2), Digits(b, ..=2), Digits(y, n @ (2 | 4))] if tokens.joined => {
            let (month, day) = if day_first { (b, a) } else { (a, b) };
            let mut stamp = date(y, n, month, day)?;
            stamp.order_matters = true;
            Some(stamp)
        }
        [Digits(y, 4), Month(m), Digits(d, ..=2)] => date(y, 4, m, d),
        [Digits(d, ..=2), Month(m) | Roman(m), Digits(y, n @ (2 | 4))]
        | [Month(m), Digits(d, ..=2), Digits(y, n @ (2 | 4))] => date(y, n, m, d),
        [
            Digits(y, 4),
            Period(Span::Week),
            Digits(week, ..=2),
            Digits(day, 1),
        ] => week_day(y, week, day),
        [Digits(y, 4), Period(Span::Week), Digits(both, 3)] => week_day(y, both / 10, both % 10),
        _ => None,
    }
}

fn period(list: &[Token], tokens: &Tokens) -> Option<Timestamp> {
    let month = |year, digits, month| starting(year, digits, month, 1, TimeKind::Month);
    let year = |year, digits| {
        let year = full_year(year, digits);
        (1800..2200)
            .contains(&year)
            .then(|| Timestamp::new(year.into(), TimeKind::Year))
    };
    let is_span = |y, n, next, digits| {
        (n == 4 || tokens.fiscal) && is_next_year(full_year(y, n), next, digits)
    };
    let (y, n, span, number, digits) = match *list {
        [Digits(y, n @ (2 | 4))] if tokens.fiscal || tokens.year_first && n == 4 => {
            return year(y, n);
        }
        [Digits(y, n), Digits(next, digits)]
            if tokens.dashed
                && is_span(y, n, next, digits)
                && (tokens.fiscal || !(1..=12).contains(&next)) =>
        {
            return year(y, n);
        }
        [Digits(y, 4), Digits(m, ..=2)] | [Digits(m, ..=2), Digits(y, 4)]
            if tokens.joined && tokens.dashed =>
        {
            return month(y, 4, m);
        }
        [Digits(y, 2), Digits(m, ..=2)] if tokens.year_first => return month(y, 2, m),
        [Digits(y, 4), Month(m)] | [Month(m), Digits(y, 4)] => return month(y, 4, m),
        [Month(m), Digits(y, 2)] => return month(y, 2, m),

        [
            Digits(y, n),
            Digits(next, length),
            Period(span),
            Digits(number, digits),
        ]
        | [
            Period(span),
            Digits(number, digits),
            Digits(y, n),
            Digits(next, length),
        ] if is_span(y, n, next, length) => (y, n, span, number, digits),
        [
            Digits(number, 1) | Roman(number),
            Period(Span::Kw | Span::Quarter),
            Digits(y, n @ (2 | 4)),
        ]
        | [
            Digits(y, n @ 4),
            Digits(number, 1) | Roman(number),
            Period(Span::Quarter),
        ]
        | [Period(Span::Quarter), Roman(number), Digits(y, n @ 4)] => {
            (y, n, Span::Quarter, number, 1)
        }
        [
            Period(span @ Span::Quarter),
            Digits(number, digits),
            Digits(y, n @ 2),
        ] if !tokens.coded => (y, n, span, number, digits),
        [
            Digits(y, n @ 2),
            Period(span @ Span::Quarter),
            Digits(number, digits),
        ] if tokens.fiscal || !tokens.coded => (y, n, span, number, digits),
        [Digits(y, 4), Period(span), Digits(number, digits @ ..=2)]
        | [Period(span), Digits(number, digits @ ..=2), Digits(y, 4)]
        | [
            Digits(y, 4),
            Digits(number, digits @ ..=2),
            Period(span @ Span::Week),
        ]
        | [
            Digits(number, digits @ 1),
            Period(span @ Span::Half),
            Digits(y, 4),
        ] => (y, 4, span, number, digits),
        _ => return None,
    };
    match span {
        Span::Half if digits == 1 => month(y, n, 6 * number - 5),
        Span::Quarter => starting(y, n, 3 * number - 2, 1, TimeKind::Quarter),
        Span::Month => month(y, n, number),
        // The French number their weeks S01 to S53.
        Span::Half | Span::Week | Span::Kw => week_day(full_year(y, n), number, 1),
    }
}

/// A day, from Monday as 1, of an ISO week. Only some years have a week 53.
fn week_day(year: i32, week: i32, day: i32) -> Option<Timestamp> {
    let weekday = Weekday::from_monday_one_offset(day.try_into().ok()?).ok()?;
    let date = ISOWeekDate::new(year.try_into().ok()?, week.try_into().ok()?, weekday)
        .ok()?
        .date();
    let seconds = midnight(date.year().into(), 1, 1)? + f64::from(date.day_of_year() - 1) * DAY;
    Some(Timestamp::new(seconds, TimeKind::Date))
}
