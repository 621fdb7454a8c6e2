//! The sieve for up to a few hundred keywords: tables small enough for vector registers.
//!
//! Windows are dealt into eight buckets, one for each bit of a table's bytes. A *tap* hashes the
//! text's bytes at two offsets and looks up the buckets that have a window with the same hash
//! there. A place passes if one bucket passes every tap. Each tap shares a byte with the next, in a
//! ring, so there are as many loads as taps. For a dozen ASCII windows, one byte a tap tells enough.

use super::rarest_offsets;
use crate::tuned::Backend;
use crate::tuned::hash::Shape;

pub(in crate::tuned) const BUCKETS: usize = 8;

/// The numbers of taps that the kernel is compiled for.
pub(in crate::tuned) const TAP_COUNTS: [usize; 6] = [2, 3, 4, 5, 6, 8];

/// How many table entries one shuffle instruction reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tuned) enum Slots {
    Sixteen = 16,
    OneTwentyEight = 128,
}

impl Slots {
    pub(in crate::tuned) fn of(backend: Backend) -> Option<Self> {
        match backend {
            Backend::Avx512 => Some(Self::OneTwentyEight),
            Backend::Avx2 => Some(Self::Sixteen),
            Backend::Portable => None,
        }
    }

    /// How far a tap shifts its first byte. It varies so that taps on the same bytes differ.
    #[inline(always)]
    pub(in crate::tuned) fn shift(self, tap: usize) -> u32 {
        match self {
            Self::Sixteen => [1, 4, 2, 3][tap % 4],
            Self::OneTwentyEight => [2, 3, 2, 1][tap % 4],
        }
    }

    fn slot(self, tap: usize, first: u8, second: u8) -> usize {
        let shifted = match self {
            Self::Sixteen => first >> self.shift(tap),
            Self::OneTwentyEight => first << self.shift(tap),
        };
        usize::from(shifted ^ second) % self as usize
    }
}

/// What a tap looks up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::tuned) enum Reading {
    /// The hash of two bytes, which spreads a skewed alphabet over the slots.
    Pairs,
    /// One ASCII byte as it is, in under half the instructions.
    Bytes,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::tuned) struct PairPlan {
    pub(in crate::tuned) reading: Reading,
    pub(in crate::tuned) taps: usize,
    pub(in crate::tuned) slots: Slots,
}

#[derive(Clone)]
pub(in crate::tuned) struct Tap {
    /// Of the first byte in the window. The second is the next tap's first.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(in crate::tuned) offset: u8,
    pub(in crate::tuned) table: [u8; 128],
}

#[derive(Clone)]
pub(in crate::tuned) struct PairSieve {
    pub(in crate::tuned) reading: Reading,
    pub(in crate::tuned) taps: Box<[Tap]>,
}

impl PairSieve {
    pub(super) fn build(plan: PairPlan, window: Shape, windows: &[&[u8]]) -> Self {
        let offsets = rarest_offsets(window, windows, plan.taps);
        let reading = match windows.iter().all(|window| window.is_ascii()) {
            true => plan.reading,
            false => Reading::Pairs,
        };
        let table = [0; 128];
        let mut taps: Box<[_]> = offsets
            .iter()
            .map(|&offset| Tap { offset, table })
            .collect();
        // For each bucket and tap, how many slots pass.
        let mut filled = vec![[0.0; BUCKETS]; plan.taps];
        for window in windows {
            let byte = |tap: usize| window[usize::from(offsets[tap % plan.taps])];
            let slot = |tap: usize| match reading {
                Reading::Pairs => plan.slots.slot(tap, byte(tap), byte(tap + 1)),
                Reading::Bytes => usize::from(byte(tap)) % plan.slots as usize,
            };
            let is_new = |taps: &[Tap], tap: usize, bucket: usize| {
                f64::from(!taps[tap].table[slot(tap)] >> bucket & 1)
            };
            // A bucket passes text in proportion to the product of its taps' filled slots.
            let growth = |bucket: usize| {
                let before = |tap: usize| filled[tap][bucket];
                let after = |tap: usize| before(tap) + is_new(&taps, tap, bucket);
                (0..plan.taps).map(after).product::<f64>()
                    - (0..plan.taps).map(before).product::<f64>()
            };
            let growths = (0..BUCKETS).map(|bucket| (growth(bucket), bucket));
            let (_, bucket) = growths
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .unwrap_or_default();
            for tap in 0..plan.taps {
                filled[tap][bucket] += is_new(&taps, tap, bucket);
                taps[tap].table[slot(tap)] |= 1 << bucket;
            }
        }
        Self { reading, taps }
    }
}
