//! What the page draws of UNDERTOW beside the report: the SAX staircase, and why each cut is there.
//!
//! Rows count from 0 here. Levels and segments are indexed as in `Report::levels`.

use crate::report::HierarchyLevel;
use crate::undertow::hierarchy::Level;
use crate::undertow::trie;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The settings in effect, with the defaults filled in.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Parameters {
    pub frame: usize,
    pub alphabet: usize,
    pub window: usize,
    pub threshold: f64,
}

/// One run of UNDERTOW. It needs neither the series nor the worker to answer questions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Hierarchy {
    pub parameters: Parameters,
    /// The letter of each frame from 0, or for a column of text the index of its label.
    pub symbols: Vec<u32>,
    /// Frame `i` covers the rows `edges[i]..edges[i + 1]`.
    pub edges: Vec<u32>,
    pub(super) labels: Vec<String>,
    pub(super) levels: Vec<Level>,
}

/// The window that made a cut.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cause {
    /// One for each symbol of the window but the last.
    pub steps: Vec<Step>,
    /// The cut comes after this step, whose `rise` is the largest and passes the threshold.
    pub cut_after: usize,
}

/// One more symbol of a window, and how uncertain the next one then is.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Step {
    /// As [`Hierarchy::spell`] gives it.
    pub symbol: String,
    pub rows: Range<usize>,
    /// In bits, among the windows that begin with the symbols up to this one.
    pub entropy: f64,
    /// The change from the step before.
    pub rise: f64,
    /// How many windows begin so, and how many different symbols come next in them.
    pub occurrences: usize,
    pub followers: usize,
}

impl Hierarchy {
    /// The letters or labels of a segment, cut short if there are many.
    pub fn spell(&self, level: usize, segment: usize) -> String {
        self.spell_frames(self.frames(level + 1, segment))
    }

    /// Why the segment starts where it does. `None` for the first, which follows no cut.
    /// This takes a pass over the level, so call it for a selection, not for every cut.
    pub fn cause(&self, level: usize, segment: usize) -> Option<Cause> {
        let cut = self.levels.get(level)?.cuts.get(segment.checked_sub(1)?)?;
        let input = level
            .checked_sub(1)
            .map_or(&self.symbols, |below| &self.levels[below].patterns);
        let start = cut.window_start as usize;
        let nodes = trie::path(input, self.parameters.window, start);
        let step = |(position, pair): (usize, &[trie::Node])| {
            let frames = self.frames(level, position);
            Step {
                rows: self.edges[frames.start] as usize..self.edges[frames.end] as usize,
                symbol: self.spell_frames(frames),
                entropy: pair[1].entropy,
                rise: pair[1].entropy - pair[0].entropy,
                occurrences: pair[1].followers.iter().map(|follower| follower.1).sum(),
                followers: pair[1].followers.len(),
            }
        };
        Some(Cause {
            steps: (start..).zip(nodes.windows(2)).map(step).collect(),
            cut_after: cut.position as usize - start - 1,
        })
    }

    pub(super) fn levels_in_rows(&self) -> Vec<HierarchyLevel> {
        let in_rows = |(index, level): (usize, &Level)| {
            let row = |segment| self.edges[self.first_frame(index + 1, segment)] as usize + 1;
            HierarchyLevel {
                starts: (0..level.patterns.len()).map(row).collect(),
                patterns: level.patterns.clone(),
            }
        };
        self.levels.iter().enumerate().map(in_rows).collect()
    }

    /// Of an item that stands `height` levels above the frames.
    fn first_frame(&self, height: usize, item: usize) -> usize {
        let mut below = self.levels[..height].iter().rev();
        below
            .try_fold(item, |item, level| level.start(item))
            .unwrap_or(self.symbols.len())
    }

    fn frames(&self, height: usize, item: usize) -> Range<usize> {
        self.first_frame(height, item)..self.first_frame(height, item + 1)
    }

    fn spell_frames(&self, frames: Range<usize>) -> String {
        const LONGEST: usize = 24;
        let name = |&symbol: &u32| match self.labels.get(symbol as usize) {
            Some(label) => label.clone(),
            None => char::from(b'a' + symbol as u8).into(),
        };
        let mut names: Vec<String> = self.symbols[frames.clone()]
            .iter()
            .take(LONGEST)
            .map(name)
            .collect();
        if frames.len() > LONGEST {
            names.push("…".into());
        }
        let letters = names.iter().all(|name| name.chars().count() == 1);
        names.join(if letters { "" } else { " " })
    }
}
