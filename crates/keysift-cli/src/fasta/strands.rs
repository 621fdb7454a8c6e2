//! Reverse complements, by the IUPAC codes for nucleotides.

use keysift::{KeywordLimits, KeywordSet, Match};

use crate::error::Error;
use crate::message::escape;

/// Each code over its complement.
const CODES: [&[u8; 19]; 2] = [b"ACGTURYKMBVDHSWN-.*", b"TGCAAYRMKVBHDSWN-.*"];

/// Zero for a byte that is no code.
const COMPLEMENTS: [u8; 256] = {
    let (mut table, mut i) = ([0; 256], 0);
    while i < CODES[0].len() {
        let (code, complement) = (CODES[0][i], CODES[1][i]);
        table[code as usize] = complement;
        table[code.to_ascii_lowercase() as usize] = complement.to_ascii_lowercase();
        i += 1;
    }
    table
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strands {
    Forward,
    /// The searcher holds the listed keywords, and then the reverse complement of each.
    Both,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strand {
    Forward,
    Reverse,
}

impl Strand {
    pub(super) fn sign(self) -> &'static [u8] {
        match self {
            Self::Forward => b"+",
            Self::Reverse => b"-",
        }
    }
}

impl Strands {
    /// The position in the list of the keyword behind a match, and the strand that it lies on.
    pub(super) fn origin(self, found: Match, searched: &KeywordSet) -> (usize, Strand) {
        match found.keyword().checked_sub(searched.len() / 2) {
            Some(listed) if self == Self::Both => (listed, Strand::Reverse),
            _ => (found.keyword(), Strand::Forward),
        }
    }
}

/// The keywords to search for under [`Strands::Both`].
pub(crate) fn with_reverse_complements(listed: &KeywordSet) -> Result<KeywordSet, Error> {
    let mut bytes = Vec::with_capacity(listed.as_bytes().len());
    for keyword in listed.iter() {
        reverse_complement(keyword, &mut bytes).map_err(|byte| {
            let (keyword, byte) = (escape(keyword), byte.escape_ascii());
            Error::Usage(format!(
                "--both-strands: '{byte}' in the keyword '{keyword}' is not a nucleotide code"
            ))
        })?;
    }
    let reversed = listed.ids().map(|id| &bytes[listed.span(id)]);
    // The user's limits are on the list, which has passed them.
    let limits = (KeywordLimits::default().max_keywords(usize::MAX)).max_bytes(usize::MAX);
    KeywordSet::with_limits(listed.iter().chain(reversed), limits).map_err(|_| {
        Error::Usage("--both-strands takes at most 2 GiB of keywords, since it doubles them".into())
    })
}

/// Appends the reverse complement with each letter's case kept, or fails with a byte that has none.
///
/// A keyword with a `U` and no `T` is RNA, in which `A` pairs with `U`.
fn reverse_complement(keyword: &[u8], out: &mut Vec<u8>) -> Result<(), u8> {
    let holds = |letter| (keyword.iter()).any(|byte| byte.to_ascii_uppercase() == letter);
    let is_rna = holds(b'U') && !holds(b'T');
    for &code in keyword.iter().rev() {
        out.push(match COMPLEMENTS[usize::from(code)] {
            0 => return Err(code),
            b'T' if is_rna => b'U',
            b't' if is_rna => b'u',
            complement => complement,
        });
    }
    Ok(())
}
