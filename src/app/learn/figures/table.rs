//! Chapter 2: the dynamic program's table, filled in one cell at a time and then traced back.

use crate::app::learn::marks::SMALL_SCALE;
use crate::app::learn::recording::Recording;
use crate::app::learn::scene::{Frame, Point, Scene, point_list};
use crate::app::learn::{Figure, runs};
use crate::format::fixed;
use crate::settings::Method;

const SEGMENTS: usize = 3;
const TABLE_TOP: f64 = 132.0;
const ROW: f64 = 46.0;

/// A number of segments, and the last point that they cover.
type Cell = (usize, usize);

pub(super) struct CostTable {
    values: Vec<f64>,
    recording: Recording,
    /// Every cell in the order of filling.
    cells: Vec<Cell>,
    /// The cells of the best segmentation, from the last back.
    path: Vec<Cell>,
    step: usize,
}

impl CostTable {
    pub fn new(values: Vec<f64>) -> Result<Self, String> {
        let length = values.len();
        let recording = Recording::new(values.clone(), SEGMENTS, Method::Unpruned)?;
        let cells = (1..=SEGMENTS).flat_map(|k| (k - 1..length).map(move |point| (k, point)));
        let segments = runs::segments(&recording.cuts(SEGMENTS, length - 1), length);
        Ok(Self {
            cells: cells.collect(),
            path: (1..=SEGMENTS)
                .rev()
                .map(|k| (k, segments[k - 1].end - 1))
                .collect(),
            // A cell in the second row, where there is something to compare.
            step: length + 3,
            recording,
            values,
        })
    }

    fn draw_cells(&self, scene: &mut Scene, frame: &Frame, filled: usize, lit: &[Cell]) {
        for k in 1..=SEGMENTS {
            let y = centre(frame, (k, 0))[1];
            scene.text("muted end", [frame.left - 4.0, y], &format!("k={k}"));
        }
        for (index, &cell) in self.cells.iter().enumerate() {
            let [x, y] = centre(frame, cell);
            let half = frame.unit() / 2.0 - 1.5;
            let class = if lit.contains(&cell) {
                "ink box"
            } else {
                "grid box"
            };
            scene.rect(class, [x - half, y - 12.0], [x + half, y + 12.0]);
            if index <= filled {
                let error = self.recording.cost(cell.0, cell.1);
                scene.text("ink plain", [x, y], &fixed(error, 1));
            }
        }
    }

    /// One row a candidate: the cell that it builds on, its last segment, and their sum.
    fn draw_candidates(&self, scene: &mut Scene, frame: &Frame, (k, point): Cell) {
        let top = TABLE_TOP + SEGMENTS as f64 * ROW + 2.0;
        scene.text(
            "title start",
            [frame.left, top],
            "Earlier cell + last segment = total",
        );

        let winner = self.recording.winner(k, point);
        for (row, candidate) in (k - 1..=point).enumerate() {
            let y = top + 21.0 + 21.0 * row as f64;
            let [colour, wash, total] = if candidate == winner {
                ["winner thick", "winner wash", "winner start"]
            } else {
                ["live thin", "live wash", "live plain start"]
            };
            let [entry, last] = self.recording.parts(k, candidate, point);
            let parts = [
                ("muted wash", 0, candidate, entry),
                (wash, candidate, point + 1, last),
            ];
            for (class, start, end, error) in parts {
                let [left, right] = [start, end].map(|x| frame.across(x as f64));
                scene.rect(class, [left + 1.5, y - 9.0], [right - 1.5, y + 9.0]);
                scene.text("ink plain", [left.midpoint(right), y], &fixed(error, 1));
            }
            scene.text(
                total,
                [frame.across(point as f64 + 1.0) + 4.0, y],
                &fixed(entry + last, 1),
            );
            link(scene, frame, colour, (k - 1, candidate - 1), (k, point));
        }
    }
}

fn centre(frame: &Frame, (k, point): Cell) -> Point {
    [
        frame.across(point as f64 + 0.5),
        TABLE_TOP + (k as f64 - 0.7) * ROW,
    ]
}

/// Joins a cell to the one in the row above that it builds on.
fn link(scene: &mut Scene, frame: &Frame, class: &str, above: Cell, below: Cell) {
    let ([x1, y1], [x2, y2]) = (centre(frame, above), centre(frame, below));
    scene.line(class, [x1, y1 + 12.0], [x2, y2 - 12.0]);
    scene.dot(class, [x1, y1 + 12.0], 2.5);
}

impl Figure for CostTable {
    fn go_to(&mut self, step: usize) {
        self.step = step;
    }

    fn draw(&self, scene: &mut Scene) {
        let length = self.values.len();
        let step = scene.scrubber(self.step, self.cells.len() + SEGMENTS - 2);
        let mut frame = scene.frame([10.0, 104.0], [0.0, length as f64], SMALL_SCALE);
        (frame.left, frame.right) = (32.0, scene.width - 36.0);
        scene.grid(&frame);
        scene.point_numbers(&frame);
        scene.height = TABLE_TOP + SEGMENTS as f64 * ROW + 15.0 + 21.0 * (length - 1) as f64;

        let (k, point) = self.cells[step.min(self.cells.len() - 1)];
        let cuts = self.recording.cuts(k, point);
        scene.segmentation(&frame, &self.values[..=point], &cuts);
        scene.points("data", &frame, &self.values, 0..point + 1);
        scene.points("data ghost", &frame, &self.values, point + 1..length);
        scene.count("k", k);
        scene.point("point", point);
        scene.say("error", fixed(self.recording.cost(k, point), 1));

        if let Some(traced) = step.checked_sub(self.cells.len()) {
            let path = &self.path[..traced + 2];
            self.draw_cells(scene, &frame, step, path);
            for pair in path.windows(2) {
                link(scene, &frame, "winner thick", pair[1], pair[0]);
                scene.upright("winner wide", &frame, pair[1].1 + 1);
            }
            scene.point("winner", path[traced + 1].1 + 1);
            scene.say("cuts", point_list(&cuts));
            scene.flag(if path.len() == SEGMENTS {
                "done"
            } else {
                "trace"
            });
            return;
        }
        self.draw_cells(scene, &frame, step, &[(k, point)]);
        if let Some(&winner) = cuts.last() {
            scene.upright("winner wide", &frame, winner);
            self.draw_candidates(scene, &frame, (k, point));
            scene.count("candidates", point + 2 - k);
            scene.point("winner", winner);
        }
        scene.flag(if k == 1 { "first-row" } else { "compare" });
    }
}
