//! Bytes to text.
//!
//! The standard library decodes UTF-8 and UTF-16, and Windows-1252 is Latin-1 but for 32 bytes.
//! A general decoder would add its East Asian tables to the page for nothing.

use crate::import::{ImportError, Log, Switch};
use std::borrow::Cow;

const UTF_8: &str = "utf-8";
const UTF_16LE: &str = "utf-16le";
const UTF_16BE: &str = "utf-16be";
const WINDOWS_1252: &str = "windows-1252";

/// The characters of bytes 0x80 to 0x9F.
const WINDOWS_EXTRAS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

pub fn decode<'a>(
    bytes: &'a [u8],
    wanted: Option<&str>,
    log: &mut Log,
) -> Result<Cow<'a, str>, ImportError> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(ImportError::new(
            "The file is UTF-32 text. Save it as UTF-8.",
        ));
    }
    let utf8 = std::str::from_utf8(bytes);
    let encoding = match wanted.map(str::to_ascii_lowercase).as_deref() {
        None => guess(bytes, utf8.is_ok()),
        Some(UTF_8 | "utf8") => UTF_8,
        Some("utf-16") if bytes.starts_with(b"\xFE\xFF") => UTF_16BE,
        Some(UTF_16LE | "utf-16") => UTF_16LE,
        Some(UTF_16BE) => UTF_16BE,
        Some(WINDOWS_1252 | "cp1252" | "latin-1" | "latin1" | "iso-8859-1") => WINDOWS_1252,
        Some(other) => {
            return Err(ImportError::new(format!(
                "Unknown encoding \"{other}\". Choose {UTF_8}, {UTF_16LE}, {UTF_16BE} or {WINDOWS_1252}."
            )));
        }
    };
    let choices = [
        (UTF_8, "UTF-8"),
        (WINDOWS_1252, "Windows-1252"),
        (UTF_16LE, "UTF-16"),
        (UTF_16BE, "UTF-16, big-endian"),
    ];
    log.guess(Switch::Encoding, "Encoding", encoding, &choices);
    Ok(match (encoding, utf8) {
        (UTF_8, Ok(text)) => text.into(),
        (UTF_8, Err(_)) => String::from_utf8_lossy(bytes),
        (UTF_16LE, _) => utf16(bytes, u16::from_le_bytes).into(),
        (UTF_16BE, _) => utf16(bytes, u16::from_be_bytes).into(),
        _ => windows_1252(bytes).into(),
    })
}

fn guess(bytes: &[u8], valid_utf8: bool) -> &'static str {
    // Digits and separators in UTF-16 have a zero in every other byte.
    let head = &bytes[..bytes.len().min(1024)];
    let zeros = |parity| {
        head.iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&b| b == 0)
            .count()
    };
    let mostly_zero =
        |parity| zeros(parity) * 4 > head.len() && zeros(1 - parity) * 16 < head.len();
    match bytes {
        [0xFF, 0xFE, ..] => UTF_16LE,
        [0xFE, 0xFF, ..] => UTF_16BE,
        [0xEF, 0xBB, 0xBF, ..] => UTF_8,
        _ if mostly_zero(1) => UTF_16LE,
        _ if mostly_zero(0) => UTF_16BE,
        _ if valid_utf8 => UTF_8,
        _ => WINDOWS_1252,
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    char::decode_utf16(bytes.as_chunks().0.iter().map(|&pair| unit(pair)))
        .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn windows_1252(bytes: &[u8]) -> String {
    let extras: Vec<char> = WINDOWS_EXTRAS.chars().collect();
    let decode = |&byte: &u8| match byte {
        0x80..=0x9F => extras[usize::from(byte - 0x80)],
        _ => char::from(byte),
    };
    bytes.iter().map(decode).collect()
}
