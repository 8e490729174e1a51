//! Runs of digits, in the scripts that files use.

use std::borrow::Cow;

#[inline(always)]
pub fn integer(digits: &[u8]) -> Option<i32> {
    let valid = (1..=9).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit);
    let add = |value, digit: &u8| value * 10 + i32::from(digit - b'0');
    valid.then(|| digits.iter().fold(0, add))
}

#[inline(always)]
pub fn leading_digits(text: &str) -> (&[u8], &str) {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    (digits.as_bytes(), rest)
}

/// With ASCII in place of full-width forms and of Arabic and Persian digits.
pub fn narrow(cell: &str) -> Cow<'_, str> {
    let ascii = |c: char| match u32::from(c) {
        code @ 0xFF01..=0xFF5E => char::from_u32(code - 0xFEE0),
        code @ (0x660..=0x669 | 0x6F0..=0x6F9) => char::from_digit(code % 16, 10),
        0x66B => Some('.'),
        _ => None,
    };
    if cell.is_ascii() || !cell.contains(|c| ascii(c).is_some()) {
        return cell.into();
    }
    cell.chars().map(|c| ascii(c).unwrap_or(c)).collect()
}
