//! Civil dates as seconds since 1970. Zones are fixed offsets, so no zone database is needed.

use jiff::{SignedDuration, civil::Date};

pub(crate) const MINUTE: f64 = 60.0;
pub(crate) const HOUR: f64 = 3600.0;
pub(crate) const DAY: f64 = 86_400.0;
/// The mean Gregorian year.
pub(crate) const YEAR: f64 = 365.2425 * DAY;

const EPOCH: Date = Date::constant(1970, 1, 1);

/// The midnight that starts a day; `None` if the calendar has no such day.
pub(crate) fn midnight(year: i32, month: i32, day: i32) -> Option<f64> {
    let (year, month, day) = (
        year.try_into().ok()?,
        month.try_into().ok()?,
        day.try_into().ok()?,
    );
    let date = Date::new(year, month, day).ok()?;
    Some(date.duration_since(EPOCH).as_secs() as f64)
}

/// The day that holds an instant. Instants beyond the calendar give its first or last day.
pub(crate) fn date(seconds: f64) -> Date {
    let days = (seconds / DAY).floor().clamp(-1e7, 1e7);
    EPOCH.saturating_add(SignedDuration::from_secs((days * DAY) as i64))
}

/// `2024-02-29`.
pub(crate) fn iso_date(seconds: f64) -> String {
    let date = date(seconds);
    format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day())
}

/// `13:05:00`, with as many decimals as the time has, down to microseconds. Hours can pass 24.
pub(crate) fn clock(seconds: f64) -> String {
    let micros = (seconds * 1e6).round() as u64;
    let whole = micros / 1_000_000;
    let text = format!(
        "{:02}:{:02}:{:02}.{:06}",
        whole / 3600,
        whole / 60 % 60,
        whole % 60,
        micros % 1_000_000
    );
    text.trim_end_matches('0').trim_end_matches('.').into()
}
