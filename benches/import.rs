//! How fast files are read, and how time and memory grow: `cargo bench --bench import`.

#[path = "shared/measure.rs"]
mod measure;

use jiff::{ToSpan, civil::date};
use measure::measure;
use stepfit::{ReadOptions, Series};

/// Writes one row from its number and a value.
type Row = fn(i64, f64) -> String;

fn file(header: &str, rows: i64, row: Row) -> String {
    let value = |number: i64| (number * 7919 % 200_003) as f64 / 100.0 - 500.0;
    let lines = (0..rows).map(|number| row(number, value(number)) + "\n");
    std::iter::once(header.to_owned()).chain(lines).collect()
}

fn main() {
    let forms: [(&str, &str, Row); 5] = [
        ("date, value", "date,value\n", |number, value| {
            format!("{},{value:.2}", date(1900, 1, 1) + number.days())
        }),
        ("time stamp, value", "time,value\n", |number, value| {
            format!(
                "{}Z,{value:.2}",
                date(2020, 1, 1).at(0, 0, 0, 0) + number.minutes()
            )
        }),
        (
            "day.month.year; decimal comma",
            "Datum;Wert\n",
            |number, value| {
                let day = (date(1900, 1, 1) + number.days()).strftime("%d.%m.%Y");
                format!("{day};{}", format!("{value:.2}").replace('.', ","))
            },
        ),
        (
            "four stacked series",
            "site,date,value\n",
            |number, value| {
                format!(
                    "site {},{},{value:.2}",
                    number % 4,
                    date(1900, 1, 1) + (number / 4).days()
                )
            },
        ),
        ("one column of integers", "", |_, value| {
            format!("{:.0}", value + 1000.0)
        }),
    ];
    println!("| File | Rows | MB/s | ms | Peak MB | Time ratio | Memory ratio |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (name, header, row) in forms {
        let mut tenth = None;
        for rows in [100_000, 1_000_000] {
            let file = file(header, rows, row);
            let cost = measure(15, || {
                Series::read(file.as_bytes(), &ReadOptions::default()).unwrap()
            });
            let speed = file.len() as f64 / 1e6 / cost.seconds;
            println!("| {name} | {rows} | {speed:.0} | {} |", cost.cells(tenth));
            tenth = Some(cost);
        }
    }
}
