//! Numbers as people read them: `1,098`, `0.0448`, `1.2e-9`.

/// A value to three significant digits, with every whole digit kept.
pub(crate) fn number(value: f64) -> String {
    significant(value, 3)
}

/// A value to `digits` significant digits, with every whole digit kept and no trailing zeros.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 {
        return "0".into();
    }
    if !value.is_finite() {
        return value.to_string();
    }
    let digits = digits.clamp(1, 17);
    let scientific = format!("{value:.*e}", digits - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    match exponent.parse::<i32>() {
        Ok(exponent @ -5..=14) => {
            let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
            without_trailing_zeros(&fixed(value, decimals)).into()
        }
        _ => format!("{}e{exponent}", without_trailing_zeros(mantissa)),
    }
}

/// A value with enough digits to tell it from others `spread` away, as 1,000.02 from 1,000.07.
pub(crate) fn resolved(value: f64, spread: f64) -> String {
    let orders = (value.abs().log10().floor() - spread.abs().log10().floor()).min(13.0);
    let digits = if spread == 0.0 { 3.0 } else { orders + 2.0 };
    significant(value, digits.max(3.0) as usize)
}

/// A value with exactly this many decimals.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = text.split_at(text.find('.').unwrap_or(text.len()));
    let is_zero = text.bytes().all(|byte| matches!(byte, b'0' | b'.'));
    let sign = if value < 0.0 && !is_zero { "-" } else { "" };
    format!("{sign}{}{fraction}", grouped(whole))
}

/// A whole number with its thousands marked.
pub(crate) fn count(value: u64) -> String {
    grouped(&value.to_string())
}

/// A count with its noun: `1 change`, `1,200 changes`.
pub(crate) fn plural(value: usize, noun: &str) -> String {
    let ending = if value == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", count(value as u64))
}

/// A duration in the unit that suits it.
pub(crate) fn duration(seconds: f64) -> String {
    let (value, unit) = match seconds {
        ..0.995 => (seconds * 1e3, "ms"),
        ..120.0 => (seconds, "s"),
        ..7200.0 => (seconds / 60.0, "min"),
        _ => (seconds / 3600.0, "h"),
    };
    format!("{} {unit}", significant(value, 2))
}

fn grouped(digits: &str) -> String {
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && digit.is_ascii_digit() && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

fn without_trailing_zeros(text: &str) -> &str {
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.')
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_three_digits_and_every_whole_one() {
        for (value, text) in [
            (1097.75, "1,098"),
            (849.97, "850"),
            (0.044_81, "0.0448"),
            (-2.5, "-2.5"),
            (999.96, "1,000"),
            (2_677_325_980.0, "2,677,325,980"),
            (-0.0, "0"),
            (1.234e-9, "1.23e-9"),
            (-1e300, "-1e300"),
            (f64::INFINITY, "inf"),
        ] {
            assert_eq!(number(value), text);
        }
    }

    #[test]
    fn close_values_get_the_digits_that_tell_them_apart() {
        assert_eq!(resolved(1e9 + 0.25, 0.5), "1,000,000,000.25");
        assert_eq!(resolved(1097.75, 248.0), "1,098");
        assert_eq!(resolved(0.123_45, 0.0), "0.123");
        assert_eq!(resolved(0.0, 1.0), "0");
    }

    #[test]
    fn a_value_that_rounds_to_zero_has_no_sign() {
        assert_eq!(fixed(-0.001, 2), "0.00");
        assert_eq!(fixed(-1234.5, 2), "-1,234.50");
    }

    #[test]
    fn counts_and_durations_carry_their_words() {
        assert_eq!(plural(1, "change"), "1 change");
        assert_eq!(plural(1200, "change"), "1,200 changes");
        assert_eq!(duration(0.0123), "12 ms");
        assert_eq!(duration(0.999), "1 s");
        assert_eq!(duration(1200.0), "20 min");
    }
}
