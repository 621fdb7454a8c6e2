//! The middle layer: the text as a strategy sees it, and the way back to the original offsets.
//!
//! A view rewrites the keywords once, and the text a stretch at a time, so that a strategy only ever
//! compares bytes. It knows nothing of matches.

mod ascii;
mod chars;
pub(crate) mod escapes;
mod offsets;
mod rewritten;
mod segments;
mod variants;

use std::ops::Range;

use escapes::BackslashRun;
use fca_core::keyword::KeywordSet;
use fca_core::table::{MemoryBudget, NoMemory};
pub(crate) use offsets::Offsets;
use rewritten::Rewritten;
use smallvec::SmallVec;

use crate::utf8;

/// A text up to this long is rewritten on the stack.
const SHORT: usize = 256;

/// It rises with each change to what an elastic view makes of a character.
const RULES: u32 = 2;

/// Which letters match each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CaseMode {
    /// Only equal bytes match.
    #[default]
    Sensitive,
    /// See [`SearcherBuilder::ascii_case_insensitive`](crate::SearcherBuilder::ascii_case_insensitive).
    AsciiInsensitive,
    /// See [`SearcherBuilder::case_insensitive`](crate::SearcherBuilder::case_insensitive).
    UnicodeInsensitive,
    /// Letters that have the same capital, as in GNU grep. For `keysift fgrep`, and no part of the stable API.
    #[doc(hidden)]
    SameCapital,
}

/// Which ways to write a letter match each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Spelling {
    #[default]
    Exact,
    /// Those that Unicode calls canonically equivalent.
    Canonical,
    /// Also those with other accents.
    Unaccented,
}

/// How keywords and text are rewritten. The default leaves them as they are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TextView {
    pub(crate) case: CaseMode,
    pub(crate) spelling: Spelling,
    pub(crate) ignores_spacing: bool,
    /// Only with a spelling that is not exact.
    pub(crate) ignores_variants: bool,
}

/// Where a search keeps its rewritten text, from one stretch to the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct ViewBuffer {
    buffers: Option<Box<Buffers>>,
    /// It holds only while the text's offsets stay as they are.
    pub(crate) run: BackslashRun,
}

impl ViewBuffer {
    /// For another search of the same text.
    pub(crate) fn fork(&self) -> Self {
        let (buffers, run) = (None, self.run.clone());
        Self { buffers, run }
    }
}

#[derive(Clone, Debug, Default)]
struct Buffers {
    lowered: Vec<u8>,
    rewritten: Rewritten,
}

impl TextView {
    /// The view that does nothing but this to case.
    pub(crate) fn of_case(case: CaseMode) -> Self {
        Self {
            case,
            ..Self::default()
        }
    }

    #[inline(always)]
    pub(crate) fn is_identity(self) -> bool {
        self == Self::default()
    }

    /// Whether any length of text can stand for one byte of the view.
    #[inline(always)]
    pub(crate) fn is_elastic(self) -> bool {
        self.ignores_spacing || self.spelling != Spelling::Exact
    }

    /// What the view does to each byte, if that is all that it does.
    pub(crate) fn byte_map(self) -> Option<fn(u8) -> u8> {
        match self.case {
            _ if self.is_elastic() => None,
            CaseMode::Sensitive => Some(|byte| byte),
            CaseMode::AsciiInsensitive => Some(ascii::fold_byte),
            CaseMode::UnicodeInsensitive | CaseMode::SameCapital => None,
        }
    }

    /// If the view rewrites whole characters, the one that serves for pieces of them. In an elastic
    /// view, pieces match nothing.
    pub(crate) fn for_partial_chars(self) -> Option<Self> {
        let case = CaseMode::AsciiInsensitive;
        (self.byte_map().is_none() && !self.is_elastic()).then_some(Self { case, ..self })
    }

    /// The keywords rewritten, or `None` if that changes none.
    pub(crate) fn keywords(
        self,
        listed: &KeywordSet,
        budget: &mut MemoryBudget,
    ) -> Result<Option<KeywordSet>, NoMemory> {
        let is_bytewise =
            self.byte_map().is_some() || (!self.ignores_spacing && listed.as_bytes().is_ascii());
        let mut buffer = ViewBuffer::default();
        let mut rewrite = |keyword: &[u8]| {
            self.show(keyword, 0..keyword.len(), &mut buffer, |seen, _| {
                // A keyword of invisible characters stays as it is. The view has none, so it matches nothing.
                SmallVec::<[u8; 64]>::from_slice(if seen.is_empty() { keyword } else { seen })
            })
        };
        match self.case {
            CaseMode::Sensitive if is_bytewise => Ok(None),
            _ if is_bytewise => ascii::fold_keywords(listed, budget),
            _ if listed.iter().all(|keyword| *rewrite(keyword) == *keyword) => Ok(None),
            _ => KeywordSet::derived(listed.iter().map(rewrite), budget).map(Some),
        }
    }

    /// How far to go [`ahead`](Self::ahead) for so many bytes of the view.
    pub(crate) fn reach(self, len: usize) -> usize {
        match self.for_partial_chars() {
            Some(_) => len.saturating_mul(chars::MOST_SHRINKING),
            None => len,
        }
    }

    /// How a byte is rewritten depends on this many on either side of it.
    pub(crate) fn context(self) -> usize {
        self.byte_map().map_or(utf8::CONTEXT, |_| 0)
    }

    /// Names the tables that the view rewrites by. Keywords saved under other tables are rewritten again.
    pub(crate) fn version(self) -> u32 {
        let (major, minor, _) = unicode_case_mapping::UNICODE_VERSION;
        if !self.is_elastic() {
            return self.byte_map().map_or((100 * major + minor) as u32, |_| 0);
        }
        let others = (
            unicode_normalization::UNICODE_VERSION,
            caseless::UNICODE_VERSION,
            char::UNICODE_VERSION,
        );
        crc32fast::hash(format!("{RULES} {major}.{minor} {others:?}").as_bytes())
    }

    /// Rewrites a part of the text, and shows it to `look`.
    #[inline(always)]
    pub(crate) fn show<R>(
        self,
        text: &[u8],
        part: Range<usize>,
        buffer: &mut ViewBuffer,
        look: impl FnOnce(&[u8], Offsets<'_>) -> R,
    ) -> R {
        let (base, original) = (part.start, &text[part]);
        let mut short = [0; SHORT];
        let is_short_ascii = short
            .get_mut(..original.len())
            .is_some_and(|short| ascii::fold(original, short));
        let (seen, offsets) = match self.case {
            _ if self.ignores_spacing => self.rewrite(original, base, buffer),
            CaseMode::Sensitive if !self.is_elastic() || original.is_ascii() => {
                (original, base.into())
            }
            _ if is_short_ascii => (&short[..original.len()], base.into()),
            CaseMode::AsciiInsensitive if !self.is_elastic() && original.len() <= SHORT => {
                (&short[..original.len()], base.into())
            }
            _ => self.rewrite(original, base, buffer),
        };
        look(seen, offsets)
    }

    #[inline(never)]
    fn rewrite<'a>(
        self,
        original: &[u8],
        base: usize,
        buffer: &'a mut ViewBuffer,
    ) -> (&'a [u8], Offsets<'a>) {
        let Buffers { lowered, rewritten } = &mut **buffer.buffers.get_or_insert_default();
        let is_bytewise = self.byte_map().is_some();
        // If it starts in ASCII, it is likely to go on so, and then one pass does.
        if is_bytewise || (!self.is_elastic() && original[..original.len().min(SHORT)].is_ascii()) {
            lowered.resize(lowered.len().max(original.len()), 0);
            let lowered = &mut lowered[..original.len()];
            if ascii::fold(original, lowered) || is_bytewise {
                return (lowered, base.into());
            }
        }
        rewritten.set(self, original);
        (rewritten.bytes(), rewritten.offsets(base))
    }
}
