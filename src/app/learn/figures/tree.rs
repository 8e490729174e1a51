//! Chapter 5 (the paper's Example 4 and Fig. 3): the real border tree, one move at a time.

use super::typed::Typed;
use crate::app::learn::Figure;
use crate::app::learn::scene::{Scene, point_list, short};
use crate::search::tatti::border_tree::{BorderTree, Move};
use crate::search::tatti::borders::{Averages, Extreme};

#[derive(Default)]
pub(super) struct Tree {
    sequence: Typed,
    /// The points that stay candidates, from 1. Every other is pruned as soon as it has arrived.
    candidates: Typed,
    steps: Vec<Step>,
    step: usize,
}

struct Step {
    point: usize,
    /// `None` once the point's update is over.
    made: Option<Move>,
    /// Parents come before their children.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Node {
    point: usize,
    parent: Option<usize>,
    depth: usize,
}

fn nodes(tree: &BorderTree) -> Vec<Node> {
    let mut nodes = Vec::new();
    let mut open = vec![(None, 1)];
    while let Some((parent, depth)) = open.pop() {
        for point in tree.children(parent) {
            nodes.push(Node {
                point,
                parent,
                depth,
            });
            open.push((Some(point), depth + 1));
        }
    }
    nodes
}

impl Tree {
    fn stays(&self, point: usize) -> bool {
        self.candidates.values.contains(&(point as f64 + 1.0))
    }

    fn record(&mut self) {
        let values = &self.sequence.values;
        let averages = Averages::new(values);
        let mut tree = BorderTree::new(values.len(), Extreme::Highest);
        let mut steps = Vec::new();
        for point in 0..values.len() {
            // The figure opens just before the last point arrives.
            self.step = steps.len().saturating_sub(1);
            let step = |tree: &BorderTree, made| Step {
                point,
                made,
                nodes: nodes(tree),
            };
            tree.update(point, &averages, |tree, made| {
                steps.push(step(tree, Some(made)))
            });
            if !self.stays(point) {
                tree.remove(point);
            }
            steps.push(step(&tree, None));
        }
        self.steps = steps;
    }

    /// Each candidate's path to the root, which is its list of borders.
    fn paths(&self, step: &Step) -> String {
        let parent = |point: &usize| step.nodes.iter().find(|node| node.point == *point)?.parent;
        let paths = (0..=step.point)
            .filter(|&point| self.stays(point))
            .map(|point| {
                let path: Vec<usize> = std::iter::successors(Some(point), parent).collect();
                format!("({})", point_list(&path).replace(' ', "\u{a0}"))
            });
        paths.collect::<Vec<_>>().join(" ")
    }
}

impl Figure for Tree {
    fn set(&mut self, name: &str, value: &str) {
        match name {
            "sequence" => self.sequence.read(value, 2),
            _ => self.candidates.read(value, 0),
        }
        self.record();
    }

    fn go_to(&mut self, step: usize) {
        self.step = step;
    }

    fn draw(&self, scene: &mut Scene) {
        self.sequence.report(scene);
        self.candidates.report(scene);
        let Some(last) = self.steps.len().checked_sub(1) else {
            return;
        };
        let step = &self.steps[scene.scrubber(self.step, last)];
        let values = &self.sequence.values;
        let all_nodes = self.steps.iter().flat_map(|step| &step.nodes);
        let deepest = all_nodes.map(|node| node.depth).max().unwrap_or(0).max(4);
        let bottom = 26.0 + (deepest as f64 * 24.0).max(220.0);
        let frame = scene.frame(
            [26.0, bottom],
            [0.0, values.len() as f64],
            [deepest as f64, 0.0],
        );
        scene.height = bottom + 62.0;
        let at = |point: usize, depth: usize| frame.at(point as f64 + 0.5, depth as f64);
        scene.level("ink thick", &frame, 0..values.len(), 0.0);
        scene.title(&frame, "root");
        scene.text("title start", [frame.left, bottom + 28.0], "values");
        for (point, &value) in values.iter().enumerate() {
            let class = if point <= step.point {
                "ink plain"
            } else {
                "tick"
            };
            scene.text(class, [at(point, 0)[0], bottom + 48.0], &short(value));
        }

        let (flag, lit) = match step.made {
            None => ("rest", [usize::MAX; 2]),
            Some(Move::Added(point)) => ("added", [point; 2]),
            Some(Move::Deleted(point)) => ("deleted", [point; 2]),
            Some(Move::Lifted { child, parent }) => ("lifted", [child, parent]),
            Some(Move::Kept { child, parent }) => ("kept", [child, parent]),
        };
        for node in &step.nodes {
            let above = at(node.parent.unwrap_or(node.point), node.depth - 1);
            let class = if node.point == lit[0] {
                "ink thick"
            } else {
                "muted thin"
            };
            scene.line(class, at(node.point, node.depth), above);
        }
        for node in &step.nodes {
            let centre = at(node.point, node.depth);
            let is_new = node.point == step.point && step.made.is_some();
            if lit.contains(&node.point) {
                scene.dot("ink ring", centre, 14.0);
            }
            let class = if is_new || self.stays(node.point) {
                "live"
            } else {
                "muted"
            };
            scene.chip(class, centre, node.point);
        }
        if flag == "deleted" {
            scene.cross("pruned", at(lit[0], 1), 7.0);
        }
        if step.made.is_some() {
            let averages = Averages::new(values);
            scene.point("child", lit[0]);
            scene.point("parent", lit[1]);
            scene.say("child-average", short(averages.of(lit[0], step.point)));
            scene.say("parent-average", short(averages.of(lit[1], step.point)));
        }
        scene.point("point", step.point);
        scene.say("paths", self.paths(step));
        scene.flag(flag);
    }
}
