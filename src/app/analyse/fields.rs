//! Each setting as a name and a text. The form's controls and the address both use these names.

use crate::settings::{Criterion, Method, Model, Settings, Transform};
use std::str::FromStr;

pub(crate) const NAMES: &[&str] = &[
    "model",
    "trials",
    "shape",
    "known-mean",
    "segments",
    "penalty",
    "criterion",
    "min-length",
    "method",
    "raw",
    "log",
    "tame-outliers",
    "detrend",
    "difference",
    "frame",
    "alphabet",
    "window",
    "threshold",
];

/// The text of a setting; empty if it has its default.
pub(crate) fn get(settings: &Settings, name: &str) -> String {
    let whole = |value: Option<usize>| value.map(|value| value.to_string());
    let real = |value: Option<f64>| value.map(|value| value.to_string());
    let unless = |default: bool, text: &str| (!default).then(|| text.to_owned());
    let text = match name {
        "model" => unless(settings.model == Model::default(), settings.model.name()),
        "trials" => whole(settings.trials.map(|trials| trials as usize)),
        "shape" => real(settings.shape),
        "known-mean" => real(settings.known_mean),
        "segments" => whole(settings.segments),
        "penalty" => real(settings.penalty),
        "criterion" => unless(
            settings.criterion == Criterion::default(),
            settings.criterion.name(),
        ),
        "min-length" => whole(settings.min_length),
        "method" => unless(settings.method == Method::default(), settings.method.name()),
        "raw" => unless(!settings.raw, "true"),
        "frame" => whole(settings.undertow.frame),
        "alphabet" => whole(settings.undertow.alphabet),
        "window" => whole(settings.undertow.window),
        "threshold" => real(settings.undertow.threshold),
        _ => unless(
            settings.transforms.iter().all(|each| each.name() != name),
            "true",
        ),
    };
    text.unwrap_or_default()
}

/// Sets one setting; an empty text restores its default. Whether the value is in range is for
/// the analysis to say.
pub(crate) fn set(settings: &mut Settings, name: &str, text: &str) -> Result<(), String> {
    let refuse = |expected: &str| format!("The setting “{name}” takes {expected}, not “{text}”.");
    let whole = || optional::<u32>(text, |_| true).ok_or_else(|| refuse("a whole number above 0"));
    let size = || Ok::<_, String>(whole()?.map(|value| value as usize));
    let real =
        || optional::<f64>(text, |value| value.is_finite()).ok_or_else(|| refuse("a number"));
    let unlisted = || refuse("one of its listed names");
    match name {
        "model" => settings.model = choice(text, Model::from_name).ok_or_else(unlisted)?,
        "trials" => settings.trials = whole()?,
        "shape" => settings.shape = real()?,
        "known-mean" => settings.known_mean = real()?,
        "segments" => settings.segments = size()?,
        "penalty" => settings.penalty = real()?,
        "criterion" => {
            settings.criterion = choice(text, Criterion::from_name).ok_or_else(unlisted)?
        }
        "min-length" => settings.min_length = size()?,
        "method" => settings.method = choice(text, Method::from_name).ok_or_else(unlisted)?,
        "raw" => settings.raw = text == "true",
        "frame" => settings.undertow.frame = size()?,
        "alphabet" => settings.undertow.alphabet = size()?,
        "window" => settings.undertow.window = size()?,
        "threshold" => settings.undertow.threshold = real()?,
        _ => {
            let transform = Transform::from_name(name)
                .ok_or_else(|| format!("There is no setting “{name}”."))?;
            let before = std::mem::take(&mut settings.transforms);
            let wanted = |each: &Transform| {
                if *each == transform {
                    text == "true"
                } else {
                    before.contains(each)
                }
            };
            settings.transforms = Transform::ALL.iter().copied().filter(wanted).collect();
        }
    }
    Ok(())
}

/// `Some(None)` for an empty text, and `None` for a bad one.
fn optional<T: FromStr>(text: &str, valid: fn(&T) -> bool) -> Option<Option<T>> {
    match text {
        "" => Some(None),
        _ => text.parse().ok().filter(valid).map(Some),
    }
}

fn choice<T: Default>(text: &str, from_name: fn(&str) -> Option<T>) -> Option<T> {
    match text {
        "" => Some(T::default()),
        _ => from_name(text),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_reads_back_and_clears() {
        for &name in NAMES {
            let text = match name {
                "model" => "gamma",
                "criterion" => "mml",
                "method" => "interval",
                "raw" => "true",
                _ if Transform::from_name(name).is_some() => "true",
                _ => "7",
            };
            let mut settings = Settings::default();
            set(&mut settings, name, text).unwrap();
            assert_eq!(get(&settings, name), text, "{name}");
            set(&mut settings, name, "").unwrap();
            assert_eq!(settings, Settings::default(), "{name}");
        }
    }

    #[test]
    fn every_transform_is_a_setting() {
        assert!(
            Transform::ALL
                .iter()
                .all(|transform| NAMES.contains(&transform.name()))
        );
    }

    #[test]
    fn a_bad_text_is_named_and_changes_nothing() {
        let mut settings = Settings::default();
        for (name, text) in [
            ("segments", "-1"),
            ("segments", "2.5"),
            ("penalty", "NaN"),
            ("model", "cubic"),
        ] {
            let message = set(&mut settings, name, text).unwrap_err();
            assert!(
                message.contains(name) && message.contains(text),
                "{message}"
            );
        }
        assert_eq!(settings, Settings::default());
    }
}
