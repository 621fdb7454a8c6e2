//! Occurrences that overlap, joined so that one text can replace them and leave no part of any.

use std::cmp::Reverse;
use std::ops::Range;

use foldhash::HashMap;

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

/// Joins the occurrences of an [overlapping](crate::MatchKind::Overlapping) search of one text.
/// Those that only touch stay apart.
///
/// ```
/// use keysift::{Searcher, Unions};
///
/// let searcher = Searcher::new(["Mary Ann", "Ann Smith"])?;
/// let mut unions = Unions::of_all();
/// searcher.find_overlapping_iter("Mary Ann Smith").for_each(|found| unions.add(found));
/// assert!(unions.take_before(usize::MAX).map(|it| it.range()).eq([0..14]));
/// # Ok::<(), keysift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Unions {
    /// In order, and disjoint.
    pending: Vec<Union>,
    /// Each keyword's last match, if a keyword is not to overlap itself.
    lasts: Option<HashMap<usize, Range<usize>>>,
}

impl Unions {
    /// Every occurrence counts, so `aa` covers all of `aaa`.
    pub fn of_all() -> Self {
        Self {
            pending: Vec::new(),
            lasts: None,
        }
    }

    /// Each keyword has the matches that it would have alone, so `aa` matches `aaaa` twice.
    pub fn of_different_keywords() -> Self {
        Self {
            pending: Vec::new(),
            lasts: Some(HashMap::default()),
        }
    }

    /// Adds an occurrence, which must not end before an earlier one.
    #[inline]
    pub fn add(&mut self, found: Match) {
        if let Some(lasts) = &mut self.lasts {
            let last = lasts.entry(found.keyword()).or_default();
            // With its escapes read, the text may have a longer match in the same place, which counts.
            if last.start < found.start() && found.start() < last.end {
                return;
            }
            *last = found.range();
        }
        let rank = |it: &Match| (it.start(), Reverse(it.end()), it.keyword());
        let mut union = Union::from(found);
        while let Some(last) = self.pending.pop_if(|it| it.end > union.first.start()) {
            union.first = std::cmp::min_by_key(last.first, union.first, rank);
            union.end = union.end.max(last.end);
        }
        self.pending.push(union);
    }

    /// Removes the unions that start before an offset, where no occurrence is still to start.
    ///
    /// One that is taken later may start inside the last of them, and is then the rest of it. So a
    /// chain of any length takes no memory.
    pub fn take_before(&mut self, offset: usize) -> impl Iterator<Item = Union> {
        let count = self.pending.partition_point(|it| it.first.start() < offset);
        self.pending.drain(..count)
    }
}
