//! The paper's Theorem 1 in two dimensions, for two columns of the `mean` model.
//!
//! The difference set is a cover exactly when the convex hull of the averages that end at a cut
//! meets the hull of those that start at it. The hulls of any of those averages lie inside the
//! whole ones, so a few of them give a test that is safe, and cheap.

use super::borders::Averages;
use crate::model::Problem;

type Vector = [f64; 2];

/// The averages used span 1, 4, 16, ... points, and the whole segment.
const GROWTH: usize = 4;
/// Enough lengths for any series whose points fit in a `u32`.
const MOST_AVERAGES: usize = 18;
/// The search for a triangle nearly always ends in two or three steps. Giving up is safe.
const MOST_STEPS: usize = 8;

pub struct Covers {
    columns: [Averages; 2],
}

impl Covers {
    /// `None` where the theorem does not apply: it moves a cut freely, and needs every cell.
    pub fn new(problem: &Problem) -> Option<Self> {
        let columns = problem.two_means().filter(|_| problem.min_length() == 1)?;
        let complete = columns
            .iter()
            .all(|values| !values.iter().any(|value| value.is_nan()));
        complete.then(|| Self {
            columns: columns.map(Averages::new),
        })
    }

    /// Whether the points `start..end` are sure to be cut better elsewhere than before `cut`, now
    /// and however far the second segment goes on.
    pub fn rule_out(&self, start: usize, cut: usize, end: usize) -> bool {
        let (mut before, mut after) = ([[0.0; 2]; MOST_AVERAGES], [[0.0; 2]; MOST_AVERAGES]);
        let before = self.sample(&mut before, cut - start, |length| (cut - length, cut - 1));
        let after = self.sample(&mut after, end - cut, |length| (cut, cut + length - 1));
        hulls_overlap(before, after)
    }

    #[inline(always)]
    fn sample<'a>(
        &self,
        averages: &'a mut [Vector],
        longest: usize,
        span: impl Fn(usize) -> (usize, usize),
    ) -> &'a [Vector] {
        let (mut count, mut length) = (0, 1usize);
        loop {
            let (first, last) = span(length.min(longest));
            averages[count] = [
                self.columns[0].of(first, last),
                self.columns[1].of(first, last),
            ];
            count += 1;
            if length >= longest {
                return &averages[..count];
            }
            length = length.saturating_mul(GROWTH);
        }
    }
}

fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1]]
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn cross(a: Vector, b: Vector) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

fn furthest(points: &[Vector], direction: Vector) -> Vector {
    let (mut best, mut reach) = (0, f64::NEG_INFINITY);
    for (index, &point) in points.iter().enumerate() {
        let along = dot(point, direction);
        (best, reach) = (
            std::hint::select_unpredictable(along > reach, index, best),
            reach.max(along),
        );
    }
    points[best]
}

/// Looks for three differences whose triangle holds the origin (the GJK method).
///
/// Hulls that only touch do not count. Moving the cut might then merely tie, and inequality
/// pruning, which breaks ties the other way, could already have dropped the equal cut.
fn hulls_overlap(first: &[Vector], second: &[Vector]) -> bool {
    let difference = |[x, y]: Vector| minus(furthest(first, [x, y]), furthest(second, [-x, -y]));
    let mut p = minus(first[first.len() - 1], second[second.len() - 1]);
    let mut q = difference([-p[0], -p[1]]);
    if dot(p, q) >= 0.0 {
        return false;
    }
    for _ in 0..MOST_STEPS {
        if cross(p, q) < 0.0 {
            (p, q) = (q, p);
        }
        let towards_origin = [p[1] - q[1], q[0] - p[0]];
        let r = difference(towards_origin);
        if dot(r, towards_origin) <= 0.0 {
            return false;
        } else if cross(q, r) < 0.0 {
            p = r;
        } else if cross(r, p) < 0.0 {
            q = r;
        } else {
            let size = |axis: usize| {
                first
                    .iter()
                    .chain(second)
                    .map(|point| point[axis].abs())
                    .sum::<f64>()
            };
            let rounding = 1e-13 * size(0) * size(1);
            return cross(p, q) > rounding && cross(q, r) > rounding && cross(r, p) > rounding;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    const TRIANGLE: [Vector; 3] = [[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]];

    #[test]
    fn hulls_must_share_more_than_their_edges() {
        assert!(hulls_overlap(&TRIANGLE, &[[1.0, 1.5]]));
        assert!(hulls_overlap(&TRIANGLE, &[[-1.0, 1.0], [6.0, 2.0]]));
        assert!(!hulls_overlap(&TRIANGLE, &[[2.0, 2.0], [5.0, 4.0]]));
        assert!(!hulls_overlap(
            &TRIANGLE,
            &[[3.0, 3.0], [-1.0, 6.0], [9.0, 0.0]]
        ));
    }
}
