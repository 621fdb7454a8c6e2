//! A list that is FASTA: each record is one keyword, and has a name.

use keysift_io::UTF_8_MARK;

use super::error::{Cause, Doubt};
use super::lines::Keyword;
use super::list::ListReader;
use crate::sequences::{is_code, is_mostly_bases, is_residue};

/// What a list's keywords are for, which decides whether it can be FASTA.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Purpose {
    /// Any text. Each line is a keyword.
    #[default]
    Text,
    /// Not known yet. A list is FASTA if a header comes first and then nucleotides.
    Unknown,
    /// Sequences of any kind. A list is FASTA if a header comes first.
    Sequences,
    /// The same, and every letter must be a nucleotide code.
    Nucleotides,
}

impl Purpose {
    /// Whether a list that starts with these whole lines is FASTA, unless it takes more to tell.
    pub(super) fn finds_fasta(self, start: &[u8]) -> Option<bool> {
        let lines =
            (start.strip_prefix(UTF_8_MARK).unwrap_or(start)).split(|it| b"\r\n".contains(it));
        let mut lines = (lines.map(<[u8]>::trim_ascii)).filter(|it| !is_remark(it));
        match (self, lines.next()?) {
            (Self::Sequences | Self::Nucleotides, [b'>', ..]) => Some(true),
            (Self::Unknown, [b'>', ..]) => lines.next().map(is_mostly_bases),
            _ => Some(false),
        }
    }

    /// Refuses a byte that cannot stand in a sequence.
    pub(super) fn check(self, letters: &[u8]) -> Result<(), Cause> {
        let wrong = match self {
            Self::Nucleotides => {
                (letters.iter().find(|&&it| !is_code(it))).map(|&it| Cause::NoCode(it))
            }
            _ => (letters.iter().find(|&&it| !is_residue(it))).map(|&it| Cause::NoResidue(it)),
        };
        wrong.map_or(Ok(()), Err)
    }
}

fn is_remark(line: &[u8]) -> bool {
    matches!(line, [] | [b';' | b'#', ..])
}

pub(super) struct Fasta {
    purpose: Purpose,
    /// The header of the last keyword, up to its first space.
    pub(super) name: Vec<u8>,
    /// That of the next one, which has been read.
    next_name: Option<Vec<u8>>,
}

impl Fasta {
    pub(super) fn new(purpose: Purpose) -> Self {
        Self {
            purpose,
            name: Vec::new(),
            next_name: None,
        }
    }

    pub(super) fn next_keyword(
        &mut self,
        reader: &mut ListReader,
    ) -> Result<Option<Keyword>, Cause> {
        let mut sequence = Vec::new();
        loop {
            let line = reader.next_entry()?;
            let line = line.map(|span| reader.lines.bytes(&span).trim_ascii());
            let header = match line {
                Some(line) if is_remark(line) => continue,
                Some([b'>', header @ ..]) => Some(header),
                Some(line) => {
                    sequence
                        .try_reserve(line.len())
                        .map_err(std::io::Error::from)?;
                    for letters in line.split(u8::is_ascii_whitespace) {
                        self.purpose.check(letters)?;
                        sequence.extend_from_slice(letters);
                    }
                    if sequence.len() > reader.max_bytes {
                        return Err(Cause::TooLarge(reader.max_bytes));
                    }
                    continue;
                }
                None => None,
            };
            let name = header.map(|it| it.trim_ascii_start().split(u8::is_ascii_whitespace).next());
            let name = name.map(|it| it.unwrap_or_default().to_vec());
            match std::mem::replace(&mut self.next_name, name) {
                Some(name) if !sequence.is_empty() => {
                    self.name = name;
                    return Ok(Some(sequence.into()));
                }
                Some(_) => reader.doubt(Doubt::EmptyRecord),
                None => {}
            }
            if self.next_name.is_none() {
                return Ok(None);
            }
        }
    }
}
