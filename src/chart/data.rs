//! One column of values as a line, at whatever detail the pixels allow.

use super::decimate::{self, EMPTY, Slice, including};
use super::pen::{Bars, Pen, Point};
use super::scale::{Rect, Scale};
use super::theme::{Colour, faded};

/// From this many pixels a row, each value gets a dot.
pub(super) const DOT_SPACING: f64 = 5.0;

/// A solid block of the full colour would outweigh the fit drawn over it.
const ENVELOPE_OPACITY: f64 = 0.75;

/// The visible part of a column, reduced once for both its extent and its drawing.
pub(super) struct Visible<'a> {
    values: &'a [f64],
    x: Scale,
    /// Empty while the rows are few enough to draw one by one.
    slices: Vec<Option<Slice>>,
}

impl<'a> Visible<'a> {
    pub fn new(values: &'a [f64], x: Scale, density: f64) -> Self {
        let columns = (x.length() * density).round().max(1.0) as usize;
        let is_dense = x.rows().len() > columns;
        let slices = if is_dense {
            decimate::slices(values, x, columns)
        } else {
            Vec::new()
        };
        Self { values, x, slices }
    }

    pub fn extent(&self) -> [f64; 2] {
        if self.slices.is_empty() {
            return decimate::extent(self.values.get(self.x.rows()).unwrap_or_default());
        }
        let ends = self
            .slices
            .iter()
            .flatten()
            .flat_map(|slice| [slice.low, slice.high]);
        ends.fold(EMPTY, including)
    }

    /// A line that breaks at missing values.
    pub fn draw_line(&self, pen: &mut dyn Pen, y: Scale, colour: Colour) {
        if self.slices.is_empty() {
            // Lines up to a device pixel wide are much the quickest to paint.
            let width = if self.x.rows().len() > 800 {
                1.0 / pen.density()
            } else if self.x.unit() < 3.0 {
                1.0
            } else {
                1.25
            };
            self.draw_rows(pen, y, width, colour);
        } else {
            self.draw_envelope(pen, y, faded(colour, ENVELOPE_OPACITY));
        }
    }

    fn draw_rows(&self, pen: &mut dyn Pen, y: Scale, width: f64, colour: Colour) {
        let spacing = self.x.unit();
        let mut run: Vec<Point> = Vec::new();
        for row in self.x.rows().start..=self.x.rows().end {
            match self.point(row, y) {
                Some(point) => run.push(point),
                None if run.is_empty() => {}
                None => {
                    pen.path(&run, width, colour);
                    if spacing >= DOT_SPACING || run.len() == 1 {
                        for &point in &run {
                            pen.dot(point, dot_radius(spacing), colour);
                        }
                    }
                    run.clear();
                }
            }
        }
    }

    /// For a smooth curve, whose envelope would look jagged.
    pub fn draw_curve(&self, pen: &mut dyn Pen, y: Scale, colour: Colour) {
        if self.slices.is_empty() {
            return self.draw_rows(pen, y, 1.5, colour);
        }
        let mut points = Vec::new();
        for (index, slice) in self.slices.iter().enumerate() {
            let (Some(slice), [left, right]) = (slice, self.column(index)) else {
                continue;
            };
            let is_rising = slice.first < slice.last;
            let [from, to] = if is_rising {
                [slice.low, slice.high]
            } else {
                [slice.high, slice.low]
            };
            points.extend([(left, y.at(from)), ((left + right) / 2.0, y.at(to))]);
        }
        pen.path(&points, 1.5, colour);
    }

    /// Separate marks, for yes-or-no data, where a line would be a solid block.
    pub fn draw_marks(&self, pen: &mut dyn Pen, y: Scale, colour: Colour) {
        for level in [0.0, 1.0] {
            let down = [y.at(level) - 4.0, y.at(level) + 4.0];
            let mut bars = Bars::new(pen, colour);
            for (index, slice) in self.slices.iter().enumerate() {
                if slice.is_some_and(|slice| slice.low == level || slice.high == level) {
                    bars.push(Rect::spanning(self.column(index), down));
                }
            }
            if self.slices.is_empty() {
                let half = (self.x.unit() * 0.3).min(4.0);
                for row in self
                    .x
                    .rows()
                    .filter(|&row| self.values.get(row) == Some(&level))
                {
                    let middle = self.x.middle(row);
                    bars.push(Rect::spanning([middle - half, middle + half], down));
                }
            }
        }
    }

    fn point(&self, row: usize, y: Scale) -> Option<Point> {
        let value = *self.values.get(row)?;
        (row < self.x.rows().end && !value.is_nan()).then(|| (self.x.middle(row), y.at(value)))
    }

    fn column(&self, index: usize) -> [f64; 2] {
        let width = self.x.length() / self.slices.len() as f64;
        [index, index + 1].map(|edge| self.x.pixels[0] + edge as f64 * width)
    }

    /// Fills each column from its least to its greatest value, and on to meet its neighbour.
    fn draw_envelope(&self, pen: &mut dyn Pen, y: Scale, colour: Colour) {
        let mut bars = Bars::new(pen, colour);
        let mut previous = f64::NAN;
        for (index, slice) in self.slices.iter().enumerate() {
            let Some(slice) = slice else {
                previous = f64::NAN;
                continue;
            };
            let joined = if slice.first.is_nan() {
                f64::NAN
            } else {
                previous
            };
            let [low, high] = including([slice.low, slice.high], joined);
            bars.push(Rect::spanning(
                self.column(index),
                [y.at(high) - 0.5, y.at(low) + 0.5],
            ));
            previous = slice.last;
        }
    }
}

pub(super) fn dot_radius(spacing: f64) -> f64 {
    (spacing / 4.0).clamp(1.5, 3.5)
}
