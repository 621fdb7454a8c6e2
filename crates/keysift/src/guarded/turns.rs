//! Handing a scan from the filter to the automaton and back, so that each occurrence is reported once.

use std::ops::ControlFlow;

use fca_core::keyword::Matcher;
use qgram_filter::meter::{Meter, Rest, Wanted};

use super::{Fallback, Guarded, OnMatch};
use crate::Match;

impl Guarded {
    /// Reports the rest by the automaton and the filter in turn.
    #[inline(never)]
    pub(super) fn take_turns(
        &self,
        haystack: &[u8],
        mut rest: Rest,
        on_match: &mut OnMatch<'_>,
    ) -> ControlFlow<()> {
        loop {
            let anchor = self.take_over(haystack, &rest, on_match)?;
            match self.filter_from(haystack, anchor, Wanted::All, on_match)? {
                Some(left) => rest = left,
                None => return ControlFlow::Continue(()),
            }
        }
    }

    /// Reports a stretch of the rest by the automaton, and returns the anchor at which it ends.
    pub(super) fn take_over(
        &self,
        haystack: &[u8],
        rest: &Rest,
        on_match: &mut OnMatch<'_>,
    ) -> ControlFlow<(), usize> {
        let Some(Fallback { automaton, offsets }) = self.fallback() else {
            // The filter starts the block again, and skips what it reported.
            let offsets = self.filter.window_offsets();
            let mut new =
                |m: Match| match rest.contains(m, m.start() + usize::from(offsets[m.keyword()])) {
                    true => on_match(m),
                    false => ControlFlow::Continue(()),
                };
            let (anchor, mut meter) = (rest.edge().start, Meter::UNLIMITED);
            self.give_up();
            self.filter
                .scan_metered(haystack, anchor, Wanted::All, &mut meter, &mut new)?;
            return ControlFlow::Continue(haystack.len());
        };
        // A stretch is searched with a keyword's length to spare on both sides, and in parts that
        // each need as much again.
        let (edge, longest) = (rest.edge(), self.keywords().max_len());
        let stretch = self.accounts.own().owed().max(longest.saturating_mul(128));
        let until = haystack.len().min(edge.end.saturating_add(stretch));
        let span = edge.start..haystack.len().min(until.saturating_add(longest));
        // Occurrences that end in the middle are ours whatever their anchors, and go straight through.
        let past_edge = if edge.end == 0 {
            0
        } else {
            edge.end.saturating_add(longest)
        };
        let middle = past_edge.min(until)..until;
        let outcome = automaton.scan_ending_in(haystack, middle.clone(), on_match);
        let mut if_ours = |m: Match| {
            let anchor = m.start() + usize::from(offsets[m.keyword()]);
            if anchor < until && rest.contains(m, anchor) {
                on_match(m)
            } else {
                ControlFlow::Continue(())
            }
        };
        let mut fringes = [span.start..middle.start, middle.end..span.end]
            .into_iter()
            .filter(|fringe| !fringe.is_empty());
        let outcome = match outcome {
            ControlFlow::Continue(()) => fringes
                .try_for_each(|fringe| automaton.scan_ending_in(haystack, fringe, &mut if_ours)),
            stopped => stopped,
        };
        self.repay(span.len());
        outcome.map_continue(|()| until)
    }
}
