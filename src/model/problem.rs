//! Data and a model, in the form that the searches score.

use super::batch::{ColumnCost, Compiled};
use super::bernoulli::Bernoulli;
use super::family::Family;
use super::gamma::Gamma;
use super::log_linear::LogLinear;
use super::mean::Mean;
use super::mean_variance::MeanVariance;
use super::poisson::Poisson;
use super::scale;
use super::trend::Trend;
use std::ops::Range;

/// A model with its known constants.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Likelihood {
    Mean,
    /// About a given mean, or else each column's own.
    Variance {
        about: Option<f64>,
    },
    Poisson,
    Binomial {
        trials: f64,
    },
    Gamma {
        shape: f64,
    },
    MeanVariance,
    Trend,
}

impl Likelihood {
    /// The free parameters of one column in one segment; also the fewest points that fit them.
    pub fn parameters(self) -> usize {
        if matches!(self, Self::MeanVariance | Self::Trend) {
            2
        } else {
            1
        }
    }

    /// Whether the cost is a squared error, which needs a noise variance to become a likelihood.
    pub fn is_least_squares(self) -> bool {
        matches!(self, Self::Mean | Self::Trend)
    }
}

/// A column under a model with one parameter, which the strongest prunings need by its type.
pub enum OneParameter {
    Mean(Compiled<Mean, 3>),
    Poisson(Compiled<LogLinear<Poisson>, 3>),
    Bernoulli(Compiled<LogLinear<Bernoulli>, 3>),
    Gamma(Compiled<LogLinear<Gamma>, 3>),
}

/// Evaluates `$body` with `$column` bound to the [`Compiled`] family inside a [`OneParameter`].
macro_rules! with_family {
    ($one_parameter:expr, $column:ident => $body:expr) => {
        match $one_parameter {
            $crate::model::OneParameter::Mean($column) => $body,
            $crate::model::OneParameter::Poisson($column) => $body,
            $crate::model::OneParameter::Bernoulli($column) => $body,
            $crate::model::OneParameter::Gamma($column) => $body,
        }
    };
}
pub(crate) use with_family;

impl OneParameter {
    pub fn statistics(&self) -> &[f64] {
        with_family!(self, column => column.0.statistics())
    }
}

enum Column {
    OneParameter(OneParameter),
    TwoParameters(Box<dyn ColumnCost>),
}

/// The searches see values centred and scaled to about 1, so their costs are in a unit of their own.
pub struct Problem {
    likelihood: Likelihood,
    columns: Vec<Column>,
    len: usize,
    min_length: usize,
    /// The reported cost is `unit` times the search's, plus `offset`.
    unit: f64,
    offset: f64,
    /// The first column's values were moved by `centre`, then divided by `size`.
    centre: f64,
    size: f64,
}

impl Problem {
    /// The `mean` model on finite values.
    #[cfg(test)]
    pub fn mean(values: &[f64]) -> Self {
        Self::new(Likelihood::Mean, &[values], None, 1)
    }

    /// The columns have one length, and values within the model's range. NaN marks a missing cell,
    /// though never in all columns at once. Without `times`, a trend runs against position.
    pub fn new(
        likelihood: Likelihood,
        columns: &[&[f64]],
        times: Option<&[f64]>,
        min_length: usize,
    ) -> Self {
        let len = columns[0].len();
        let mut problem = Self {
            likelihood,
            columns: Vec::new(),
            len,
            min_length,
            unit: 1.0,
            offset: 0.0,
            centre: 0.0,
            size: 1.0,
        };
        // Squared errors are summed across columns, so those columns must share one scale.
        let shared_size = likelihood.is_least_squares().then(|| {
            columns
                .iter()
                .map(|values| scale::size_about(values, scale::typical(values)))
                .fold(0.0, f64::max)
        });
        for values in columns {
            problem.add_column(values, times, shared_size);
        }
        problem
    }

    fn add_column(&mut self, values: &[f64], times: Option<&[f64]>, shared_size: Option<f64>) {
        let centre = match self.likelihood {
            Likelihood::Mean | Likelihood::MeanVariance | Likelihood::Trend => {
                scale::typical(values)
            }
            Likelihood::Variance { about } => {
                about.or_else(|| scale::average(values)).unwrap_or(0.0)
            }
            Likelihood::Poisson | Likelihood::Binomial { .. } | Likelihood::Gamma { .. } => 0.0,
        };
        let size = match self.likelihood {
            Likelihood::Poisson => 1.0,
            Likelihood::Binomial { trials } => trials,
            _ => scale::power_of_two(
                shared_size.unwrap_or_else(|| scale::size_about(values, centre)),
            ),
        };
        let mut scaled: Vec<f64> = values.iter().map(|value| (value - centre) / size).collect();
        if self.columns.is_empty() {
            (self.centre, self.size) = (centre, size);
        }
        let one = Column::OneParameter;
        let (unit, column) = match self.likelihood {
            Likelihood::Mean => (
                size * size,
                one(OneParameter::Mean(Compiled(Mean { values: scaled }))),
            ),
            Likelihood::Variance { .. } => {
                let lowest = scale::rounding_variance(&scaled).max(1e-70);
                scaled
                    .iter_mut()
                    .for_each(|deviation| *deviation *= *deviation);
                let gamma = Gamma::new(lowest, scale::largest(&scaled));
                (
                    1.0,
                    one(OneParameter::Gamma(Compiled(LogLinear::new(gamma, scaled)))),
                )
            }
            Likelihood::Poisson => (
                2.0,
                one(OneParameter::Poisson(Compiled(LogLinear::new(
                    Poisson::for_counts(&scaled),
                    scaled,
                )))),
            ),
            Likelihood::Binomial { trials } => (
                2.0 * trials,
                one(OneParameter::Bernoulli(Compiled(LogLinear::new(
                    Bernoulli, scaled,
                )))),
            ),
            Likelihood::Gamma { shape } => (
                2.0 * shape,
                one(OneParameter::Gamma(Compiled(LogLinear::new(
                    Gamma::for_amounts(&scaled),
                    scaled,
                )))),
            ),
            Likelihood::MeanVariance => {
                self.offset += 2.0 * size.ln() * scale::present(values).count() as f64;
                (
                    1.0,
                    Column::TwoParameters(Box::new(Compiled(MeanVariance::new(scaled)))),
                )
            }
            Likelihood::Trend => {
                let times = times.map_or_else(
                    || (0..self.len).map(|point| point as f64).collect(),
                    standardised,
                );
                (
                    size * size,
                    Column::TwoParameters(Box::new(Compiled(Trend {
                        times,
                        values: scaled,
                    }))),
                )
            }
        };
        self.unit = unit;
        self.columns.push(column);
    }

    pub fn likelihood(&self) -> Likelihood {
        self.likelihood
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn min_length(&self) -> usize {
        self.min_length
    }

    pub fn most_segments(&self) -> usize {
        self.len / self.min_length
    }

    pub fn columns(&self) -> impl ExactSizeIterator<Item = &dyn ColumnCost> {
        self.columns.iter().map(|column| match column {
            Column::OneParameter(family) => {
                with_family!(family, column => column as &dyn ColumnCost)
            }
            Column::TwoParameters(column) => column.as_ref(),
        })
    }

    /// The family, if a segment has just one parameter in all.
    pub fn one_parameter(&self) -> Option<&OneParameter> {
        match self.columns.as_slice() {
            [Column::OneParameter(family)] => Some(family),
            _ => None,
        }
    }

    /// The values, if these are two columns under the `mean` model.
    pub fn two_means(&self) -> Option<[&[f64]; 2]> {
        match self.columns.as_slice() {
            [Column::OneParameter(first), Column::OneParameter(second)]
                if self.likelihood == Likelihood::Mean =>
            {
                Some([first.statistics(), second.statistics()])
            }
            _ => None,
        }
    }

    /// A whole segmentation's cost, in the report's units.
    pub fn reported_cost(&self, cost: f64) -> f64 {
        let cost = cost * self.unit + self.offset;
        // Rounding can leave a perfect fit just below zero.
        if self.likelihood == Likelihood::MeanVariance {
            cost
        } else {
            cost.max(0.0)
        }
    }

    /// What a difference of 1 between two of the search's costs is in the report's units.
    pub fn unit(&self) -> f64 {
        self.unit
    }

    /// An average of the first column's statistic, in the data's units.
    pub fn reported_average(&self, average: f64) -> f64 {
        match self.likelihood {
            Likelihood::Variance { .. } => self.size * self.size * average,
            _ => self.centre + self.size * average,
        }
    }

    /// What the values were divided by. For a squared error, it is the square root of the unit.
    pub fn scale(&self) -> f64 {
        self.size
    }

    /// The costs of the first 1, 2, 3, ... of `points` as one segment, and those of the last.
    pub fn running_costs(&self, points: Range<usize>) -> [Vec<f64>; 2] {
        let [mut forward, mut backward] = [vec![0.0; points.len()], vec![0.0; points.len()]];
        for column in self.columns() {
            column.add_running_costs(points.clone(), &mut forward, &mut backward);
        }
        [forward, backward]
    }

    /// The cost of `points` as one segment.
    pub fn cost(&self, points: Range<usize>) -> f64 {
        let mut costs = vec![0.0; points.len()];
        for column in self.columns() {
            column.add_running_costs(points.clone(), &mut costs, &mut []);
        }
        costs.last().copied().unwrap_or(0.0)
    }
}

fn standardised(values: &[f64]) -> Vec<f64> {
    let centre = scale::typical(values);
    let size = scale::power_of_two(scale::size_about(values, centre));
    values.iter().map(|value| (value - centre) / size).collect()
}
