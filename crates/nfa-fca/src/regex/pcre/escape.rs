//! What follows a backslash.

use super::{ANY, Last, Look, Speller, number};

pub(super) const BACK_REFERENCE: &str = "a back-reference is not regular";

pub(super) enum Escape {
    Byte(u8),
    /// A spelling that also holds within brackets.
    Set(&'static str),
    /// A letter that means nothing within brackets.
    Other(u8),
}

impl Speller<'_> {
    pub(super) fn escape(&mut self, in_class: bool) -> Result<Escape, String> {
        let (start, first) = (self.rest, self.rest.split_off_first());
        let first = *first.ok_or("the pattern ends in a backslash")?;
        let value = match first {
            b'd' => return Ok(Escape::Set(r"\d")),
            b'D' => return Ok(Escape::Set(r"\D")),
            b's' => return Ok(Escape::Set(r"\s")),
            b'S' => return Ok(Escape::Set(r"\S")),
            b'w' => return Ok(Escape::Set(r"\w")),
            b'W' => return Ok(Escape::Set(r"\W")),
            b'h' => return Ok(Escape::Set(r"[\t\x20\xA0]")),
            b'H' => return Ok(Escape::Set(r"[^\t\x20\xA0]")),
            b'v' => return Ok(Escape::Set(r"[\n-\r\x85]")),
            b'V' => return Ok(Escape::Set(r"[^\n-\r\x85]")),
            b'a' => 0x07,
            b'b' if in_class => 0x08,
            b't' => 0x09,
            b'n' => 0x0a,
            b'f' => 0x0c,
            b'r' => 0x0d,
            b'e' => 0x1b,
            b'c' => match self.rest.split_off_first() {
                Some(key @ b' '..=b'~') => u32::from(key.to_ascii_uppercase() ^ 0x40),
                _ => return Err(r"expected a printable character after `\c`".into()),
            },
            b'o' if self.eat("{") => self.braced_digits(8)?,
            b'x' if self.eat("{") => self.braced_digits(16)?,
            b'x' => (self.digits(2, 16)).ok_or(r"expected hex digits after `\x`")?,
            b'1'..=b'9' if !in_class && self.is_back_reference(start) => {
                return Err(BACK_REFERENCE.into());
            }
            b'0'..=b'7' => {
                self.rest = start;
                self.digits(3, 8).unwrap_or_default()
            }
            _ if first.is_ascii_alphabetic() => return Ok(Escape::Other(first)),
            _ if !self.rest_of_character(first).is_empty() => {
                return Err("a backslash is before a character of several bytes".into());
            }
            _ => first.into(),
        };
        let too_large = |_| "an escape is past 255, and the expressions are over bytes".into();
        u8::try_from(value).map(Escape::Byte).map_err(too_large)
    }

    /// PCRE reads the other numbers as octal.
    fn is_back_reference(&self, text: &[u8]) -> bool {
        let len = text.iter().take_while(|it| it.is_ascii_digit()).count();
        text[0] >= b'8' || number(&text[..len], 10) <= self.captures.max(9)
    }

    fn digits(&mut self, most: usize, radix: u32) -> Option<u32> {
        let digits = self.take_while(most, |it| char::from(it).is_digit(radix));
        (!digits.is_empty()).then(|| number(digits, radix))
    }

    fn braced_digits(&mut self, radix: u32) -> Result<u32, &'static str> {
        let value = self.digits(usize::MAX, radix).filter(|_| self.eat("}"));
        value.ok_or("expected digits between an escape's braces")
    }

    /// An [`Escape::Other`] outside brackets.
    pub(super) fn special(&mut self, letter: u8) -> Result<(), String> {
        match letter {
            b'A' | b'G' => self.text_start(),
            b'z' => self.look(Look::NOT_AHEAD, ANY),
            b'Z' => self.last_line_end(),
            b'b' => self.word_edges([Look::NOT_AHEAD, Look::AHEAD]),
            b'B' => self.word_edges([Look::AHEAD, Look::NOT_AHEAD]),
            b'C' => self.one_of(ANY),
            b'N' if !self.rest.starts_with(b"{U+") => self.one_of("."),
            b'R' => {
                self.open(r"(?:\r\n|[\n\x0B\x0C\x85]|\r");
                self.look(Look::NOT_AHEAD, r"\n");
                self.close();
            }
            // It only moves the start that is reported.
            b'K' => self.last = Last::Nothing,
            b'g' | b'k' => return Err(BACK_REFERENCE.into()),
            _ => return Err(unsupported(letter)),
        }
        Ok(())
    }
}

pub(super) fn unsupported(letter: u8) -> String {
    let reason = match letter {
        b'p' | b'P' | b'X' | b'N' | b'u' => "needs Unicode, and the expressions are over bytes",
        _ => "means nothing here",
    };
    format!(r"`\{}` {reason}", char::from(letter))
}
