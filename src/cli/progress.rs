//! A progress bar on standard error, which appears only on a terminal and only for slow work.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::time::{Duration, Instant};

const QUIET_FOR: Duration = Duration::from_millis(300);
const STEPS: u64 = 1000;

pub struct Bar {
    label: &'static str,
    started: Instant,
    shown: Option<ProgressBar>,
}

impl Bar {
    pub fn new(label: &'static str) -> Self {
        Self {
            label,
            started: Instant::now(),
            shown: None,
        }
    }

    pub fn set(&mut self, done: f64) {
        if self.started.elapsed() < QUIET_FOR {
            return;
        }
        let show = || {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%")
                .expect("the template is valid");
            ProgressBar::new(STEPS)
                .with_style(style)
                .with_message(self.label)
                .with_finish(ProgressFinish::AndClear)
        };
        self.shown
            .get_or_insert_with(show)
            .set_position((done * STEPS as f64) as u64);
    }
}
