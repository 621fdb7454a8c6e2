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
//! The [planner](plan) chooses the tiers and their sieves from a cost model.

mod backend;
mod bloom;
mod hash;
#[allow(unsafe_code)]
mod kernel;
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
use std::ops::ControlFlow;

use fca_core::keyword::{KeywordSet, Match, Matcher};

pub use backend::{Backend, UnavailableBackend};
use kernel::{BLOCK, Block, Cpu, SLACK};
use meter::{Meter, Rest, Stop};
use plan::TierPlan;
use tier::Tier;
use verify::Search;

/// The end of a haystack, from this long down, is searched in a padded copy.
const TAIL: usize = 320;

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
        Self {
            tiers: Tier::build_all(&keywords, plans),
            keywords,
            cpu,
        }
    }

    fn scan_block(&self, block: Block<'_>, search: &mut Search<'_>) -> ControlFlow<Option<Rest>> {
        for (index, tier) in self.tiers.iter().enumerate() {
            if tier.window.len() > search.haystack.len() {
                break;
            }
            tier.scan(self.cpu, block, search)
                .map_break(|stop| match stop {
                    Stop::Asked => None,
                    Stop::Over(at) => Some(Rest {
                        block: search.base..search.base + block.starts(),
                        lengths: tier.window.len()
                            ..self
                                .tiers
                                .get(index + 1)
                                .map_or(usize::MAX, |next| next.window.len()),
                        anchor: search.base + at.min(block.starts()),
                    }),
                })?;
        }
        search.base += block.starts();
        search.meter.allow_for(block.starts());
        ControlFlow::Continue(())
    }

    fn scan_blocks(&self, search: &mut Search<'_>) -> ControlFlow<Option<Rest>> {
        let haystack = search.haystack;
        while haystack.len() - search.base > TAIL {
            let rest = &haystack[search.base..];
            self.scan_block(Block::new(rest, BLOCK.min(rest.len() - SLACK)), search)?;
        }
        let tail = &haystack[search.base..];
        if tail.len() < self.keywords.min_len().min(hash::LONGEST) {
            return ControlFlow::Continue(());
        }
        let mut padded = [0; TAIL + SLACK];
        padded[..tail.len()].copy_from_slice(tail);
        self.scan_block(Block::new(&padded, tail.len()), search)
    }
}

// For `keysift`, and no part of the stable API.
#[doc(hidden)]
impl TunedFilter {
    /// Reports the occurrences from an anchor on, until the meter is over its limit.
    pub fn scan_metered(
        &self,
        haystack: &[u8],
        anchor: usize,
        meter: &mut Meter,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<(), Option<Rest>> {
        let keywords = self.keywords.as_bytes();
        match self.scan_blocks(&mut Search {
            keywords,
            haystack,
            base: anchor,
            meter,
            on_match,
        }) {
            ControlFlow::Continue(()) => ControlFlow::Continue(None),
            ControlFlow::Break(None) => ControlFlow::Break(()),
            ControlFlow::Break(rest) => ControlFlow::Continue(rest),
        }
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

    /// Whether a quick look, in bounded time, finds a match. It pays where matches are frequent.
    #[inline]
    pub fn matches_early(&self, haystack: &[u8]) -> bool {
        let mut frequent = self.tiers.iter().take_while(|tier| tier.frequent);
        frequent.any(|tier| tier.matches_early(self.keywords.as_bytes(), haystack))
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
        self.scan_metered(haystack, 0, &mut meter, on_match)
            .map_continue(drop)
    }

    fn is_match(&self, haystack: &[u8]) -> bool {
        self.matches_early(haystack)
            || self
                .scan(haystack, &mut |_| ControlFlow::Break(()))
                .is_break()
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
