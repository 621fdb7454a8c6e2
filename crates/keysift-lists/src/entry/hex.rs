//! Bytes written in hex, as dumps and programs spell them.

/// Why a text does not spell bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HexError {
    /// It holds this byte.
    #[error("bad hex: '{}' is not a hex digit", .0.escape_ascii())]
    NotADigit(u8),
    /// A digit stands alone.
    #[error("bad hex: each byte needs two digits")]
    OddDigits,
    /// It has only separators.
    #[error("bad hex: no digits")]
    NoDigits,
}

/// The bytes that a text spells. Between them there may be a space, a tab, `:`, `-` or `,`, and
/// before them `0x` or `\x`.
///
/// ```
/// assert_eq!(keysift_lists::decode_hex(b"0x4d, 0x5a")?, b"MZ");
/// # Ok::<(), keysift_lists::HexError>(())
/// ```
///
/// # Errors
///
/// The text has another character, or half a byte.
pub fn decode_hex(text: &[u8]) -> Result<Vec<u8>, HexError> {
    let digit = |byte: u8| match char::from(byte).to_digit(16) {
        Some(value) => Ok(value as u8),
        None if is_separator(byte) => Err(HexError::OddDigits),
        None => Err(HexError::NotADigit(byte)),
    };
    let (mut rest, mut bytes) = (text, Vec::with_capacity(text.len() / 2));
    loop {
        rest = match *rest {
            [] if bytes.is_empty() && !text.is_empty() => return Err(HexError::NoDigits),
            [] => return Ok(bytes),
            [byte, ..] if is_separator(byte) => &rest[1..],
            [b'0' | b'\\', b'x' | b'X', next, ..] if next.is_ascii_hexdigit() => &rest[2..],
            [last] => return digit(last).and(Err(HexError::OddDigits)),
            [high, low, ..] => {
                bytes.push(digit(high)? << 4 | digit(low)?);
                &rest[2..]
            }
        };
    }
}

fn is_separator(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b':' | b'-' | b',')
}
