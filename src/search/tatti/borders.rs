//! Averages, intervals of averages, and borders (the paper's Algorithm 2).
//!
//! A *border* is a point from which the average to the end is the most extreme, now or after more
//! data. The last border gives the most extreme average now, which is one end of a right interval.

/// A closed interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// Overlaps nothing.
    pub const EMPTY: Self = Self {
        low: f64::INFINITY,
        high: f64::NEG_INFINITY,
    };
}

/// Which extreme the borders lead to. The paper describes the highest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extreme {
    Highest,
    Lowest,
}

/// The average of any stretch in constant time.
pub struct Averages {
    /// Each prefix's sum and its rounding error, so that a wild value spoils no later average.
    sums: Vec<[f64; 2]>,
}

impl Averages {
    pub fn new(values: &[f64]) -> Self {
        let mut sums = Vec::with_capacity(values.len() + 1);
        let (mut sum, mut error) = (0.0, 0.0);
        sums.push([sum, error]);
        for &value in values {
            let next = sum + value;
            let taken = next - sum;
            error += (sum - (next - taken)) + (value - taken);
            sum = next;
            sums.push([sum, error]);
        }
        Self { sums }
    }

    /// The paper's av(first, last): both ends are included.
    #[inline]
    pub fn of(&self, first: usize, last: usize) -> f64 {
        let (before, through) = (self.sums[first], self.sums[last + 1]);
        ((through[0] - before[0]) + (through[1] - before[1])) / (last + 1 - first) as f64
    }

    /// Whether the average from `earlier` to `last` is at least as extreme as that from `later`.
    #[inline]
    pub fn outdoes(&self, extreme: Extreme, earlier: usize, later: usize, last: usize) -> bool {
        match extreme {
            Extreme::Highest => self.of(earlier, last) >= self.of(later, last),
            Extreme::Lowest => self.of(earlier, last) <= self.of(later, last),
        }
    }
}

/// Algorithm 2, UPDATE: turns the borders of a stretch that ends just before `point` into those of
/// the stretch that includes it.
pub fn update(borders: &mut Vec<usize>, averages: &Averages, extreme: Extreme, point: usize) {
    borders.push(point); // lines 1 and 2
    while let [.., earlier, later] = borders[..]
        && averages.outdoes(extreme, earlier, later, point)
    {
        borders.pop(); // line 3
    }
}

/// The paper's borders(first, last).
pub fn borders(averages: &Averages, extreme: Extreme, first: usize, last: usize) -> Vec<usize> {
    let mut borders = Vec::new();
    for point in first..=last {
        update(&mut borders, averages, extreme, point);
    }
    borders
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    /// The sequence of Examples 2 and 3, and the point that Example 4 adds.
    pub const PAPER: [f64; 11] = [2.0, 0.0, 1.0, 2.0, 1.0, 1.0, 9.0, 2.0, 5.0, 0.0, 1.0];

    /// Counts from 1, as the paper does.
    fn paper_borders(first: usize, last: usize) -> Vec<usize> {
        borders(
            &Averages::new(&PAPER),
            Extreme::Highest,
            first - 1,
            last - 1,
        )
        .iter()
        .map(|point| point + 1)
        .collect()
    }

    #[test]
    fn example_2() {
        assert_eq!(paper_borders(1, 10), [1, 4, 7]);
    }

    #[test]
    fn example_3() {
        assert_eq!(paper_borders(3, 10), [3, 4, 7]);
        assert_eq!(paper_borders(8, 10), [8, 9]);
        assert_eq!(paper_borders(10, 10), [10]);
    }

    #[test]
    fn a_wild_value_spoils_no_later_average() {
        let averages = Averages::new(&[0.1, 1e17, 0.25, 0.75]);
        assert!((averages.of(2, 3) - 0.5).abs() < 1e-15);
    }
}
