//! Seeded properties: a table written in a random dialect reads back, and no input panics.

use super::*;
use crate::import::cell::number;
use crate::import::text::{Records, unescape};
use crate::series::calendar::{self, DAY};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

#[derive(Clone, Debug)]
struct Dialect {
    delimiter: u8,
    decimal: &'static str,
    thousands: &'static str,
    /// Patterns in which `#` stands for the digits.
    signs: [&'static str; 2],
    marker: &'static str,
    date: &'static str,
    line_end: &'static str,
    encoding: &'static str,
    above: &'static str,
    below: &'static str,
    /// Quote every cell, header, index column, trailing separator, newest first.
    switches: [bool; 5],
}

fn dialect() -> impl Strategy<Value = Dialect> {
    let marks = vec![
        (".", ""),
        (".", ","),
        (".", "'"),
        (",", ""),
        (",", "."),
        (",", " "),
        (",", "\u{A0}"),
    ];
    let signs = vec![
        ["#", "-#"],
        ["+#", "-#"],
        ["$#", "($#)"],
        ["# €", "-# €"],
        ["#%", "-#%"],
        ["# kg", "-# kg"],
    ];
    (
        (select(&b",;\t|"[..]), select(marks), select(signs)),
        select(&["", "NA", "NaN", "null", ".", ":", "***", "#N/A"][..]),
        select(
            &[
                "Y-O-A",
                "Y/O/A",
                "A.O.Y",
                "A/O/Y",
                "O/A/Y",
                "A N Y",
                "N A, Y",
                "Y-O-A 00:00:00",
            ][..],
        ),
        select(&["\n", "\r\n", "\r"][..]),
        select(&["utf-8", "utf-8 with mark", "utf-16", "windows-1252"][..]),
        select(
            &[
                "",
                "Monthly report\n\n",
                "# made by us\n# on a Monday\n",
                "Sales, by day\n",
            ][..],
        ),
        select(&["", "\n\n", "\nSource: our own figures\n"][..]),
        any::<[bool; 5]>(),
    )
        .prop_map(
            |(
                (delimiter, (decimal, thousands), signs),
                marker,
                date,
                line_end,
                encoding,
                above,
                below,
                switches,
            )| {
                Dialect {
                    delimiter,
                    decimal,
                    thousands,
                    signs,
                    marker,
                    date,
                    line_end,
                    encoding,
                    above,
                    below,
                    switches,
                }
            },
        )
}

impl Dialect {
    fn number(&self, cents: i32) -> String {
        let mut whole = (cents.abs() / 100).to_string();
        for at in (1..whole.len()).rev().skip(2).step_by(3) {
            whole.insert_str(at, self.thousands);
        }
        let digits = format!("{whole}{}{:02}", self.decimal, cents.abs() % 100);
        self.signs[usize::from(cents < 0)].replace('#', &digits)
    }

    fn date(&self, day: usize) -> String {
        let date = calendar::date(day as f64 * DAY);
        let month = &"JanFebMarAprMayJunJulAugSepOctNovDec"[date.month() as usize * 3 - 3..][..3];
        (self.date.replace('Y', &date.year().to_string()))
            .replace('O', &format!("{:02}", date.month()))
            .replace('A', &format!("{:02}", date.day()))
            .replace('N', month)
    }

    fn write(&self, first_day: usize, cents: &[Option<i32>]) -> Vec<u8> {
        let [quote_all, header, index, trailing, newest_first] = self.switches;
        let cell =
            |cents: &Option<i32>| cents.map_or(self.marker.into(), |cents| self.number(cents));
        let mut rows: Vec<[String; 2]> = (first_day..)
            .zip(cents)
            .map(|(day, cents)| [self.date(day), cell(cents)])
            .collect();
        if newest_first {
            rows.reverse();
        }
        let style = if quote_all {
            csv::QuoteStyle::Always
        } else {
            csv::QuoteStyle::Necessary
        };
        let mut writer = csv::WriterBuilder::new()
            .delimiter(self.delimiter)
            .quote_style(style)
            .from_writer(Vec::new());
        let columns = usize::from(!index)..3 + usize::from(trailing);
        if header {
            writer
                .write_record(&["", "Day", "Größe, \"net\"", ""][columns.clone()])
                .unwrap();
        }
        for (number, [date, value]) in rows.iter().enumerate() {
            writer
                .write_record(&[&number.to_string(), date, value, ""][columns.clone()])
                .unwrap();
        }
        let table = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        let text = [self.above, &table, self.below]
            .concat()
            .replace('\n', self.line_end);
        match self.encoding {
            "utf-8" => text.into(),
            "utf-8 with mark" => format!("\u{FEFF}{text}").into(),
            "utf-16" => format!("\u{FEFF}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect(),
            _ => text
                .chars()
                .map(|c| if c == '€' { 0x80 } else { c as u8 })
                .collect(),
        }
    }
}

fn scraps() -> impl Strategy<Value = String> {
    let scraps = vec![
        "\n",
        "\n",
        "\n",
        "\r",
        ",",
        ",",
        ";",
        "\t",
        " ",
        "  ",
        "\"",
        "#",
        "-",
        ".",
        ":",
        "1",
        "25",
        "2024",
        "2024-01-31",
        "01/02/03",
        "12:30",
        "Jan",
        "Q1",
        "year",
        "month",
        "NA",
        "é",
        "−",
        "(",
        ")",
        "%",
        "e9",
        "a",
        "yes",
        "-999",
    ];
    prop::collection::vec(select(scraps), 0..60).prop_map(|scraps| scraps.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4 * ProptestConfig::default().cases, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_table_reads_back_from_any_dialect(
        dialect in dialect(),
        first_day in 0..20_000usize,
        // Thirteen days in a row always hold one that is no month.
        cents in prop::collection::vec(prop::option::weighted(0.9, -300_000_000..300_000_000), 13..40),
    ) {
        let series = series(dialect.write(first_day, &cents));
        let values: Vec<f64> = cents.iter().map(|cents| cents.map_or(GAP, |cents| f64::from(cents) / 100.0)).collect();
        assert_values(&series, &values);
        let days: Vec<String> = (first_day..).take(cents.len()).map(|day| calendar::iso_date(day as f64 * DAY)).collect();
        prop_assert_eq!(labels(&series), days);
        if dialect.switches[1] {
            prop_assert_eq!(&series.columns[0].name, "Größe, \"net\"");
        }
    }

    #[test]
    fn records_agree_with_the_csv_crate(rows in prop::collection::vec(prop::collection::vec("([ab\",]([ab\",\n ]{0,4}[ab\",])?)?", 1..5), 1..5)) {
        let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
        rows.iter().for_each(|row| writer.write_record(row).unwrap());
        let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        let cells = |cells: Vec<&str>| cells.into_iter().map(unescape).collect::<Vec<_>>();
        prop_assert_eq!(Records::new(&text, b',').map(|record| cells(record.cells)).collect::<Vec<_>>(), rows);
    }

    #[test]
    fn the_quick_number_parser_agrees_with_the_standard_one(cell in "-?[0-9]{0,12}\\.?[0-9]{1,8}") {
        prop_assert_eq!(number::plain(&cell, b'.'), cell.parse().ok());
    }

    #[test]
    fn any_text_gives_a_sound_series_or_an_error(
        text in scraps(),
        across in prop::option::weighted(0.2, any::<bool>()),
        header in prop::option::weighted(0.2, 0..3usize),
        group in prop::option::weighted(0.2, "[12]"),
        time in prop::option::weighted(0.2, "[12]|1\\+2"),
        columns in prop::collection::vec("[123]", 0..2),
    ) {
        let options = ReadOptions { across, header, group, time, columns, ..ReadOptions::default() };
        if let Ok(series) = Series::read(text.as_bytes(), &options) {
            prop_assert!(series.columns[0].values.iter().any(|value| value.is_finite()));
            prop_assert!(series.time.as_ref().is_none_or(|time| time.values.len() == series.rows()));
            prop_assert!(series.place(series.rows() - 1).starts_with("line "));
        }
    }
}
