//! What an escape looks like, and what it stands for. One that is cut off or malformed is none.

use std::ops::Range;

use html_escape::NAMED_ENTITIES;

use super::Families;

/// No escape has more bytes than `&CounterClockwiseContourIntegral;`.
pub(crate) const LONGEST: usize = 33;

/// No escape has more bytes for each that it stands for than `&DiacriticalGrave;`.
pub(crate) const MOST_SHRINKING: usize = 18;

/// A number in braces or in an HTML reference has at most this many digits.
const MOST_DIGITS: usize = 8;

/// Bytes of a text that stand for whole characters: one, or two for a few of HTML's names.
#[derive(Clone, Debug)]
pub(crate) struct Escape {
    pub(crate) span: Range<usize>,
    pub(crate) family: Families,
    meaning: Meaning,
}

#[derive(Clone, Copy, Debug)]
enum Meaning {
    Char(char),
    Entity(u16),
}

impl Escape {
    /// The escape that starts at an offset, if one does. The offset must lie in no earlier escape.
    #[inline]
    pub(super) fn at(text: &[u8], start: usize) -> Option<Self> {
        let rest = &text[start..];
        let of_char = |(found, len)| (Meaning::Char(found), len);
        let (family, (meaning, len)) = match rest.first()? {
            b'\\' => (Families::BACKSLASH, of_char(backslash(rest)?)),
            b'%' => (Families::PERCENT, of_char(utf8(rest, percent_byte)?)),
            b'+' => (Families::PLUS, of_char((' ', 1))),
            b'#' => (Families::SYSLOG, of_char(syslog(rest)?)),
            b'&' if rest.get(1) == Some(&b'#') => (Families::HTML, of_char(reference(rest)?)),
            b'&' => (Families::HTML, entity(rest)?),
            _ => return None,
        };
        Some(Self {
            span: start..start + len,
            family,
            meaning,
        })
    }

    /// Appends what it stands for.
    #[inline]
    pub(super) fn write(&self, out: &mut Vec<u8>) {
        match self.meaning {
            Meaning::Char(found) if found.is_ascii() => out.push(found as u8),
            Meaning::Char(found) => out.extend(found.encode_utf8(&mut [0; 4]).as_bytes()),
            Meaning::Entity(at) => out.extend(NAMED_ENTITIES[usize::from(at)].1.as_bytes()),
        }
    }
}

/// False only if no escape has these two bytes in a row.
#[inline]
pub(super) fn may_be_inside(pair: &[u8]) -> bool {
    let is_inner = |byte: &u8| byte.is_ascii_alphanumeric() || b"\\%#&;{}".contains(byte);
    pair[0] == b'\\' || pair.iter().all(is_inner)
}

/// The number that exactly so many first bytes spell.
fn number(text: &[u8], digits: usize, radix: u32) -> Option<u32> {
    let add = |sum: u32, &digit: &u8| Some(sum * radix + char::from(digit).to_digit(radix)?);
    text.get(..digits)?.iter().try_fold(0, add)
}

/// The character whose number lies between the offset `from` and a closing byte, and the length with that.
fn closed_number(text: &[u8], from: usize, radix: u32, close: u8) -> Option<(char, usize)> {
    let rest = text.get(from..)?;
    let digits = (rest.iter().take(MOST_DIGITS + 1)).position(|&byte| byte == close)?;
    let code = number(rest, digits, radix).filter(|_| digits > 0)?;
    Some((char::from_u32(code)?, from + digits + 1))
}

/// The character that a run of escaped bytes spells in UTF-8, and the run's length.
#[inline]
fn utf8(text: &[u8], byte: impl Fn(&[u8]) -> Option<(u8, usize)>) -> Option<(char, usize)> {
    let (first, mut len) = byte(text)?;
    if first.is_ascii() {
        return Some((first.into(), len));
    }
    let mut bytes = [first; 4];
    let bytes = bytes.get_mut(..first.leading_ones() as usize)?;
    for place in &mut bytes[1..] {
        let (next, more) = byte(&text[len..])?;
        (*place, len) = (next, len + more);
    }
    Some((bstr::decode_utf8(bytes).0?, len))
}

fn percent_byte(text: &[u8]) -> Option<(u8, usize)> {
    Some((number(text.strip_prefix(b"%")?, 2, 16)? as u8, 3))
}

fn hex_byte(text: &[u8]) -> Option<(u8, usize)> {
    Some((number(text.strip_prefix(b"\\x")?, 2, 16)? as u8, 4))
}

fn octal_byte(text: &[u8]) -> Option<(u8, usize)> {
    let rest = text.strip_prefix(b"\\")?;
    let (code, digits) = (1..=3)
        .rev()
        .find_map(|digits| Some((number(rest, digits, 8)?, digits)))?;
    Some((code.try_into().ok()?, 1 + digits))
}

fn utf16_unit(text: &[u8]) -> Option<u16> {
    Some(number(text.strip_prefix(b"\\u")?, 4, 16)? as u16)
}

fn backslash(text: &[u8]) -> Option<(char, usize)> {
    let single = match *text.get(1)? {
        own @ (b'\\' | b'/' | b'"' | b'\'' | b'?') => own,
        b'a' => 0x07,
        b'b' => 0x08,
        b't' => b'\t',
        b'n' => b'\n',
        b'v' => 0x0b,
        b'f' => 0x0c,
        b'r' => b'\r',
        b'0'..=b'7' => return utf8(text, octal_byte),
        // Python and JavaScript write the characters up to U+00FF in this way.
        b'x' => return utf8(text, hex_byte).or_else(|| Some((hex_byte(text)?.0.into(), 4))),
        b'U' => return Some((char::from_u32(number(&text[2..], 8, 16)?)?, 10)),
        b'u' if text.get(2) == Some(&b'{') => return closed_number(text, 3, 16, b'}'),
        b'u' => {
            let units = [0, 6].into_iter().map_while(|at| utf16_unit(&text[at..]));
            let found = char::decode_utf16(units).next()?.ok()?;
            return Some((found, 6 * found.len_utf16()));
        }
        _ => return None,
    };
    Some((single.into(), 2))
}

/// rsyslog escapes control characters and, if asked, bytes beyond ASCII. So `#101` is only a number.
fn syslog(text: &[u8]) -> Option<(char, usize)> {
    let byte = |text: &[u8]| Some((number(text.strip_prefix(b"#")?, 3, 8)?.try_into().ok()?, 4));
    utf8(text, byte).filter(|(found, _)| !matches!(found, ' '..='~'))
}

fn reference(text: &[u8]) -> Option<(char, usize)> {
    /// HTML takes the numbers from 128 to 159 for those of Windows-1252, so `&#146;` is an apostrophe.
    const FROM_128: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let (found, len) = match text.get(2)? {
        b'x' | b'X' => closed_number(text, 3, 16, b';')?,
        _ => closed_number(text, 2, 10, b';')?,
    };
    match found as usize {
        code @ 128..160 => Some((FROM_128.chars().nth(code - 128)?, len)),
        _ => Some((found, len)),
    }
}

fn entity(text: &[u8]) -> Option<(Meaning, usize)> {
    let len = (text[1..].iter().take(LONGEST - 1)).position(|it| !it.is_ascii_alphanumeric())?;
    let name = (text[1 + len] == b';').then(|| &text[1..1 + len])?;
    let at = NAMED_ENTITIES.binary_search_by_key(&name, |it| it.0).ok()?;
    Some((Meaning::Entity(at as u16), len + 2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entity_is_read_and_within_the_bounds() {
        for (name, meaning) in NAMED_ENTITIES {
            let (text, mut written) = ([b"&", name, b";"].concat(), Vec::new());
            Escape::at(&text, 0).unwrap().write(&mut written);
            assert_eq!(written, meaning.as_bytes());
            assert!(text.len() <= LONGEST.min(MOST_SHRINKING * meaning.len()));
        }
    }
}
