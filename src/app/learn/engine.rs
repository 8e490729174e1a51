//! The lesson's door to the real searches. Everything comes back in the data's own units.

use crate::model::{Likelihood, Problem};
use crate::search::Interval;
use crate::search::{Observer, Progress, Pruning, Search};
use crate::settings::Model;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;

/// One search under the `mean` model.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Task {
    pub values: Vec<f64>,
    pub segments: usize,
    pub pruning: Pruning,
    /// Whether to record the candidates' lifetimes, which slows the search.
    pub with_lifetimes: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Outcome {
    pub cuts: Vec<usize>,
    pub error: f64,
    /// For levels 2 and up: the comparisons made, and those made without pruning.
    pub comparisons: Vec<f64>,
    pub unpruned: Vec<f64>,
    /// For levels 2 and up, one after the other: the lifetime of each point's candidate.
    pub lifetimes: Vec<f64>,
    /// Filled in by whoever has a clock.
    pub seconds: f64,
}

impl Task {
    pub fn new(values: Vec<f64>, segments: usize, pruning: Pruning) -> Self {
        Self {
            values,
            segments,
            pruning,
            with_lifetimes: false,
        }
    }

    pub fn solve(&self, progress: Progress) -> Outcome {
        let problem = Problem::mean(&self.values);
        let search = search(&problem, self.pruning);
        let mut lifetimes = Lifetimes {
            points: self.values.len(),
            ..Lifetimes::default()
        };
        let levels = if self.with_lifetimes {
            search.watch_levels(self.segments, &mut lifetimes, progress)
        } else {
            search.levels(self.segments, 1, progress)
        };
        let floats = |counts: Vec<u64>| counts.iter().map(|&count| count as f64).collect();
        Outcome {
            cuts: levels.segmentation(self.segments).starts[1..].to_vec(),
            error: problem.reported_cost(levels.cost(self.segments)),
            comparisons: floats(levels.comparisons(self.segments)),
            unpruned: floats(levels.unpruned_comparisons(self.segments)),
            lifetimes: lifetimes.all,
            seconds: 0.0,
        }
    }
}

impl Outcome {
    /// The share of the unpruned comparisons that one level made.
    pub fn level_ratio(&self, level: usize) -> f64 {
        self.comparisons[level - 2] / self.unpruned[level - 2]
    }

    /// The same for levels 2 to `level` together.
    pub fn total_ratio(&self, level: usize) -> f64 {
        let sum = |counts: &[f64]| counts[..level - 1].iter().sum::<f64>();
        sum(&self.comparisons) / sum(&self.unpruned)
    }
}

fn search(problem: &Problem, pruning: Pruning) -> Search<'_> {
    Search::new(problem, pruning).expect("every pruning suits the mean model")
}

pub(crate) fn optimum(values: &[f64], segments: usize) -> Outcome {
    Task::new(values.to_vec(), segments, Pruning::Interval).solve(&mut |_| {})
}

/// The cost of two segments for each cut, from cut 1 on.
pub(crate) fn cut_costs(values: &[f64], model: Model) -> Vec<f64> {
    let likelihood = match model {
        Model::Poisson => Likelihood::Poisson,
        Model::Exponential => Likelihood::Gamma { shape: 1.0 },
        _ => Likelihood::Mean,
    };
    let (problem, length) = (Problem::new(likelihood, &[values], None, 1), values.len());
    let [heads, tails] = problem.running_costs(0..length);
    let cost = |cut: usize| problem.reported_cost(heads[cut - 1] + tails[length - cut - 1]);
    (1..length).map(cost).collect()
}

/// Standard Gaussian noise. A longer sample from the same seed extends a shorter one.
pub(crate) fn noise(length: usize, seed: u64) -> Vec<f64> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..length).map(|_| random.sample(StandardNormal)).collect()
}

#[derive(Default)]
struct Lifetimes {
    points: usize,
    level: usize,
    all: Vec<f64>,
}

impl Lifetimes {
    fn end(&mut self, candidate: usize, point: usize) {
        if let Some(earlier_levels) = self.level.checked_sub(2) {
            self.all[earlier_levels * self.points + candidate] = (point - candidate) as f64;
        }
    }
}

impl Observer for Lifetimes {
    fn level(&mut self, segments: usize) {
        self.level = segments;
        self.all.resize((segments - 1) * self.points, 0.0);
    }

    fn born(&mut self, candidate: usize) {
        self.end(candidate, self.points);
    }

    fn pruned(&mut self, candidate: usize, point: usize) {
        self.end(candidate, point);
    }
}

/// What one level of a search did at one point.
#[derive(Clone, Default)]
pub(crate) struct Moment {
    /// Interval pruning's test of each candidate, in order.
    pub tests: Vec<Test>,
    /// Functional pruning's pieces: a candidate, and the levels for which it is best.
    pub pieces: Vec<(usize, [f64; 2])>,
    pub pruned: Vec<usize>,
    pub winner: usize,
    pub error: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Test {
    pub candidate: usize,
    /// The paper's right interval. A level's first candidate has none, and is never pruned.
    pub before: Option<[f64; 2]>,
    /// The paper's left interval.
    pub after: [f64; 2],
}

/// Everything that the search of a small series did.
pub(crate) struct Recording {
    /// Entry `k - 1` is for `k` segments, and has one moment a point.
    levels: Vec<Vec<Moment>>,
}

impl Recording {
    pub fn new(values: &[f64], segments: usize, pruning: Pruning) -> Self {
        let problem = Problem::mean(values);
        let mut recorder = Recorder {
            problem: &problem,
            levels: Vec::new(),
        };
        search(&problem, pruning).watch_levels(segments, &mut recorder, &mut |_| {});
        Self {
            levels: recorder.levels,
        }
    }

    pub fn at(&self, segments: usize, point: usize) -> &Moment {
        &self.levels[segments - 1][point]
    }

    /// The least error of the points before `candidate`, in one segment fewer than `segments`.
    pub fn entry(&self, segments: usize, candidate: usize) -> f64 {
        if segments == 1 {
            0.0
        } else {
            self.at(segments - 1, candidate - 1).error
        }
    }

    /// The cuts of the best segmentation of the first `length` points.
    pub fn cuts(&self, segments: usize, mut length: usize) -> Vec<usize> {
        let mut cuts = Vec::new();
        for level in (2..=segments).rev() {
            length = self.at(level, length - 1).winner;
            cuts.insert(0, length);
        }
        cuts
    }
}

struct Recorder<'a> {
    problem: &'a Problem,
    levels: Vec<Vec<Moment>>,
}

impl Recorder<'_> {
    fn moment(&mut self, point: usize) -> &mut Moment {
        let level = self.levels.len() - 1;
        &mut self.levels[level][point]
    }

    fn averages(&self, interval: Interval) -> [f64; 2] {
        [interval.low, interval.high].map(|end| self.problem.reported_average(end))
    }
}

impl Observer for Recorder<'_> {
    fn wants_intervals(&self) -> bool {
        true
    }

    fn level(&mut self, _: usize) {
        self.levels
            .push(vec![Moment::default(); self.problem.len()]);
    }

    fn intervals(&mut self, candidate: usize, point: usize, right: Interval, left: Interval) {
        let test = Test {
            candidate,
            before: (right.low <= right.high).then(|| self.averages(right)),
            after: self.averages(left),
        };
        let tests = &mut self.moment(point).tests;
        tests.insert(
            tests.partition_point(|other| other.candidate < candidate),
            test,
        );
    }

    fn pruned(&mut self, candidate: usize, point: usize) {
        self.moment(point).pruned.push(candidate);
    }

    fn piece(&mut self, candidate: usize, point: usize, means: Interval) {
        let means = self.averages(means);
        self.moment(point).pieces.push((candidate, means));
    }

    fn compared(&mut self, point: usize, winner: usize, cost: f64) {
        let error = self.problem.reported_cost(cost);
        let moment = self.moment(point);
        (moment.winner, moment.error) = (winner, error);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::learn::runs::{self, Fans, extent};

    fn close(a: &[f64], b: &[f64]) -> bool {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-9)
    }

    #[test]
    fn the_bars_of_the_fans_are_the_intervals_that_the_search_tests() {
        for seed in 0..40 {
            let values = noise(20, seed);
            let recording = Recording::new(&values, 2, Pruning::Interval);
            for point in 2..values.len() {
                let moment = recording.at(2, point);
                for test in &moment.tests[1..] {
                    let fans = Fans::new(&values[..=point], test.candidate);
                    assert!(close(&test.before.unwrap(), &extent(&fans.before)));
                    assert!(close(&test.after, &extent(&fans.after)));
                    let pruned = moment.pruned.contains(&test.candidate);
                    assert_eq!(pruned, fans.overlap().is_some());
                }
            }
        }
    }

    #[test]
    fn the_lesson_and_the_search_agree_on_errors() {
        let values = noise(30, 1);
        let best = optimum(&values, 4);
        assert!(close(
            &[best.error],
            &[runs::total_error(&values, &best.cuts)]
        ));
        assert_eq!(
            Recording::new(&values, 4, Pruning::None).cuts(4, 30),
            best.cuts
        );
        let direct: Vec<f64> = (1..30)
            .map(|cut| runs::total_error(&values, &[cut]))
            .collect();
        assert!(close(&cut_costs(&values, Model::Mean), &direct));
    }

    #[test]
    fn lifetimes_add_up_to_the_comparisons() {
        let mut task = Task::new(noise(300, 2), 4, Pruning::Interval);
        task.with_lifetimes = true;
        let outcome = task.solve(&mut |_| {});
        let sums = outcome
            .lifetimes
            .chunks(300)
            .map(|level| level.iter().sum());
        assert_eq!(sums.collect::<Vec<f64>>(), outcome.comparisons);
    }
}
