//! A sequence that the reader types, for the figures of chapter 5.

use crate::app::learn::parse_numbers;
use crate::app::learn::scene::Scene;

const LONGEST: usize = 16;

#[derive(Default)]
pub(super) struct Typed {
    /// The last sequence that made sense.
    pub values: Vec<f64>,
    /// Why the text does not: a word that is no number, or else its length.
    mistake: Option<Option<String>>,
}

impl Typed {
    pub fn read(&mut self, text: &str, fewest: usize) {
        match parse_numbers(text) {
            Ok(values) if (fewest..=LONGEST).contains(&values.len()) => {
                (self.values, self.mistake) = (values, None);
            }
            other => self.mistake = Some(other.err().map(String::from)),
        }
    }

    pub fn report(&self, scene: &mut Scene) {
        match &self.mistake {
            Some(Some(word)) => {
                scene.say("word", word.clone());
                scene.flag("bad-word");
            }
            Some(None) => scene.flag("bad-length"),
            None => {}
        }
    }
}
