//! Matches that do not overlap: the best one at each start, taken greedily from the left.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::{MatchKind, Stretch};
use crate::{Match, Searcher};

#[derive(Clone, Debug)]
pub(crate) struct Leftmost {
    prefer_longest: bool,
    /// The next match starts at or after this offset.
    resume: usize,
    stretch: Stretch,
    /// `best` holds the matches that start from `base` up to `done`.
    base: usize,
    done: usize,
    best: BestByStart,
}

impl Leftmost {
    pub(super) fn new(searcher: &Searcher, kind: MatchKind, offset: usize) -> Self {
        Self {
            prefer_longest: kind == MatchKind::LeftmostLongest,
            resume: offset,
            stretch: Stretch::new(searcher.max_match_len()),
            base: offset,
            done: offset,
            best: BestByStart::default(),
        }
    }

    pub(super) fn position(&self) -> usize {
        self.resume
    }

    pub(super) fn rebase(&mut self, dropped: usize) {
        self.resume -= dropped;
        (self.base, self.done) = (self.resume, self.resume);
        self.best.reset(0);
    }

    /// The next match that starts before `horizon`.
    #[inline]
    pub(super) fn next(
        &mut self,
        searcher: &Searcher,
        text: &[u8],
        horizon: usize,
    ) -> Option<Match> {
        loop {
            if let Some((at, choice)) = self.best.first_from(self.resume - self.base) {
                let start = self.base + at;
                self.resume = start + choice.len;
                return Some(Match::new(choice.keyword, start..self.resume));
            }
            self.resume = self.resume.max(self.done);
            if self.resume >= horizon {
                return None;
            }
            self.collect(searcher, text, horizon);
        }
    }

    fn collect(&mut self, searcher: &Searcher, text: &[u8], horizon: usize) {
        self.base = self.resume;
        self.done = horizon.min(self.base.saturating_add(self.stretch.len));
        self.stretch.grow();
        self.best.reset(self.done - self.base);
        let span = self.base
            ..text
                .len()
                .min(self.done.saturating_add(searcher.max_match_len()));
        let _ = searcher.scan_within(text, span, |m| {
            if m.start() < self.done {
                let choice = Choice {
                    len: m.range().len(),
                    keyword: m.keyword(),
                };
                self.best
                    .offer(m.start() - self.base, choice, self.prefer_longest);
            }
            ControlFlow::Continue(())
        });
    }
}

/// A match whose start is known from elsewhere.
#[derive(Clone, Copy, Debug, Default)]
struct Choice {
    len: usize,
    keyword: usize,
}

/// The preferred match at each offset of a stretch. It allocates when the first match comes.
#[derive(Clone, Debug, Default)]
struct BestByStart {
    len: usize,
    /// One bit an offset: whether `choices` holds a match there. Empty while there is none.
    present: Vec<u64>,
    choices: Vec<Choice>,
}

impl BestByStart {
    fn reset(&mut self, len: usize) {
        self.len = len;
        self.present.clear();
    }

    #[inline]
    fn offer(&mut self, at: usize, choice: Choice, prefer_longest: bool) {
        if self.present.is_empty() {
            self.present.resize(self.len.div_ceil(64), 0);
            if self.choices.len() < self.len {
                self.choices.resize(self.len, Choice::default());
            }
        }
        let rank = |choice: Choice| {
            (
                Reverse(choice.len * usize::from(prefer_longest)),
                choice.keyword,
            )
        };
        let (word, bit) = (&mut self.present[at / 64], 1 << (at % 64));
        let held = &mut self.choices[at];
        if *word & bit == 0 || rank(choice) < rank(*held) {
            *held = choice;
        }
        *word |= bit;
    }

    #[inline]
    fn first_from(&self, from: usize) -> Option<(usize, Choice)> {
        let mut index = from / 64;
        let mut word = self.present.get(index)? & (u64::MAX << (from % 64));
        while word == 0 {
            index += 1;
            word = *self.present.get(index)?;
        }
        let at = index * 64 + word.trailing_zeros() as usize;
        Some((at, self.choices[at]))
    }
}
