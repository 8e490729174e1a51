//! Chapter 7 (the paper's Fig. 4): the share of comparisons that remain, on pure noise.

use crate::app::learn::Figure;
use crate::app::learn::engine::{self, Outcome, Task};
use crate::app::learn::scene::{Frame, Point, Scene, ratio};
use crate::format;
use crate::settings::Method;

/// The values that the paper's text gives for Fig. 4(a): a power of two, a ratio, and its label.
const PAPER_BY_LENGTH: [(f64, f64, &str); 2] = [
    (10.0, 0.1, "paper: about 0.1"),
    (20.0, 0.0007, "paper: 0.0007"),
];
/// The same for Fig. 4(b) at 50 segments, for 2^14, 2^15 and 2^16 points.
const PAPER_BY_SEGMENTS: [f64; 3] = [0.06, 0.04, 0.02];
const MOST_SEGMENTS: usize = 50;

const LINES: [&str; 4] = ["live dotted", "live dashed", "live", "ink thick"];

/// A name, and pairs of an x and a ratio.
type Curve = (String, Vec<[f64; 2]>);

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
        let curve = |name: &str, share: fn(&Outcome, usize) -> f64, level| {
            let results = self.results.iter().zip(10..);
            let points = results.map(|(outcome, power)| [f64::from(power), share(outcome, level)]);
            (name.into(), points.collect())
        };
        let curves = [
            curve("k=2", Outcome::pass_ratio, 2),
            curve("k=3", Outcome::pass_ratio, 3),
            curve("k=4", Outcome::pass_ratio, 4),
            curve("total", Outcome::total_ratio, 4),
        ];
        let frame = draw_curves(scene, &curves, [9.6, 20.4], -4.0, "points");
        for length in [1e3, 1e4, 1e5, 1e6] {
            tick(scene, &frame, f64::log2(length), length);
        }
        for ((power, share, label), (class, side)) in PAPER_BY_LENGTH
            .into_iter()
            .zip([("ink start", -1.0), ("ink end", 1.0)])
        {
            let [x, y] = frame.at(power, share.log10());
            scene.dot("ink ring", [x, y], 6.0);
            scene.text(class, [x + 6.0 * side, y + 22.0 * side], label);
        }
    }

    fn draw_by_segments(&self, scene: &mut Scene) {
        let share = if self.per_level {
            Outcome::pass_ratio
        } else {
            Outcome::total_ratio
        };
        let curves = self.results.iter().zip(14..).map(|(outcome, power)| {
            let points = (2..=MOST_SEGMENTS).map(|k| [k as f64, share(outcome, k)]);
            (format::count(1 << power), points.collect())
        });
        let most = MOST_SEGMENTS as f64;
        let frame = draw_curves(
            scene,
            &curves.collect::<Vec<_>>(),
            [0.0, most],
            -3.0,
            "segments",
        );
        for segments in [2.0, 10.0, 20.0, 30.0, 40.0, most] {
            tick(scene, &frame, segments, segments);
        }
        for share in PAPER_BY_SEGMENTS {
            scene.dot("ink ring", frame.at(most, share.log10()), 5.0);
        }
        let label = format!("paper: {}", PAPER_BY_SEGMENTS.map(ratio).join(", "));
        scene.text("ink end", [frame.right + 6.0, frame.up(-0.7)], &label);
    }
}

fn tick(scene: &mut Scene, frame: &Frame, x: f64, label: f64) {
    scene.text(
        "tick",
        [frame.across(x), frame.bottom + 13.0],
        &format::number(label),
    );
}

/// Draws ratios on a scale of powers of ten, which reaches down to `lowest` at least.
fn draw_curves(scene: &mut Scene, curves: &[Curve], x: [f64; 2], lowest: f64, axis: &str) -> Frame {
    let shares = curves.iter().flat_map(|(_, points)| points);
    let lowest = shares.fold(lowest, |lowest, [_, share]| {
        share.log10().floor().min(lowest)
    });
    let mut frame = scene.frame([28.0, 300.0], x, [lowest, 0.0]);
    (frame.left, frame.right) = (52.0, scene.width - 54.0);
    scene.height += 20.0;
    scene.title(&frame, "Ratio (lower is better)");
    scene.text(
        "muted",
        [frame.left.midpoint(frame.right), frame.bottom + 32.0],
        axis,
    );
    for power in lowest as i32..=0 {
        scene.grid_line(&frame, f64::from(power), &format::number(10f64.powi(power)));
    }
    let mut names: Vec<(Point, &str, &str)> = Vec::new();
    for ((name, points), class) in curves.iter().zip(LINES) {
        let points: Vec<Point> = points
            .iter()
            .map(|[x, share]| frame.at(*x, share.log10()))
            .collect();
        scene.path(class, &points);
        if let Some(&end) = points.last() {
            scene.dot(class, end, 2.5);
            let place = names.partition_point(|(other, ..)| other[1] < end[1]);
            names.insert(place, (end, class, name));
        }
    }
    // From the top down, each name moves clear of the one above.
    let mut free = 0.0;
    for ([x, y], class, name) in names {
        let y = y.max(free);
        scene.text(&format!("{class} start"), [x + 8.0, y], name);
        free = y + 13.0;
    }
    frame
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
            .then(|| Task::new(sample(), segments, Method::Interval))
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
        scene.say("last-level", ratio(longest.pass_ratio(last_level)));
        scene.flag("results");
    }
}
