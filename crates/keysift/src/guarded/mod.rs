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

mod account;
mod any;
mod ends;
#[cfg(test)]
mod tests;
mod turns;

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use apepl_fa::Automaton;
use apepl_fa::order::Reversed;
use fca_core::keyword::{Matcher, Trie};
use qgram_filter::TunedFilter;
use qgram_filter::meter::{Meter, Rest, Wanted, Work};

use self::account::Accounts;
use self::ends::Ends;
use crate::{KeywordSet, Match};

/// How far the filter may fall behind a built automaton: two blocks' allowance, so that a cluster
/// of matches is no reason to switch.
const TOLERANCE: Work = 32 << 10;

/// Building the automaton, for each byte of the keywords.
const BUILDING: Work = 16;

/// For each unit of work that the filter fell behind, the automaton takes this many bytes. Trying
/// the filter again then adds under a tenth to the time.
const BYTES_A_UNIT: usize = 16;

/// The automaton for more bytes of keywords than this misses the cache and is worth avoiding, so the
/// filter is allowed a few matches in each haystack, however short.
const SMALL: usize = 4 << 10;
const FEW_MATCHES: Work = 128;

/// An automaton up to this many bytes stays in the second-level cache.
const CACHED: usize = 256 << 10;

type OnMatch<'a> = dyn FnMut(Match) -> ControlFlow<()> + 'a;

pub(crate) struct Guarded {
    pub(crate) filter: TunedFilter,
    /// Whether the automata take upper-case letters for lower-case ones, and so need no folded text.
    ignores_ascii_case: bool,
    ends: Ends,
    /// `None` inside if the keywords are too many for an automaton.
    fallback: OnceLock<Option<Fallback>>,
    /// Stands in for the fallback in leftmost searches.
    reversed: OnceLock<Option<Reversed>>,
    is_smaller_forwards: OnceLock<bool>,
    /// The excess work that is put up with to save building an automaton.
    saving: AtomicU64,
    per_block: Work,
    accounts: Accounts,
}

struct Fallback {
    automaton: Automaton,
    /// Where each keyword has its window. The two engines divide the occurrences by that.
    offsets: Vec<u16>,
}

impl Guarded {
    pub(crate) fn new(filter: TunedFilter) -> Self {
        let bytes = filter.keywords().as_bytes().len();
        Self {
            saving: AtomicU64::new(BUILDING * bytes as Work),
            per_block: if bytes > SMALL { FEW_MATCHES } else { 0 },
            ends: Ends::new(filter.keywords(), false),
            filter,
            ignores_ascii_case: false,
            fallback: OnceLock::new(),
            reversed: OnceLock::new(),
            is_smaller_forwards: OnceLock::new(),
            accounts: Accounts::default(),
        }
    }

    /// Says that the keywords were folded.
    pub(crate) fn ignore_ascii_case(&mut self) {
        self.ignores_ascii_case = true;
        self.ends = Ends::new(self.keywords(), true);
    }

    /// For text that the automata take as it is: an offset before which nothing starts, or `None`
    /// if nothing occurs.
    #[inline]
    pub(crate) fn earliest(&self, text: &[u8]) -> Option<usize> {
        self.ends.earliest(text)
    }

    /// Whether it is an automaton's turn.
    #[inline]
    pub(crate) fn is_behind(&self) -> bool {
        self.accounts.own().owed() > 0
    }

    /// Scans with the filter alone. It also breaks where that falls behind.
    #[inline]
    pub(crate) fn try_scan(&self, haystack: &[u8], on_match: &mut OnMatch<'_>) -> ControlFlow<()> {
        match self.filter_from(haystack, 0, Wanted::All, on_match)? {
            None => ControlFlow::Continue(()),
            Some(_) => ControlFlow::Break(()),
        }
    }

    /// The automaton, built if need be. The caller then [repays](Self::repay) what it scans.
    #[inline]
    pub(crate) fn automaton(&self) -> Option<&Automaton> {
        self.fallback().map(|fallback| &fallback.automaton)
    }

    /// The same for the reversed keywords.
    #[inline]
    pub(crate) fn reversed(&self) -> Option<&Reversed> {
        let build = || self.settle(Reversed::new(self.keywords(), self.ignores_ascii_case).ok());
        self.reversed.get_or_init(build).as_ref()
    }

    /// The automaton, if it is far smaller than the reversed one and that misses the cache.
    #[inline]
    pub(crate) fn small_automaton(&self) -> Option<&Automaton> {
        let compare = || {
            self.reversed().is_some_and(|reversed| {
                reversed.memory_usage() > CACHED
                    && 4 * Trie::new(self.keywords()).node_count() < reversed.state_count()
            })
        };
        self.is_smaller_forwards
            .get_or_init(compare)
            .then(|| self.automaton())?
    }

    /// Notes that an automaton took so many bytes.
    #[inline]
    pub(crate) fn repay(&self, bytes: usize) {
        #[cfg(test)]
        tests::count(Meter::RATE * bytes as Work);
        let account = self.accounts.own();
        account.set_owed(account.owed().saturating_sub(bytes));
    }

    #[inline]
    fn fallback(&self) -> Option<&Fallback> {
        let build = || {
            let mut automaton = self.settle(Automaton::new(self.keywords().clone()).ok())?;
            if self.ignores_ascii_case {
                automaton.ignore_ascii_case();
            }
            let offsets = self.filter.window_offsets();
            Some(Fallback { automaton, offsets })
        };
        self.fallback.get_or_init(build).as_ref()
    }

    /// Once an automaton is built there is nothing left to save. If none can be, the filter must do.
    fn settle<T>(&self, built: Option<T>) -> Option<T> {
        match built {
            Some(_) => self.saving.store(0, Relaxed),
            None => self.give_up(),
        }
        built
    }

    fn give_up(&self) {
        self.saving.store(Work::MAX - TOLERANCE, Relaxed);
        self.accounts.own().set_owed(0);
    }

    /// Filters from an anchor on, and returns what is left if the filter falls too far behind.
    #[inline(always)]
    fn filter_from(
        &self,
        haystack: &[u8],
        anchor: usize,
        wanted: Wanted,
        on_match: &mut OnMatch<'_>,
    ) -> ControlFlow<(), Option<Rest>> {
        let account = self.accounts.own();
        let (before, saving) = (account.excess(), self.saving.load(Relaxed));
        let mut meter = Meter {
            excess: before,
            limit: TOLERANCE + saving,
            per_block: self.per_block,
        };
        let outcome = self
            .filter
            .scan_metered(haystack, anchor, wanted, &mut meter, on_match);
        #[cfg(test)]
        tests::count(meter.excess.saturating_sub(before));
        if let ControlFlow::Continue(Some(_)) = outcome {
            let behind = usize::try_from(meter.excess - saving).unwrap_or(usize::MAX);
            account.set_owed(behind.saturating_mul(BYTES_A_UNIT));
            meter.excess = 0;
        }
        account.set_excess(meter.excess);
        outcome
    }

    #[inline(always)]
    fn filter_first(
        &self,
        haystack: &[u8],
        wanted: Wanted,
        on_match: &mut OnMatch<'_>,
    ) -> ControlFlow<()> {
        match self.filter_from(haystack, 0, wanted, on_match)? {
            None => ControlFlow::Continue(()),
            Some(rest) => self.take_turns(haystack, rest, on_match),
        }
    }

    #[inline(never)]
    fn automaton_first(&self, haystack: &[u8], on_match: &mut OnMatch<'_>) -> ControlFlow<()> {
        if self.accounts.own().owed() >= haystack.len()
            && let Some(automaton) = self.automaton()
        {
            self.repay(haystack.len());
            return automaton.scan(haystack, on_match);
        }
        self.take_turns(haystack, Rest::from_anchor(0), on_match)
    }
}

impl Matcher for Guarded {
    fn keywords(&self) -> &KeywordSet {
        self.filter.keywords()
    }

    #[inline]
    fn scan(&self, haystack: &[u8], on_match: &mut OnMatch<'_>) -> ControlFlow<()> {
        match self.is_behind() {
            false => self.filter_first(haystack, Wanted::All, on_match),
            true => self.automaton_first(haystack, on_match),
        }
    }

    #[inline]
    fn is_match(&self, haystack: &[u8]) -> bool {
        self.has_match(haystack)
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
        let reversed = self.reversed.get().and_then(Option::as_ref);
        self.filter.memory_usage() + fallback + reversed.map_or(0, Reversed::memory_usage)
    }
}
