//! Bytes to a table to a series.

mod error;
mod limits;
mod options;
pub(crate) mod reading;

use crate::series::{Column, Series};
pub use error::ImportError;
pub(crate) use limits::check_size;
pub use options::ReadOptions;
pub(crate) use options::Switch;
pub(crate) use reading::Reading;

/// Reads a file. `progress` hears the fraction done.
pub(crate) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<(Series, Reading), ImportError> {
    check_size(bytes.len() as u64)?;
    let text = String::from_utf8_lossy(bytes);
    let mut rows: Vec<Vec<&str>> = (text.lines())
        .map(|line| {
            let cells = line.split([',', ';', '\t', ' ']);
            cells.filter(|cell| !cell.is_empty()).collect::<Vec<_>>()
        })
        .filter(|cells| !cells.is_empty())
        .collect();
    let first = rows.first().ok_or(ImportError::new("The file is empty."))?;
    let names: Vec<String> = if first.iter().all(|cell| cell.parse::<f64>().is_err()) {
        rows.remove(0).into_iter().map(String::from).collect()
    } else {
        (1..=first.len()).map(|n| format!("column {n}")).collect()
    };
    let mut series = Series::default();
    let mut wanted = options.columns.clone();
    if wanted.is_empty() {
        wanted.push(names.len().to_string());
    }
    for name in &wanted {
        let index = (0..names.len())
            .find(|&index| names[index] == *name || name.parse() == Ok(index + 1))
            .ok_or(ImportError::new(format!("There is no column \"{name}\".")))?;
        let value = |row: &Vec<&str>| row.get(index)?.parse().ok();
        series.columns.push(Column {
            name: names[index].clone(),
            values: rows.iter().map(|r| value(r).unwrap_or(f64::NAN)).collect(),
            labels: Vec::new(),
        });
    }
    let choice = |name: String| reading::SeriesChoice {
        selected: series.columns.iter().any(|column| column.name == name),
        text: false,
        name,
    };
    let reading = Reading {
        series: names.into_iter().map(choice).collect(),
        ..Reading::default()
    };
    progress(1.0);
    Ok((series, reading))
}
