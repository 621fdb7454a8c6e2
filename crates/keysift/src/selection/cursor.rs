//! A search in progress, for any match kind. It does not borrow the text, which in a stream grows
//! at one end and is dropped at the other.

use fca_core::keyword::Match;

use super::best::BestByStart;
use super::ready::Ready;
use super::stretches::Stretches;
use super::{MatchKind, Query};
use crate::strategy::Preference;
use crate::utf8;
use crate::view::ViewBuffer;
use crate::view::escapes::BackslashRun;

/// All of a search's state.
#[derive(Clone, Debug)]
pub(super) struct Cursor {
    pub(super) kind: MatchKind,
    /// Every match that starts before their `done` has been collected or, if all occurrences are wanted,
    /// every one that ends by it.
    pub(super) stretches: Stretches,
    pub(super) ready: Ready,
    taken: usize,
    pub(super) best: Option<Box<BestByStart>>,
    pub(super) buffer: ViewBuffer,
}

impl Cursor {
    /// A search from `offset`. It takes matches that start there or later or, if all occurrences are wanted,
    /// those that end after it.
    #[inline]
    pub(super) fn new(kind: MatchKind, offset: usize) -> Self {
        Self {
            kind,
            stretches: Stretches {
                done: offset,
                len: Stretches::SHORT,
            },
            ready: Ready::new(),
            taken: 0,
            best: None,
            buffer: ViewBuffer::default(),
        }
    }

    /// The next match that a cursor started at `horizon` would not take.
    #[inline(always)]
    pub(super) fn next(&mut self, query: &Query, text: &[u8], horizon: usize) -> Option<Match> {
        loop {
            if let Some(&found) = self.ready.get(self.taken) {
                self.taken += 1;
                return Some(found);
            }
            if self.stretches.done >= horizon {
                return None;
            }
            self.collect(query, text, horizon);
        }
    }

    #[inline(never)]
    fn collect(&mut self, query: &Query, text: &[u8], horizon: usize) {
        if self.taken > 0 {
            self.ready.clear();
            self.taken = 0;
        }
        let preference = match self.kind {
            MatchKind::Overlapping => return self.collect_overlapping(query, text, horizon),
            MatchKind::LeftmostLongest | MatchKind::OverlappingLongest => Preference::Longest,
            MatchKind::LeftmostFirst => Preference::First,
        };
        self.collect_leftmost(query, text, horizon, preference);
    }

    /// The horizon up to which a text decides the matches, whatever follows it.
    pub(super) fn horizon(&self, query: &Query, text: &[u8]) -> usize {
        let lookahead = match self.kind {
            MatchKind::Overlapping => 0,
            _ => query.reach().saturating_sub(1),
        };
        // The last bytes may begin a mark, and so lengthen the segment before them.
        let unfinished = if query.view().is_elastic() {
            utf8::CONTEXT
        } else {
            0
        };
        (query.view()).behind(text, text.len(), lookahead + query.context() + unfinished)
    }

    /// Once `next` has given `None`: no later match starts before this offset.
    pub(super) fn settled(&self, query: &Query, text: &[u8]) -> usize {
        match self.kind {
            MatchKind::Overlapping => query
                .view()
                .behind(text, self.stretches.done, query.reach()),
            _ => self.stretches.done,
        }
    }

    /// Once `next` has given `None`: goes on in a text that lost its first `dropped` bytes.
    pub(super) fn rebase(&mut self, dropped: usize) {
        self.stretches.done -= dropped;
        self.buffer.run = BackslashRun::default();
    }
}
