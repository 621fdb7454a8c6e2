//! The sieve for up to a few hundred keywords: tables small enough for vector registers.
//!
//! Windows are dealt into eight buckets, one for each bit of a table's bytes. A *column* hashes the
//! text's bytes at two offsets and looks up the buckets that have a window with the same hash
//! there. A place passes if one bucket passes every column. Each column shares a byte with the next, in a
//! ring, so there are as many loads as columns. For a dozen ASCII windows, one byte a column tells enough.

use super::rarest_offsets;
use crate::tuned::Backend;
use crate::tuned::hash::Shape;

pub(in crate::tuned) const BUCKETS: usize = 8;

/// The numbers of columns that the kernel is compiled for.
pub(in crate::tuned) const COLUMN_COUNTS: [usize; 6] = [2, 3, 4, 5, 6, 8];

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
            Backend::Avx2 | Backend::Neon => Some(Self::Sixteen),
            Backend::Portable => None,
        }
    }

    /// How far a column shifts its first byte. It varies so that columns on the same bytes differ.
    #[inline(always)]
    pub(in crate::tuned) fn shift(self, column: usize) -> u32 {
        match self {
            Self::Sixteen => [1, 4, 2, 3][column % 4],
            Self::OneTwentyEight => [2, 3, 2, 1][column % 4],
        }
    }

    fn slot(self, column: usize, first: u8, second: u8) -> usize {
        let shifted = match self {
            Self::Sixteen => first >> self.shift(column),
            Self::OneTwentyEight => first << self.shift(column),
        };
        usize::from(shifted ^ second) % self as usize
    }
}

/// What a column looks up.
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
    pub(in crate::tuned) columns: usize,
    pub(in crate::tuned) slots: Slots,
}

#[derive(Clone)]
pub(in crate::tuned) struct Column {
    /// Of the first byte in the window. The second is the next column's first.
    pub(in crate::tuned) offset: u8,
    pub(in crate::tuned) table: [u8; 128],
}

#[derive(Clone)]
pub(in crate::tuned) struct PairSieve {
    pub(in crate::tuned) reading: Reading,
    pub(in crate::tuned) columns: Box<[Column]>,
}

impl PairSieve {
    pub(super) fn build(plan: PairPlan, window: Shape, windows: &[&[u8]]) -> Self {
        let offsets = rarest_offsets(window, windows, plan.columns);
        let reading = match windows.iter().all(|window| window.is_ascii()) {
            true => plan.reading,
            false => Reading::Pairs,
        };
        let table = [0; 128];
        let mut columns: Box<[_]> = offsets
            .iter()
            .map(|&offset| Column { offset, table })
            .collect();
        // For each bucket and column, how many slots pass.
        let mut filled = vec![[0.0; BUCKETS]; plan.columns];
        for window in windows {
            let byte = |column: usize| window[usize::from(offsets[column % plan.columns])];
            let slot = |column: usize| match reading {
                Reading::Pairs => plan.slots.slot(column, byte(column), byte(column + 1)),
                Reading::Bytes => usize::from(byte(column)) % plan.slots as usize,
            };
            let is_new = |columns: &[Column], column: usize, bucket: usize| {
                f64::from(!columns[column].table[slot(column)] >> bucket & 1)
            };
            // A bucket passes text in proportion to the product of its columns' filled slots.
            let growth = |bucket: usize| {
                let before = |column: usize| filled[column][bucket];
                let after = |column: usize| before(column) + is_new(&columns, column, bucket);
                (0..plan.columns).map(after).product::<f64>()
                    - (0..plan.columns).map(before).product::<f64>()
            };
            let growths = (0..BUCKETS).map(|bucket| (growth(bucket), bucket));
            let (_, bucket) = growths
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .unwrap_or_default();
            for column in 0..plan.columns {
                filled[column][bucket] += is_new(&columns, column, bucket);
                columns[column].table[slot(column)] |= 1 << bucket;
            }
        }
        Self { reading, columns }
    }
}
