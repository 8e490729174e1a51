//! The little vocabulary that the reader has. Each list is words separated by spaces.

const MONTHS: [&str; 12] = [
    "january januar jänner janvier enero gennaio janeiro januari",
    "february februar février fevrier febrero febbraio fevereiro februari",
    "march märz maerz mrz mars marzo março maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august août aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre decembre diciembre dicembre dezembro",
];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";

pub(super) const YEAR: &str = "year yr yyyy jahr année annee año ano anno jaar";
pub(super) const MONTH: &str = "month mo mon mm monat mois mes mese maand";
pub(super) const QUARTER: &str = "quarter qtr quartal trimestre";
pub(super) const DAY: &str = "day dy dd da tag jour día dia giorno dag";
pub(super) const HOUR: &str = "hour hr hh stunde heure hora";
pub(super) const MINUTE: &str = "minute min mn mm";
pub(super) const SECOND: &str = "second sec ss";
pub(super) const DATE: &str = "date datum fecha datetime timestamp";
pub(super) const GROUP: &str = "series variable sensor group metric ticker symbol station channel \
    device country store site id";
const OTHER_TIME: &str = "time ts epoch unix unixtime zeit tijd temps tiempo period week \
    seconds elapsed step";

/// Whether `word` is in `list`, whatever its ASCII case.
#[inline(never)]
pub(super) fn among(word: &str, list: &str) -> bool {
    word.len() <= 12 && entries(list).any(|entry| entry.eq_ignore_ascii_case(word.as_bytes()))
}

fn entries(list: &str) -> impl Iterator<Item = &[u8]> {
    list.as_bytes().split(|&byte| byte == b' ')
}

/// Whether any word of a column's name is in `list`.
pub(super) fn mentions(name: &str, list: &str) -> bool {
    name.split(|c: char| !c.is_alphabetic())
        .any(|word| among(word, list))
}

/// Whether a column's name suggests that it tells the time.
pub(super) fn names_time(name: &str) -> bool {
    let bare = name
        .split(['(', '[', '/', '_'])
        .next()
        .unwrap_or_default()
        .trim();
    among(bare, "t month day hour minute second sec quarter")
        || [YEAR, DATE, OTHER_TIME]
            .iter()
            .any(|list| mentions(name, list))
}

/// The month, from 1, that a name or its first three or more letters stand for.
pub(super) fn month(word: &str) -> Option<i32> {
    let word = word.trim_end_matches('.');
    (1..)
        .zip(MONTHS)
        .find(|(_, names)| abbreviates(word, names))
        .map(|(month, _)| month)
}

pub(super) fn is_weekday(word: &str) -> bool {
    abbreviates(word, WEEKDAYS)
}

fn abbreviates(word: &str, list: &str) -> bool {
    let starts = |name: &[u8]| {
        name.get(..word.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
    };
    (3..=10).contains(&word.len()) && entries(list).any(starts)
}
