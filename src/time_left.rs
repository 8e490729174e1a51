//! How long a job will still take, judged by its progress so far.

/// A shorter spell says more about starting up than about the job.
const LEAST_SECONDS: f64 = 0.5;
const SAMPLE_SECONDS: f64 = 0.05;

#[derive(Default)]
pub(crate) struct TimeLeft {
    /// Times in seconds, each with the fraction done by then.
    samples: Vec<(f64, f64)>,
}

impl TimeLeft {
    /// A fraction that falls back begins a new job.
    pub fn record(&mut self, now: f64, done: f64) {
        match self.samples.last() {
            Some(&(_, before)) if done < before => self.samples = vec![(now, done)],
            Some(&(then, _)) if now - then < SAMPLE_SECONDS => {}
            _ => self.samples.push((now, done)),
        }
    }

    /// At the pace of the later half of the time so far. A search that prunes little slows as its
    /// candidates pile up, at worst quadratically, so a slowing pace is expected to go on slowing.
    pub fn seconds(&self, now: f64) -> Option<f64> {
        let (&(start, at_start), &(_, done)) = (self.samples.first()?, self.samples.last()?);
        let middle = start.midpoint(now);
        let &(halfway, at_half) = self.samples.iter().rfind(|sample| sample.0 <= middle)?;
        if now - start < LEAST_SECONDS || done <= at_half {
            return None;
        }
        let steady = (1.0 - done) * (now - halfway) / (done - at_half);
        let gained = done - at_start;
        let power = ((now - start) / (halfway - start)).ln() / (gained / (at_half - at_start)).ln();
        let growth = ((1.0 - at_start) / gained).powf(power.clamp(0.0, 2.0));
        Some(steady.max((now - start) * (growth - 1.0)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// After `seconds` of a job whose progress at each time is `done`.
    fn estimate(seconds: u32, done: fn(f64) -> f64) -> Option<f64> {
        let mut left = TimeLeft::default();
        for now in (0..=10 * seconds).map(|tenths| f64::from(tenths) / 10.0) {
            left.record(now, done(now));
        }
        left.seconds(seconds.into())
    }

    #[test]
    fn steady_and_quadratic_jobs_are_foreseen_early() {
        let jobs: [fn(f64) -> f64; 2] = [|now| now / 200.0, |now| (now / 200.0).sqrt()];
        for job in jobs {
            for seconds in [2, 40, 190] {
                let error = estimate(seconds, job).unwrap() - f64::from(200 - seconds);
                assert!(error.abs() < 4.0, "{error} after {seconds}");
            }
        }
    }

    #[test]
    fn a_second_job_is_judged_by_itself() {
        let job = |now| {
            if now < 10.0 {
                now / 10.0
            } else {
                (now - 10.0) / 50.0
            }
        };
        assert_eq!(estimate(20, job).map(f64::round), Some(40.0));
    }

    #[test]
    fn nothing_is_promised_at_once_or_after_a_long_stall() {
        assert_eq!(estimate(0, |now| now), None);
        assert_eq!(estimate(30, |now| now.min(5.0) / 10.0), None);
    }
}
