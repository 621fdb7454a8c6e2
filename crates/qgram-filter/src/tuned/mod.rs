//! The tuned engine: filter, then verify, built for today's CPUs.
//!
//! Keywords are split by length into a few [tiers](tier). Each keyword stands in its tier for one
//! *window* of its bytes, all windows of a tier being equally long. A block of text passes through
//! each tier in three stages, every one a loop without data-dependent branches:
//!
//! 1. a [sieve] marks the places where a window may start;
//! 2. a Bloom filter of whole windows thins them out;
//! 3. a [hash table](verify) names the keywords to compare with the text.
//!
//! Short text, and text with few marks, goes the [direct] way instead.
//! The [planner](plan) chooses the tiers and their sieves from a cost model.

mod backend;
mod bloom;
mod census;
mod direct;
mod glance;
mod hash;
#[allow(unsafe_code)]
mod kernel;
mod lone;
pub mod meter;
mod plan;
mod rarity;
mod sieve;
mod stored;
#[cfg(test)]
mod tests;
mod tier;
mod verify;

use std::fmt;
use std::ops::{ControlFlow, Range};

use fca_core::keyword::{KeywordSet, Match, Matcher};

pub use backend::{Backend, UnavailableBackend};
use kernel::{BLOCK, Cpu, SLACK, TAIL};
use meter::{Glimpse, Meter, Rest, Stop, Wanted};
use plan::TierPlan;
use tier::Tier;
use verify::Search;

/// Where any match will do, blocks start this short and double, so that an early one is found early.
const FIRST_BLOCK: usize = 64;

/// The fastest engine of this crate, for one keyword or for millions.
///
/// Building takes time linear in the keywords. A scan allocates nothing. Its time is linear in the
/// text on ordinary input, but grows with the keywords too on text that nearly matches everywhere.
/// The `keysift` crate puts an automaton behind it for that.
///
/// ```
/// use qgram_filter::{KeywordSet, Matcher, TunedFilter};
///
/// let filter = TunedFilter::new(KeywordSet::new(["lift", "time"])?);
/// let starts: Vec<_> = filter.find_all(b"a liftime").iter().map(|m| m.start()).collect();
/// assert_eq!(starts, [2, 5]);
/// # Ok::<(), qgram_filter::KeywordError>(())
/// ```
#[derive(Clone)]
pub struct TunedFilter {
    keywords: KeywordSet,
    cpu: Cpu,
    tiers: Vec<Tier>,
    /// Whether the sieves take a line of text in less time than a scan needs to start.
    is_light: bool,
}

impl TunedFilter {
    /// Builds the filter for the best back end that this CPU runs.
    pub fn new(keywords: KeywordSet) -> Self {
        Self::for_cpu(keywords, Cpu::best())
    }

    /// Builds the filter for one back end.
    ///
    /// # Errors
    ///
    /// This CPU cannot run that back end.
    pub fn with_backend(
        keywords: KeywordSet,
        backend: Backend,
    ) -> Result<Self, UnavailableBackend> {
        let cpu = Cpu::new(backend).ok_or(UnavailableBackend(backend))?;
        Ok(Self::for_cpu(keywords, cpu))
    }

    /// The back end in use.
    pub fn backend(&self) -> Backend {
        self.cpu.backend()
    }

    fn for_cpu(keywords: KeywordSet, cpu: Cpu) -> Self {
        let plans = plan::choose(&keywords, cpu.backend());
        Self::from_plans(keywords, cpu, &plans)
    }

    fn from_plans(keywords: KeywordSet, cpu: Cpu, plans: &[TierPlan]) -> Self {
        let tiers = Tier::build_all(&keywords, plans);
        Self::from_tiers(keywords, cpu, tiers)
    }

    fn from_tiers(keywords: KeywordSet, cpu: Cpu, tiers: Vec<Tier>) -> Self {
        Self {
            is_light: tiers.iter().all(|tier| tier.sieve.is_in_registers(cpu)),
            keywords,
            cpu,
            tiers,
        }
    }

    #[inline(always)]
    fn scan_block(
        &self,
        block: Range<usize>,
        search: &mut Search<'_>,
    ) -> ControlFlow<Option<Rest>> {
        for (index, tier) in self.tiers.iter().enumerate() {
            let starts = block.start..block.end.min(tier.starts_in(search.haystack));
            if starts.is_empty() {
                break;
            }
            tier.scan(self.cpu, starts, search)
                .map_break(|stop| match stop {
                    Stop::Asked => None,
                    Stop::Over(anchor) => Some(self.rest(block.clone(), index, anchor)),
                })?;
        }
        search.meter.allow_for(block.len());
        ControlFlow::Continue(())
    }

    /// What is left when a tier stops at an anchor.
    #[cold]
    fn rest(&self, block: Range<usize>, tier: usize, anchor: usize) -> Rest {
        let shortest = |tier: usize| {
            self.tiers
                .get(tier)
                .map_or(usize::MAX, |it| it.window.len())
        };
        Rest {
            lengths: shortest(tier)..shortest(tier + 1),
            anchor: anchor.min(block.end),
            block,
        }
    }
}

// For `keysift`, and no part of the stable API.
#[doc(hidden)]
impl TunedFilter {
    /// Reports the occurrences from an anchor on, until the meter is over its limit.
    pub fn scan_metered(
        &self,
        haystack: &[u8],
        mut anchor: usize,
        wanted: Wanted,
        meter: &mut Meter,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<(), Option<Rest>> {
        let mut search = Search {
            keywords: self.keywords.as_bytes(),
            haystack,
            busy: 0,
            meter,
            on_match,
        };
        let mut most = match wanted {
            Wanted::All => BLOCK,
            Wanted::Any => FIRST_BLOCK,
        };
        while let left @ 1.. = haystack.len().saturating_sub(anchor) {
            let end = anchor
                + if left <= TAIL {
                    left
                } else {
                    most.min(left - SLACK)
                };
            match self.scan_block(anchor..end, &mut search) {
                ControlFlow::Continue(()) => (anchor, most) = (end, BLOCK.min(2 * most)),
                ControlFlow::Break(None) => return ControlFlow::Break(()),
                ControlFlow::Break(rest) => return ControlFlow::Continue(rest),
            }
        }
        ControlFlow::Continue(None)
    }

    /// For each keyword, how far an occurrence's anchor lies after its start.
    pub fn window_offsets(&self) -> Vec<u16> {
        let mut offsets = vec![0; self.keywords.len()];
        let windows = self
            .tiers
            .iter()
            .flat_map(|tier| tier.verifier.window_offsets());
        windows.for_each(|(keyword, offset)| offsets[keyword.index()] = offset);
        offsets
    }
}

impl Matcher for TunedFilter {
    fn keywords(&self) -> &KeywordSet {
        &self.keywords
    }

    fn scan(
        &self,
        haystack: &[u8],
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut meter = Meter::UNLIMITED;
        self.scan_metered(haystack, 0, Wanted::All, &mut meter, on_match)
            .map_continue(drop)
    }

    fn is_match(&self, haystack: &[u8]) -> bool {
        let (mut meter, mut stop) = (Meter::UNLIMITED, |_| ControlFlow::Break(()));
        match self.glance(haystack) {
            Glimpse::Unclear => self
                .scan_metered(haystack, 0, Wanted::Any, &mut meter, &mut stop)
                .is_break(),
            seen => seen != Glimpse::Nothing,
        }
    }

    fn memory_usage(&self) -> usize {
        self.keywords.memory_usage() + self.tiers.iter().map(Tier::memory_usage).sum::<usize>()
    }
}

impl fmt::Debug for TunedFilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TunedFilter")
            .field("backend", &self.backend())
            .field("tiers", &self.tiers)
            .finish_non_exhaustive()
    }
}
