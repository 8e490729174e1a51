//! The numbers in a [`Fit`], for the tables that list them.

use crate::report::Fit;

pub struct Quantity {
    /// As in the report and in CSV.
    pub name: &'static str,
    /// As on the page.
    pub heading: &'static str,
    pub read: fn(&Fit) -> Option<f64>,
}

impl Quantity {
    pub const MEAN: Self = Self::new("mean", "Mean", |fit| fit.mean);
    pub const SD: Self = Self::new("sd", "Spread (sd)", |fit| fit.sd);
    pub const RATE: Self = Self::new("rate", "Rate", |fit| fit.rate);
    pub const PROBABILITY: Self = Self::new("probability", "Probability", |fit| fit.probability);
    pub const SCALE: Self = Self::new("scale", "Scale", |fit| fit.scale);
    pub const SLOPE: Self = Self::new("slope", "Slope", |fit| fit.slope);

    /// In the order of the CSV columns.
    pub const ALL: &[Self] = &[
        Self::MEAN,
        Self::SD,
        Self::new("variance", "Variance", |fit| fit.variance),
        Self::RATE,
        Self::PROBABILITY,
        Self::SCALE,
        Self::SLOPE,
        Self::new("line_start", "Line's start", |fit| Some(fit.line?[0])),
        Self::new("line_end", "Line's end", |fit| Some(fit.line?[1])),
        Self::new("growth", "Growth", |fit| fit.growth),
    ];

    const fn new(name: &'static str, heading: &'static str, read: fn(&Fit) -> Option<f64>) -> Self {
        Self {
            name,
            heading,
            read,
        }
    }

    /// What follows its name in a heading: a slope is "per" some unit.
    pub fn unit(&self, slope_unit: Option<&str>) -> String {
        let unit = slope_unit.filter(|_| *self == Self::SLOPE);
        unit.map_or_else(String::new, |unit| match unit {
            "row" => " per point".into(),
            unit => format!(" per {unit}"),
        })
    }
}

impl PartialEq for Quantity {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
