//! Chapter 4: Algorithm 1, replayed line by line from a recording of the real search.

use crate::app::learn::Figure;
use crate::app::learn::engine::{Recording, Test};
use crate::app::learn::marks::SMALL_SCALE;
use crate::app::learn::runs::{self, Fans, extent};
use crate::app::learn::scene::{Frame, Scene, short};
use crate::format::fixed;
use crate::search::Pruning;

const MOST_SEGMENTS: usize = 3;

#[derive(Clone, Copy, PartialEq)]
enum Line {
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
    steps: Vec<(usize, Line)>,
    step: usize,
    /// The steps that revealed an answer, and whether the reader had it right.
    answers: Vec<(usize, bool)>,
}

impl Sweep {
    pub fn new(values: Vec<f64>) -> Self {
        let mut sweep = Self {
            recording: Recording::new(&values, MOST_SEGMENTS, Pruning::Interval),
            values,
            level: 0,
            steps: Vec::new(),
            step: 0,
            answers: Vec::new(),
        };
        sweep.start_level(2);
        sweep
    }

    fn start_level(&mut self, level: usize) {
        (self.level, self.step) = (level, 0);
        self.answers.clear();
        self.steps.clear();
        for point in level - 1..self.values.len() {
            self.steps.push((point, Line::Add));
            // The first candidate is never pruned, so there is nothing to ask about it.
            for place in 1..self.recording.at(level, point).tests.len() {
                self.steps
                    .extend([(point, Line::Look(place)), (point, Line::Judge(place))]);
            }
            self.steps
                .extend([(point, Line::Compare), (point, Line::Store)]);
        }
    }

    fn answer(&mut self, says_pruned: bool) {
        if let (point, Line::Look(place)) = self.steps[self.step] {
            let moment = self.recording.at(self.level, point);
            let pruned = moment.pruned.contains(&moment.tests[place].candidate);
            self.step += 1;
            self.answers.retain(|&(step, _)| step != self.step);
            self.answers.push((self.step, pruned == says_pruned));
        }
    }

    fn next_question(&self) -> Option<usize> {
        (self.step + 1..self.steps.len()).find(|&step| matches!(self.steps[step].1, Line::Look(_)))
    }

    /// A candidate's after bar as it stood before `point` arrived.
    fn earlier_bar(&self, candidate: usize, point: usize) -> Option<[f64; 2]> {
        let tests = &self.recording.at(self.level, point - 1).tests;
        Some(tests.iter().find(|test| test.candidate == candidate)?.after)
    }

    /// Draws every candidate so far; `judged` of this point's tests have been made.
    fn draw_candidates(&self, scene: &mut Scene, frame: &Frame, point: usize, judged: usize) {
        let moment = self.recording.at(self.level, point);
        let line = self.steps[self.step].1;
        for candidate in self.level - 1..=point {
            let x = frame.across(candidate as f64);
            let chip = [x, frame.top - 17.0];
            let place = moment
                .tests
                .iter()
                .position(|test| test.candidate == candidate);
            let in_hand = place.is_some_and(|at| line == Line::Look(at) || line == Line::Judge(at));
            let is_judged = place.is_some_and(|place| place < judged);
            let dead = place.is_none() || is_judged && moment.pruned.contains(&candidate);
            let Some(place) = place.filter(|_| in_hand || !dead) else {
                scene.cross("pruned", chip, 4.0);
                continue;
            };
            let Test { before, after, .. } = moment.tests[place];
            let after = if is_judged {
                Some(after)
            } else {
                self.earlier_bar(candidate, point)
            };
            let won = candidate == moment.winner && matches!(line, Line::Compare | Line::Store);
            let class = if dead {
                "pruned"
            } else if won {
                "winner"
            } else {
                "live"
            };
            let faded = !in_hand && matches!(line, Line::Look(_) | Line::Judge(_));
            scene.group(if faded { "faded" } else { "" }, &mut |scene| {
                scene.upright("muted thin", frame, candidate);
                match (before, after) {
                    (Some(before), Some(after)) => scene.bars(frame, candidate, before, after),
                    (Some(before), None) => scene.bar("before solid", frame, x, -1.0, before),
                    (None, _) => {}
                }
            });
            scene.chip(class, chip, candidate);
            if line == Line::Compare {
                let last = runs::error(&self.values[candidate..=point]);
                let total = self.recording.entry(self.level, candidate) + last;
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
                let opening = (point.max(1) - 1, Line::Look(1));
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
        let moment = self.recording.at(self.level, point);
        let frame = scene.plot([32.0, 290.0], length, SMALL_SCALE);
        scene.height += 32.0;
        scene.point_numbers(&frame);
        scene.tint("muted wash", &frame, point..point + 1);
        let judged = match line {
            Line::Add => 0,
            Line::Look(place) => place,
            Line::Judge(place) => place + 1,
            Line::Compare | Line::Store => usize::MAX,
        };
        self.draw_candidates(scene, &frame, point, judged);

        match line {
            Line::Add => scene.flag(if moment.tests.len() == 1 {
                "first"
            } else {
                "add"
            }),
            Line::Look(place) | Line::Judge(place) => {
                let Test {
                    candidate,
                    before,
                    after,
                } = moment.tests[place];
                let average = runs::mean(&values[candidate..=point]);
                scene.level("after dashed", &frame, candidate..point + 1, average);
                scene.say("average", short(average));
                scene.point("candidate", candidate);
                scene.say_bars(before.unwrap_or_default(), after);
                scene.flag(match line {
                    Line::Look(_) => "look",
                    _ if moment.pruned.contains(&candidate) => "pruned",
                    _ => "kept",
                });
            }
            Line::Compare => {
                let cuts = self.recording.cuts(self.level, point + 1);
                scene.segmentation(&frame, &values[..=point], &cuts);
                scene.flag("compare");
            }
            Line::Store => {
                let last_segment = &values[moment.winner..=point];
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
        scene.point("winner", moment.winner);
        scene.say("error", fixed(moment.error, 1));
        scene.count("live", moment.tests.len() - moment.pruned.len());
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
