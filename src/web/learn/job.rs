//! Runs a figure's search in a worker, and times it there.

use crate::app::learn::engine::{Outcome, Task};
use crate::search::Pruning;
use crate::web::dom;
use crate::web::worker::{Job, Packet, Wire};

const PRUNINGS: [Pruning; 3] = [Pruning::None, Pruning::Interval, Pruning::Functional];

impl Job for Task {
    const NAME: &'static str = "lesson";
    type Output = Outcome;

    fn run(self, progress: &mut dyn FnMut(f64)) -> Result<Outcome, String> {
        let started = dom::now();
        let mut outcome = self.solve(progress);
        outcome.seconds = (dom::now() - started) / 1000.0;
        Ok(outcome)
    }
}

impl Wire for Task {
    fn put(&self, packet: &mut Packet) {
        let pruning = PRUNINGS.iter().position(|&pruning| pruning == self.pruning);
        let pruning = pruning.expect("the lesson uses three prunings");
        packet.put_floats(&self.values);
        packet.put_integers(&[
            self.segments as u32,
            pruning as u32,
            self.with_lifetimes.into(),
        ]);
    }

    fn take(packet: &mut Packet) -> Self {
        let (values, settings) = (packet.take_floats(), packet.take_integers());
        Self {
            values,
            segments: settings[0] as usize,
            pruning: PRUNINGS[settings[1] as usize],
            with_lifetimes: settings[2] == 1,
        }
    }
}

impl Wire for Outcome {
    fn put(&self, packet: &mut Packet) {
        packet.put_floats(&[self.error, self.seconds]);
        packet.put_integers(&self.cuts.iter().map(|&cut| cut as u32).collect::<Vec<_>>());
        for floats in [&self.comparisons, &self.unpruned, &self.lifetimes] {
            packet.put_floats(floats);
        }
    }

    fn take(packet: &mut Packet) -> Self {
        let totals = packet.take_floats();
        Self {
            error: totals[0],
            seconds: totals[1],
            cuts: packet
                .take_integers()
                .iter()
                .map(|&cut| cut as usize)
                .collect(),
            comparisons: packet.take_floats(),
            unpruned: packet.take_floats(),
            lifetimes: packet.take_floats(),
        }
    }
}
