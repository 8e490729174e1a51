//! Collects the notes and guesses of one reading.

use super::options::Switch;
use super::reading::{Choice, Guess, Offer, Reading};

#[derive(Default)]
pub(super) struct Log {
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    pub reading: Reading,
}

impl Log {
    /// What has been said so far, to go on with for one series of many.
    pub fn branch(&self) -> Self {
        let offers = self.reading.offers.clone();
        Self {
            notes: self.notes.clone(),
            warnings: self.warnings.clone(),
            reading: Reading {
                offers,
                ..Reading::default()
            },
        }
    }

    pub fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// A note with a switch that reads the file the other way.
    pub fn offer(&mut self, note: String, label: &str, switch: Switch, value: &str) {
        if !self.notes.contains(&note) {
            self.reading
                .offers
                .push(Offer::new(&note, label, switch, value));
            self.notes.push(note);
        }
    }

    /// As `offer`, for a doubt that could turn the answer round.
    pub fn warn(&mut self, warning: String, label: &str, switch: Switch, value: &str) {
        self.reading
            .offers
            .push(Offer::new(&warning, label, switch, value));
        self.warnings.push(warning);
    }

    /// Records a guess with its choices, each a value and a label. The first record stands.
    pub fn guess(&mut self, switch: Switch, label: &str, value: &str, choices: &[(&str, &str)]) {
        let choices = choices
            .iter()
            .map(|&(value, label)| Choice::new(value, label));
        self.guess_among(switch, label, value, choices.collect());
    }

    /// Corrects the value of a guess that turned out wrong.
    pub fn revise(&mut self, switch: Switch, value: &str) {
        let mut guesses = self.reading.guesses.iter_mut();
        if let Some(guess) = guesses.find(|guess| guess.switch == switch) {
            guess.value = value.into();
        }
    }

    pub fn guess_among(
        &mut self,
        switch: Switch,
        label: &str,
        value: &str,
        mut choices: Vec<Choice>,
    ) {
        let guesses = &mut self.reading.guesses;
        if guesses.iter().any(|guess| guess.switch == switch) {
            return;
        }
        if !choices.iter().any(|choice| choice.value == value) {
            choices.push(Choice::plain(value));
        }
        guesses.push(Guess {
            switch,
            label: label.into(),
            value: value.into(),
            choices,
        });
    }
}

/// Text from the file, cut short and rid of control characters.
pub(super) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut shown: String = (text.chars().take(LONGEST))
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    if text.chars().nth(LONGEST).is_some() {
        shown.push('…');
    }
    shown
}

/// Text from the file, fit to stand in a message.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text))
}

/// The first few of some names, for a message.
pub(super) fn listed(names: &[String]) -> String {
    const SHOWN: usize = 20;
    let shown: Vec<String> = names.iter().take(SHOWN).map(|name| quoted(name)).collect();
    match names.len().saturating_sub(SHOWN) {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// Counts the occurrences of an oddity and remembers the first.
#[derive(Clone, Default)]
pub(super) struct Sightings {
    pub count: usize,
    pub line: usize,
    pub text: String,
}

impl Sightings {
    pub fn add(&mut self, line: usize, text: &str) {
        if self.count == 0 {
            (self.line, self.text) = (line, quoted(text));
        }
        self.count += 1;
    }

    /// `"oops" on line 7`, led by "such as" if there were more.
    pub fn example(&self) -> String {
        let lead = if self.count > 1 { "such as " } else { "" };
        format!("{lead}{} on line {}", self.text, self.line)
    }
}
