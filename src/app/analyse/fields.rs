//! Each setting as a name and a text, for the form's controls and the address.
//!
//! All of it follows from the serde form of [`Settings`], so a new field needs no line here. Its
//! name has `-` for `_`, and a list has commas. UNDERTOW's settings and the transforms stand beside
//! the rest.

use crate::settings::{Settings, Transform, UndertowSettings};
use serde::de::{DeserializeOwned, Error, Visitor, value};
use serde::{Deserializer, Serialize};
use serde_json::{Value, json};

/// A struct whose fields all have defaults.
pub(crate) trait Form: Serialize + DeserializeOwned + Default {}
impl<T: Serialize + DeserializeOwned + Default> Form for T {}

pub(crate) fn names() -> Vec<String> {
    let expand = |name: String| match name.as_str() {
        "transforms" => Transform::ALL
            .iter()
            .map(|each| each.name().into())
            .collect(),
        "undertow" => names_of::<UndertowSettings>(),
        _ => vec![name],
    };
    names_of::<Settings>()
        .into_iter()
        .flat_map(expand)
        .collect()
}

/// The text of a setting; empty if it has its default.
pub(crate) fn get(settings: &Settings, name: &str) -> String {
    match Transform::from_name(name) {
        Some(transform) if settings.transforms.contains(&transform) => "true".into(),
        _ => read(settings, name) + &read(&settings.undertow, name),
    }
}

/// Sets one setting; an empty text restores its default. Whether the value is in range is for
/// the analysis to say.
pub(crate) fn set(settings: &mut Settings, name: &str, text: &str) -> Result<(), String> {
    if Transform::from_name(name).is_some() {
        let is_wanted = |each: &Transform| match each.name() == name {
            true => text == "true",
            false => settings.transforms.contains(each),
        };
        settings.transforms = Transform::ALL.iter().copied().filter(is_wanted).collect();
        Ok(())
    } else if has::<UndertowSettings>(name) {
        write(&mut settings.undertow, name, text)
    } else {
        write(settings, name, text)
    }
}

pub(crate) fn has<T: Form>(name: &str) -> bool {
    names_of::<T>().iter().any(|each| each == name)
}

/// As [`get`], for a field of any form.
pub(crate) fn read<T: Form>(form: &T, name: &str) -> String {
    let [value, default] = [form, &T::default()].map(|form| json!(form)[key(name)].take());
    if value == default {
        String::new()
    } else {
        text_of(&value)
    }
}

/// As [`set`], for a field of any form. The field takes the first reading of `text` that fits it.
pub(crate) fn write<T: Form>(form: &mut T, name: &str, text: &str) -> Result<(), String> {
    if !has::<T>(name) {
        return Err(format!("There is no setting “{name}”."));
    }
    let with = |text: &str| {
        let list = |item: fn(&str) -> Value| text.split(',').map(str::trim).map(item).collect();
        let word = |text: &str| json!(text);
        let readings = [
            number(text),
            word(text),
            json!(text == "true"),
            list(number),
            list(word),
        ];
        readings.into_iter().find_map(|value| {
            let mut fields = json!(form);
            fields[key(name)] = value;
            fields
                .as_object_mut()?
                .retain(|field, _| !text.is_empty() || *field != key(name));
            T::deserialize(fields).ok()
        })
    };
    *form = with(text).ok_or_else(|| {
        let expected = match (with("0.5"), with("1")) {
            (Some(_), _) => "a number",
            (_, Some(_)) => "a whole number above 0",
            _ => "one of its listed names",
        };
        format!("The setting “{name}” takes {expected}, not “{text}”.")
    })?;
    Ok(())
}

fn key(name: &str) -> String {
    name.replace('-', "_")
}

/// The text itself, if it is no finite number.
fn number(text: &str) -> Value {
    match (text.parse::<u32>(), text.parse::<f64>()) {
        (Ok(whole), _) => json!(whole),
        (_, Ok(real)) if real.is_finite() => json!(real),
        _ => json!(text),
    }
}

fn text_of(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(text_of).collect::<Vec<_>>().join(","),
        _ => value
            .as_f64()
            .map_or_else(|| value.to_string(), |number| number.to_string()),
    }
}

/// In the order declared. Serde tells a struct's fields to whatever is asked to read one.
fn names_of<T: Form>() -> Vec<String> {
    struct Listener<'a>(&'a mut &'static [&'static str]);
    impl<'de> Deserializer<'de> for Listener<'_> {
        type Error = value::Error;

        fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, value::Error> {
            Err(Error::custom("only the names are wanted"))
        }

        fn deserialize_struct<V: Visitor<'de>>(
            self,
            _: &str,
            fields: &'static [&'static str],
            visitor: V,
        ) -> Result<V::Value, value::Error> {
            *self.0 = fields;
            self.deserialize_any(visitor)
        }

        serde::forward_to_deserialize_any! {
            bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
            unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
        }
    }
    let mut fields = &[][..];
    let _ = T::deserialize(Listener(&mut fields));
    fields.iter().map(|field| field.replace('_', "-")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_reads_back_and_clears() {
        for name in &names() {
            let text = match name.as_str() {
                "model" => "gamma",
                "criterion" => "mml",
                "method" => "interval",
                "raw" => "true",
                "without" => "trend,log",
                "cycles" => "7,365.25",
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
