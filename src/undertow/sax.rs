//! Symbolic aggregate approximation (Lin et al. 2003): normalise, average in frames, and give
//! each average the letter of its band of the normal distribution.

/// One symbol for each `frame` values. A shorter last frame gets one too, and an average on a
/// breakpoint takes the letter above.
pub fn symbols(values: &[f64], frame: usize, alphabet: usize) -> Vec<u32> {
    let (mean, sd) = mean_and_sd(values);
    let cuts: Vec<f64> = (1..alphabet)
        .map(|n| quantile(n as f64 / alphabet as f64))
        .collect();
    let symbol = |frame: &[f64]| {
        let deviation = frame.iter().map(|value| value - mean).sum::<f64>() / frame.len() as f64;
        let z = if sd > 0.0 { deviation / sd } else { 0.0 };
        cuts.partition_point(|&cut| cut <= z) as u32
    };
    values.chunks(frame).map(symbol).collect()
}

/// The frame over which the series changes enough to be worth a new symbol: the first lag, of
/// 1, 2, 3, 4, 6, 8, 12 and so on, at which its correlation with itself has fallen below a half.
/// It leaves at least 500 symbols where it can, since the trie needs to see each pattern often.
pub fn natural_frame(values: &[f64]) -> usize {
    const CORRELATION: f64 = 0.5;
    const LEAST_SYMBOLS: usize = 500;
    let (_, sd) = mean_and_sd(values);
    let most = (values.len() / LEAST_SYMBOLS).max(1);
    let correlation = |lag: usize| {
        let squares = values
            .iter()
            .zip(&values[lag..])
            .map(|(a, b)| ((a - b) / sd).powi(2));
        1.0 - squares.sum::<f64>() / (values.len() - lag) as f64 / 2.0
    };
    let mut frame = 1;
    while frame < most && correlation(frame) >= CORRELATION {
        frame += if frame.is_power_of_two() {
            frame.div_ceil(2)
        } else {
            frame / 3
        };
    }
    frame.min(most)
}

fn mean_and_sd(values: &[f64]) -> (f64, f64) {
    let count = values.len() as f64;
    // Measured from the first value, a large offset costs no digits and a constant has no spread.
    let mean = values[0] + values.iter().map(|value| value - values[0]).sum::<f64>() / count;
    let largest = values
        .iter()
        .map(|value| (value - mean).abs())
        .fold(f64::MIN_POSITIVE, f64::max);
    let squares: f64 = values
        .iter()
        .map(|value| ((value - mean) / largest).powi(2))
        .sum();
    (mean, largest * (squares / count).sqrt())
}

/// The standard normal value below which `share` of the distribution lies, by Newton's method.
fn quantile(share: f64) -> f64 {
    use std::f64::consts::{SQRT_2, TAU};
    (0..12).fold(0.0, |z: f64, _| {
        let excess = libm::erfc(-z / SQRT_2) / 2.0 - share;
        z - excess * TAU.sqrt() * libm::exp(z * z / 2.0)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn word(values: &[f64], frame: usize, alphabet: usize) -> String {
        let letter = |symbol: u32| char::from(b'a' + symbol as u8);
        symbols(values, frame, alphabet)
            .into_iter()
            .map(letter)
            .collect()
    }

    fn sawtooth() -> Vec<f64> {
        (0..48)
            .map(|i| f64::from((i * i * 7 + i * 13) % 29) + 0.25 * f64::from(i))
            .collect()
    }

    /// The words are those of saxpy's `sax_by_chunking(values, 48 / frame, alphabet)`.
    #[test]
    fn words_agree_with_saxpy() {
        let cases = [
            (1, 2, "abbabaabaabaabbabaabbbbababababbbbabbabbaabbabbb"),
            (1, 5, "acdbcabeaccaaccaebbdcedaeaeaeadeddbceadebbeebedc"),
            (2, 3, "ababaaaabbcbbbbccbbcaccb"),
            (3, 4, "bbbbbbbccbdccbcd"),
            (4, 8, "cdbceedfefef"),
            (2, 11, "bfdgccdchehdfffjhehidiig"),
            (1, 20, "akogkcerajkbblkbsgenkrobqcrcrbpsmphktdpqffqqetmk"),
        ];
        for (frame, alphabet, expected) in cases {
            assert_eq!(word(&sawtooth(), frame, alphabet), expected);
        }
        assert_eq!(word(&[1.0, 2.0, 3.0], 1, 4), "acd");
    }

    #[test]
    fn breakpoints_are_normal_quantiles() {
        assert_eq!(quantile(0.5), 0.0);
        assert!((quantile(0.75) - 0.674_489_750_196_081_7).abs() < 1e-12);
        assert!((quantile(0.05) + 1.644_853_626_951_472_2).abs() < 1e-12);
    }

    #[test]
    fn offset_and_scale_change_no_letter() {
        for (offset, scale) in [(1e9, 1.0), (0.0, 1e-200), (0.0, 1e130)] {
            let moved: Vec<f64> = sawtooth()
                .iter()
                .map(|value| value * scale + offset)
                .collect();
            assert_eq!(word(&moved, 2, 9), word(&sawtooth(), 2, 9));
        }
    }

    #[test]
    fn a_short_last_frame_is_its_own_average() {
        assert_eq!(word(&[0.0, 0.0, 0.0, 0.0, 9.0], 2, 3), "aac");
    }

    #[test]
    fn a_slower_wave_gets_a_longer_frame() {
        // A sine's correlation falls to a half after a sixth of its period.
        let wave = |period: f64| -> Vec<f64> {
            (0..20_000)
                .map(|i| (f64::from(i) / period * std::f64::consts::TAU).sin())
                .collect()
        };
        assert_eq!(
            [5.0, 50.0, 100.0, 5000.0].map(|period| natural_frame(&wave(period))),
            [1, 12, 24, 40]
        );
    }
}
