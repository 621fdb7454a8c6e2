//! The tuned engine: filter, then verify, built for today's CPUs.
//!
//! Keywords are split into a few tiers. Each keyword stands in its tier for one *window* of its
//! bytes. A block of text passes through each tier in three stages, every one a loop without
//! data-dependent branches:
//!
//! 1. the places where a window may start are listed: by a [sieve] in an ordinary [tier], by
//!    their [anchors](anchored), or as [tokens];
//! 2. a Bloom filter of whole windows thins them out;
//! 3. a [hash table](verify) names the keywords to compare with the text.
//!
//! In an ordinary tier, short text and text with few marks go the [direct] way instead.
//! The [planner](plan) chooses the tiers and their sieves from a cost model.

mod anchored;
mod backend;
mod bloom;
mod build;
mod byte_set;
mod census;
mod direct;
mod gate;
mod hash;
#[allow(unsafe_code)]
mod kernel;
mod meter;
mod plan;
mod precheck;
mod rarity;
mod scatter;
mod sieve;
mod single;
mod stored;
#[cfg(test)]
mod tests;
mod tier;
mod tokens;
mod verify;

/// For `keysift` and the workspace's experiments, and no part of the stable API.
pub mod internal {
    pub use super::census::Census;
    pub use super::hash::WINDOW_SEED;
    pub use super::meter::{Meter, Stop, Wanted, Work};
    pub use super::precheck::Precheck;
    pub use super::single::SingleKeyword;
    pub use super::tokens::IsWordChar;
    pub use super::verify::OnMatches;
}

use std::fmt;
use std::ops::{ControlFlow, Range};

use anchored::Anchored;
pub use backend::{Backend, UnavailableBackend};
use fca_core::keyword::{KeywordSet, Match, Matcher};
use fca_core::table::MemoryBudget;
use kernel::{BLOCK, Cpu, blocks};
use meter::{Meter, Stop, Wanted};
use plan::Cost;
use precheck::Precheck;
use tier::Tier;
use tokens::Tokens;
use verify::{OnMatches, Search};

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
    /// What the planner expects a scan to take.
    cost: Cost,
    tiers: Vec<Tier>,
    anchored: Option<Box<Anchored>>,
    tokens: Option<Box<Tokens>>,
    /// Whether the sieves take a line of text in less time than a scan needs to start.
    is_light: bool,
}

impl TunedFilter {
    /// Builds the filter for the best back end that this CPU runs.
    pub fn new(keywords: KeywordSet) -> Self {
        Self::unlimited(keywords, Cpu::best())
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
        Ok(Self::unlimited(keywords, cpu))
    }

    /// The back end in use.
    pub fn backend(&self) -> Backend {
        self.cpu.backend()
    }

    fn unlimited(keywords: KeywordSet, cpu: Cpu) -> Self {
        let built = Self::for_cpu(keywords, cpu, &mut { MemoryBudget::UNLIMITED });
        built.unwrap_or_else(|error| error.abort())
    }

    #[inline(always)]
    fn scan_block(&self, block: Range<usize>, search: &mut Search<'_>) -> ControlFlow<Stop> {
        if let Some(tokens) = &self.tokens {
            tokens.scan(self.cpu, block.clone(), search)?;
        }
        let mut tiers = &self.tiers[..];
        if let Some(anchored) = &self.anchored {
            let openings = anchored.scan(self.cpu, block.clone(), search)?;
            if let Some(gate) = &anchored.gate {
                let gated;
                (tiers, gated) = tiers.split_at(tiers.len() - gate.tiers);
                gate.scan((self.cpu, gated), block.start, openings, search)?;
            }
        }
        Tier::scan_all(tiers, self.cpu, block.clone(), search)?;
        search.meter.allow_for(block.len());
        match search.meter.is_over() {
            true => ControlFlow::Break(Stop::OverLimit),
            false => ControlFlow::Continue(()),
        }
    }

    fn scan_all(
        &self,
        haystack: &[u8],
        wanted: Wanted,
        on_matches: &mut OnMatches<'_>,
    ) -> ControlFlow<()> {
        let (span, mut meter) = (0..haystack.len(), Meter::UNLIMITED);
        (self.scan_metered(haystack, span, wanted, &mut meter, on_matches)).map_break(drop)
    }
}

// For `keysift`, and no part of the stable API.
#[doc(hidden)]
impl TunedFilter {
    /// Whether some keywords are probed at anchors.
    pub fn has_anchors(&self) -> bool {
        self.anchored.is_some()
    }

    /// Reports every occurrence that lies in `span`, and perhaps some that reach out of it, until
    /// the meter is over its limit.
    pub fn scan_metered(
        &self,
        haystack: &[u8],
        span: Range<usize>,
        wanted: Wanted,
        meter: &mut Meter,
        on_matches: &mut OnMatches<'_>,
    ) -> ControlFlow<Stop> {
        let mut search = Search {
            keywords: self.keywords.as_bytes(),
            haystack,
            busy: 0,
            last_tokens: [0; 2],
            ungated: span.clone(),
            meter,
            on_matches,
        };
        let first = match wanted {
            Wanted::All => BLOCK,
            Wanted::Any => FIRST_BLOCK,
        };
        for block in blocks(haystack.len(), span, first) {
            self.scan_block(block, &mut search)?;
        }
        ControlFlow::Continue(())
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
        self.scan_all(haystack, Wanted::All, &mut |batch| {
            batch.iter().copied().try_for_each(&mut *on_match)
        })
    }

    fn is_match(&self, haystack: &[u8]) -> bool {
        let mut stop = |batch: &mut [Match]| batch.iter().try_for_each(|_| ControlFlow::Break(()));
        match self.precheck(haystack) {
            Precheck::Unclear => self.scan_all(haystack, Wanted::Any, &mut stop).is_break(),
            seen => seen != Precheck::Nothing,
        }
    }

    fn memory_usage(&self) -> usize {
        self.keywords.memory_usage()
            + self.tiers.iter().map(Tier::memory_usage).sum::<usize>()
            + self.anchored.as_deref().map_or(0, Anchored::memory_usage)
            + self.tokens.as_deref().map_or(0, Tokens::memory_usage)
    }
}

impl fmt::Debug for TunedFilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TunedFilter")
            .field("backend", &self.backend())
            .field("tiers", &self.tiers)
            .field("has_anchors", &self.has_anchors())
            .finish_non_exhaustive()
    }
}
