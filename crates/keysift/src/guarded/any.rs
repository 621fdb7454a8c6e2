//! Whether anything matches. A quick look at the front of the text mostly tells.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;

use apepl_fa::Automaton;
use fca_core::keyword::Matcher;
use qgram_filter::meter::{Glimpse, Meter, Wanted, Work};

use super::{BYTES_A_UNIT, Guarded, TOLERANCE};

/// An automaton that wants any match takes this many bytes in one lane, which finds an early one sooner.
const FRONT: usize = 512;

/// What a glance takes to find a match. Past this many bytes of keywords, saving that is not worth
/// an automaton's memory.
const GLANCE: Work = 32;
pub(super) const MODEST: usize = 64 << 10;

impl Guarded {
    #[inline]
    pub(super) fn has_match(&self, haystack: &[u8]) -> bool {
        let known = match self.fallback.get() {
            Some(Some(fallback)) if self.is_behind() => {
                self.try_front(&fallback.automaton, haystack)
            }
            _ => self.glance(haystack),
        };
        known.unwrap_or_else(|| self.finds_any(haystack))
    }

    /// The filter's quick answer. Where matches lie at the very start, an automaton's is quicker.
    #[inline]
    fn glance(&self, haystack: &[u8]) -> Option<bool> {
        match self.filter.glance(haystack) {
            Glimpse::Nothing => Some(false),
            Glimpse::Match(anchor) => {
                self.charge_glance(anchor);
                Some(true)
            }
            Glimpse::Unclear => None,
        }
    }

    /// The automaton's quick answer.
    fn try_front(&self, automaton: &Automaton, haystack: &[u8]) -> Option<bool> {
        let Some(start) = self.earliest(haystack) else {
            return Some(false);
        };
        let haystack = &haystack[start..];
        let end = automaton.first_end(haystack, FRONT);
        self.repay(end.unwrap_or(haystack.len().min(FRONT)));
        (end.is_some() || haystack.len() <= FRONT).then_some(end.is_some())
    }

    fn charge_glance(&self, anchor: usize) {
        if self.keywords().as_bytes().len() > MODEST {
            return;
        }
        let account = self.accounts.own();
        let excess = (account.excess() + GLANCE).saturating_sub(Meter::RATE * anchor as Work);
        account.set_excess(excess);
        if excess > TOLERANCE + self.saving.load(Relaxed) && self.automaton().is_some() {
            account.set_excess(0);
            account.set_owed(TOLERANCE as usize * BYTES_A_UNIT);
        }
    }

    #[inline(never)]
    fn finds_any(&self, haystack: &[u8]) -> bool {
        let mut stop = |_| ControlFlow::Break(());
        if !self.is_behind() {
            return self
                .filter_first(haystack, Wanted::Any, &mut stop)
                .is_break();
        }
        self.automaton_first(haystack, &mut stop).is_break()
    }
}
