//! What a column does as a whole, for a finding that has no change to report.

use super::{Teller, words};
use crate::model::{line::Line, scale};
use crate::report::parabola;
use crate::select::misfit::{self, Form};
use crate::select::telling::{PLAIN, WANDERING};
use crate::series::Series;
use crate::settings::Model;

/// Some thousands of points show a shape as well as a million do.
const SAMPLE: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Constant,
    Steady,
    Wandering,
    Line { rises: bool, even: bool },
    Curve,
}

impl Shape {
    pub fn name(self) -> &'static str {
        match self {
            Self::Constant | Self::Steady | Self::Wandering => "one line",
            Self::Line { rises, even } => match (rises, even) {
                (true, true) => "a steady rise",
                (false, true) => "a steady fall",
                (true, false) => "an uneven rise",
                (false, false) => "an uneven fall",
            },
            Self::Curve => "a smooth curve",
        }
    }
}

/// A sample of one column, with no value missing.
pub struct Outline {
    rows: Vec<usize>,
    times: Vec<f64>,
    pub values: Vec<f64>,
}

impl Outline {
    pub fn new(series: &Series, column: usize) -> Self {
        let all = &series.columns[column].values;
        let present = |stride: usize| -> Vec<usize> {
            let rows = (0..all.len()).step_by(stride);
            rows.filter(|&row| !all[row].is_nan()).collect()
        };
        let mut rows = present((all.len() / SAMPLE) | 1);
        if rows.len() < SAMPLE / 16 {
            rows = present(1);
        }
        let time = |&row: &usize| {
            series
                .time
                .as_ref()
                .map_or(row as f64, |time| time.values[row])
        };
        Self {
            times: rows.iter().map(time).collect(),
            values: rows.iter().map(|&row| all[row]).collect(),
            rows,
        }
    }

    /// A `sloped` model was fitted a line, so a slope is worth naming even if it is faint.
    pub fn shape(&self, sloped: bool) -> Shape {
        let [level, line, parabola] = [Form::Level, Form::Line, Form::Parabola]
            .map(|form| form.residuals(&self.times, &self.values));
        let count = self.values.len() as f64;
        let left = |residuals: &[f64]| misfit::squares(residuals).0 / misfit::squares(&level).0;
        let memory = |residuals: &[f64]| {
            let neighbours: f64 = residuals.windows(2).map(|pair| pair[0] * pair[1]).sum();
            (neighbours / misfit::squares(residuals).0).clamp(0.0, 0.99)
        };
        let independent = count * (1.0 - memory(&line)) / (1.0 + memory(&line));
        let is_real = (1.0 / left(&line) - 1.0) * independent > 2.0 * count.ln();
        if scale::largest(&level) <= 1e-12 * scale::largest(&self.values) {
            Shape::Constant
        } else if count < 5.0 {
            Shape::Steady
        } else if count >= 10.0
            && left(&parabola) < PLAIN.min(left(&line)) / 2.0
            && left(&line) > 1e-6
        {
            Shape::Curve
        } else if left(&line) < 0.5 || (sloped && is_real) {
            Shape::Line {
                rises: self.slope(0..self.values.len()) > 0.0,
                even: left(&line) < PLAIN / 2.0 || memory(&line) < WANDERING,
            }
        } else if memory(&level) >= WANDERING {
            Shape::Wandering
        } else {
            Shape::Steady
        }
    }

    /// The best parabola's values at these times.
    pub fn parabola_at(&self, times: [f64; 3]) -> Option<[f64; 3]> {
        let residuals = Form::Parabola.residuals(&self.times, &self.values);
        let points = [0, self.values.len() / 2, self.values.len() - 1];
        let known = points.map(|point| self.times[point]);
        let fitted = points.map(|point| self.values[point] - residuals[point]);
        let values = times.map(|time| parabola(known, fitted, time));
        values
            .iter()
            .all(|value| value.is_finite())
            .then_some(values)
    }

    fn slope(&self, points: std::ops::Range<usize>) -> f64 {
        Line::fit(&self.times[points.clone()], &self.values[points]).map_or(0.0, |line| line.slope)
    }

    /// The least and the greatest value, leaving out this share at each end.
    pub fn range(&self, share: f64) -> [f64; 2] {
        let mut sorted = self.values.clone();
        sorted.sort_unstable_by(f64::total_cmp);
        let skipped = (share * sorted.len() as f64) as usize;
        [sorted[skipped], sorted[sorted.len() - 1 - skipped]]
    }

    /// The usual number of rows from one swing from low to high to the next, if they are regular.
    pub fn rhythm(&self) -> Option<f64> {
        let [low, high] = self.range(0.05);
        let (mut is_low, mut rises) = (false, Vec::new());
        for (&value, &row) in self.values.iter().zip(&self.rows) {
            let height = (value - low) / (high - low);
            if height > 0.7 && std::mem::take(&mut is_low) {
                rises.push(row as f64);
            }
            is_low |= height < 0.3;
        }
        let lengths: Vec<f64> = rises.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let usual = scale::typical(&lengths);
        let mut regular = lengths.clone();
        regular.retain(|length| (length / usual - 1.0).abs() < 0.1);
        let stride =
            (self.rows[self.rows.len() - 1] - self.rows[0]) as f64 / self.rows.len() as f64;
        (regular.len() >= 3 && 3 * regular.len() >= 2 * lengths.len() && usual >= 8.0 * stride)
            .then(|| scale::average(&regular))?
    }
}

impl Teller<'_> {
    /// "a steady rise of 0.5 a day, from 100 to 260", "the series wanders between 3 and 9".
    pub(super) fn shape_in_words(&self, column: usize, outline: &Outline, shape: Shape) -> String {
        let (len, series) = (outline.values.len(), self.named("the series", column));
        let cycles = self.treated.and_then(|treated| treated.cycles_in_words());
        let mean = || {
            let values = &self.series.columns[column].values;
            let spread = scale::deviation_about(&outline.values, scale::typical(&outline.values));
            let mean = scale::average(values).unwrap_or(0.0);
            words::amount(self.own(mean), self.own(mean + spread) - self.own(mean))
        };
        let between = |share: f64| {
            let [low, high] = outline.range(share).map(|value| self.own(value));
            let [low, high] = [low, high].map(|value| words::amount(value, high - low));
            format!("between {low} and {high}")
        };
        let end = |values: &[f64]| self.own(scale::average(values).unwrap_or(0.0));
        let few = len.div_ceil(100);
        let (mut first, mut last) = (
            end(&outline.values[..few]),
            end(&outline.values[len - few..]),
        );
        let slope = |points| outline.slope(points) * self.slope_unit.1;
        let text = match (shape, &cycles) {
            (Shape::Constant, None) => return format!("{series} stays at {}", mean()),
            (Shape::Constant | Shape::Steady | Shape::Wandering, Some(cycles)) => {
                let wanders = if shape == Shape::Wandering {
                    "an average"
                } else {
                    "a steady level"
                };
                return format!("{series} follows {cycles} around {wanders} of {}", mean());
            }
            (Shape::Steady | Shape::Wandering, None) => {
                return match (self.rhythm(outline), shape) {
                    (Some(rhythm), _) => format!("{series} swings {} {rhythm}", between(0.02)),
                    (None, Shape::Steady) => format!("{series} varies around {}", mean()),
                    (None, _) => format!("{series} wanders {}", between(0.0)),
                };
            }
            (Shape::Line { even, .. }, _) => {
                // Noise can put the first value far from where the line starts.
                let line = Line::fit(&outline.times, &outline.values);
                if let Some(line) = line.filter(|_| even && self.report.model == Model::Trend) {
                    [first, last] = [0, len - 1].map(|at| self.own(line.at(outline.times[at])));
                }
                let (rate, ends) = (self.rate(slope(0..len)), words::from_to(first, last));
                format!("{} of about {rate}, {ends}", shape.name())
            }
            (Shape::Curve, _) => {
                let (early, late) = (slope(0..len / 3), slope(len - len / 3..len));
                let way = if last > first { "rise" } else { "fall" };
                let ends = words::from_to(first, last);
                if late.abs() < early.abs() / 4.0 {
                    format!("a smooth {way} {ends} that levels off")
                } else if early.abs() < late.abs() / 4.0 {
                    format!("a smooth {way} {ends} that starts slowly and gathers pace")
                } else if early * late > 0.0 {
                    let pace = if late.abs() > early.abs() {
                        "speeds up"
                    } else {
                        "slows"
                    };
                    format!(
                        "a smooth {way} {ends} that {pace} {}",
                        self.rates(early, late)
                    )
                } else {
                    let turn = self.own(outline.range(0.01)[usize::from(early > 0.0)]);
                    let (there, back) = if early > 0.0 {
                        ("rise", "fall")
                    } else {
                        ("fall", "rise")
                    };
                    let (ends, last) = (
                        words::from_to(first, turn),
                        words::amount(last, (turn - last).abs()),
                    );
                    format!("a smooth {there} {ends}, then a {back} to {last}")
                }
            }
        };
        let with = cycles.map_or_else(String::new, |cycles| format!(", with {cycles}"));
        match series.as_str() {
            "the series" => text + &with,
            named => format!("{named} shows {text}{with}"),
        }
    }

    /// "about every 1,000 points".
    pub(super) fn rhythm(&self, outline: &Outline) -> Option<String> {
        let rows = outline.rhythm()?;
        let step = self.series.time.as_ref().and_then(|time| time.usual_step());
        let rounded = format!("{rows:.1e}")
            .parse()
            .ok()
            .filter(|_| step.is_none());
        let length = words::steps(self.series, rounded.unwrap_or(rows), step);
        Some(format!("about every {length}"))
    }
}
