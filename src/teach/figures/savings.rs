//! Chapter 7 (the paper's Fig. 4): the share of comparisons that remain, on pure noise.

use crate::format;
use crate::search::Pruning;
use crate::teach::Figure;
use crate::teach::engine::{self, Outcome, Task};
use crate::teach::scene::{Frame, Point, Scene, ratio};

/// The values that the paper's text gives for Fig. 4(a): a power of two and a ratio.
const PAPER_BY_LENGTH: [(f64, f64); 2] = [(10.0, 0.1), (20.0, 0.0007)];
/// The same for Fig. 4(b) at 50 segments, for 2^14, 2^15 and 2^16 points.
const PAPER_BY_SEGMENTS: [f64; 3] = [0.06, 0.04, 0.02];
const MOST_SEGMENTS: usize = 50;

/// The classes of up to three lines, and of their labels.
const LINES: [[&str; 2]; 3] = [
    ["after", "after start"],
    ["before", "before start"],
    ["live", "live start"],
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Against {
    Length,
    Segments,
}

pub(super) struct Savings {
    against: Against,
    /// The longest series has two to this power points.
    top_power: usize,
    per_level: bool,
    seed: u64,
    running: bool,
    /// One outcome a length, shortest first.
    results: Vec<Outcome>,
}

impl Savings {
    pub fn new(against: Against) -> Self {
        Self {
            against,
            top_power: 16,
            per_level: false,
            seed: 0,
            running: false,
            results: Vec::new(),
        }
    }

    fn first_power(&self) -> usize {
        if self.against == Against::Length {
            10
        } else {
            14
        }
    }

    fn draw_by_length(&self, scene: &mut Scene) {
        let frame = log_frame(scene, [9.6, 20.4], -4);
        for power in (10..=20).step_by(2) {
            let label = if power == 20 {
                "1M".into()
            } else {
                format!("{}k", 1 << (power - 10))
            };
            scene.text(
                "tick",
                [frame.across(f64::from(power)), frame.bottom + 13.0],
                &label,
            );
        }
        scene.text("muted", axis_name(&frame), "points (k = 1,024)");
        let mut curves = Vec::new();
        for level in 2..=5 {
            let share = |outcome: &Outcome| match level {
                5 => outcome.total_ratio(4),
                _ => outcome.level_ratio(level),
            };
            let points = self.results.iter().zip(10..);
            let points =
                points.map(|(outcome, power)| at(&frame, f64::from(power), share(outcome)));
            let classes = *LINES.get(level - 2).unwrap_or(&["ink", "ink start"]);
            let name = if level == 5 {
                "total".into()
            } else {
                format!("k={level}")
            };
            curves.push((classes, name, points.collect()));
        }
        draw_curves(scene, &curves, true);
        for (power, share) in PAPER_BY_LENGTH {
            paper_mark(scene, "ink ring", at(&frame, power, share), share);
        }
    }

    fn draw_by_segments(&self, scene: &mut Scene) {
        let frame = log_frame(scene, [0.0, MOST_SEGMENTS as f64 + 2.0], -3);
        for k in [2, 10, 20, 30, 40, 50] {
            scene.text(
                "tick",
                [frame.across(f64::from(k)), frame.bottom + 13.0],
                &k.to_string(),
            );
        }
        scene.text("muted", axis_name(&frame), "segments");
        let share = if self.per_level {
            Outcome::level_ratio
        } else {
            Outcome::total_ratio
        };
        let mut curves = Vec::new();
        for (index, (outcome, classes)) in self.results.iter().zip(LINES).enumerate() {
            let points = (2..=MOST_SEGMENTS).map(|k| at(&frame, k as f64, share(outcome, k)));
            curves.push((classes, format!("{}k", 16 << index), points.collect()));
        }
        draw_curves(scene, &curves, false);
        for (share, [class, _]) in PAPER_BY_SEGMENTS.into_iter().zip(LINES) {
            let centre = at(&frame, MOST_SEGMENTS as f64, share);
            scene.dot(&format!("{class} ring"), centre, 6.0);
        }
        paper_label(
            scene,
            at(&frame, MOST_SEGMENTS as f64, 0.1),
            "rings: the paper",
        );
    }
}

/// A frame whose heights are ratios, from ten to the power `lowest` up to 1.
fn log_frame(scene: &mut Scene, x: [f64; 2], lowest: i32) -> Frame {
    let mut frame = scene.frame([28.0, 300.0], x, [f64::from(lowest), 0.0]);
    (frame.left, frame.right) = (48.0, scene.width - 38.0);
    scene.height += 20.0;
    scene.title(&frame, "Share of comparisons left (lower is better)");
    for power in lowest..=0 {
        scene.grid_line(&frame, f64::from(power), &format::number(10f64.powi(power)));
    }
    frame
}

fn at(frame: &Frame, x: f64, share: f64) -> Point {
    frame.at(x, share.log10().max(frame.y[0]))
}

fn axis_name(frame: &Frame) -> Point {
    [frame.left.midpoint(frame.right), frame.bottom + 32.0]
}

fn paper_mark(scene: &mut Scene, class: &str, centre: Point, share: f64) {
    scene.dot(class, centre, 6.0);
    let label = format!("paper: {}", format::number(share));
    if centre[0] < scene.width / 2.0 {
        scene.text("ink start", [centre[0] - 6.0, centre[1] - 18.0], &label);
    } else {
        paper_label(scene, [centre[0], centre[1] + 18.0], &label);
    }
}

fn paper_label(scene: &mut Scene, [x, y]: Point, label: &str) {
    scene.text("ink end", [x + 6.0, y], label);
}

/// Draws each curve with its name at its end, moving names apart where they would collide.
fn draw_curves(scene: &mut Scene, curves: &[([&str; 2], String, Vec<Point>)], dotted: bool) {
    let mut taken: Vec<f64> = Vec::new();
    for ([line, label], name, points) in curves {
        let Some(&[x, mut y]) = points.last() else {
            continue;
        };
        scene.path(line, points);
        for &point in points.iter().filter(|_| dotted) {
            scene.dot(line, point, 3.0);
        }
        while let Some(other) = taken.iter().find(|&&other| (other - y).abs() < 12.0) {
            y = other + 13.0;
        }
        taken.push(y);
        scene.text(label, [x + 9.0, y], name);
    }
}

impl Figure for Savings {
    fn set(&mut self, name: &str, value: &str) {
        match name {
            "run" => {
                self.seed += 1;
                self.results.clear();
                self.running = true;
            }
            "cancel" => self.running = false,
            "longest" => self.top_power = value.parse().unwrap_or(0).clamp(self.first_power(), 20),
            "count" => self.per_level = value == "level",
            _ => {}
        }
    }

    fn task(&self) -> Option<Task> {
        let length = 1 << (self.first_power() + self.results.len());
        let segments = if self.against == Against::Length {
            4
        } else {
            MOST_SEGMENTS
        };
        let sample = || engine::noise(length, self.seed * 100 + self.results.len() as u64);
        self.running
            .then(|| Task::new(sample(), segments, Pruning::Interval))
    }

    fn receive(&mut self, _: Task, outcome: Outcome) {
        self.results.push(outcome);
        self.running = self.first_power() + self.results.len() <= self.top_power;
    }

    fn progress(&self, of_task: f64) -> f64 {
        // Each length takes about three times as long as the one before.
        let work_before = |tasks: usize| (3f64.powi(tasks as i32) - 1.0) / 2.0;
        let done = work_before(self.results.len());
        let in_hand = work_before(self.results.len() + 1) - done;
        (done + of_task * in_hand) / work_before(self.top_power + 1 - self.first_power())
    }

    fn draw(&self, scene: &mut Scene) {
        match self.against {
            Against::Length => self.draw_by_length(scene),
            Against::Segments => self.draw_by_segments(scene),
        }
        scene.flag(if self.running { "running" } else { "idle" });
        let Some(longest) = self.results.last() else {
            return scene.flag("empty");
        };
        let last_level = longest.comparisons.len() + 1;
        scene.count("length", 1 << (self.first_power() + self.results.len() - 1));
        scene.say("total", ratio(longest.total_ratio(last_level)));
        scene.say("last-level", ratio(longest.level_ratio(last_level)));
        scene.flag("results");
    }
}
