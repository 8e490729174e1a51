//! Round numbers, for the ticks of every axis.

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
pub(crate) fn above(least: f64) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    let factor = [1.0, 2.0, 5.0].into_iter().find(|f| f * power >= least);
    factor.unwrap_or(10.0) * power
}

/// The greatest of 1, 2 or 5 times a power of ten that is at most `value`.
pub(crate) fn below(value: f64) -> f64 {
    let power = 10f64.powf(value.log10().floor());
    [5.0 * power, 2.0 * power]
        .into_iter()
        .find(|&round| round <= value)
        .unwrap_or(power)
}

/// The multiples of `step` within a range.
pub(crate) fn multiples(from: f64, to: f64, step: f64) -> impl Iterator<Item = f64> {
    let first = (from / step).ceil();
    // The bound matters only where the step is lost in the rounding of huge times.
    (0..1000)
        .map(move |index| (first + f64::from(index)) * step + 0.0)
        .take_while(move |&time| time <= to)
}
