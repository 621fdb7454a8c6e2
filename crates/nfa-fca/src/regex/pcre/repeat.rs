//! Repeats: greedy, lazy and possessive.

use std::fmt;

use super::{Last, Look, Speller, number};

/// The largest count that PCRE takes.
const MAX_COUNT: u32 = 65_535;

#[derive(Clone, Copy)]
pub(super) struct Repeat {
    min: u32,
    max: Option<u32>,
}

impl fmt::Display for Repeat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.max {
            Some(max) => write!(f, "{{{},{max}}}", self.min),
            None => write!(f, "{{{},}}", self.min),
        }
    }
}

impl Speller<'_> {
    /// One of `*`, `+`, `?` and `{`, with what belongs to it.
    pub(super) fn repeat(&mut self, mark: u8) -> Result<(), String> {
        let (min, max) = match (mark, self.last) {
            // Greed decides which match is found, not whether there is one.
            (b'?', Last::Repeat(..)) => {
                self.last = Last::Nothing;
                return Ok(());
            }
            (b'+', Last::Repeat(repeat, byte)) => return self.make_possessive(repeat, byte),
            (b'?', _) => (0, Some(1)),
            (b'*', _) => (0, None),
            (b'+', _) => (1, None),
            _ => match self.counts()? {
                Some(counts) => counts,
                None => {
                    self.literal(mark);
                    return Ok(());
                }
            },
        };
        let byte = match self.last {
            Last::Byte(start) => Some((start, self.out.len())),
            Last::Group => None,
            Last::PartOfCharacter => {
                return Err(
                    "only the last byte of a character would repeat; put it in `(…)`".into(),
                );
            }
            Last::Nothing | Last::Repeat(..) => {
                return Err(format!("`{}` has nothing to repeat", char::from(mark)));
            }
        };
        let repeat = Repeat { min, max };
        self.put(&repeat.to_string(), Last::Repeat(repeat, byte));
        Ok(())
    }

    /// What follows the `{` of `{2}`, `{2,}` or `{2,5}`. Any other brace is a literal.
    fn counts(&mut self) -> Result<Option<(u32, Option<u32>)>, String> {
        let before = self.rest;
        let inside = self.take_while(usize::MAX, |it| b"0123456789, \t".contains(&it));
        let counts = Vec::from_iter(inside.split(|&it| it == b','));
        if !self.eat("}") || counts.len() > 2 || !inside.iter().any(u8::is_ascii_digit) {
            self.rest = before;
            return Ok(None);
        }
        if counts[0].is_empty() || inside.iter().any(u8::is_ascii_whitespace) {
            return Err(format!(
                r"versions of PCRE disagree on `{{{}}}`; write a repeat as `{{0,5}}`, or a brace as `\{{`",
                inside.escape_ascii()
            ));
        }
        if counts.iter().any(|it| number(it, 10) > MAX_COUNT) {
            return Err(format!("a repeat's count is past {MAX_COUNT}"));
        }
        let max = counts.last().filter(|it| !it.is_empty());
        Ok(Some((number(counts[0], 10), max.map(|it| number(it, 10)))))
    }

    /// A possessive repeat of a byte stops only at its largest count, or before another byte.
    fn make_possessive(
        &mut self,
        repeat: Repeat,
        byte: Option<(usize, usize)>,
    ) -> Result<(), String> {
        let (start, end) = byte.ok_or("a possessive repeat of a group is not supported")?;
        let set = self.out[start..end].to_owned();
        self.out.truncate(start);
        self.open(&format!("(?:{set}{repeat}"));
        self.look(Look::NOT_AHEAD, &set);
        if let Some(max) = repeat.max {
            self.out.push_str(&format!("|{set}{{{max}}}"));
        }
        self.close();
        self.last = Last::Nothing;
        Ok(())
    }
}
