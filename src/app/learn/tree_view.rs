//! The border tree under the strings that it stands for. A node hangs below its own corner.

use super::numbers::Digits;
use super::runs;
use super::scene::{Frame, Point, Scene, point_list};
use super::update::{Snapshot, Update};
use super::walk::Walk;

const ROOT: f64 = 182.0;
/// From the root's children down to the deepest node.
const TREE_HEIGHT: f64 = 104.0;

pub(crate) struct TreeView<'a> {
    pub values: &'a [f64],
    pub update: &'a Update,
    pub now: &'a Snapshot,
    /// Whether to write the averages of the root's children and of `a`'s. An exercise holds them back.
    pub with_averages: bool,
}

impl TreeView<'_> {
    /// The corner at which the strings end.
    fn end(&self) -> usize {
        self.update.point + usize::from(self.now.state != "before")
    }

    pub fn average(&self, from: usize) -> String {
        Digits::of(self.values).value(runs::mean(&self.values[from..self.end()]))
    }

    /// `lit` is a path to pick out, from a candidate up.
    pub fn draw(&self, scene: &mut Scene, lit: &[usize]) -> Walk<'_> {
        let (now, end) = (self.now, self.end());
        let walk = Walk::draw(scene, [22.0, 150.0], self.values, end);
        let frame = walk.frame;
        scene.height = 386.0;
        scene.title(&frame, "The strings");
        scene.point_rows(&frame, 358.0, self.values, end);
        scene.line("ink thick", [frame.left, ROOT], [frame.right, ROOT]);
        scene.title(&Frame { top: ROOT, ..frame }, "The tree");
        scene.margin_label(&frame, ROOT, "root");

        let all = self.update.snapshots.iter().flat_map(|other| &other.nodes);
        let deepest = all.map(|node| node.depth).max().unwrap_or(0).max(3);
        let at = |point: usize, depth: usize| -> Point {
            let drop = depth.checked_sub(1).map_or(0.0, |below| {
                34.0 + TREE_HEIGHT * below as f64 / (deepest - 1) as f64
            });
            [frame.across(point as f64), ROOT + drop]
        };
        // Siblings share the level part of their edges, so one that is picked out is drawn last.
        let mut edges: Vec<_> = now.nodes.iter().collect();
        edges.sort_by_key(|node| lit.contains(&node.point) || now.b == Some(node.point));
        for node in edges {
            let class = match now.state {
                _ if lit.contains(&node.point) => "winner thick",
                "detach" if now.b == Some(node.point) => "pruned dashed",
                "delete" if now.a == Some(node.point) => "pruned dashed",
                _ if now.b == Some(node.point) => "ink thick",
                _ => "ink thin",
            };
            // A node's descendants are the nodes just left of it, so these edges never cross.
            let from @ [x, _] = at(node.point, node.depth);
            let to @ [_, y] = at(node.parent.unwrap_or(node.point), node.depth - 1);
            match node.parent {
                Some(_) => scene.path(class, &[from, [x, y + 5.0], [x + 5.0, y], to]),
                None => scene.line(class, from, to),
            }
            walk.string(scene, class, &[node.point], node.parent.unwrap_or(end));
        }
        if let (Some(b), "lift" | "keep" | "detach") = (now.b, now.state) {
            walk.string(scene, "earlier dashed", &[b], end);
        }
        for node in &now.nodes {
            let (point, centre @ [x, y]) = (node.point, at(node.point, node.depth));
            let class = match self.update.candidates.contains(&point) {
                _ if now.state == "delete" && now.a == Some(point) => "pruned",
                true if !self.is_pruned(point) => "live",
                _ => "muted",
            };
            scene.chip(class, centre, point);
            scene.chip(class, walk.corners[point], point);
            let names = [("a", now.a), ("b", now.b), ("n", now.n)];
            let names = names.iter().filter(|name| name.1 == Some(point));
            let names: Vec<&str> = names.map(|name| name.0).collect();
            if !names.is_empty() {
                scene.dot("ink ring", centre, 13.0);
                scene.text("ink variable end", [x - 9.0, y - 19.0], &names.join(", "));
            }
            if self.with_averages && (node.parent.is_none() || node.parent == now.a) {
                let class = if frame.unit() < 28.0 {
                    "earlier tiny"
                } else {
                    "earlier small"
                };
                scene.text(class, [x, y + 21.0], &self.average(point));
            }
        }
        walk
    }

    fn is_pruned(&self, candidate: usize) -> bool {
        self.now.state == "prune" && self.update.pruned.contains(&candidate)
    }

    /// The values that a sentence about this line may use.
    pub fn tell(&self, scene: &mut Scene) {
        let (now, update) = (self.now, self.update);
        scene.point("point", update.point);
        for (name, average, point) in [("a", "a-average", now.a), ("b", "b-average", now.b)] {
            if let Some(point) = point {
                scene.point(name, point);
                scene.say(average, self.average(point));
            }
        }
        scene.say("n", point_list(now.n.as_slice()));
        let present = |&&candidate: &&usize| candidate < self.end() && !self.is_pruned(candidate);
        let candidates: Vec<usize> = update.candidates.iter().filter(present).copied().collect();
        let path = |&from: &usize| point_list(&now.path(from)).replace(", ", "\u{2060}→\u{2060}");
        let paths: Vec<String> = candidates.iter().map(path).collect();
        scene.say("candidates", point_list(&candidates));
        scene.say(
            "paths",
            if paths.is_empty() {
                "none".into()
            } else {
                paths.join("; ")
            },
        );
        scene.say("pruned", point_list(&update.pruned));
    }
}
