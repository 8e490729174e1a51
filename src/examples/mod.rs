//! The built-in examples: series drawn from a seed, and two real ones in the public domain.

mod draw;

use crate::settings::{Method, Model, Settings};
use draw::Dice;
use std::fmt::Write;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Example {
    #[default]
    FourLevels,
    Toy,
    SlowTrend,
    Noise,
    Monotone,
    Nile,
    Sunspots,
    Spread,
    Counts,
    YesNo,
    Successes,
    Waits,
    Amounts,
    LevelAndSpread,
    Slopes,
    TwoColumns,
    Motifs,
    RandomWalk,
}

const TRIALS: u32 = 20;
const SHAPE: usize = 3;

impl Example {
    /// In the order of a menu, with each [`group`](Self::group) in one run.
    pub const ALL: &[Self] = &[
        Self::FourLevels,
        Self::Toy,
        Self::SlowTrend,
        Self::Noise,
        Self::Monotone,
        Self::Nile,
        Self::Sunspots,
        Self::Spread,
        Self::Counts,
        Self::YesNo,
        Self::Successes,
        Self::Waits,
        Self::Amounts,
        Self::LevelAndSpread,
        Self::Slopes,
        Self::TwoColumns,
        Self::Motifs,
        Self::RandomWalk,
    ];

    /// The name used in links.
    pub fn id(self) -> &'static str {
        self.words()[0]
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|example| example.id() == id)
    }

    pub fn title(self) -> &'static str {
        self.words()[1]
    }

    pub fn description(self) -> &'static str {
        self.words()[2]
    }

    /// The heading that the example stands under in a menu.
    pub fn group(self) -> &'static str {
        match self {
            Self::FourLevels | Self::Toy | Self::SlowTrend | Self::Noise | Self::Monotone => {
                "From the paper"
            }
            Self::Nile | Self::Sunspots => "Real data",
            Self::Motifs | Self::RandomWalk => "Repeating patterns",
            _ => "Other kinds of change",
        }
    }

    /// Whom real data come from.
    pub fn credit(self) -> Option<&'static str> {
        match self {
            Self::Nile => Some("Public domain. From G. W. Cobb, Biometrika 65(2), 1978."),
            Self::Sunspots => Some("Public domain. From the National Geophysical Data Center."),
            _ => None,
        }
    }

    /// Whether another seed gives other values, so that "draw again" makes sense.
    pub fn is_random(self) -> bool {
        self != Self::Monotone && self.file().is_none()
    }

    /// The names of the columns to analyse.
    pub fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Nile => &["flow"],
            Self::Sunspots => &["sunspots"],
            Self::Counts => &["events"],
            Self::YesNo => &["passed"],
            Self::Successes => &["successes"],
            Self::Waits => &["wait"],
            Self::Amounts => &["amount"],
            Self::TwoColumns => &["temperature", "pressure"],
            _ => &["value"],
        }
    }

    /// The settings that show the example at its best.
    pub fn settings(self) -> Settings {
        let mut settings = Settings::default();
        match self {
            // The paper runs all of these with four segments.
            Self::FourLevels | Self::Toy | Self::SlowTrend | Self::Noise | Self::Monotone => {
                settings.segments = Some(4);
            }
            Self::Nile | Self::TwoColumns => {}
            Self::Sunspots => {
                settings.segments = Some(6);
                settings.min_length = Some(11);
            }
            Self::Spread => settings.model = Model::Variance,
            Self::Counts => settings.model = Model::Poisson,
            Self::YesNo => settings.model = Model::Bernoulli,
            Self::Successes => {
                settings.model = Model::Binomial;
                settings.trials = Some(TRIALS);
            }
            Self::Waits => settings.model = Model::Exponential,
            Self::Amounts => {
                settings.model = Model::Gamma;
                settings.shape = Some(SHAPE as f64);
            }
            Self::LevelAndSpread => settings.model = Model::MeanVariance,
            Self::Slopes => settings.model = Model::Trend,
            Self::Motifs => {
                settings.method = Method::Undertow;
                settings.undertow.frame = Some(draw::MOTIF_FRAME);
                settings.undertow.alphabet = Some(4);
            }
            Self::RandomWalk => {
                settings.method = Method::Undertow;
                // Nothing truly recurs in a walk, so the rises in entropy are small.
                settings.undertow.threshold = Some(0.3);
            }
        }
        settings
    }

    /// The example as a file, with a header.
    pub fn csv(self, seed: u64) -> String {
        if let Some(file) = self.file() {
            return file.into();
        }
        let columns = self.table(seed);
        let mut text = self.columns().join(",");
        for row in 0..columns[0].len() {
            for (index, column) in columns.iter().enumerate() {
                let separator = if index == 0 { '\n' } else { ',' };
                let _ = write!(text, "{separator}{}", column[row]);
            }
        }
        text + "\n"
    }

    /// The first of the [`columns`](Self::columns).
    pub fn values(self, seed: u64) -> Vec<f64> {
        self.table(seed).swap_remove(0)
    }

    fn file(self) -> Option<&'static str> {
        match self {
            Self::Nile => Some(include_str!("../../www/examples/nile.csv")),
            Self::Sunspots => Some(include_str!("../../www/examples/sunspots.csv")),
            _ => None,
        }
    }

    fn table(self, seed: u64) -> Vec<Vec<f64>> {
        let dice = &mut Dice::new(seed);
        let first = match self {
            Self::FourLevels => dice.levels(&[(1000, 0.0), (1000, 5.0), (1000, -5.0), (1000, 0.0)]),
            Self::Toy => dice.steps(
                &[(70, -2.0), (30, 1.5), (30, -1.5), (70, 1.8)],
                |dice, level| level + 0.25 * dice.normal(),
            ),
            Self::SlowTrend => dice.slopes(&[(4000, 0.01)], 1.0),
            Self::Noise => dice.levels(&[(4000, 0.0)]),
            Self::Monotone => (1..=1000).map(|i| f64::from(i * i) / 1e4).collect(),
            Self::Nile | Self::Sunspots => (self.file().unwrap_or_default().lines())
                .filter_map(|line| line.split_once(',')?.1.parse().ok())
                .collect(),
            Self::Spread => dice.steps(
                &[(300, 1.0), (200, 3.0), (300, 0.6), (200, 1.6)],
                |dice, sd| sd * dice.normal(),
            ),
            Self::Counts => dice.steps(
                &[(120, 3.0), (60, 9.0), (100, 0.8), (85, 4.0)],
                Dice::events,
            ),
            Self::YesNo => dice.steps(&[(150, 0.9), (100, 0.35), (150, 0.8)], |dice, chance| {
                dice.successes(1, chance)
            }),
            Self::Successes => dice.steps(&[(90, 0.2), (70, 0.45), (80, 0.3)], |dice, chance| {
                dice.successes(TRIALS, chance)
            }),
            Self::Waits => dice.steps(&[(150, 10.0), (200, 2.0), (150, 6.0)], |dice, mean| {
                mean * dice.wait()
            }),
            Self::Amounts => dice.steps(&[(160, 10.0), (120, 25.0), (200, 14.0)], |dice, scale| {
                scale * (0..SHAPE).map(|_| dice.wait()).sum::<f64>()
            }),
            Self::LevelAndSpread => {
                let noise = dice.steps(&[(400, 0.6), (200, 2.2), (200, 0.9)], |dice, sd| {
                    sd * dice.normal()
                });
                let level = dice.steps(&[(200, 10.0), (400, 13.0), (200, 8.0)], |_, level| level);
                level.iter().zip(noise).map(|(a, b)| a + b).collect()
            }
            Self::Slopes => dice.slopes(&[(150, 0.1), (120, -0.02), (80, -0.15), (150, 0.06)], 1.0),
            Self::TwoColumns => dice
                .steps(&[(150, 20.0), (270, 21.5), (180, 19.5)], |dice, level| {
                    level + 0.6 * dice.normal()
                }),
            Self::Motifs => dice.motifs(36),
            Self::RandomWalk => draw::running_sum(dice.levels(&[(1000, 0.0)])),
        };
        let mut columns = vec![draw::rounded(first)];
        if self == Self::TwoColumns {
            let pressure = dice.steps(
                &[(280, 1010.0), (140, 990.0), (180, 1002.0)],
                |dice, level| level + 8.0 * dice.normal(),
            );
            columns.push(draw::rounded(pressure));
        }
        columns
    }

    /// The id, the title and the description.
    #[rustfmt::skip]
    fn words(self) -> [&'static str; 3] {
        match self {
            Self::FourLevels => ["four-levels", "Four steps",
                "Means of 0, 5, -5 and 0 under noise: a test series from the paper that stepfit follows."],
            Self::Toy => ["toy", "A small toy",
                "200 points, few enough to follow one step at a time (Fig. 1 of the paper)."],
            Self::SlowTrend => ["slow-trend", "A slow trend",
                "The mean creeps up by 0.01 a point, so candidates take longer to rule out (Fig. 6 of the paper)."],
            Self::Noise => ["noise", "Pure noise",
                "Nothing changes here. Asked for four segments, the search still finds the best four."],
            Self::Monotone => ["monotone", "Always rising (worst case)",
                "Each value exceeds the last, so the intervals never overlap and nothing is pruned."],
            Self::Nile => ["nile", "The Nile's flow",
                "The yearly flow at Aswan from 1871 to 1970, in hundreds of millions of cubic metres."],
            Self::Sunspots => ["sunspots", "Sunspots",
                "Yearly sunspot numbers from 1700 to 2008, in eras of at least one 11-year cycle."],
            Self::Spread => ["spread", "Changing spread",
                "The mean stays at 0 while the standard deviation goes 1, 3, 0.6, 1.6."],
            Self::Counts => ["counts", "Counts",
                "Events a day, at rates of 3, 9, 0.8 and 4."],
            Self::YesNo => ["yes-no", "Yes or no",
                "A test that passes 90%, then 35%, then 80% of the time."],
            Self::Successes => ["successes", "Successes out of 20",
                "Batches of 20 trials that succeed 20%, then 45%, then 30% of the time."],
            Self::Waits => ["waits", "Waiting times",
                "The waits between events, which average 10, then 2, then 6."],
            Self::Amounts => ["amounts", "Positive amounts",
                "Skewed amounts (gamma, shape 3) that average 30, then 75, then 42."],
            Self::LevelAndSpread => ["level-and-spread", "Mean and spread",
                "First the mean changes, then the spread, then both."],
            Self::Slopes => ["slopes", "Changing slopes",
                "Four straight stretches, which flat means would cut into a staircase."],
            Self::TwoColumns => ["two-columns", "Two columns",
                "One change shows in the first column, one in the second, and one in both."],
            Self::Motifs => ["motifs", "Repeated motifs",
                "Four short shapes make four longer phrases, which come in random order."],
            Self::RandomWalk => ["random-walk", "A random walk",
                "Each value is the last plus noise, as in the UNDERTOW paper's Figure 2."],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_id_leads_back_to_its_example() {
        for &example in Example::ALL {
            assert_eq!(Example::from_id(example.id()), Some(example));
        }
    }

    #[test]
    fn a_seed_fixes_the_values_and_another_changes_the_random_ones() {
        for &example in Example::ALL {
            assert_eq!(example.csv(7), example.csv(7));
            assert_eq!(example.csv(7) != example.csv(8), example.is_random());
        }
    }

    /// Links hold a seed, so a change of generator would change what old links show.
    #[test]
    fn the_generator_is_pinned() {
        assert_eq!(Example::FourLevels.values(1)[..3], [0.844, 0.7156, -1.9159]);
    }

    #[test]
    fn every_model_has_an_example() {
        for &model in Model::ALL.iter().filter(|&&model| model != Model::Auto) {
            assert!(Example::ALL.iter().any(|e| e.settings().model == model));
        }
    }

    #[test]
    fn the_worst_case_rises_strictly() {
        assert!(Example::Monotone.values(0).is_sorted_by(|a, b| a < b));
    }

    #[test]
    fn the_real_series_are_whole() {
        assert_eq!(Example::Nile.values(0).iter().sum::<f64>(), 91_935.0);
        assert_eq!(Example::Sunspots.values(0).len(), 309);
    }
}
