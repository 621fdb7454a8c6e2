//! A search in progress, for any match kind. It does not borrow the text, which in a stream grows
//! at one end and is dropped at the other.

use smallvec::SmallVec;

use super::MatchKind;
use super::best::BestByStart;
use crate::{Match, Searcher};

/// Stretches start this short, so that asking for one early match does not search far, and double.
const FIRST_STRETCH: usize = 512;
const LONGEST_STRETCH: usize = 32 << 10;

#[derive(Clone, Debug)]
pub(crate) struct Cursor {
    pub(super) kind: MatchKind,
    /// Every match that starts before this offset has been collected or, if matches may overlap,
    /// every one that ends by it.
    pub(super) done: usize,
    /// How much text to search next.
    pub(super) stretch: usize,
    pub(super) ready: Ready,
    taken: usize,
    pub(super) best: Option<Box<BestByStart>>,
}

/// The matches of a stretch. Those of a typical line need no allocation.
#[derive(Clone, Debug)]
pub(super) struct Ready(pub(super) SmallVec<[Match; 4]>);

impl Ready {
    #[inline(always)]
    pub(super) fn push(&mut self, found: Match) {
        if self.0.len() == self.0.capacity() {
            self.make_room();
        }
        self.0.push(found);
    }

    /// The first allocation is the largest that allocators keep at hand.
    #[cold]
    fn make_room(&mut self) {
        self.0.reserve_exact(self.0.len().max(36));
    }
}

impl Cursor {
    /// A search from `offset`. It takes matches that start there or later or, if they may overlap,
    /// that end after it.
    #[inline]
    pub(crate) fn new(kind: MatchKind, offset: usize) -> Self {
        Self {
            kind,
            done: offset,
            stretch: FIRST_STRETCH,
            ready: Ready(SmallVec::new_const()),
            taken: 0,
            best: None,
        }
    }

    /// The next match, if it has been collected.
    #[inline(always)]
    pub(super) fn take_ready(&mut self) -> Option<Match> {
        let found = *self.ready.0.get(self.taken)?;
        self.taken += 1;
        Some(found)
    }

    /// The next match that a cursor started at `horizon` would not take.
    #[inline]
    pub(crate) fn next(
        &mut self,
        searcher: &Searcher,
        text: &[u8],
        horizon: usize,
    ) -> Option<Match> {
        loop {
            if let Some(found) = self.take_ready() {
                return Some(found);
            }
            if self.done >= horizon {
                return None;
            }
            if self.taken > 0 {
                self.ready.0.clear();
                self.taken = 0;
            }
            match self.kind {
                MatchKind::Overlapping => self.collect_overlapping(searcher, text, horizon),
                _ => self.collect_leftmost(searcher, text, horizon),
            }
        }
    }

    /// Where the next stretch ends. Neighbouring stretches overlap by a match's length, so being no
    /// shorter than that keeps the work linear.
    #[inline]
    pub(super) fn stretch_end(&self, reach: usize, horizon: usize) -> usize {
        horizon.min(self.done.saturating_add(self.stretch.max(reach)))
    }

    #[inline]
    pub(super) fn lengthen_stretch(&mut self, reach: usize) {
        let longest = LONGEST_STRETCH.max(reach.saturating_mul(4));
        self.stretch = self.stretch.max(reach).saturating_mul(2).min(longest);
    }

    /// The horizon up to which `len` bytes decide the matches, whatever follows them.
    pub(crate) fn horizon(&self, searcher: &Searcher, len: usize) -> usize {
        let lookahead = match self.kind {
            MatchKind::Overlapping => 0,
            _ => searcher.max_match_len().saturating_sub(1),
        };
        len.saturating_sub(lookahead)
            .saturating_sub(searcher.context())
    }

    /// Once `next` has given `None`: no later match starts before this offset.
    pub(crate) fn settled(&self, searcher: &Searcher) -> usize {
        match self.kind {
            MatchKind::Overlapping => self.done.saturating_sub(searcher.max_match_len()),
            _ => self.done,
        }
    }

    /// Once `next` has given `None`: goes on in a text that lost its first `dropped` bytes.
    pub(crate) fn rebase(&mut self, dropped: usize) {
        self.done -= dropped;
    }
}
