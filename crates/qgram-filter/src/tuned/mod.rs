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
use plan::TierPlan;
use tier::Tier;

/// The end of a haystack, from this long down, is searched in a padded copy.
const TAIL: usize = 320;

/// The fastest engine of this crate, for one keyword or for millions.
///
/// Building takes time linear in the keywords. A scan allocates nothing. Its time is linear in the
/// text on ordinary input, but grows with the keywords too on text that nearly matches everywhere.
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

    fn scan_block(
        &self,
        block: Block<'_>,
        base: usize,
        haystack: &[u8],
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut search = verify::Search {
            keywords: self.keywords.as_bytes(),
            haystack,
            base,
            on_match,
        };
        self.tiers
            .iter()
            .take_while(|tier| tier.window.len() <= haystack.len())
            .try_for_each(|tier| tier.scan(self.cpu, block, &mut search))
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
        if haystack.len() < self.keywords.min_len() {
            return ControlFlow::Continue(());
        }
        let mut base = 0;
        while haystack.len() - base > TAIL {
            let starts = BLOCK.min(haystack.len() - base - SLACK);
            let block = Block::new(&haystack[base..], starts);
            self.scan_block(block, base, haystack, on_match)?;
            base += starts;
        }
        let tail = &haystack[base..];
        let mut padded = [0; TAIL + SLACK];
        padded[..tail.len()].copy_from_slice(tail);
        self.scan_block(Block::new(&padded, tail.len()), base, haystack, on_match)
    }

    fn is_match(&self, haystack: &[u8]) -> bool {
        let mut frequent = self.tiers.iter().take_while(|tier| tier.frequent);
        frequent.any(|tier| tier.matches_early(self.keywords.as_bytes(), haystack))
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
