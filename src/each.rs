//! Which series changed? Analyses every series of a file by itself, and ranks them.

use crate::import::{self, ImportError, Member, ReadOptions};
use crate::{Report, Settings, analyse};
use serde::{Deserialize, Serialize};
use std::ops::ControlFlow;

/// The results for the series of one file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Ranking {
    /// Strongest change first, and otherwise in the file's order.
    pub reports: Vec<Report>,
    /// The series without a report.
    pub skipped: Vec<Skipped>,
}

/// A series that could not be read, or that the settings do not fit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Skipped {
    /// Its name.
    pub column: String,
    /// The error that it gives when it is analysed alone.
    pub reason: String,
}

/// Segments each series of a table by itself: those that `options` name, or else every measurement.
///
/// ```
/// let file = b"flat,step\n5.1,1.1\n4.9,0.9\n5.2,1.0\n4.8,7.1\n5.1,6.9\n5.0,7.0\n";
/// let ranking = stepfit::analyse_each(file, &Default::default(), &Default::default())?;
/// assert_eq!(ranking.reports[0].input.column, "step");
/// # Ok::<(), stepfit::ImportError>(())
/// ```
///
/// # Errors
///
/// If the file cannot be read, or none of its series can be analysed.
pub fn analyse_each(
    bytes: &[u8],
    options: &ReadOptions,
    settings: &Settings,
) -> Result<Ranking, ImportError> {
    rank(bytes, options, settings, &mut |_, _| {})
}

/// `watch` sees each series as its turn ends.
pub(crate) fn rank(
    bytes: &[u8],
    options: &ReadOptions,
    settings: &Settings,
    watch: &mut dyn FnMut(&Member, Option<&Report>),
) -> Result<Ranking, ImportError> {
    let mut ranking = Ranking::default();
    import::read_each(bytes, &options.serving(settings), 0, &mut |member| {
        let outcome = examine(&member, settings);
        watch(&member, outcome.as_ref().ok());
        match outcome {
            Ok(report) => ranking.reports.push(report),
            Err(skipped) => ranking.skipped.push(skipped),
        }
        ControlFlow::Continue(())
    })?;
    match (&ranking.reports[..], &ranking.skipped[..]) {
        ([], [only]) => Err(ImportError::new(&only.reason)),
        ([], all @ [first, ..]) => Err(ImportError::new(format!(
            "None of the {} series can be analysed. For the first: {}",
            all.len(),
            first.reason
        ))),
        _ => {
            ranking
                .reports
                .sort_by(|a, b| b.strength.total_cmp(&a.strength));
            Ok(ranking)
        }
    }
}

pub(crate) fn examine(member: &Member, settings: &Settings) -> Result<Report, Skipped> {
    let skip = |reason: String| Skipped {
        column: member.name.clone(),
        reason,
    };
    let series = member
        .series
        .as_ref()
        .map_err(|error| skip(error.to_string()))?;
    analyse(series.clone(), settings).map_err(|error| skip(error.to_string()))
}
