//! Makes a repeated keyword count once, if a list has kept several copies of it.

use std::collections::BTreeSet;

use keysift::{Boundary, Match, Searcher};

/// Lets through one match for each stretch of a text. Several keywords match the same stretch if
/// they are equal, or differ only in a way that the search ignores.
///
/// Address ranges that nest match the same stretch and are not equal, so each of those gets through.
#[derive(Default)]
pub(crate) struct RepeatFilter {
    /// The first match of the last stretch.
    first: Option<Match>,
    /// Once that stretch has a second match, the keywords that equal one which got through.
    repeats: BTreeSet<usize>,
}

impl RepeatFilter {
    /// Whether this match is no repeat. Those of one stretch must come together.
    #[inline]
    pub(crate) fn admits(&mut self, found: Match, searcher: &Searcher) -> bool {
        match self.first {
            Some(first) if first.range() == found.range() => {
                *searcher.boundary() == Boundary::host()
                    && self.is_other_range(first, found, searcher)
            }
            _ => {
                self.first = Some(found);
                if !self.repeats.is_empty() {
                    self.repeats.clear();
                }
                true
            }
        }
    }

    #[inline(never)]
    fn is_other_range(&mut self, first: Match, found: Match, searcher: &Searcher) -> bool {
        if self.repeats.is_empty() {
            (self.repeats).extend(searcher.equal_keywords(first.keyword()));
        }
        let is_other = !self.repeats.contains(&found.keyword());
        if is_other {
            (self.repeats).extend(searcher.equal_keywords(found.keyword()));
        }
        is_other
    }

    /// Whether any match has come.
    pub(crate) fn has_admitted(&self) -> bool {
        self.first.is_some()
    }
}
