//! One progress bar for penalised passes whose number is not known ahead.

use crate::search::{Progress, Search, Segmentation};
use std::cell::{Cell, RefCell};

pub struct Passes<'a> {
    progress: RefCell<Progress<'a>>,
    left: Cell<f64>,
    expected_points: usize,
}

impl<'a> Passes<'a> {
    /// Each pass takes its share of `expected_points` out of what is left of the bar.
    pub fn new(progress: Progress<'a>, expected_points: usize) -> Self {
        Self {
            progress: progress.into(),
            left: Cell::new(1.0),
            expected_points,
        }
    }

    pub fn run(&self, search: &Search, price: f64) -> Segmentation {
        let share = search.problem().len() as f64 / self.expected_points as f64;
        let left = self.left.replace(self.left.get() * (1.0 - share));
        let mut progress = self.progress.borrow_mut();
        search.penalised(price, &mut |done| {
            progress(1.0 - left * (1.0 - share * done))
        })
    }
}
