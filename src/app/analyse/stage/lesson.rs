//! Addresses that open the replay's points in the lesson's figure of the algorithm.

use super::playback::Playback;
use super::state::State;
use crate::Model;
use crate::analysis::views::Explanation;
use crate::app::learn::address::{MOST_POINTS, MOST_SEGMENTS, algorithm};

/// The figure shows a series this short whole more clearly than an excerpt of it.
const SHORT: usize = 200;

/// For the points in view; `None` if the figure cannot take so many, or so few.
pub(crate) fn in_view(state: &State, playback: &Playback) -> Option<String> {
    let rows = state.x().rows();
    let values = state.series.columns[0].values.get(rows.clone())?;
    let values: Vec<f64> = values
        .iter()
        .copied()
        .filter(|value| !value.is_nan())
        .take(MOST_POINTS + 1)
        .collect();
    let in_view = |row: &usize| rows.contains(row) && *row > rows.start;
    let segments = state.fitted().map_or(&[][..], |report| &report.segments);
    let cuts = segments
        .iter()
        .map(|segment| segment.start - 1)
        .filter(in_view)
        .count();
    let k = if state.view.is_whole() {
        playback.k
    } else {
        cuts + 1
    };
    algorithm(&values, k.clamp(2, MOST_SEGMENTS), None)
}

/// For the test that decided a candidate's fate. Its two intervals depend only on the two segments
/// that meet at it, so those alone, searched for two segments, give the same picture.
pub(crate) fn of_answer(
    state: &State,
    playback: &Playback,
    candidate: usize,
    explanation: &Explanation,
) -> Option<String> {
    let points = playback.replay.last_point() + 1;
    let (start, end) = (
        explanation.previous_start,
        explanation.pruned_at.map_or(points, |point| point + 1),
    );
    // The figure searches for means, and under another model the winners would differ.
    let is_mean = playback.is_flat || state.fitted()?.model == Model::Mean;
    let from_start = |end| {
        let values = is_mean.then(|| state.averaged(playback, 0..end))?;
        algorithm(&values, playback.k, Some(candidate))
    };
    // The candidate must not become the first of the excerpt, which is never tested.
    let excerpt = || {
        let values = (candidate - start > 1).then(|| state.averaged(playback, start..end))?;
        algorithm(&values, 2, Some(candidate - start))
    };
    let whole = (points <= SHORT).then(|| from_start(points)).flatten();
    whole.or_else(excerpt).or_else(|| from_start(end))
}
