//! A set of objects as one number: the sum of their random numbers in the high bits, and how many
//! they are in the low ones.

use std::num::Wrapping;
use std::ops::{Add, Neg};

use crate::concept::ObjectId;
use crate::concept::incidence::Incidence;

pub(super) trait Tally:
    Copy + Default + Eq + Add<Output = Self> + Neg<Output = Self>
{
    type Rank: Ord;

    /// The objects of one row, which has this random number.
    fn single(random: u64, objects: u32) -> Self;
    fn count(self) -> u64;
    /// Different for different sets, but for bad luck.
    fn sum(self) -> u64;
    /// Sorts by count, and puts equal tallies together.
    fn rank(self) -> Self::Rank;
}

/// Adds in half the time of [`Wide`], where it [suffices](narrow_suffices).
pub(super) type Narrow = Wrapping<u64>;
pub(super) type Wide = Wrapping<u128>;

/// Whether 16 bits hold the counts, and 48 will almost surely tell the concepts apart.
pub(super) fn narrow_suffices(objects: usize, concepts: usize) -> bool {
    objects < 1 << 16 && concepts < 1 << 22
}

macro_rules! tally {
    ($number:ty, $count_bits:literal) => {
        impl Tally for Wrapping<$number> {
            type Rank = $number;

            fn single(random: u64, objects: u32) -> Self {
                Self(
                    <$number>::from(random) << (<$number>::BITS - 64) >> $count_bits << $count_bits
                        | objects as $number,
                )
            }

            #[inline(always)]
            fn count(self) -> u64 {
                (self.0 % (1 << $count_bits)) as u64
            }

            #[inline(always)]
            fn sum(self) -> u64 {
                (self.0 >> (<$number>::BITS - 64)) as u64
            }

            #[inline(always)]
            fn rank(self) -> $number {
                self.0.rotate_right($count_bits)
            }
        }
    };
}

tally!(u64, 16);
tally!(u128, 32);

/// Adds each object to the tallies of its attributes, or takes it off them. Most of the time goes here.
#[inline(never)]
pub(super) fn add_rows<T: Tally>(
    tallies: &mut [T],
    incidence: &Incidence,
    singles: &[T],
    objects: &[ObjectId],
    subtracting: bool,
) {
    // There are a power of two tallies, so a mask does for the bounds check.
    let Some(mask) = tallies.len().checked_sub(1) else {
        return;
    };
    for &object in objects {
        let single = singles[object.index()];
        let change = if subtracting { -single } else { single };
        for attribute in incidence.rows.of(object) {
            let tally = &mut tallies[attribute.index() & mask];
            *tally = *tally + change;
        }
    }
}

/// SplitMix64's output function.
pub(super) fn scrambled(value: u64) -> u64 {
    let value = value.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}
