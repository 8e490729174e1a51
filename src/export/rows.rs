//! The data as CSV, with each row's segment and fitted value.

use super::sheet::Sheet;
use crate::report::Report;
use crate::series::Series;

/// `series` is the one that the report was fitted to, after any transforms.
pub(crate) fn fitted_csv(series: &Series, report: &Report) -> String {
    let mut sheet = Sheet::new(b',');
    sheet.text("row");
    if let Some(time) = &series.time {
        sheet.text(&time.name);
    }
    for column in &series.columns {
        sheet.text(&column.name);
    }
    sheet.text("segment");
    for column in &series.columns {
        match series.columns.len() {
            1 => sheet.text("fitted"),
            _ => sheet.text(&format!("fitted {}", column.name)),
        }
    }
    let coarser = report.levels.get(1..).unwrap_or_default();
    for level in 0..coarser.len() {
        sheet.text(&format!("level_{}_segment", level + 2));
    }
    sheet.end_row();

    let position = |row: usize| series.time.as_ref().map_or(row as f64, |t| t.values[row]);
    for (index, segment) in report.segments.iter().enumerate() {
        let first = position(segment.start - 1);
        let span = position(segment.end - 1) - first;
        for row in segment.start - 1..segment.end {
            sheet.count(row + 1);
            if let Some(time) = &series.time {
                sheet.text(&time.label(row));
            }
            for column in &series.columns {
                let value = column.values[row];
                match column.labels.get(value as usize) {
                    Some(label) if !value.is_nan() => sheet.text(label),
                    _ => sheet.number(Some(value)),
                }
            }
            sheet.count(index + 1);
            let along = (position(row) - first) / span;
            for fit in segment.fits() {
                sheet.number(fit.value(if span == 0.0 { 0.0 } else { along }));
            }
            for level in coarser {
                sheet.count(level.starts.partition_point(|&start| start <= row + 1));
            }
            sheet.end_row();
        }
    }
    sheet.finish()
}
