//! The border tree (the paper's Algorithm 3): the borders of every live candidate in O(n) memory.
//!
//! Two lists of borders that share a point share all that follows it, so the lists form a tree.
//! The path from a candidate up to the root is that candidate's list.

use super::borders::{Averages, Extreme};

const NONE: u32 = u32::MAX;

/// The paper's three pointers.
#[derive(Clone, Copy)]
struct Node {
    first_child: u32,
    next_sibling: u32,
    /// The sibling to the left, or else the parent.
    previous: u32,
    is_candidate: bool,
}

/// One move of Algorithm 3, reported just after it is made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    /// Line 1: the new point went between the root and its children.
    Added(usize),
    /// Line 6: a leaf that is no candidate was deleted.
    Deleted(usize),
    /// Lines 9 to 11: `child` has the more extreme average, so it left `parent` for the root.
    Lifted { child: usize, parent: usize },
    /// Line 9 failed: `child` stays under `parent`.
    Kept { child: usize, parent: usize },
}

#[derive(Clone)]
pub struct BorderTree {
    /// One node a point, then the root.
    nodes: Vec<Node>,
    root: u32,
    extreme: Extreme,
}

impl BorderTree {
    /// An empty tree for a sequence of `len` points.
    pub fn new(len: usize, extreme: Extreme) -> Self {
        let detached = Node {
            first_child: NONE,
            next_sibling: NONE,
            previous: NONE,
            is_candidate: false,
        };
        Self {
            nodes: vec![detached; len + 1],
            root: len as u32,
            extreme,
        }
    }

    fn node(&mut self, index: u32) -> &mut Node {
        &mut self.nodes[index as usize]
    }

    /// Algorithm 3, UPDATETREE: takes in the next point, as a candidate.
    #[inline]
    pub fn update(
        &mut self,
        point: usize,
        averages: &Averages,
        mut on_move: impl FnMut(&Self, Move),
    ) {
        self.add_below_root(point as u32); // line 1
        on_move(self, Move::Added(point));
        let mut a = point as u32; // line 2
        while a != NONE {
            let Node {
                first_child: b,
                next_sibling: mut next,
                is_candidate,
                ..
            } = *self.node(a); // lines 4 and 8
            let (child, parent) = (b as usize, a as usize);
            if b == NONE {
                if !is_candidate {
                    self.detach(a); // line 6
                    on_move(self, Move::Deleted(parent));
                }
            } else if averages.outdoes(self.extreme, child, parent, point) {
                self.detach(b); // line 10
                self.attach_left_of(a, b); // line 11
                next = b; // line 12
                on_move(self, Move::Lifted { child, parent });
            } else {
                on_move(self, Move::Kept { child, parent });
            }
            a = next; // line 13
        }
    }

    /// Forgets a dead candidate, and every border that only it needed.
    pub fn remove(&mut self, candidate: usize) {
        let mut index = candidate as u32;
        self.node(index).is_candidate = false;
        while index != self.root {
            let Node {
                first_child,
                previous,
                is_candidate,
                ..
            } = *self.node(index);
            if first_child != NONE || is_candidate {
                break;
            }
            let was_first_child = self.node(previous).first_child == index;
            self.detach(index);
            if !was_first_child {
                break;
            }
            index = previous;
        }
    }

    /// Where the most extreme average of a live candidate's segment starts (Corollary 2).
    pub fn last_border(&self, candidate: usize) -> usize {
        self.children(None)
            .find(|&border| border >= candidate)
            .unwrap_or(candidate)
    }

    /// The children of a point, or of the root, in ascending order.
    pub fn children(&self, parent: Option<usize>) -> impl Iterator<Item = usize> {
        let existing = |index: u32| (index != NONE).then_some(index as usize);
        let first = self.nodes[parent.unwrap_or(self.root as usize)].first_child;
        std::iter::successors(existing(first), move |&child| {
            existing(self.nodes[child].next_sibling)
        })
    }

    fn add_below_root(&mut self, index: u32) {
        let root = self.root;
        let first_child = std::mem::replace(&mut self.node(root).first_child, index);
        *self.node(index) = Node {
            first_child,
            next_sibling: NONE,
            previous: root,
            is_candidate: true,
        };
        if first_child != NONE {
            self.node(first_child).previous = index;
        }
    }

    /// Makes whatever points forward to `old` point to `new`, and returns it.
    fn redirect(&mut self, old: u32, new: u32) -> u32 {
        let previous = self.node(old).previous;
        let node = self.node(previous);
        *if node.first_child == old {
            &mut node.first_child
        } else {
            &mut node.next_sibling
        } = new;
        previous
    }

    fn detach(&mut self, index: u32) {
        let next = self.node(index).next_sibling;
        let previous = self.redirect(index, next);
        if next != NONE {
            self.node(next).previous = previous;
        }
    }

    fn attach_left_of(&mut self, sibling: u32, index: u32) {
        self.node(index).previous = self.redirect(sibling, index);
        self.node(index).next_sibling = sibling;
        self.node(sibling).previous = index;
    }
}

#[cfg(test)]
mod tests {
    use super::super::borders::{borders, tests::PAPER};
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
    use std::collections::{BTreeMap, BTreeSet};

    fn parents(tree: &BorderTree) -> BTreeMap<usize, Option<usize>> {
        let (mut parents, mut open) = (BTreeMap::new(), vec![None]);
        while let Some(parent) = open.pop() {
            for child in tree.children(parent) {
                parents.insert(child, parent);
                open.push(Some(child));
            }
        }
        parents
    }

    fn path(tree: &BorderTree, candidate: usize) -> Vec<usize> {
        let parents = parents(tree);
        std::iter::successors(Some(candidate), |point| parents[point]).collect()
    }

    #[test]
    fn example_4() {
        let averages = Averages::new(&PAPER);
        let mut tree = BorderTree::new(PAPER.len(), Extreme::Highest);
        // Points count from 0 here, so each is one less than in the paper.
        for point in 0..10 {
            tree.update(point, &averages, |_, _| {});
            if ![0, 2, 7, 9].contains(&point) {
                tree.remove(point);
            }
        }
        let mut moves = Vec::new();
        tree.update(10, &averages, |_, made| moves.push(made));
        let expected = [
            Move::Added(10),
            Move::Lifted {
                child: 6,
                parent: 10,
            },
            Move::Kept {
                child: 3,
                parent: 6,
            },
            Move::Lifted {
                child: 8,
                parent: 10,
            },
            Move::Lifted {
                child: 7,
                parent: 8,
            },
            Move::Deleted(8),
            Move::Kept {
                child: 9,
                parent: 10,
            },
        ];
        assert_eq!(moves, expected);
        assert_eq!(
            [0, 2, 7, 9].map(|candidate| path(&tree, candidate)),
            [vec![0, 3, 6], vec![2, 3, 6], vec![7], vec![9, 10]]
        );
    }

    #[test]
    fn the_tree_holds_exactly_the_borders_computed_from_scratch() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for case in 0..300 {
            let values: Vec<f64> = (0..40)
                .map(|_| f64::from(random.random_range(0..2 + case % 9)))
                .collect();
            let extreme = if case % 2 == 0 {
                Extreme::Highest
            } else {
                Extreme::Lowest
            };
            let averages = Averages::new(&values);
            let (mut tree, mut live) = (BorderTree::new(values.len(), extreme), Vec::new());
            for point in 0..values.len() {
                tree.update(point, &averages, |_, _| {});
                live.push(point);
                live.extract_if(.., |_| random.random_bool(0.15))
                    .for_each(|dead| tree.remove(dead));
                let mut needed = BTreeSet::new();
                for &candidate in &live {
                    let expected = borders(&averages, extreme, candidate, point);
                    assert_eq!(path(&tree, candidate), expected);
                    assert_eq!(Some(&tree.last_border(candidate)), expected.last());
                    needed.extend(expected);
                }
                assert!(parents(&tree).keys().eq(&needed));
            }
        }
    }
}
