//! Repeats the cutting with the segments as the new alphabet.

use super::trie::{self, Cut};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Level {
    /// Positions among the segments of the level below; for the first level, among the symbols.
    pub cuts: Vec<Cut>,
    /// One for each segment, numbered in order of appearance. Equal segments share a number.
    pub patterns: Vec<u32>,
}

impl Level {
    /// Where a segment starts in the level below. One past the last segment gives `None`.
    pub fn start(&self, segment: usize) -> Option<usize> {
        match segment.checked_sub(1) {
            None => Some(0),
            Some(cut) => self.cuts.get(cut).map(|cut| cut.position as usize),
        }
    }
}

/// The levels, finest first. There is always a first, if only of one segment.
///
/// The paper's line 15 reads "until output ≠ previousOutput", where it means equality. A pass that
/// cuts everywhere changes nothing, and one that cuts nowhere finds nothing, so either ends the
/// loop. Every other pass shortens its input, so the loop always ends.
pub fn levels(symbols: &[u32], window: usize, threshold: f64) -> Vec<Level> {
    let mut levels: Vec<Level> = Vec::new();
    loop {
        let input = levels.last().map_or(symbols, |level| &level.patterns);
        let cuts = trie::cuts(input, window, threshold);
        if !levels.is_empty() && (cuts.is_empty() || cuts.len() + 1 == input.len()) {
            return levels;
        }
        let patterns = patterns(input, &cuts);
        levels.push(Level { cuts, patterns });
    }
}

fn patterns(input: &[u32], cuts: &[Cut]) -> Vec<u32> {
    let mut numbers = HashMap::new();
    let mut start = 0;
    let number = |end: usize| {
        let next = numbers.len() as u32;
        *numbers
            .entry(&input[std::mem::replace(&mut start, end)..end])
            .or_insert(next)
    };
    cuts.iter()
        .map(|cut| cut.position as usize)
        .chain([input.len()])
        .map(number)
        .collect()
}
