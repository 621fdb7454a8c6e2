//! A search in progress, for any match kind. It does not borrow the text, which in a stream grows
//! at one end and is dropped at the other.

use super::MatchKind;
use super::leftmost::Leftmost;
use super::overlapping::Overlapping;
use crate::{Match, Searcher};

#[derive(Clone, Debug)]
pub(crate) enum Cursor {
    Leftmost(Leftmost),
    Overlapping(Overlapping),
}

impl Cursor {
    /// A search from `offset`. It takes matches that start there or later or, if they may overlap,
    /// that end after it.
    #[inline]
    pub(crate) fn new(searcher: &Searcher, kind: MatchKind, offset: usize) -> Self {
        match kind {
            MatchKind::Overlapping => Self::Overlapping(Overlapping::new(searcher, offset)),
            _ => Self::Leftmost(Leftmost::new(searcher, kind, offset)),
        }
    }

    /// The next match that a cursor started at `horizon` would not take.
    #[inline]
    pub(crate) fn next(
        &mut self,
        searcher: &Searcher,
        text: &[u8],
        horizon: usize,
    ) -> Option<Match> {
        match self {
            Self::Leftmost(cursor) => cursor.next(searcher, text, horizon),
            Self::Overlapping(cursor) => cursor.next(searcher, text, horizon),
        }
    }

    /// The horizon up to which `len` bytes decide the matches, whatever follows them.
    pub(crate) fn horizon(&self, searcher: &Searcher, len: usize) -> usize {
        let lookahead = match self {
            Self::Leftmost(_) => searcher.max_match_len().saturating_sub(1),
            Self::Overlapping(_) => 0,
        };
        len.saturating_sub(lookahead)
            .saturating_sub(searcher.context())
    }

    /// Once `next` has given `None`: no later match starts before this offset.
    pub(crate) fn settled(&self, searcher: &Searcher) -> usize {
        match self {
            Self::Leftmost(cursor) => cursor.position(),
            Self::Overlapping(cursor) => cursor.position().saturating_sub(searcher.max_match_len()),
        }
    }

    /// Once `next` has given `None`: goes on in a text that lost its first `dropped` bytes.
    pub(crate) fn rebase(&mut self, dropped: usize) {
        match self {
            Self::Leftmost(cursor) => cursor.rebase(dropped),
            Self::Overlapping(cursor) => cursor.rebase(dropped),
        }
    }
}
