//! The first stage, which looks at all of the text and so decides the speed.
//!
//! A sieve makes one probe for every `stride` places where a window could start, and marks the
//! probes that it cannot rule out. Probe `p` stands for the starts from `p * stride` on.

mod bytes;
mod grams;
mod pairs;

use std::fmt;
use std::ops::Range;

use fca_core::table::{MemoryBudget, NoMemory};

pub(super) use bytes::{ByteSieve, Comparison};
pub(super) use grams::{GramPlan, GramSieve, Probing};
pub(super) use pairs::{BUCKETS, COLUMN_COUNTS, PairPlan, PairSieve, Reading, Slots};

use super::Backend;
use super::hash::Shape;
use super::kernel::{Block, Cpu, Marked, Marks};
use super::rarity::commonness;

/// So many probes, one by one, cost as much as setting up the stages.
const FEW_PROBES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum SievePlan {
    Grams(GramPlan),
    Pairs(PairPlan),
    Bytes,
}

#[derive(Clone)]
pub(super) enum Sieve {
    Grams(GramSieve),
    Pairs(PairSieve),
    Bytes(ByteSieve),
}

impl Sieve {
    /// A sieve for the windows at these offsets of the keywords' bytes.
    pub(super) fn build(
        plan: SievePlan,
        window: Shape,
        bytes: &[u8],
        starts: impl Iterator<Item = usize> + Clone,
        budget: &mut MemoryBudget,
    ) -> Result<Self, NoMemory> {
        let windows = || -> Vec<&[u8]> {
            let mut windows: Vec<_> = starts
                .clone()
                .map(|at| &bytes[at..][..window.len()])
                .collect();
            windows.sort_unstable();
            windows.dedup();
            windows
        };
        Ok(match plan {
            SievePlan::Grams(plan) => Self::Grams(GramSieve::build(plan, bytes, starts, budget)?),
            SievePlan::Pairs(plan) => Self::Pairs(PairSieve::build(plan, window, &windows())),
            SievePlan::Bytes => Self::Bytes(ByteSieve::build(window, &windows())),
        })
    }

    pub(super) fn stride(&self) -> usize {
        match self {
            Self::Grams(sieve) => sieve.plan.stride,
            Self::Pairs(_) | Self::Bytes(_) => 1,
        }
    }

    pub(super) fn memory_usage(&self) -> usize {
        match self {
            Self::Grams(sieve) => sieve.bloom.memory_usage(),
            Self::Pairs(sieve) => size_of_val(&*sieve.columns),
            Self::Bytes(sieve) => sieve.memory_usage(),
        }
    }

    #[inline]
    pub(super) fn mark(&self, cpu: Cpu, block: Block<'_>, marks: &mut Marks) {
        match self {
            Self::Grams(sieve) => cpu.mark_grams(sieve, block, marks),
            Self::Pairs(sieve) => cpu.mark_pairs(sieve, block, marks),
            Self::Bytes(sieve) => cpu.mark_bytes(sieve, block, marks),
        }
        marks.truncate(block.probes(self.stride()));
    }

    /// Whether [`find`](Self::find) is the quicker way through this many starts with few marks.
    #[inline(always)]
    pub(super) fn finds_quickly(&self, cpu: Cpu, starts: usize) -> bool {
        self.is_in_registers(cpu) || starts <= FEW_PROBES * self.stride()
    }

    /// Whether [`find`](Self::find) tests a vector of starts at a time.
    #[inline(always)]
    pub(super) fn is_in_registers(&self, cpu: Cpu) -> bool {
        match self {
            Self::Grams(_) => false,
            Self::Pairs(_) => true,
            Self::Bytes(sieve) => sieve.single().is_some() && cpu.backend() != Backend::Portable,
        }
    }

    /// The first marks among these starts. There is at least one start, and the text holds a
    /// window for each.
    #[inline(always)]
    pub(super) fn find(&self, cpu: Cpu, text: &[u8], starts: Range<usize>) -> Marked {
        match self {
            Self::Grams(sieve) => cpu.run(
                #[inline(always)]
                || sieve.find(text, starts),
            ),
            Self::Pairs(sieve) => cpu.find_pairs(sieve, text, starts),
            Self::Bytes(sieve) => cpu.find_bytes(sieve, text, starts),
        }
    }
}

impl fmt::Debug for Sieve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Grams(sieve) => {
                let GramPlan {
                    gram,
                    stride,
                    probing,
                    ..
                } = sieve.plan;
                let (q, kib) = (gram.len(), self.memory_usage() >> 10);
                write!(f, "{probing:?} {q}-grams every {stride} in {kib} KiB")
            }
            Self::Pairs(sieve) => match sieve.reading {
                Reading::Pairs => write!(f, "{} byte pairs", sieve.columns.len()),
                Reading::Bytes => write!(f, "{} bytes", sieve.columns.len()),
            },
            Self::Bytes(_) => write!(f, "byte comparisons"),
        }
    }
}

/// `count` offsets into the windows, where their bytes are rarest. Too short a window repeats them.
fn rarest_offsets(window: Shape, windows: &[&[u8]], count: usize) -> Vec<u8> {
    let column = |at: usize| {
        windows
            .iter()
            .map(|window| 2 * commonness(window[at]))
            .sum()
    };
    let mut scores: Vec<u32> = (0..window.len()).map(column).collect();
    let mut offsets = Vec::new();
    for _ in 0..count.min(window.len()) {
        let best = (0..scores.len()).min_by_key(|&at| scores[at]).unwrap_or(0);
        offsets.push(best as u8);
        scores[best] = u32::MAX;
        // Neighbouring bytes predict each other, so a distant one of equal rarity says more.
        for neighbour in scores
            .iter_mut()
            .take(best + 2)
            .skip(best.saturating_sub(1))
        {
            *neighbour = neighbour.saturating_add(windows.len() as u32);
        }
    }
    offsets.into_iter().cycle().take(count).collect()
}
