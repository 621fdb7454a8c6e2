//! The ordered matches of a slice, as iterators.

use std::iter::FusedIterator;

use super::{Cursor, MatchKind};
use crate::{Match, Searcher};

/// The iterator of [`Searcher::find_iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct FindIter<'s, 'h> {
    searcher: &'s Searcher,
    haystack: &'h [u8],
    cursor: Cursor,
}

impl<'s, 'h> FindIter<'s, 'h> {
    #[inline]
    pub(crate) fn new(searcher: &'s Searcher, kind: MatchKind, haystack: &'h [u8]) -> Self {
        let skipped = if searcher.folded().rules_out(haystack) {
            haystack.len()
        } else {
            0
        };
        Self {
            searcher,
            haystack,
            cursor: Cursor::new(kind, skipped),
        }
    }
}

impl Iterator for FindIter<'_, '_> {
    type Item = Match;

    #[inline]
    fn next(&mut self) -> Option<Match> {
        self.cursor
            .next(self.searcher, self.haystack, self.haystack.len())
    }
}

impl FusedIterator for FindIter<'_, '_> {}

/// The iterator of [`Searcher::find_overlapping_iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct FindOverlappingIter<'s, 'h>(pub(crate) FindIter<'s, 'h>);

impl Iterator for FindOverlappingIter<'_, '_> {
    type Item = Match;

    #[inline]
    fn next(&mut self) -> Option<Match> {
        self.0.next()
    }
}

impl FusedIterator for FindOverlappingIter<'_, '_> {}
