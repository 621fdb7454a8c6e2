//! All the k-mers of long sequences, by pieces at a stride. Each k-mer holds more pieces than its
//! mismatches can spoil, so a few bytes a base stand for them all.

use std::ops::Range;

use fca_core::table::{MemoryBudget, NoMemory};
use keysift::{KeywordSet, Place};
use wide::u8x16;

use super::pieces::{Groups, MAX_LEN};
use super::{MAX_MISMATCHES, Options};
use crate::codes::{common_prefix, common_suffix, is_base};

/// A base's bits 1 and 2 are its position here.
const PACKED: [u8; 4] = *b"ACTG";

/// A piece with more places is checked for repeats.
const FEW_PLACES: usize = 4;

/// The stretches of a sequence that hold k-mers: those of plain bases.
pub(super) fn runs(sequence: &[u8], k: usize) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    let runs = sequence.split(|&it| !is_base(it)).map(move |run| {
        next += run.len() + 1;
        next - run.len() - 1..next - 1
    });
    runs.filter(move |run| run.len() >= k)
}

pub(super) fn sample(
    targets: &KeywordSet,
    k: usize,
    options: Options,
    mut budget: MemoryBudget,
) -> Result<Groups, NoMemory> {
    let Plan { len, stride } = Plan::new(k, options.mismatches, targets.as_bytes().len());
    let mut entries = budget.with_capacity(targets.as_bytes().len() / stride + targets.len())?;
    for (target, sequence) in (0..).zip(targets.iter()) {
        let starts = runs(sequence, k).flat_map(|run| (run.start..=run.end - len).step_by(stride));
        for start in starts {
            let bases = sequence[start..start + len].iter();
            let key = bases.fold(0, |key, &base| key << 2 | u64::from(base >> 1 & 3));
            let offset = start as u32;
            budget.push(&mut entries, (key, Place { target, offset }))?;
        }
    }
    let spell = |key: u64| {
        let base = |at: usize| PACKED[(key >> (2 * len.saturating_sub(at + 1)) & 3) as usize];
        (std::array::from_fn(base), len)
    };
    // In a tandem repeat, a piece lies in the same k-mers at each of its places.
    let setting = |&(_, place): &(u64, Place)| {
        let sequence = targets.get(place.target as usize).unwrap_or_default();
        let (before, after) = surroundings(sequence, place.offset as usize, len, k);
        (place.target, after, before)
    };
    let thin = |group: &mut [(u64, Place)]| {
        if group.len() <= FEW_PLACES {
            return group.len();
        }
        group.sort_unstable_by_key(setting);
        (1..group.len()).fold(1, |kept, at| {
            group[kept] = group[at];
            kept + usize::from(setting(&group[kept]) != setting(&group[kept - 1]))
        })
    };
    Groups::new(entries, spell, thin, budget)
}

/// The bases of the k-mers that hold a piece of `len` bases: those before it, and those from its start.
pub(super) fn surroundings(sequence: &[u8], offset: usize, len: usize, k: usize) -> (&[u8], &[u8]) {
    let (before, after) = sequence.split_at_checked(offset).unwrap_or_default();
    let first = before.len().saturating_sub(k.saturating_sub(len));
    (&before[first..], &after[..k.min(after.len())])
}

/// A piece of `len` bases starts at every `stride`th.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Plan {
    len: usize,
    stride: usize,
}

impl Plan {
    /// The fastest of those whose tables are in proportion to the bases, or else the smallest.
    fn new(k: usize, mismatches: usize, bases: usize) -> Self {
        let plans = (1..=k.min(MAX_LEN)).filter_map(|len| {
            let mut plans = (1..=k - len + 1).rev().map(|stride| Self { len, stride });
            plans.find(|it| it.is_lossless(k, mismatches))
        });
        let bases = bases as f64;
        let excess = |plan: &Self| (plan.bytes(bases) - (6.5 * bases).max(4e8)).max(0.0);
        let best = plans.min_by(|a, b| {
            (excess(a).total_cmp(&excess(b))).then(a.cost(bases).total_cmp(&b.cost(bases)))
        });
        best.unwrap_or(Self { len: 1, stride: 1 })
    }

    fn is_lossless(self, k: usize, mismatches: usize) -> bool {
        (k - self.len + 1) / self.stride > mismatches * self.len.div_ceil(self.stride)
    }

    /// The pieces that there can be.
    fn kinds(self) -> f64 {
        4_f64.powi(self.len as i32)
    }

    /// The most that the tables take, while the places are sorted or the searcher is built.
    fn bytes(self, bases: f64) -> f64 {
        let (places, len) = (bases / self.stride as f64, self.len as f64);
        let distinct = places.min(self.kinds());
        (24.0 * places + (len + 8.0) * distinct).max(8.0 * places + (len + 50.0) * distinct)
    }

    /// Nanoseconds for each base of some million reads.
    fn cost(self, bases: f64) -> f64 {
        let places = bases / self.stride as f64;
        // The filter skips as many bases as a piece has beyond those that make it rare.
        let skipped = (self.len as f64 - (64.0 * places).log(4.0)).clamp(1.0, 12.0);
        let (scan, build) = (2.0 / skipped, places * 1e-6);
        // Genomes repeat themselves, so chance hits are some times as common as in random bases.
        scan + build + 200.0 * places / self.kinds()
    }
}

/// Whether a k-mer round a piece can match. It has at least half of its other bases on one side, and
/// counting the mismatches there rules out most chance hits without a branch.
#[inline]
pub(super) fn may_match(
    (read, at): (&[u8], usize),
    (sequence, offset): (&[u8], usize),
    len: usize,
    (k, mismatches): (usize, usize),
) -> bool {
    let sides = |text: &[u8], at: usize| {
        let (before, after) = (
            text.get(..at)?.last_chunk()?,
            text.get(at + len..)?.first_chunk()?,
        );
        Some([u8x16::from(*before), u8x16::from(*after)])
    };
    let (Some(ours), Some(theirs)) = (sides(read, at), sides(sequence, offset)) else {
        return true;
    };
    let half = k.saturating_sub(len).div_ceil(2).min(16);
    let [left, right] = [0, 1].map(|side| !ours[side].simd_eq(theirs[side]).to_bitmask() & 0xffff);
    let mut differing = [left >> (16 - half), right & ((1 << half) - 1)];
    for _ in 0..mismatches {
        differing = differing.map(|bits| bits & bits.wrapping_sub(1));
    }
    differing.contains(&0)
}

/// The starts in a read of the k-mers that match round a piece, in ranges that may overlap. The piece
/// has `len` bases, and starts at `at` in the read and at `offset` in the sequence.
#[inline]
pub(super) fn matching_starts(
    (read, at): (&[u8], usize),
    (sequence, offset): (&[u8], usize),
    len: usize,
    (k, mismatches): (usize, usize),
) -> impl Iterator<Item = Range<usize>> {
    // How far the two agree on each side, with no mismatch, with one, and so on.
    let (mut left, mut right) = ([0; MAX_MISMATCHES + 1], [0; MAX_MISMATCHES + 1]);
    let after = offset + len;
    if let (Some(before), Some(after)) = (sequence.get(..offset), sequence.get(after..)) {
        let (reach, rest) = (k.saturating_sub(len), &read[at + len..]);
        let most = reach.min(at).min(offset);
        let mut done = 0;
        for extent in &mut left[..=mismatches] {
            *extent = most
                .min(done + common_suffix(&read[at - most..at - done], &before[..offset - done]));
            done = *extent + usize::from(*extent < most && is_base(before[offset - *extent - 1]));
        }
        let most = reach.min(rest.len()).min(after.len());
        let mut done = 0;
        for extent in &mut right[..=mismatches] {
            *extent = done + common_prefix(&rest[done..most], &after[done..]);
            done = *extent + usize::from(*extent < most && is_base(after[*extent]));
        }
    }
    let starts = move |on_left: usize| {
        at - left[on_left]..(at + len + right[mismatches - on_left] + 1).saturating_sub(k)
    };
    (0..=mismatches).map(starts).filter(|it| !it.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Spoils the first pieces that are left with each mismatch, which is the worst that they can do.
    fn keeps_a_piece(plan: Plan, k: usize, mismatches: usize, first: usize) -> bool {
        let mut starts = (first..(k + 1).saturating_sub(plan.len))
            .step_by(plan.stride)
            .peekable();
        for _ in 0..mismatches {
            let spoilt = starts.peek().map_or(0, |start| start + plan.len);
            while starts.next_if(|&start| start < spoilt).is_some() {}
        }
        starts.next().is_some()
    }

    #[test]
    fn every_plan_leaves_a_piece_whole() {
        for (k, mismatches) in (1..80).flat_map(|k| (0..k.min(4)).map(move |it| (k, it))) {
            for bases in [100, 2_000_000, 200_000_000, 4_000_000_000] {
                let plan = Plan::new(k, mismatches, bases);
                let is_safe = (0..plan.stride).all(|it| keeps_a_piece(plan, k, mismatches, it));
                assert!(is_safe, "{plan:?} for {k} and {mismatches}");
            }
        }
    }

    #[test]
    fn both_strands_of_a_hundred_megabases_are_planned_within_their_memory() {
        for (k, mismatches) in [(21, 0), (27, 0), (31, 0), (31, 1), (51, 2)] {
            assert!(
                Plan::new(k, mismatches, 200_000_000).bytes(2e8) <= 1.3e9,
                "{k}"
            );
        }
    }
}
