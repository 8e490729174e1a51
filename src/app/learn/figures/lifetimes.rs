//! Chapter 6 (the paper's Figs. 5 and 6): how long candidates live, as the series changes shape.

use crate::analysis::transform;
use crate::app::learn::engine::{self, Outcome, Task, Wanted};
use crate::app::learn::marks::padded;
use crate::app::learn::scene::{Scene, ratio, short};
use crate::app::learn::{Figure, runs};
use crate::settings::Method;

const LENGTH: usize = 4000;
const LEVELS: [f64; 4] = [0.0, 1.0, -1.0, 0.0];
/// As in the paper, a bar is the average lifetime of this many candidates.
const BIN: usize = 40;

#[derive(Default)]
pub(super) struct Lifetimes {
    jump: f64,
    noise: f64,
    /// The rise in 100 points.
    slope: f64,
    detrend: bool,
    seed: u64,
    /// The worker failed, so ask nothing of it until a control changes.
    halted: bool,
    /// The latest search to finish, which may be behind the sliders.
    shown: Option<(Task, Outcome)>,
}

impl Lifetimes {
    fn values(&self) -> Vec<f64> {
        let mut values = engine::noise(LENGTH, self.seed + 1);
        for (point, value) in values.iter_mut().enumerate() {
            let level = self.jump * LEVELS[point * LEVELS.len() / LENGTH];
            *value = level + self.slope * point as f64 / 100.0 + self.noise * *value;
        }
        if self.detrend {
            let times: Vec<f64> = (0..LENGTH).map(|point| point as f64).collect();
            transform::detrend(&times, &mut values);
        }
        values
    }
}

impl Figure for Lifetimes {
    fn set(&mut self, name: &str, value: &str) {
        let number = value.parse().unwrap_or(0.0);
        self.halted = name == "cancel";
        match name {
            "jump" => self.jump = number,
            "noise" => self.noise = number,
            "slope" => self.slope = number,
            "detrend" => self.detrend = !value.is_empty(),
            "again" => self.seed += 1,
            _ => {}
        }
    }

    fn task(&self) -> Option<Task> {
        let mut task = Task::new(self.values(), LEVELS.len(), Method::Interval);
        task.wanted = Wanted::Lifetimes;
        let is_shown = self.shown.as_ref().is_some_and(|(shown, _)| *shown == task);
        (!is_shown && !self.halted).then_some(task)
    }

    fn receive(&mut self, task: Task, outcome: Outcome) {
        self.shown = Some((task, outcome));
    }

    fn draw(&self, scene: &mut Scene) {
        scene.height = 420.0;
        scene.say("jump", short(self.jump));
        scene.say("noise", short(self.noise));
        scene.say("slope", short(self.slope));
        let Some((Task { values, .. }, outcome)) = &self.shown else {
            return;
        };
        let frame = scene.plot([8.0, 128.0], LENGTH, padded(values));
        scene.trace(&frame, values);
        scene.segmentation(&frame, values, &outcome.cuts);

        let bins: Vec<f64> = outcome
            .lifetimes
            .concat()
            .chunks(BIN)
            .map(|bin| f64::from(bin.iter().sum::<u32>()) / BIN as f64)
            .collect();
        let scale = [0.0, runs::extent(&bins)[1].max(2.0)];
        for (row, bins) in bins.chunks(LENGTH / BIN).enumerate() {
            let (level, top) = (row + 2, 160.0 + 89.0 * row as f64);
            let frame = scene.plot([top, top + 60.0], LENGTH, scale);
            let share = ratio(outcome.pass_ratio(level));
            scene.title(
                &frame,
                &format!("Lifetimes in row k={level}: ratio {share}"),
            );
            for (bin, &lifetime) in bins.iter().enumerate() {
                let x = (bin * BIN) as f64;
                scene.rect(
                    "live solid",
                    frame.at(x, 0.0),
                    frame.at(x + 0.85 * BIN as f64, lifetime),
                );
            }
            if level == LEVELS.len() {
                scene.point_numbers(&frame);
            }
        }
        let total = outcome.total_ratio(LEVELS.len());
        scene.say("ratio", ratio(total));
        scene.count(
            "comparisons",
            outcome.comparisons.iter().sum::<f64>() as usize,
        );
        scene.count("unpruned", outcome.unpruned.iter().sum::<f64>() as usize);
        scene.flag(if total < 1.0 { "pruned" } else { "nothing" });
    }
}
