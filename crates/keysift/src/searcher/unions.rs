//! Occurrences that overlap, joined so that one text can replace them and leave no part of any.

use std::ops::Range;

use crate::Match;

/// Some occurrences that overlap, or a single one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Union {
    first: Match,
    end: usize,
}

impl Union {
    /// The occurrence that starts first, the longest of those, and of equal keywords the first.
    pub fn first(&self) -> Match {
        self.first
    }

    /// The bytes that they cover together.
    pub fn range(&self) -> Range<usize> {
        self.first.start()..self.end
    }
}

impl From<Match> for Union {
    fn from(first: Match) -> Self {
        let end = first.end();
        Self { first, end }
    }
}

/// Joins the matches of one text, which come in order of their starts, as those of
/// [`MatchKind::OverlappingLongest`](crate::MatchKind::OverlappingLongest) do. Those that only touch stay apart.
///
/// ```
/// use keysift::{MatchKind, Searcher, Unions};
///
/// let searcher = Searcher::new(["Mary Ann", "Ann Smith"])?.with_match_kind(MatchKind::OverlappingLongest);
/// let mut unions = Unions::of_all();
/// searcher.find_iter("Mary Ann Smith").for_each(|found| unions.add(found));
/// assert!(unions.take().map(|it| it.range()).eq([0..14]));
/// # Ok::<(), keysift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Unions {
    /// Those that have not been taken, in order.
    pending: Vec<Union>,
    /// The last one, whether or not it has been taken.
    last: Option<Union>,
    /// Whether a keyword's match is joined by its own next occurrence.
    joins_repeats: bool,
}

impl Unions {
    /// Every occurrence counts, so `aa` covers all of `aaa`.
    pub fn of_all() -> Self {
        Self {
            pending: Vec::new(),
            last: None,
            joins_repeats: true,
        }
    }

    /// Only another keyword extends a match, so `aa` matches `aaaa` twice. Once one has, every
    /// occurrence counts.
    pub fn of_different_keywords() -> Self {
        Self {
            joins_repeats: false,
            ..Self::of_all()
        }
    }

    /// Adds a match, which must not start before an earlier one.
    #[inline]
    pub fn add(&mut self, found: Match) {
        let Some(last) = self.last.as_mut().filter(|it| found.start() < it.end) else {
            self.last = Some(found.into());
            return self.pending.push(found.into());
        };
        let is_repeat = last.end == last.first.end() && last.first.keyword() == found.keyword();
        if found.end() > last.end && (self.joins_repeats || !is_repeat) {
            last.end = found.end();
            match self.pending.last_mut() {
                Some(pending) => pending.end = found.end(),
                None => self.pending.push(found.into()),
            }
        }
    }

    /// Removes the unions so far.
    ///
    /// One that is taken later may start inside the last of them, and is then the rest of it. So a
    /// chain of any length takes no memory.
    pub fn take(&mut self) -> impl Iterator<Item = Union> {
        self.pending.drain(..)
    }
}
