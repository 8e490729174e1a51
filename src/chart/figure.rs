//! The chart as a file: the finding, the series and a legend on one sheet.

use super::pen::{Pen, Plotter, SUBPIXELS, Text, elided, printable, text_width};
use super::scale::Rect;
use super::theme::{Theme, faded};
use super::viewport::Viewport;
use super::{fit, series, symbols};
use crate::analysis::Analysis;
use crate::analysis::hierarchy::Hierarchy;
use crate::settings::{Method, Settings};
use crate::{Report, Series};
use plotters::prelude::SVGBackend;

const WIDTH: f64 = 1100.0;
const HEADER: f64 = 52.0;
const FOOTER: f64 = 36.0;

pub(crate) fn sheet(series: &Series, report: &Report) -> Rect {
    Rect::sized(
        WIDTH,
        HEADER + series::height(series, 400.0) + series::extra_height(series, report) + FOOTER,
    )
}

/// Fills [`sheet`].
pub(crate) fn draw(
    pen: &mut dyn Pen,
    series: &Series,
    report: &Report,
    hierarchy: Option<&Hierarchy>,
) {
    let (theme, sheet) = (pen.theme(), sheet(series, report));
    pen.rect(sheet, theme.paper);
    let area = Rect::new(8.0, HEADER, sheet.right - 12.0, sheet.bottom - FOOTER);
    let layout = series::draw(
        pen,
        area,
        series,
        Some(report),
        Viewport::whole(series.rows()),
    );
    if let Some((pane, hierarchy)) = layout.symbols.zip(hierarchy) {
        symbols::draw(pen, pane, layout.x, hierarchy);
    }
    let size = (12.0 * layout.plot.width() / text_width(&report.finding)).clamp(12.0, 16.0);
    let finding = elided(&report.finding, layout.plot.width());
    pen.text(
        &finding,
        (layout.plot.left, 26.0),
        Text::left(theme.ink).size(size),
    );

    let mut keys = vec![
        ("data", 1.5, theme.data),
        (fit::legend(report), 2.5, theme.fit),
    ];
    if report
        .segments
        .iter()
        .any(|segment| segment.start_interval.is_some())
    {
        keys.push((
            "95% interval for the position of a cut",
            12.0,
            faded(theme.fit, fit::INTERVAL_OPACITY),
        ));
    }
    let (mut left, line) = (layout.plot.left, sheet.bottom - FOOTER / 2.0);
    for (label, thickness, colour) in keys {
        pen.horizontal([left, left + 18.0], line, thickness, colour);
        pen.text(label, (left + 24.0, line), Text::left(theme.muted));
        left += text_width(label) + 44.0;
    }
    let axis_name = series.time.as_ref().map_or("row", |time| &time.name);
    pen.text(
        &elided(axis_name, 300.0),
        (layout.plot.right, line),
        Text::right(theme.muted),
    );
}

/// The series and its segments as an SVG document.
///
/// `series` is the one that the report describes, as `Analysis::series` gives it.
pub fn svg(series: &Series, report: &Report) -> String {
    if report.method != Method::Undertow {
        return svg_with(series, report, None);
    }
    // A report leaves out UNDERTOW's letters, so find them again.
    let settings = Settings {
        transforms: Vec::new(),
        ..report.settings.clone()
    };
    let mut analysis = Analysis::new(series.clone(), &settings).ok();
    svg_with(
        series,
        report,
        analysis.as_mut().and_then(Analysis::hierarchy),
    )
}

pub(crate) fn svg_with(series: &Series, report: &Report, hierarchy: Option<&Hierarchy>) -> String {
    // Enough detail for a high-density screen or for print.
    const DENSITY: f64 = 2.0;
    let Rect {
        right: width,
        bottom: height,
        ..
    } = sheet(series, report);
    let units = |length: f64| (length * DENSITY * SUBPIXELS) as u32;
    let size = (units(width), units(height));
    let mut drawing = String::new();
    let backend = SVGBackend::with_string(&mut drawing, size);
    draw(
        &mut Plotter::new(backend, Theme::LIGHT, DENSITY).with_font_factor(1.24),
        series,
        report,
        hierarchy,
    );

    let marks = drawing
        .split_once('\n')
        .map_or("", |(_opening_tag, marks)| marks);
    let title = printable(&report.finding)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {} {}\" role=\"img\" stroke-linejoin=\"round\">\n<title>{title}</title>\n{marks}",
        size.0, size.1
    )
}
