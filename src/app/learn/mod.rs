//! The lesson's figures, free of the browser.
//!
//! A [`Figure`] takes the reader's input and draws a [`Scene`]; `web::learn` connects both ends to
//! a `<figure>` in `www/learn/`. Whatever a figure says of a search comes from running the real
//! one, through [`engine`].

#[allow(dead_code)]
pub(crate) mod address;
mod cover;
pub(crate) mod engine;
pub(crate) mod figures;
mod greedy;
pub(crate) mod handle;
mod marks;
mod recording;
mod runs;
pub(crate) mod scene;

use engine::{Outcome, Task};
use handle::Grip;
use scene::Scene;

pub(crate) trait Figure {
    fn draw(&self, scene: &mut Scene);

    /// A named control changed or a named button was pressed. An unticked box has an empty value.
    fn set(&mut self, _name: &str, _value: &str) {}

    /// The scrubber moved.
    fn go_to(&mut self, _step: usize) {}

    /// A handle moved to a position that it allows.
    fn drag(&mut self, _grip: Grip, _value: [f64; 2]) {}

    /// The next search that the figure needs and that is too long for the page's own thread.
    fn task(&self) -> Option<Task> {
        None
    }

    fn receive(&mut self, _task: Task, _outcome: Outcome) {}

    /// How much of the figure's work is done, given how much of its current task is.
    fn progress(&self, of_task: f64) -> f64 {
        of_task
    }
}

/// Numbers separated by spaces or commas, or else the first word that is not a modest number.
fn parse_numbers(text: &str) -> Result<Vec<f64>, &str> {
    let words = text.split(|c: char| c.is_whitespace() || ",;()".contains(c));
    let parse = |word: &str| word.replace('−', "-").parse::<f64>().ok();
    words
        .filter(|word| !word.is_empty())
        .map(|word| parse(word).filter(|value| value.abs() < 1000.0).ok_or(word))
        .collect()
}

/// Every sequence of 3 to 7 values from {0, 1, 2}, which is rich in ties.
#[cfg(test)]
fn short_sequences() -> impl Iterator<Item = Vec<f64>> {
    (3..=7).flat_map(|length| {
        (0..3u32.pow(length)).map(move |code| {
            let digit = |place| f64::from(code / 3u32.pow(place) % 3);
            (0..length).map(digit).collect()
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_numbers_may_be_pasted_from_the_paper() {
        assert_eq!(parse_numbers("(2, 0.5  −1)"), Ok(vec![2.0, 0.5, -1.0]));
    }

    #[test]
    fn the_first_bad_word_is_named() {
        assert_eq!(parse_numbers("1 two 3"), Err("two"));
        assert_eq!(parse_numbers("1 NaN"), Err("NaN"));
        assert_eq!(parse_numbers("1e300"), Err("1e300"));
    }
}
