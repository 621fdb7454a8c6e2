//! The ordered matches of a slice, as iterators.

use std::iter::FusedIterator;

use super::{Cursor, LoneMatches, MatchKind, Unshadowed};
use crate::{Match, Searcher};

/// The iterator of [`Searcher::find_iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct FindIter<'s, 'h> {
    searcher: &'s Searcher,
    haystack: &'h [u8],
    cursor: Cursor,
    /// If there are such, the cursor stays idle.
    lone: Option<LoneMatches<'s, 'h>>,
    /// Where `searcher` comes from, if it is not the caller's.
    fewer: Option<&'s Unshadowed>,
}

impl<'s, 'h> FindIter<'s, 'h> {
    #[inline(always)]
    pub(crate) fn new(searcher: &'s Searcher, kind: MatchKind, haystack: &'h [u8]) -> Self {
        let fewer = Unshadowed::serving(searcher, kind);
        let searcher = fewer.map_or(searcher, |fewer| &fewer.searcher);
        let lone = LoneMatches::new(searcher, kind, haystack);
        let skipped = match lone {
            Some(_) => 0,
            None => searcher
                .folded()
                .earliest(haystack)
                .unwrap_or(haystack.len()),
        };
        Self {
            searcher,
            haystack,
            cursor: Cursor::new(kind, skipped),
            lone,
            fewer,
        }
    }
}

impl Iterator for FindIter<'_, '_> {
    type Item = Match;

    #[inline(always)]
    fn next(&mut self) -> Option<Match> {
        let found = match (self.cursor.take_ready(), &mut self.lone) {
            (Some(found), _) => found,
            (None, Some(matches)) => matches.next()?,
            (None, None) => self
                .cursor
                .next(self.searcher, self.haystack, self.haystack.len())?,
        };
        Some(self.fewer.map_or(found, |fewer| fewer.as_listed(found)))
    }
}

impl FusedIterator for FindIter<'_, '_> {}

/// The iterator of [`Searcher::find_overlapping_iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct FindOverlappingIter<'s, 'h>(pub(crate) FindIter<'s, 'h>);

impl Iterator for FindOverlappingIter<'_, '_> {
    type Item = Match;

    #[inline(always)]
    fn next(&mut self) -> Option<Match> {
        self.0.next()
    }
}

impl FusedIterator for FindOverlappingIter<'_, '_> {}
