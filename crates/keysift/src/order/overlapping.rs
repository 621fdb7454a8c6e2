//! Every occurrence, by end, then start, then keyword.

use std::ops::ControlFlow;

use super::Stretch;
use crate::{Match, Searcher};

/// A stretch with more matches than this is searched again in shorter ones, to bound the memory.
const MOST_MATCHES: usize = 1 << 16;

#[derive(Clone, Debug)]
pub(crate) struct Overlapping {
    /// Every match that ends at or before this offset has been collected.
    done: usize,
    stretch: Stretch,
    found: Vec<Match>,
    taken: usize,
}

impl Overlapping {
    pub(super) fn new(searcher: &Searcher, offset: usize) -> Self {
        Self {
            done: offset,
            stretch: Stretch::new(searcher.max_match_len()),
            found: Vec::new(),
            taken: 0,
        }
    }

    pub(super) fn position(&self) -> usize {
        self.done
    }

    pub(super) fn rebase(&mut self, dropped: usize) {
        self.done -= dropped;
    }

    /// The next match that ends at or before `horizon`.
    #[inline]
    pub(super) fn next(
        &mut self,
        searcher: &Searcher,
        text: &[u8],
        horizon: usize,
    ) -> Option<Match> {
        while self.taken == self.found.len() {
            if self.done >= horizon {
                return None;
            }
            self.collect(searcher, text, horizon);
        }
        self.taken += 1;
        Some(self.found[self.taken - 1])
    }

    fn collect(&mut self, searcher: &Searcher, text: &[u8], horizon: usize) {
        self.found.clear();
        self.taken = 0;
        let end = horizon.min(self.done.saturating_add(self.stretch.len));
        let span = self.done.saturating_sub(searcher.max_match_len())..end;
        let outcome = searcher.scan_within(text, span, |m| {
            if m.end() > self.done {
                self.found.push(m);
            }
            if self.found.len() > MOST_MATCHES && self.stretch.can_shrink() {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
        if outcome.is_break() {
            self.found.clear();
            self.stretch.shrink();
            return;
        }
        // Short lists sort faster for each match.
        if self.found.len() < MOST_MATCHES / 64 {
            self.stretch.grow();
        }
        self.found.sort_unstable();
        self.done = end;
    }
}
