//! From the text of one line or cell to the keyword that it stands for.

pub(crate) mod composite;
pub(crate) mod hex;
pub(crate) mod indicator;
mod refang;

use std::borrow::Cow;

use crate::{Cause, ListReader, Purpose, decode_hex};
use refang::refang;

/// White space, the invisible characters that come with pasted text, and DOS's end-of-file mark.
/// The joiners are not among them, since they end words in some scripts.
fn is_padding(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\x1a' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'
                ..='\u{202e}' | '\u{2060}' | '\u{feff}'
        )
}

pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(is_padding)
}

/// The line before the first of these signs that follows white space, if any does.
pub(crate) fn before_comment<'a>(line: &'a str, signs: &[char]) -> Option<&'a str> {
    line.match_indices(signs).find_map(|(at, _)| {
        let entry = line[..at].trim_end_matches(is_padding);
        (entry.len() < at).then_some(entry)
    })
}

impl ListReader {
    /// What the settings for comments leave of a line, unless that is blank.
    pub(crate) fn uncommented<'a>(&self, line: &'a str) -> Option<&'a str> {
        // Lists that were joined by `cat` have byte-order marks after the first line too.
        let line = line.trim_start_matches('\u{feff}');
        let entry = self
            .inline_comments
            .then(|| before_comment(line, &['#']))
            .flatten()
            .unwrap_or(line);
        let start = entry.trim_start_matches(is_padding);
        (!(start.is_empty() || (self.skips_comments() && start.starts_with('#')))).then_some(entry)
    }

    pub(crate) fn skips_comments(&self) -> bool {
        self.comments || self.inline_comments
    }

    /// The bytes that an entry stands for under the settings that hold in every format.
    pub(crate) fn keyword<'a>(&self, entry: &'a [u8]) -> Result<Cow<'a, [u8]>, Cause> {
        Ok(match self.refang.then(|| refang(entry)).flatten() {
            _ if self.hex => decode_hex(entry.trim_ascii())?.into(),
            Some(plain) => plain.into(),
            None => entry.into(),
        })
    }
}

impl Purpose {
    /// Refuses a byte that cannot stand in a sequence, which could never be found.
    pub(crate) fn check(self, keyword: &[u8]) -> Result<(), Cause> {
        let wrong = |is_right: fn(u8) -> bool| {
            keyword
                .iter()
                .find(|&&it| !is_right(it))
                .map(|it| it.escape_ascii())
        };
        let refusal = match self {
            Self::Text => None,
            Self::Sequences => {
                wrong(keysift_seq::is_residue).map(|it| format!("'{it}' in a sequence"))
            }
            Self::Nucleotides => {
                wrong(keysift_seq::is_code).map(|it| format!("'{it}' is not a nucleotide code"))
            }
        };
        refusal.map_or(Ok(()), |it| Err(Cause::Malformed(it)))
    }
}
