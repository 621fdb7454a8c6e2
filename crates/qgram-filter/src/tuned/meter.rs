//! Counts the work that depends on the text, so that a caller can stop the filter where it is slow
//! and search that stretch another way. For `keysift`, and no part of the stable API.

use std::ops::Range;

use fca_core::keyword::Match;

pub use super::census::Census;
pub use super::glance::Glimpse;
pub use super::lone::{Lone, Starts};

/// The constant in the windows' hash, for tests that make keywords collide.
pub const WINDOW_SEED: u64 = super::hash::KEYS[5];

/// Work is counted in about nanoseconds, with everything in the cache.
pub type Work = u64;

/// One start that reaches the window filter.
pub(super) const WINDOW: Work = 2;
/// A branch that the CPU gets wrong: on finding marks, and on a window that passes its filter.
pub(super) const MISPREDICTION: Work = 11;
/// One bucket looked up, or one of its entries tried.
pub(super) const LOOK_UP: Work = 4;

/// One keyword compared with the text.
pub(super) fn comparison(len: usize) -> Work {
    4 + len as Work / 32
}

/// A leaky bucket: work fills it, and text drains it.
#[derive(Clone, Copy, Debug)]
pub struct Meter {
    /// The work done beyond what the text allows.
    pub excess: Work,
    /// The scan stops soon after `excess` passes this.
    pub limit: Work,
    /// What each block is allowed, however short it is.
    pub per_block: Work,
}

impl Meter {
    /// The work allowed for each byte: about what an automaton takes.
    pub const RATE: Work = 2;

    /// Never stops a scan.
    pub const UNLIMITED: Self = Self {
        excess: 0,
        limit: Work::MAX,
        per_block: 0,
    };

    #[inline(always)]
    pub(super) fn charge(&mut self, work: Work) {
        self.excess += work;
    }

    /// Charges work that is yet to be done. If that is too much, the meter ends just over its limit.
    #[inline(always)]
    pub(super) fn affords(&mut self, work: Work) -> bool {
        let just_over = self.limit.saturating_add(1);
        self.excess = (self.excess + work).min(just_over.max(self.excess));
        !self.is_over()
    }

    #[inline(always)]
    pub(super) fn allow_for(&mut self, bytes: usize) {
        self.excess = self
            .excess
            .saturating_sub(Self::RATE * bytes as Work + self.per_block);
    }

    #[inline(always)]
    pub(super) fn is_over(&self) -> bool {
        self.excess > self.limit
    }
}

/// How many matches the caller is likely to take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// Every one.
    All,
    /// The first that turns up.
    Any,
}

/// The occurrences that a stopped scan has not reported. An occurrence's *anchor* is where its
/// window starts.
#[derive(Clone, Debug)]
pub struct Rest {
    /// The anchors of the block in which the scan stopped.
    pub(super) block: Range<usize>,
    /// Shorter keywords were done with that block, and longer ones had not begun it.
    pub(super) lengths: Range<usize>,
    /// Keywords of those lengths were done up to this anchor.
    pub(super) anchor: usize,
}

impl Rest {
    /// Every occurrence from this anchor on.
    pub fn from_anchor(anchor: usize) -> Self {
        Self {
            block: anchor..anchor,
            lengths: 0..0,
            anchor,
        }
    }

    /// None of the rest has its anchor before this range, and all occurrences after it are in the rest.
    pub fn edge(&self) -> Range<usize> {
        self.block.clone()
    }

    /// Whether this occurrence, with this anchor, is still to be reported.
    #[inline]
    pub fn contains(&self, found: Match, anchor: usize) -> bool {
        anchor
            >= match found.range().len() {
                len if len < self.lengths.start => self.block.end,
                len if len < self.lengths.end => self.anchor,
                _ => self.block.start,
            }
    }
}

/// Why a tier left a block unfinished.
pub(super) enum Stop {
    /// The caller wants no more matches.
    Asked,
    /// The meter is over its limit, and the windows from this anchor on are untried.
    Over(usize),
}
