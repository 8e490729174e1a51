//! A progress bar on standard error, which appears only on a terminal and only for slow work.

use crate::{format, time_left::TimeLeft};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::time::{Duration, Instant};

const QUIET_FOR: Duration = Duration::from_millis(300);
/// Work with more seconds than this to go says so, once, on a terminal or not.
const LONG_RUN: f64 = 10.0;
const STEPS: u64 = 1000;

pub struct Bar {
    label: &'static str,
    started: Instant,
    shown: Option<ProgressBar>,
    /// `None` once the note is given.
    time_left: Option<TimeLeft>,
}

impl Bar {
    pub fn new(label: &'static str) -> Self {
        Self {
            label,
            started: Instant::now(),
            shown: None,
            time_left: Some(TimeLeft::default()),
        }
    }

    pub fn set(&mut self, done: f64) {
        let elapsed = self.started.elapsed();
        if elapsed < QUIET_FOR {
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
        let bar = self.shown.get_or_insert_with(show);
        bar.set_position((done * STEPS as f64) as u64);
        let seconds = self.time_left.as_mut().and_then(|left| {
            left.record(elapsed.as_secs_f64(), done);
            left.seconds(elapsed.as_secs_f64())
        });
        if let Some(seconds) = seconds.filter(|&seconds| seconds > LONG_RUN) {
            let note = format!("This could take about {}.", format::duration(seconds));
            bar.suspend(|| super::tell("note", &note));
            self.time_left = None;
        }
    }
}
