//! A figure's state in the page's address, such as `#learn-algorithm?series=2,0,1,2&step=5`.

/// The longest series, and the most segments, that the algorithm's figure takes.
pub(crate) const MOST_POINTS: usize = 5000;
pub(crate) const MOST_SEGMENTS: usize = 20;

/// The address of the algorithm's figure on a series, opened at the fate of a candidate (from 0).
/// `None` if the figure does not take that series.
pub(crate) fn algorithm(values: &[f64], k: usize, candidate: Option<usize>) -> Option<String> {
    let fits = values.len() <= MOST_POINTS && (2..=MOST_SEGMENTS.min(values.len())).contains(&k);
    (fits && values.iter().all(|value| value.is_finite())).then(|| {
        let series: Vec<String> = values.iter().map(f64::to_string).collect();
        let fate = candidate.map(|candidate| format!("&candidate={}", candidate + 1));
        let (series, fate) = (series.join(","), fate.unwrap_or_default());
        format!("#learn-algorithm?series={series}&k={k}{fate}")
    })
}
