//! The ordered matches of a slice, as iterators.

use std::iter::FusedIterator;

use super::leftmost::Leftmost;
use super::overlapping::Overlapping;
use crate::{Match, Searcher};

/// The iterator of [`Searcher::find_iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct FindIter<'s, 'h> {
    searcher: &'s Searcher,
    haystack: &'h [u8],
    cursor: Leftmost,
}

impl<'s, 'h> FindIter<'s, 'h> {
    pub(crate) fn new(searcher: &'s Searcher, haystack: &'h [u8]) -> Self {
        Self {
            searcher,
            haystack,
            cursor: Leftmost::new(searcher),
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
pub struct FindOverlappingIter<'s, 'h> {
    searcher: &'s Searcher,
    haystack: &'h [u8],
    cursor: Overlapping,
}

impl<'s, 'h> FindOverlappingIter<'s, 'h> {
    pub(crate) fn new(searcher: &'s Searcher, haystack: &'h [u8]) -> Self {
        Self {
            searcher,
            haystack,
            cursor: Overlapping::new(searcher),
        }
    }
}

impl Iterator for FindOverlappingIter<'_, '_> {
    type Item = Match;

    #[inline]
    fn next(&mut self) -> Option<Match> {
        self.cursor
            .next(self.searcher, self.haystack, self.haystack.len())
    }
}

impl FusedIterator for FindOverlappingIter<'_, '_> {}
