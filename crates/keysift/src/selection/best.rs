//! The preferred occurrence at each offset of a stretch. It orders many of them without a sort,
//! in memory that does not grow with their number.

use std::ops::Range;

use fca_core::keyword::Match;

use crate::strategy::Preference;

/// Of two occurrences at one start, the lesser is preferred. One keyword can have two there, if it
/// ends in the sign of an escape.
#[inline]
pub(super) fn rank(found: Match, preference: Preference) -> impl Ord {
    let shortfall = usize::MAX - found.end();
    match preference {
        Preference::Longest => (shortfall, found.keyword()),
        Preference::First => (found.keyword(), shortfall),
    }
}

/// A match whose start is known from elsewhere.
#[derive(Clone, Copy, Debug, Default)]
struct Choice {
    end: usize,
    keyword: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct BestByStart {
    base: usize,
    /// One bit an offset: whether `choices` holds a match there.
    present: Vec<u64>,
    choices: Vec<Choice>,
}

impl BestByStart {
    pub(super) fn reset(&mut self, starts: Range<usize>) {
        self.base = starts.start;
        self.present.clear();
        self.present.resize(starts.len().div_ceil(64), 0);
        if self.choices.len() < starts.len() {
            self.choices.resize(starts.len(), Choice::default());
        }
    }

    #[inline]
    pub(super) fn offer(&mut self, found: Match, preference: Preference) {
        let at = found.start() - self.base;
        let (word, bit) = (at / 64, 1 << (at % 64));
        if self.present[word] & bit == 0 || rank(found, preference) < rank(self.at(at), preference)
        {
            self.choices[at] = Choice {
                end: found.end(),
                keyword: found.keyword(),
            };
        }
        self.present[word] |= bit;
    }

    /// The leftmost that starts at `offset` or later.
    #[inline]
    pub(super) fn first_from(&self, offset: usize) -> Option<Match> {
        let from = offset - self.base;
        let mut index = from / 64;
        let mut word = self.present.get(index)? & (u64::MAX << (from % 64));
        while word == 0 {
            index += 1;
            word = *self.present.get(index)?;
        }
        Some(self.at(index * 64 + word.trailing_zeros() as usize))
    }

    #[inline]
    fn at(&self, at: usize) -> Match {
        Match::new(
            self.choices[at].keyword,
            self.base + at..self.choices[at].end,
        )
    }
}
