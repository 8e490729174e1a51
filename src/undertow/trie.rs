//! The trie of all windows, with the entropy of what follows each node, and the cuts it implies.
//!
//! The trie is walked rather than stored. A node is the set of windows that begin with its
//! symbols; sorting them by their next symbol lays out its children. Memory stays at one index a
//! window, and a node with a single window ends the walk, since every entropy below it is zero.

use serde::{Deserialize, Serialize};

/// A boundary before the symbol at `position`, and the window that argued most strongly for it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cut {
    pub position: u32,
    pub window_start: u32,
}

/// A node on the path of one window.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// The entropy of the next symbol, in bits.
    pub entropy: f64,
    /// Each symbol that comes next and how often, in the order of the symbols.
    pub followers: Vec<(u32, usize)>,
}

/// The largest rise in entropy on the way down to a node, and the depth at which it came.
#[derive(Clone, Copy)]
struct Rise {
    bits: f64,
    depth: usize,
}

struct Walk<'a> {
    symbols: &'a [u32],
    window: usize,
    /// For each position, the largest rise that cut there and its window.
    votes: Vec<Option<(f32, u32)>>,
}

/// Rises that differ by less than this are equal but for rounding.
const ROUNDING: f64 = 1e-9;

/// Each window cuts after the symbol that raises the entropy most, if by more than `threshold`
/// bits. Of equal rises the first counts. The cuts come in order.
pub fn cuts(symbols: &[u32], window: usize, threshold: f64) -> Vec<Cut> {
    let mut walk = Walk {
        symbols,
        window,
        votes: vec![None; symbols.len()],
    };
    let none = Rise {
        bits: threshold,
        depth: 0,
    };
    walk.descend(&mut window_starts(symbols, window), 0, f64::INFINITY, none);
    let cut = |(position, vote): (u32, Option<(f32, u32)>)| {
        Some(Cut {
            position,
            window_start: vote?.1,
        })
    };
    (0..).zip(walk.votes).filter_map(cut).collect()
}

/// The nodes that the window at `start` passes, from the root on: one for each of its symbols
/// but the last, which has no follower inside a window.
pub fn path(symbols: &[u32], window: usize, start: usize) -> Vec<Node> {
    let mut windows = window_starts(symbols, window);
    let node = |depth: usize| {
        let next = &symbols[depth..];
        let entropy = split(&mut windows, next);
        let followers = children(&mut windows, next)
            .map(|child| (next[child[0] as usize], child.len()))
            .collect();
        windows.retain(|&other| next[other as usize] == next[start]);
        Node { entropy, followers }
    };
    (0..window).map(node).collect()
}

fn window_starts(symbols: &[u32], window: usize) -> Vec<u32> {
    (0..(symbols.len() + 1).saturating_sub(window) as u32).collect()
}

/// Sorts a node's windows into its children, and gives the entropy of the choice among them.
fn split(windows: &mut [u32], next: &[u32]) -> f64 {
    windows.sort_unstable_by_key(|&start| next[start as usize]);
    let total = windows.len() as f64;
    let surprise = |child: &mut [u32]| child.len() as f64 * libm::log2(total / child.len() as f64);
    children(windows, next).map(surprise).sum::<f64>() / total
}

fn children<'w>(windows: &'w mut [u32], next: &[u32]) -> impl Iterator<Item = &'w mut [u32]> {
    windows.chunk_by_mut(|&a, &b| next[a as usize] == next[b as usize])
}

impl Walk<'_> {
    fn descend(&mut self, windows: &mut [u32], depth: usize, parent_entropy: f64, mut best: Rise) {
        if windows.len() <= 1 || depth == self.window {
            return self.vote(windows, best);
        }
        let next = &self.symbols[depth..];
        let entropy = split(windows, next);
        let bits = entropy - parent_entropy;
        if bits > best.bits + ROUNDING {
            best = Rise { bits, depth };
        }
        for child in children(windows, next) {
            self.descend(child, depth + 1, entropy, best);
        }
    }

    fn vote(&mut self, windows: &[u32], best: Rise) {
        if best.depth == 0 {
            return;
        }
        for &start in windows {
            let (vote, own) = (
                &mut self.votes[start as usize + best.depth],
                (best.bits as f32, start),
            );
            if vote.is_none_or(|other| own > other) {
                *vote = Some(own);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use std::collections::{BTreeMap, BTreeSet};

    fn letters(text: &str) -> Vec<u32> {
        text.bytes().map(u32::from).collect()
    }

    fn positions(symbols: &[u32], window: usize, threshold: f64) -> Vec<u32> {
        cuts(symbols, window, threshold)
            .iter()
            .map(|cut| cut.position)
            .collect()
    }

    // The twelve windows of three are abc bca cab abd bda dab abe bea eab abf bfa fab.
    const TEXT: &str = "abcabdabeabfab";

    #[test]
    fn entropies_agree_with_a_worked_case() {
        let nodes = path(&letters(TEXT), 3, 0);
        // They start with a and b four times each, and with four other letters once each.
        let root = 2.0 / 3.0 * 3f64.log2() + 1.0 / 3.0 * 12f64.log2();
        assert!((nodes[0].entropy - root).abs() < 1e-12);
        // After "a" always comes b; after "ab", each of four letters once.
        assert_eq!(
            nodes[1],
            Node {
                entropy: 0.0,
                followers: vec![(u32::from(b'b'), 4)]
            }
        );
        assert_eq!(nodes[2].entropy, 2.0);

        // In aa aa aa ab, three times in four "a" is followed by itself.
        let uneven = path(&letters("aaaab"), 2, 0)[1].entropy;
        assert!((uneven - (2.0 - 0.75 * 3f64.log2())).abs() < 1e-12);
    }

    #[test]
    fn a_cut_needs_a_rise_above_the_threshold() {
        assert_eq!(positions(&letters(TEXT), 3, 1.99), [2, 5, 8, 11]);
        assert_eq!(positions(&letters(TEXT), 3, 2.0), [0; 0]);
    }

    /// Lines 3 to 14 of the paper's Figure 1, with a stored trie.
    fn by_the_book(symbols: &[u32], window: usize, threshold: f64) -> Vec<u32> {
        let mut trie: BTreeMap<&[u32], BTreeMap<u32, f64>> = BTreeMap::new();
        for word in symbols.windows(window) {
            for depth in 0..window {
                *trie
                    .entry(&word[..depth])
                    .or_default()
                    .entry(word[depth])
                    .or_default() += 1.0;
            }
        }
        let entropy = |node: &[u32]| {
            let total: f64 = trie[node].values().sum();
            -trie[node]
                .values()
                .map(|count| count / total * (count / total).log2())
                .sum::<f64>()
        };
        let mut cuts = BTreeSet::new();
        for (start, word) in symbols.windows(window).enumerate() {
            let rise = |depth: usize| entropy(&word[..depth]) - entropy(&word[..depth - 1]);
            let most = (1..window).map(rise).fold(f64::MIN, f64::max);
            if most > threshold + ROUNDING {
                cuts.extend(
                    (1..window)
                        .find(|&depth| rise(depth) > most - ROUNDING)
                        .map(|depth| (start + depth) as u32),
                );
            }
        }
        cuts.into_iter().collect()
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_walk_equals_a_stored_trie(
            symbols in prop::collection::vec(0..3u32, 0..120),
            window in 2..8usize,
            threshold in prop::sample::select(&[0.0, 0.2, 0.5, 1.0][..]),
        ) {
            prop_assert_eq!(positions(&symbols, window, threshold), by_the_book(&symbols, window, threshold));
        }
    }
}
