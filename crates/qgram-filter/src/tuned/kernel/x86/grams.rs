//! The gram sieve on vectors.

use super::Vectors;
use crate::tuned::bloom::{BIT_FIELDS, STIR_FACTOR, STIR_SHIFT};
use crate::tuned::hash::KEYS;
use crate::tuned::kernel::{BLOCK, Block, Marks, prefetch};
use crate::tuned::sieve::{GramSieve, Probing};

/// Hashing runs this many vectors ahead of probing, so that no load waits for its address.
const LEAD: usize = 4;

/// Probes a filter of [`narrow`](crate::tuned::hash::narrow) hashes, a gram in each lane.
pub(in crate::tuned::kernel) fn grams<V: Vectors, const WORDS: usize>(
    v: V,
    sieve: &GramSieve,
    block: Block<'_>,
    marks: &mut Marks,
) {
    let (gram, stride, bloom) = (sieve.plan.gram, sieve.plan.stride, &sieve.bloom);
    assert!(stride <= Probing::LONGEST_VECTOR_STRIDE);
    v.run(
        #[inline(always)]
        || {
            let (lanes, spacing) = (V::BYTES / 4, v.spacing(stride));
            let (filter, to_slot) = (bloom.words(), v.splat(bloom.size().narrow_shift()));
            let mask = if WORDS == 1 { gram.mask() } else { u64::MAX };
            let probes = block.probes(stride);
            let groups = probes.div_ceil(lanes);
            let passed: &mut [u8] = bytemuck::cast_slice_mut(marks.words_mut(probes));
            let mut ring = [[v.splat(0); 2]; LEAD];
            for group in 0..groups + LEAD {
                let [slots, bits] = &mut ring[group % LEAD];
                if let Some(behind) = group.checked_sub(LEAD) {
                    // SAFETY: the slots are zero, or were shifted below to fit the filter's size.
                    let words = unsafe { v.gather(filter, slots) };
                    let found = v.contain(words, *bits).to_le_bytes();
                    passed[behind * (lanes / 8)..][..lanes / 8]
                        .copy_from_slice(&found[..lanes / 8]);
                }
                if group >= groups {
                    continue;
                }
                let at = group * lanes * stride + stride - 1;
                prefetch(block.bytes(), at + BLOCK);
                prefetch(block.bytes(), at + BLOCK + 64);
                let mut hash = v.splat(0);
                for (index, key) in KEYS.into_iter().enumerate().take(WORDS) {
                    let address = block.address(at + gram.offset::<WORDS>(index), 128);
                    // SAFETY: the group's first start is in the block, and `SLACK` covers the rest.
                    let halves = unsafe { v.load_words(address, spacing) };
                    for (half, shift) in halves.into_iter().zip([0, 32]) {
                        let half = v.and(half, v.splat((mask >> shift) as u32));
                        hash = v.add(hash, v.multiply(half, v.splat((key >> shift) as u32)));
                    }
                }
                *slots = v.shift_right(hash, to_slot);
                let stirred = v.xor(hash, v.shift_right(hash, v.splat(STIR_SHIFT)));
                let stirred = v.multiply(stirred, v.splat(STIR_FACTOR));
                *bits = v.splat(0);
                for field in BIT_FIELDS {
                    *bits = v.or(*bits, v.bit(v.shift_right(stirred, v.splat(field))));
                }
            }
        },
    );
}
