//! Chapter 4: Algorithm 1, replayed line by line from a recording of the real search.

use crate::app::learn::Figure;
use crate::app::learn::marks::SMALL_SCALE;
use crate::app::learn::recording::Recording;
use crate::app::learn::runs::{self, Fans, extent};
use crate::app::learn::scene::{Frame, Scene, short};
use crate::format::fixed;
use crate::settings::Method;

const MOST_SEGMENTS: usize = 3;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    /// Line 3.
    Add,
    /// Line 5 is about to widen the bar of the candidate with this place among the tests.
    Look(usize),
    /// Lines 6 and 7, for the same candidate.
    Judge(usize),
    /// Lines 8 and 9.
    Compare,
    /// Line 10.
    Store,
}

pub(super) struct Sweep {
    values: Vec<f64>,
    recording: Recording,
    level: usize,
    /// A point, and what is done at it.
    steps: Vec<(usize, Action)>,
    step: usize,
    /// The steps that revealed an answer, and whether the reader had it right.
    answers: Vec<(usize, bool)>,
}

impl Sweep {
    pub fn new(values: Vec<f64>) -> Result<Self, String> {
        let mut sweep = Self {
            recording: Recording::new(values.clone(), MOST_SEGMENTS, Method::Interval)?,
            values,
            level: 0,
            steps: Vec::new(),
            step: 0,
            answers: Vec::new(),
        };
        sweep.start_level(2);
        Ok(sweep)
    }

    fn start_level(&mut self, level: usize) {
        (self.level, self.step) = (level, 0);
        self.answers.clear();
        self.steps.clear();
        for point in level - 1..self.values.len() {
            self.steps.push((point, Action::Add));
            // The first candidate is never pruned, so there is nothing to ask about it.
            for place in 1..self.recording.tested(level, point).len() {
                self.steps
                    .extend([(point, Action::Look(place)), (point, Action::Judge(place))]);
            }
            self.steps
                .extend([(point, Action::Compare), (point, Action::Store)]);
        }
    }

    fn answer(&mut self, says_pruned: bool) {
        if let (point, Action::Look(place)) = self.steps[self.step] {
            let candidate = self.recording.tested(self.level, point)[place];
            let pruned = self.recording.end(self.level, candidate) == point;
            self.step += 1;
            self.answers.retain(|&(step, _)| step != self.step);
            self.answers.push((self.step, pruned == says_pruned));
        }
    }

    fn next_question(&self) -> Option<usize> {
        (self.step + 1..self.steps.len())
            .find(|&step| matches!(self.steps[step].1, Action::Look(_)))
    }

    /// Draws every candidate so far; `judged` of this point's tests have been made.
    fn draw_candidates(&self, scene: &mut Scene, frame: &Frame, point: usize, judged: usize) {
        let tested = self.recording.tested(self.level, point);
        let line = self.steps[self.step].1;
        for candidate in self.level - 1..=point {
            let x = frame.across(candidate as f64);
            let chip = [x, frame.top - 17.0];
            let place = tested.iter().position(|&other| other == candidate);
            let in_hand =
                place.is_some_and(|at| line == Action::Look(at) || line == Action::Judge(at));
            let is_judged = place.is_some_and(|place| place < judged);
            let dead =
                place.is_none() || is_judged && self.recording.end(self.level, candidate) == point;
            let Some(place) = place.filter(|_| in_hand || !dead) else {
                scene.cross("pruned", chip, 4.0);
                continue;
            };
            let fans = self
                .recording
                .fans(self.level, candidate, point + usize::from(is_judged));
            let before = (place > 0).then(|| extent(&fans.before));
            let after = (!fans.after.is_empty()).then(|| extent(&fans.after));
            let won = candidate == self.recording.winner(self.level, point)
                && matches!(line, Action::Compare | Action::Store);
            let class = if dead {
                "pruned"
            } else if won {
                "winner"
            } else {
                "live"
            };
            let faded = !in_hand && matches!(line, Action::Look(_) | Action::Judge(_));
            scene.group(if faded { "faded" } else { "" }, &mut |scene| {
                scene.upright("muted thin", frame, candidate);
                match (before, after) {
                    (Some(before), Some(after)) => scene.bars(frame, candidate, before, after),
                    (Some(before), None) => scene.bar("before solid", frame, x, -1.0, before),
                    (None, _) => {}
                }
            });
            scene.chip(class, chip, candidate);
            if line == Action::Compare {
                let total = self
                    .recording
                    .parts(self.level, candidate, point)
                    .iter()
                    .sum();
                let row = frame.bottom + 30.0 + 14.0 * (place % 2) as f64;
                let row = if scene.is_narrow() {
                    row
                } else {
                    frame.bottom + 32.0
                };
                scene.text(class, [x, row], &fixed(total, 1));
            }
        }
    }
}

impl Figure for Sweep {
    fn set(&mut self, name: &str, value: &str) {
        match (name, value.parse()) {
            ("level", Ok(level @ 2..=MOST_SEGMENTS)) => self.start_level(level),
            ("open-at", Ok(point)) => {
                let opening = (point.max(1) - 1, Action::Look(1));
                self.step = self
                    .steps
                    .iter()
                    .position(|&step| step == opening)
                    .unwrap_or(0);
            }
            ("answer", _) => self.answer(value == "pruned"),
            ("ask", _) => self.step = self.next_question().unwrap_or(self.step),
            _ => {}
        }
    }

    fn go_to(&mut self, step: usize) {
        self.step = step.min(self.steps.len() - 1);
    }

    fn draw(&self, scene: &mut Scene) {
        let (values, length) = (&self.values, self.values.len());
        let (point, line) = self.steps[scene.scrubber(self.step, self.steps.len() - 1)];
        let tested = self.recording.tested(self.level, point);
        let frame = scene.plot([32.0, 290.0], length, SMALL_SCALE);
        scene.height += 32.0;
        scene.point_numbers(&frame);
        scene.tint("muted wash", &frame, point..point + 1);
        let judged = match line {
            Action::Add => 0,
            Action::Look(place) => place,
            Action::Judge(place) => place + 1,
            Action::Compare | Action::Store => usize::MAX,
        };
        self.draw_candidates(scene, &frame, point, judged);

        match line {
            Action::Add => scene.flag(if tested.len() == 1 { "first" } else { "add" }),
            Action::Look(place) | Action::Judge(place) => {
                let candidate = tested[place];
                let fans = self.recording.fans(self.level, candidate, point + 1);
                let average = runs::mean(&values[candidate..=point]);
                scene.level("after dashed", &frame, candidate..point + 1, average);
                scene.say("average", short(average));
                scene.point("candidate", candidate);
                scene.say_bars(extent(&fans.before), extent(&fans.after));
                scene.flag(match line {
                    Action::Look(_) => "look",
                    _ if self.recording.end(self.level, candidate) == point => "pruned",
                    _ => "kept",
                });
            }
            Action::Compare => {
                let cuts = self.recording.cuts(self.level, point);
                scene.segmentation(&frame, &values[..=point], &cuts);
                scene.flag("compare");
            }
            Action::Store => {
                let last_segment = &values[self.recording.winner(self.level, point)..=point];
                let averages = Fans::new(last_segment, last_segment.len()).before;
                for (extra, &average) in averages.iter().enumerate() {
                    scene.run(&frame, point + 1, point - extra, average);
                }
                let x = frame.across((point + 1) as f64);
                scene.bar("before solid", &frame, x, -1.0, extent(&averages));
                scene.flag("store");
            }
        }
        scene.points("data", &frame, values, 0..point + 1);
        scene.points("data ghost", &frame, values, point + 1..length);

        scene.point("point", point);
        scene.point("winner", self.recording.winner(self.level, point));
        scene.say("error", fixed(self.recording.cost(self.level, point), 1));
        scene.count("live", self.recording.fates(self.level, point).0.len());
        scene.count("all", point + 2 - self.level);
        scene.count("answered", self.answers.len());
        scene.count(
            "right",
            self.answers.iter().filter(|answer| answer.1).count(),
        );
        if let Some(&(_, right)) = self.answers.iter().find(|answer| answer.0 == self.step) {
            scene.flag(if right { "right" } else { "wrong" });
        }
        if self.next_question().is_some() {
            scene.flag("more");
        }
    }
}
