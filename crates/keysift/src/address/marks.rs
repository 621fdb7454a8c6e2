//! The places of a text where an address may stand, found with vectors.
//!
//! A bit is taken for each dot and colon, and a place is marked where those lie as close as they do
//! in an address.

use fca_core::table::prefetch;
use wide::u8x16;

/// A bit for each of a block's bytes fills a word.
pub(super) const BLOCK: usize = 64;

/// The text is marked a *slab* of so many blocks at a time.
const BLOCKS: usize = 32;
pub(super) const SLAB: usize = BLOCKS * BLOCK;

/// The text is fetched this far ahead, which is about a stretch. The passes over the next stretch
/// then find it in the cache.
const AHEAD: usize = 32 << 10;

/// A word of bits for each block of a slab, and for the next block, whose start they depend on.
type Words = [u64; BLOCKS + 1];

/// The marks of one slab.
#[derive(Debug, PartialEq)]
pub(super) struct Marks {
    /// A bit for each block that has a mark.
    pub(super) blocks: u64,
    /// The dots that may be the first of a quad.
    pub(super) quads: Words,
    /// At least one colon in each chain that may hold an address. If only IPv4 is wanted, it is the
    /// start of the `ff:` that a mapped address has.
    pub(super) chains: Words,
}

/// Marks the first slab of a text.
#[allow(unsafe_code)]
pub(super) fn mark<const IPV6: bool>(text: &[u8]) -> Marks {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512bw") {
        // SAFETY: the CPU has the feature that the function is compiled for.
        return unsafe { x86::mark_avx512::<IPV6>(text) };
    } else if is_x86_feature_detected!("avx2") {
        // SAFETY: as above.
        return unsafe { x86::mark_avx2::<IPV6>(text) };
    }
    mark_by::<IPV6>(text, portable_bits)
}

/// `bits` says which bytes of a block equal its second byte, once they have the bits of its first.
#[inline(always)]
fn mark_by<const IPV6: bool>(text: &[u8], bits: impl Fn(&[u8; BLOCK], u8, u8) -> u64) -> Marks {
    let (mut dots, mut colons, mut effs) = ([0; BLOCKS + 1], [0; BLOCKS + 1], [0; BLOCKS + 1]);
    let (whole, rest) = text.as_chunks::<BLOCK>();
    let mut last = [0; BLOCK];
    if whole.len() <= BLOCKS {
        last[..rest.len()].copy_from_slice(rest);
    }
    for at in 0..=whole.len().min(BLOCKS) {
        let block = whole.get(at).unwrap_or(&last);
        prefetch(text, BLOCK * at + AHEAD);
        (dots[at], colons[at]) = (bits(block, 0, b'.'), bits(block, 0, b':'));
        if !IPV6 {
            effs[at] = bits(block, 0x20, b'f');
        }
    }
    // From here on, the compiler's vectors take several blocks at a time.
    let quads = followed::<2, 4>(&dots, &followed::<2, 4>(&dots, &dots));
    let chains = if IPV6 {
        // An address without `::` has six colons at least, and a date with a time of day has three.
        let two = followed::<2, 5>(&colons, &colons);
        let mut chains = followed::<2, 5>(&colons, &followed::<2, 5>(&colons, &two));
        let doubles = followed::<1, 1>(&colons, &colons);
        (chains.iter_mut().zip(doubles)).for_each(|(word, doubles)| *word |= doubles);
        chains
    } else {
        followed::<1, 1>(&effs, &followed::<1, 1>(&effs, &colons))
    };
    let blocks = (0..BLOCKS).fold(0, |all, at| {
        all | u64::from(quads[at] | chains[at] != 0) << at
    });
    Marks {
        blocks,
        quads,
        chains,
    }
}

/// The places among the first that one of the second follows, from `NEAREST` to `FURTHEST` bytes on.
#[inline(always)]
fn followed<const NEAREST: usize, const FURTHEST: usize>(first: &Words, second: &Words) -> Words {
    let word = |own: u64, next: u64| {
        (NEAREST..FURTHEST + 1).fold(0, |all, gap| all | own >> gap | next << (BLOCK - gap))
    };
    let mut words = [0; BLOCKS + 1];
    for at in 0..BLOCKS {
        words[at] = first[at] & word(second[at], second[at + 1]);
    }
    words[BLOCKS] = first[BLOCKS] & word(second[BLOCKS], 0);
    words
}

#[inline(always)]
fn portable_bits(block: &[u8; BLOCK], set: u8, byte: u8) -> u64 {
    let parts = block.as_chunks::<16>().0.iter().enumerate();
    parts.fold(0, |bits, (index, &part)| {
        let equal = (u8x16::from(part) | u8x16::splat(set)).simd_eq(u8x16::splat(byte));
        bits | u64::from(equal.to_bitmask()) << (16 * index)
    })
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{Marks, mark_by};

    #[target_feature(enable = "avx2")]
    pub(super) fn mark_avx2<const IPV6: bool>(text: &[u8]) -> Marks {
        mark_by::<IPV6>(text, |block, set, byte| {
            let (set, byte) = (_mm256_set1_epi8(set as i8), _mm256_set1_epi8(byte as i8));
            let [low, high]: [__m256i; 2] = bytemuck::cast(*block);
            let bits =
                |half| _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_or_si256(half, set), byte));
            u64::from(bits(low) as u32) | u64::from(bits(high) as u32) << 32
        })
    }

    #[allow(unsafe_code)]
    #[target_feature(enable = "avx512bw")]
    pub(super) fn mark_avx512<const IPV6: bool>(text: &[u8]) -> Marks {
        mark_by::<IPV6>(text, |block, set, byte| {
            // SAFETY: a block has as many bytes as the vector, and the load needs no alignment.
            let bytes = unsafe { _mm512_loadu_si512(block.as_ptr().cast()) };
            let bytes = _mm512_or_si512(bytes, _mm512_set1_epi8(set as i8));
            _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(byte as i8))
        })
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use fca_core::keyword::testing::check;

    use super::*;

    #[test]
    #[allow(unsafe_code)]
    fn each_kernel_that_the_cpu_runs_equals_the_portable_one() {
        fn property(picks: Vec<u8>) {
            let text = Vec::from_iter(picks.iter().map(|it| b".:fF1\xe6"[usize::from(it % 6)]));
            let text = &text.repeat(30);
            let expected = mark_by::<false>(text, portable_bits);
            assert_eq!(mark::<false>(text), expected);
            if is_x86_feature_detected!("avx2") {
                // SAFETY: the CPU has the feature that the function is compiled for.
                assert_eq!(unsafe { x86::mark_avx2::<false>(text) }, expected);
            }
        }
        check(200, property as fn(Vec<u8>));
    }
}
