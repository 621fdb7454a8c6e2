//! The default engine: the tuned filter, with the automaton behind it.
//!
//! The filter is far faster on ordinary text, but text that nearly matches many keywords makes it
//! compare them all, and where matches are dense it has nothing to filter. So it counts its work.
//! Once that exceeds what the automaton would take by as much as building the automaton costs, the
//! automaton is built. From then on, each time the filter falls behind, the automaton takes over
//! for a stretch in proportion. The time is therefore linear in the text, the keywords and the
//! occurrences, and ordinary searches never build anything.
//!
//! The accounts are kept across calls, since iterators, streams and callers cut one text into many.

#[cfg(test)]
mod tests;

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use apepl_fa::Automaton;
use fca_core::keyword::Matcher;
use qgram_filter::TunedFilter;
use qgram_filter::meter::{Meter, Rest, Work};

use crate::{KeywordSet, Match};

/// How far the filter may fall behind a built automaton: two blocks' allowance, so that a cluster
/// of matches is no reason to switch.
const TOLERANCE: Work = 32 << 10;

/// Building the automaton, for each byte of the keywords.
const BUILDING: Work = 16;

/// For each unit of work that the filter fell behind, the automaton takes this many bytes. Trying
/// the filter again then adds under a tenth to the time.
const BYTES_A_UNIT: usize = 16;

type OnMatch<'a> = dyn FnMut(Match) -> ControlFlow<()> + 'a;

pub(crate) struct Guarded {
    pub(crate) filter: TunedFilter,
    /// `None` inside if the keywords are too many for an automaton.
    fallback: OnceLock<Option<Fallback>>,
    /// The filter's excess work so far.
    excess: AtomicU64,
    /// The bytes that the automaton is to take before the filter is tried again.
    owed: AtomicUsize,
}

struct Fallback {
    automaton: Automaton,
    /// Where each keyword has its window. The two engines divide the occurrences by that.
    offsets: Vec<u16>,
}

impl Guarded {
    pub(crate) fn new(filter: TunedFilter) -> Self {
        Self {
            filter,
            fallback: OnceLock::new(),
            excess: AtomicU64::new(0),
            owed: AtomicUsize::new(0),
        }
    }

    fn building(&self) -> Work {
        BUILDING * self.keywords().as_bytes().len() as Work
    }

    /// Filters from an anchor on, and returns what is left if the filter falls too far behind.
    #[inline]
    fn filter_from(
        &self,
        haystack: &[u8],
        anchor: usize,
        on_match: &mut OnMatch<'_>,
    ) -> ControlFlow<(), Option<Rest>> {
        let saved = match self.fallback.get() {
            None => self.building(),
            Some(Some(_)) => 0,
            Some(None) => Work::MAX - TOLERANCE,
        };
        let before = self.excess.load(Relaxed);
        let mut meter = Meter {
            excess: before,
            limit: TOLERANCE + saved,
        };
        let outcome = self
            .filter
            .scan_metered(haystack, anchor, &mut meter, on_match);
        #[cfg(test)]
        tests::count(meter.excess.saturating_sub(before));
        if let ControlFlow::Continue(Some(_)) = outcome {
            let behind = usize::try_from(meter.excess - saved).unwrap_or(usize::MAX);
            self.owed
                .fetch_max(behind.saturating_mul(BYTES_A_UNIT), Relaxed);
            self.excess.store(0, Relaxed);
        } else if meter.excess != before {
            // Ordinary searches never get here, so threads share nothing that is written.
            let add =
                |excess: Work| Some(excess.saturating_add(meter.excess).saturating_sub(before));
            let _ = self.excess.fetch_update(Relaxed, Relaxed, add);
        }
        outcome
    }

    /// Reports a stretch of the rest by the automaton, and returns the anchor at which it ends.
    fn take_over(
        &self,
        haystack: &[u8],
        rest: &Rest,
        on_match: &mut OnMatch<'_>,
    ) -> ControlFlow<(), usize> {
        let built = self.fallback.get_or_init(|| {
            let automaton = Automaton::new(self.keywords().clone()).ok()?;
            Some(Fallback {
                automaton,
                offsets: self.filter.window_offsets(),
            })
        });
        let Some(Fallback { automaton, offsets }) = built else {
            // The filter must do after all. It starts the block again, and skips what it reported.
            self.owed.store(0, Relaxed);
            let offsets = self.filter.window_offsets();
            let mut new =
                |m: Match| match rest.contains(m, m.start() + usize::from(offsets[m.keyword()])) {
                    true => on_match(m),
                    false => ControlFlow::Continue(()),
                };
            self.filter_from(haystack, rest.edge().start, &mut new)?;
            return ControlFlow::Continue(haystack.len());
        };
        // A stretch is searched with a keyword's length to spare on both sides, and in parts that
        // each need as much again.
        let (edge, longest) = (rest.edge(), self.keywords().max_len());
        let stretch = self.owed.load(Relaxed).max(longest.saturating_mul(128));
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
        #[cfg(test)]
        tests::count(Meter::RATE * span.len() as Work);
        let _ = self.owed.fetch_update(Relaxed, Relaxed, |owed| {
            Some(owed.saturating_sub(until - edge.start))
        });
        outcome.map_continue(|()| until)
    }
}

impl Matcher for Guarded {
    fn keywords(&self) -> &KeywordSet {
        self.filter.keywords()
    }

    fn scan(&self, haystack: &[u8], on_match: &mut OnMatch<'_>) -> ControlFlow<()> {
        let mut anchor = 0;
        while anchor < haystack.len() {
            let rest = match self.owed.load(Relaxed) {
                0 => self.filter_from(haystack, anchor, on_match)?,
                _ => Some(Rest::from_anchor(anchor)),
            };
            let Some(rest) = rest else { break };
            anchor = self.take_over(haystack, &rest, on_match)?;
        }
        ControlFlow::Continue(())
    }

    fn is_match(&self, haystack: &[u8]) -> bool {
        self.filter.matches_early(haystack)
            || self
                .scan(haystack, &mut |_| ControlFlow::Break(()))
                .is_break()
    }

    fn memory_usage(&self) -> usize {
        let fallback = self
            .fallback
            .get()
            .and_then(Option::as_ref)
            .map_or(0, |fallback| {
                // The keywords are shared.
                fallback.automaton.memory_usage() - self.keywords().memory_usage()
                    + size_of_val(&fallback.offsets[..])
            });
        self.filter.memory_usage() + fallback
    }
}
