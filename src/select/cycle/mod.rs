//! Patterns that repeat. Periods and positions are in the series' usual step.

mod dial;
mod signal;
mod spectrum;

pub use dial::{Dial, Wave};

use signal::{Signal, VIEW};

const MOST_CYCLES: usize = 3;
const FEWEST_POINTS: usize = 8;
/// A period that the calendar does not suggest must show this many turns.
const TURNS: usize = 3;
/// The strongest wave may be a cycle's own, or up to this many times as fast.
const OVERTONES: usize = 12;
const ROUNDS: usize = 3;

#[derive(Clone, Debug)]
pub struct Cycle {
    pub period: f64,
    /// For each column.
    pub waves: Vec<Vec<Wave>>,
}

impl Cycle {
    pub fn parameters(&self) -> f64 {
        let of_column = |waves: &Vec<Wave>| (2.0 * (waves.len() - 1) as f64).min(self.period - 1.0);
        self.waves.iter().map(of_column).sum()
    }
}

/// The columns of a series, less the cycles taken from them so far.
pub struct Remainder(Vec<Signal>);

impl Remainder {
    /// About one line.
    pub fn new(positions: &[f64], columns: &[&[f64]]) -> Self {
        Self::about(positions, columns, &[], true)
    }

    /// About a mean, or a line, between each two of the rows `cuts`.
    pub fn about(positions: &[f64], columns: &[&[f64]], cuts: &[usize], sloped: bool) -> Self {
        let signal = |values: &&[f64]| Signal::new(positions, values, cuts, sloped);
        Self(columns.iter().map(signal).collect())
    }

    fn points(&self) -> usize {
        self.0.iter().map(Signal::len).max().unwrap_or(0)
    }

    fn views(&self, block: usize) -> Vec<Signal> {
        self.0.iter().map(|signal| signal.view(block)).collect()
    }

    /// How many points can be averaged without blurring a cycle.
    fn block(&self, period: f64) -> usize {
        ((period / 512.0) as usize).min(self.points() / 1024).max(1)
    }

    /// Takes out the cycles that the series shows, the clearest first. `calendar` lists the periods
    /// to expect, the shortest first.
    pub fn find(mut self, calendar: &[f64]) -> Vec<Cycle> {
        let span = self.0.iter().map(Signal::span).fold(0.0, f64::max);
        let mut expected = calendar.to_vec();
        // Two years of days are half a day short of two turns.
        expected.retain(|&period| period >= 2.0 && 1.99 * period <= span);
        let mut cycles: Vec<Cycle> = Vec::new();
        let mut open = true;
        while cycles.len() < MOST_CYCLES && self.points() >= FEWEST_POINTS {
            let evidence = |&period: &f64| evidence(&self.views(self.block(period)), &[period])[0];
            let gains: Vec<f64> = expected.iter().map(evidence).collect();
            let to_beat = gains.iter().copied().fold(0.0, f64::max);
            let is_new = |period: f64| {
                let near = |other: f64, within: f64| (period / other).ln().abs() < within;
                !expected.iter().any(|&other| near(other, 0.03))
                    && !cycles.iter().any(|cycle| {
                        let overtone = (cycle.period / period).round().clamp(1.0, OVERTONES as f64);
                        near(cycle.period, 0.6) || near(cycle.period / overtone, 0.01)
                    })
            };
            let unexpected = open.then(|| self.unexpected(to_beat, is_new)).flatten();
            if let Some(period) = unexpected {
                let mut rest = Self(self.0.clone());
                let cycle = rest.take(self.sharpened(period), 0);
                // It must show on a plot. One that slowly changes shape leaves faint echoes at other periods.
                let most_left = if cycles.is_empty() { 0.99 } else { 0.75 };
                let mut shares = rest.0.iter().zip(&self.0);
                open =
                    shares.any(|(after, before)| after.variance() < most_left * before.variance());
                if open {
                    cycles.push(cycle);
                    self = rest;
                }
            } else if let Some(index) = gains.iter().position(|&gain| gain > 0.0) {
                // The shortest goes first, or a week would pass off the days in it as its own.
                cycles.push(self.take(expected.remove(index), 0));
            } else {
                break;
            }
        }
        cycles
    }

    /// The best period that the spectrum suggests, if its evidence is above `to_beat`.
    fn unexpected(&self, to_beat: f64, is_new: impl Fn(f64) -> bool) -> Option<f64> {
        let coarsest = self.points() / 1024;
        let coarse = [16, 256].into_iter().filter(|&block| 2 * block <= coarsest);
        let coarse = coarse.chain((coarsest >= 4).then_some(coarsest));
        let mut best = (to_beat, None);
        for block in [1].into_iter().chain(coarse) {
            let views = self.views(block);
            let span = views.iter().map(Signal::span).fold(0.0, f64::max);
            // Averaging blocks turns fast cycles into slow ones that are not there.
            let shortest = if block == 1 { 2.0 } else { 16.0 * block as f64 };
            let peaks =
                (views.iter().take(4)).filter_map(|view| view.surprises().strongest_period(TURNS));
            let periods: Vec<f64> = peaks
                .filter(|&peak| block == 1 || peak >= shortest)
                .flat_map(|peak| (1..=OVERTONES).map(move |times| peak * times as f64))
                .flat_map(|period| [period.round(), period])
                .filter(|&period| (shortest..=span / TURNS as f64).contains(&period))
                .collect();
            for (&period, gain) in periods.iter().zip(evidence(&views, &periods)) {
                // Naming a period costs as much as two parameters, and its decimals a third.
                let parameters = if period.fract() == 0.0 { 2.0 } else { 3.0 };
                let gain = gain - parameters * (self.points().min(VIEW) as f64).ln();
                if gain > best.0 {
                    best = (gain, Some(period));
                }
            }
        }
        best.1.filter(|&period| is_new(period))
    }

    fn sharpened(&self, period: f64) -> f64 {
        let (signal, block) = (&self.0[0], self.block(period));
        if signal.len() <= VIEW {
            return period;
        }
        let waves = waves_in(signal.view(block), period, 0);
        signal.sharpened(period, &waves, VIEW / 2 * block)
    }

    /// Takes out a cycle, with the waves that earn their place and at least `fewest` of them.
    pub fn take(&mut self, period: f64, fewest: usize) -> Cycle {
        let block = self.block(period);
        let take = |signal: &mut Signal| {
            let waves = waves_in(signal.view(block), period, fewest);
            signal.subtract(period, &waves);
            waves
        };
        Cycle {
            period,
            waves: self.0.iter_mut().map(take).collect(),
        }
    }

    /// Improves cycles that were already subtracted, now that the baseline is known.
    pub fn refit(mut self, cycles: &mut [Cycle]) {
        let rounds = if self.points() > VIEW { 1 } else { ROUNDS };
        for cycle in cycles {
            let block = self.block(cycle.period);
            for (signal, waves) in self.0.iter_mut().zip(&mut cycle.waves) {
                let (_, fastest) = match signal.len() {
                    ..=VIEW => signal.surprises().evidence(cycle.period),
                    _ => signal.view(block).surprises().evidence(cycle.period),
                };
                waves.resize(waves.len().max(fastest + 1), [0.0; 2]);
                signal.extract(cycle.period, waves, rounds);
            }
        }
    }
}

/// For each period, summed over the columns.
fn evidence(views: &[Signal], periods: &[f64]) -> Vec<f64> {
    let surprises: Vec<_> = views.iter().map(Signal::surprises).collect();
    let total = |&period: &f64| surprises.iter().map(|all| all.evidence(period).0).sum();
    periods.iter().map(total).collect()
}

fn waves_in(mut view: Signal, period: f64, fewest: usize) -> Vec<Wave> {
    let (_, fastest) = view.surprises().evidence(period);
    let mut waves = vec![[0.0; 2]; fastest.max(fewest) + 1];
    view.extract(period, &mut waves, ROUNDS);
    waves
}
