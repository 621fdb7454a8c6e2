//! NEON. A vector is two registers, so that the kernels see AVX2's shapes.

use std::arch::aarch64::*;

use bytemuck::cast;

use super::{SINGLE_BITS, Vectors, in_registers};
use crate::tuned::Backend;
use crate::tuned::sieve::Slots;

#[derive(Clone, Copy, Debug)]
pub(in crate::tuned) struct Neon(());

impl Neon {
    pub(in crate::tuned) fn detect() -> Option<Self> {
        // The kernels read words from bytes, lowest first.
        cfg!(all(target_feature = "neon", target_endian = "little")).then_some(Self(()))
    }
}

type Pair = [uint32x4_t; 2];

/// Where the low and the high halves of four words lie among 32 bytes.
#[derive(Clone, Copy)]
pub(in crate::tuned) struct Spacing {
    halves: [uint8x16_t; 2],
    stride: usize,
}

/// An instruction on the first registers of its arguments, and on the second.
macro_rules! both {
    ($instruction:ident($($argument:expr),*)) => {
        [0, 1].map(#[inline(always)] |half| cast($instruction($(cast($argument[half])),*)))
    };
}

impl Vectors for Neon {
    type Vector = Pair;
    type Spacing = Spacing;
    type Table = Pair;
    const BYTES: usize = 32;

    fn backend(self) -> Backend {
        Backend::Neon
    }

    /// The target has NEON already. A function of its own keeps the registers for one loop.
    #[inline(never)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    in_registers! {
        fn splat(value: u32) -> Pair { [vdupq_n_u32(value); 2] }
        fn and(a: Pair, b: Pair) -> Pair { both!(vandq_u32(a, b)) }
        fn xor(a: Pair, b: Pair) -> Pair { both!(veorq_u32(a, b)) }
        fn or(a: Pair, b: Pair) -> Pair { both!(vorrq_u32(a, b)) }
        fn add(a: Pair, b: Pair) -> Pair { both!(vaddq_u32(a, b)) }
        fn multiply(a: Pair, b: Pair) -> Pair { both!(vmulq_u32(a, b)) }
        fn equal_bytes(a: Pair, b: Pair) -> Pair { both!(vceqq_u8(a, b)) }

        fn shift_right(a: Pair, counts: Pair) -> Pair {
            let leftwards: Pair = both!(vnegq_s32(counts));
            both!(vshlq_u32(a, leftwards))
        }

        fn bit_in_each_byte(a: Pair) -> Pair {
            let counts: Pair = both!(vandq_u8(a, [vdupq_n_u8(7); 2]));
            both!(vshlq_u8([vdupq_n_u8(1); 2], counts))
        }

        fn contain(words: Pair, bits: Pair) -> u64 {
            let had: Pair = both!(vandq_u32(words, bits));
            let all: Pair = both!(vceqq_u32(had, bits));
            let [front, back]: Pair = both!(vandq_u32(all, [[1u32, 2, 4, 8], [16, 32, 64, 128]]));
            vaddvq_u32(vorrq_u32(front, back)).into()
        }

        // Each byte keeps a bit of its own, and three rounds of adding neighbours gather eight.
        fn nonzero_bytes(a: Pair) -> u64 {
            let set: Pair = both!(vtstq_u8(a, a));
            let [front, back]: [uint8x16_t; 2] = both!(vandq_u8(set, [[SINGLE_BITS; 2]; 2]));
            let twos = vpaddq_u8(front, back);
            let fours = vpaddq_u8(twos, twos);
            vgetq_lane_u32::<0>(cast(vpaddq_u8(fours, fours))).into()
        }

        // An index past the table gives zero.
        fn shuffle(table: Pair, bytes: Pair) -> Pair {
            let indexes: Pair = both!(vandq_u8(bytes, [vdupq_n_u8(0x8f); 2]));
            both!(vqtbl1q_u8(table, indexes))
        }
    }

    #[inline(always)]
    fn broadcast(self, table: &[u8; 16]) -> Pair {
        cast([*table; 2])
    }

    #[inline(always)]
    fn table(self, table: &[u8; 128]) -> Pair {
        self.broadcast(&table.as_chunks().0[0])
    }

    #[inline(always)]
    fn look_up(self, table: Pair, column: usize, first: Pair, second: Pair) -> Pair {
        // What the wider shift carries between bytes lands above the four bits that are kept.
        let shifted = self.shift_right(first, self.splat(Slots::Sixteen.shift(column)));
        self.shuffle(
            table,
            self.and(self.xor(shifted, second), self.splat(0x0f0f_0f0f)),
        )
    }

    #[inline(always)]
    fn look_up_ascii(self, table: Pair, bytes: Pair) -> Pair {
        self.shuffle(table, bytes)
    }

    #[inline(always)]
    fn with_spacing(self, stride: usize, _: usize, mut work: impl FnMut(Spacing)) {
        let step = 0x0101_0101 * stride as u32;
        let places = |half: u32| cast([0, 1, 2, 3].map(|lane| half + lane * step));
        let halves = [0x0302_0100, 0x0706_0504].map(places);
        work(Spacing { halves, stride });
    }

    #[inline(always)]
    fn in_order(self, lanes: Pair, _: Spacing) -> Pair {
        lanes
    }

    #[inline(always)]
    unsafe fn load(self, address: *const u8) -> Pair {
        // SAFETY: the caller vouches for the bytes.
        unsafe { address.cast::<Pair>().read_unaligned() }
    }

    #[inline(always)]
    unsafe fn load_parts<const N: usize>(
        self,
        address: *const u8,
        offsets: [usize; N],
        len: usize,
    ) -> [Pair; N] {
        offsets.map(
            #[inline(always)]
            |offset| {
                // SAFETY: the caller vouches for the bytes.
                let part = unsafe { std::slice::from_raw_parts(address.add(offset), len) };
                match len {
                    16.. => ends::<16>(part),
                    8.. => ends::<8>(part),
                    4.. => ends::<4>(part),
                    2.. => ends::<2>(part),
                    _ => ends::<1>(part),
                }
            },
        )
    }

    #[inline(always)]
    unsafe fn load_words(self, address: *const u8, spacing: Spacing) -> [Pair; 2] {
        // SAFETY: the last load ends within 4 strides and 32 bytes, well within the caller's 128.
        unsafe {
            let (front, back) = (
                vld1q_u8_x2(address),
                vld1q_u8_x2(address.add(4 * spacing.stride)),
            );
            let [low, high] = spacing.halves;
            [
                cast([vqtbl2q_u8(front, low), vqtbl2q_u8(back, low)]),
                cast([vqtbl2q_u8(front, high), vqtbl2q_u8(back, high)]),
            ]
        }
    }

    #[inline(always)]
    unsafe fn load_rows(self, address: *const u8, offsets: *const u16) -> [Pair; 4] {
        // SAFETY: the caller vouches for the offsets and the bytes.
        unsafe {
            let row =
                |lane: usize| cast(vld1q_u8(address.wrapping_add((*offsets.add(lane)).into())));
            let transposed = |first: usize| {
                let (ac, bd) = (
                    vzipq_u32(row(first), row(first + 2)),
                    vzipq_u32(row(first + 1), row(first + 3)),
                );
                let (low, high) = (vzipq_u32(ac.0, bd.0), vzipq_u32(ac.1, bd.1));
                [low.0, low.1, high.0, high.1]
            };
            let (front, back) = (transposed(0), transposed(4));
            [0, 1, 2, 3].map(|word| [front[word], back[word]])
        }
    }

    #[inline(always)]
    unsafe fn gather(self, words: &[u32], indexes: &Pair) -> Pair {
        let indexes: [u32; 8] = cast(*indexes);
        // SAFETY: the caller vouches for the indexes.
        cast(indexes.map(|index| unsafe { *words.get_unchecked(index as usize) }))
    }
}

/// The first and the last bytes of a part, side by side.
#[inline(always)]
fn ends<const HALF: usize>(part: &[u8]) -> Pair {
    let mut bytes = [0u8; 32];
    bytes[..HALF].copy_from_slice(&part[..HALF]);
    bytes[HALF..2 * HALF].copy_from_slice(&part[part.len() - HALF..]);
    cast(bytes)
}
