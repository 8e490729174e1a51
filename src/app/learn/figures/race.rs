//! The three exact searches on one series, by count and by the clock.

use crate::app::learn::Figure;
use crate::app::learn::engine::{self, Outcome, Task, Wanted};
use crate::app::learn::scene::Scene;
use crate::app::race::{self, Lap};
use crate::format;
use crate::settings::Method;

const SEGMENTS: usize = 4;

/// The slowest goes last, so that there is something to read while it runs.
const RUNNERS: [(&str, Method); 3] = [
    ("Functional", Method::Functional),
    ("Interval", Method::Interval),
    ("No pruning", Method::Unpruned),
];

#[derive(Default)]
pub(super) struct Race {
    shape: String,
    length: usize,
    seed: u64,
    /// The series of the race under way.
    course: Option<Vec<f64>>,
    results: Vec<Lap>,
}

impl Race {
    fn series(&self) -> Vec<f64> {
        let mut values = engine::noise(self.length, self.seed);
        for (point, value) in values.iter_mut().enumerate() {
            match self.shape.as_str() {
                "steps" => *value += [0.0, 5.0, -5.0, 0.0][point * 4 / self.length],
                "rising" => *value = point as f64,
                _ => {}
            }
        }
        values
    }

    fn draw_meters(&self, scene: &mut Scene, top: f64, title: &str, measure: Measure) {
        let measured: Vec<(f64, String)> = self.results.iter().map(measure).collect();
        let most = measured.iter().fold(1e-9, |most, entry| entry.0.max(most));
        let mut frame = scene.frame([top, top + 84.0], [0.0, most], [3.0, 0.0]);
        scene.text("title start", [0.0, top - 12.0], title);
        (frame.left, frame.right) = (80.0, scene.width - 104.0);
        for (row, (name, _)) in RUNNERS.iter().enumerate() {
            let y = frame.up(row as f64 + 0.5);
            scene.text("ink plain start", [0.0, y], name);
            scene.rect("muted wash", [frame.left, y - 9.0], [frame.right, y + 9.0]);
            if let Some((amount, label)) = measured.get(row) {
                let end = frame.across(*amount).max(frame.left + 1.0);
                scene.rect("live solid", [frame.left, y - 9.0], [end, y + 9.0]);
                scene.text("ink start", [frame.right + 6.0, y], label);
            }
        }
    }
}

/// The length of a meter, and its label.
type Measure = fn(&Lap) -> (f64, String);

impl Figure for Race {
    fn set(&mut self, name: &str, value: &str) {
        match name {
            "shape" => self.shape = value.into(),
            "length" => self.length = value.parse().unwrap_or(0).clamp(SEGMENTS, 80_000),
            "run" => {
                self.seed += 1;
                self.results.clear();
                self.course = Some(self.series());
            }
            "cancel" => self.course = None,
            _ => {}
        }
        // The last race's results do not belong under other settings.
        if name != "cancel" && self.course.is_none() {
            self.results.clear();
        }
    }

    fn task(&self) -> Option<Task> {
        let (_, method) = RUNNERS.get(self.results.len())?;
        let mut task = Task::new(self.course.clone()?, SEGMENTS, *method);
        task.wanted = Wanted::Lap;
        Some(task)
    }

    fn receive(&mut self, _: Task, outcome: Outcome) {
        self.results.extend(outcome.lap);
        if self.results.len() == RUNNERS.len() {
            self.course = None;
        }
    }

    fn progress(&self, of_task: f64) -> f64 {
        (self.results.len() as f64 + of_task) / RUNNERS.len() as f64
    }

    fn draw(&self, scene: &mut Scene) {
        self.draw_meters(scene, 24.0, "Comparisons", |lap| {
            (lap.comparisons as f64, format::count(lap.comparisons))
        });
        self.draw_meters(scene, 148.0, "Time on this machine", |lap| {
            (lap.seconds, format::duration(lap.seconds))
        });
        scene.flag(if self.course.is_some() {
            "running"
        } else {
            "idle"
        });
        let [first, _, _] = &self.results[..] else {
            return scene.flag("empty");
        };
        scene.number("cost", first.cost);
        scene.say("verdict", race::verdict(&self.results).into());
        scene.flag("done");
    }
}
