//! The marks that several figures share. Point `p` stands at `x = p + 0.5`, and cut `j` at `x = j`.

use super::runs::{self, Fans, extent};
use super::scene::{Frame, Point, Scene, short};
use crate::round;
use std::ops::Range;

/// The most points that are numbered and can be dragged one by one.
pub(crate) const FEW: usize = 32;

/// The scale of the small series in the lesson's text.
pub(crate) const SMALL_SCALE: [f64; 2] = [0.0, 10.0];

/// The range of `values`, with a little room on either side.
pub(crate) fn padded(values: &[f64]) -> [f64; 2] {
    let [low, high] = extent(values);
    let room = if high - low > 1e-6 {
        (high - low) * 0.08
    } else {
        1.0
    };
    [low - room, high + room]
}

impl Scene {
    /// A frame for `length` points, with labelled grid lines.
    pub fn plot(&mut self, heights: [f64; 2], length: usize, y: [f64; 2]) -> Frame {
        let frame = self.frame(heights, [0.0, length as f64], y);
        self.grid(&frame);
        frame
    }

    pub fn grid(&mut self, frame: &Frame) {
        let lines = ((frame.bottom - frame.top) / 36.0).clamp(2.0, 4.0);
        for value in ticks(frame.y, lines) {
            self.grid_line(frame, value, &compact(value));
        }
    }

    pub fn grid_line(&mut self, frame: &Frame, value: f64, label: &str) {
        let y = frame.up(value);
        self.line("grid", [frame.left, y], [frame.right, y]);
        self.text("tick end", [frame.left - 5.0, y], label);
    }

    /// Numbers the points under a frame: each one if there is room, or else round numbers.
    pub fn point_numbers(&mut self, frame: &Frame) {
        let every = if frame.unit() >= 17.0 {
            frame.x[1]
        } else {
            self.width / 80.0
        };
        for point in ticks([1.0, frame.x[1]], every) {
            let x = frame.across(point - 0.5).min(self.width - 14.0);
            self.text("tick", [x, frame.bottom + 13.0], &short(point));
        }
    }

    /// A heading above a frame's left end.
    pub fn title(&mut self, frame: &Frame, text: &str) {
        self.text("title start", [frame.left, frame.top - 12.0], text);
    }

    pub fn points(&mut self, class: &str, frame: &Frame, values: &[f64], shown: Range<usize>) {
        let radius = (frame.unit() / 4.5).clamp(1.6, 4.5);
        for index in shown {
            self.dot(class, frame.at(index as f64 + 0.5, values[index]), radius);
        }
    }

    /// A long series, as the range of its values in each column of pixels.
    pub fn trace(&mut self, frame: &Frame, values: &[f64]) {
        let size = (1.5 / frame.unit()).ceil() as usize;
        let mut outline: Vec<Point> = Vec::new();
        for (column, chunk) in values.chunks(size).enumerate() {
            let x = (column * size) as f64 + chunk.len() as f64 / 2.0;
            outline.extend(extent(chunk).map(|value| frame.at(x, value)));
        }
        self.path(if size > 1 { "data thin" } else { "data" }, &outline);
    }

    /// A horizontal line across a run of points.
    pub fn level(&mut self, class: &str, frame: &Frame, run: Range<usize>, level: f64) {
        let ends = [run.start, run.end].map(|x| frame.at(x as f64, level));
        self.path(class, &ends);
    }

    /// A vertical line through a frame.
    pub fn upright(&mut self, class: &str, frame: &Frame, position: usize) {
        let x = frame.across(position as f64);
        self.line(class, [x, frame.top - 4.0], [x, frame.bottom]);
    }

    /// Tints the background behind a run of points.
    pub fn tint(&mut self, class: &str, frame: &Frame, run: Range<usize>) {
        let [left, right] = [run.start, run.end].map(|x| frame.across(x as f64));
        self.rect(class, [left, frame.top], [right, frame.bottom]);
    }

    /// The cuts and each segment's mean, with a stick from the mean to each point of a small series.
    pub fn segmentation(&mut self, frame: &Frame, values: &[f64], cuts: &[usize]) {
        for run in runs::segments(cuts, values.len()) {
            let mean = runs::mean(&values[run.clone()]);
            for index in run.clone().filter(|_| frame.unit() > 8.0) {
                let x = index as f64 + 0.5;
                self.line("fit stick", frame.at(x, mean), frame.at(x, values[index]));
            }
            self.level("fit thick", frame, run, mean);
        }
        for &cut in cuts {
            self.upright("ink thin", frame, cut);
        }
    }

    /// A bar over a range of averages, on the left (`side` −1) or right (1) of the pixel `x`.
    pub fn bar(&mut self, class: &str, frame: &Frame, x: f64, side: f64, range: [f64; 2]) {
        let width = (frame.unit() * 0.3).clamp(6.0, 11.0);
        // The extra pixels keep a bar of one average visible.
        let (top, bottom) = (frame.up(range[1]) - 1.5, frame.up(range[0]) + 1.5);
        self.rect(class, [x + side, top], [x + side * (1.0 + width), bottom]);
    }

    /// A candidate's two bars back to back, with a band behind them where they overlap.
    pub fn bars(&mut self, frame: &Frame, cut: usize, before: [f64; 2], after: [f64; 2]) {
        let x = frame.across(cut as f64);
        if let Some([low, high]) = runs::overlap(before, after) {
            let reach = (frame.unit() * 0.5).clamp(13.0, 22.0);
            let (top, bottom) = (frame.up(high) - 1.5, frame.up(low) + 1.5);
            self.rect("pruned clash", [x - reach, top], [x + reach, bottom]);
        }
        self.bar("before solid", frame, x, -1.0, before);
        self.bar("after solid", frame, x, 1.0, after);
    }

    /// The run between a cut and `far_end`, as a line at the height of its average.
    pub fn run(&mut self, frame: &Frame, cut: usize, far_end: usize, average: f64) {
        let class = if far_end < cut {
            "before fan"
        } else {
            "after fan"
        };
        let ends = [cut, far_end].map(|x| frame.at(x as f64, average));
        self.path(class, &ends);
        self.dot(class, ends[1], (frame.unit() / 4.0).min(2.0));
    }

    /// Every run that touches the cut, and the two bars with their names.
    pub fn fans(&mut self, frame: &Frame, cut: usize, fans: &Fans) {
        for (extra, &average) in fans.before.iter().enumerate() {
            self.run(frame, cut, cut - 1 - extra, average);
        }
        for (extra, &average) in fans.after.iter().enumerate() {
            self.run(frame, cut, cut + 1 + extra, average);
        }
        let (before, after) = (extent(&fans.before), extent(&fans.after));
        self.bars(frame, cut, before, after);
        self.say_bars(before, after);

        let (x, y) = (frame.across(cut as f64), frame.top - 13.0);
        if x > 96.0 {
            self.text("before end", [x - 20.0, y], "before bar");
        }
        if x < self.width - 86.0 {
            self.text("after start", [x + 20.0, y], "after bar");
        }
    }

    /// The line that decides which level a run belongs with.
    pub fn divide(&mut self, frame: &Frame, height: f64, name: &str) {
        self.level("ink dashed", frame, 0..frame.x[1] as usize, height);
        self.text(
            "ink start",
            [frame.left + 2.0, frame.up(height) - 10.0],
            name,
        );
    }

    pub fn say_bars(&mut self, before: [f64; 2], after: [f64; 2]) {
        for (name, [low, high]) in [("before", before), ("after", after)] {
            let (low, high) = (short(low), short(high));
            self.say(
                name,
                if low == high {
                    low
                } else {
                    format!("{low} to {high}")
                },
            );
        }
    }
}

/// About `count` round values within `range`.
pub(crate) fn ticks([low, high]: [f64; 2], count: f64) -> Vec<f64> {
    let rough = (high - low).max(1e-9) / count;
    round::multiples(low, high, round::above(0.8 * rough)).collect()
}

fn compact(value: f64) -> String {
    if value.abs() >= 1000.0 {
        short(value / 1000.0) + "k"
    } else {
        short(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_inside_the_range() {
        assert_eq!(ticks([0.0, 10.0], 2.0), [0.0, 5.0, 10.0]);
        assert_eq!(ticks([-8.3, 8.1], 3.0), [-5.0, 0.0, 5.0]);
    }

    #[test]
    fn a_constant_series_gets_a_scale() {
        assert_eq!(padded(&[3.0, 3.0]), [2.0, 4.0]);
    }
}
