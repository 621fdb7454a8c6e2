//! The gram sieve on vectors.

use super::Vectors;
use super::probes::probe_all;
use crate::tuned::hash::KEYS;
use crate::tuned::kernel::{BLOCK, Block, Marks, prefetch};
use crate::tuned::sieve::{GramSieve, Probing};

/// The words of a larger filter are fetched ahead, since waiting for them would hold up the hashing.
const CACHED: usize = 512 << 10;

/// Probes a filter of [`narrow`](crate::tuned::hash::narrow) hashes, a gram in each lane. A gram of
/// up to 4 bytes needs only one half of its word.
pub(in crate::tuned::kernel) fn grams<V: Vectors, const WORDS: usize, const HALVES: usize>(
    v: V,
    sieve: &GramSieve,
    block: Block<'_>,
    marks: &mut Marks,
) {
    let (gram, stride, bloom) = (sieve.plan.gram, sieve.plan.stride, &sieve.bloom);
    assert!(stride <= Probing::LONGEST_VECTOR_STRIDE);
    let mask = if WORDS == 1 { gram.mask() } else { u64::MAX };
    let probes = block.probes(stride);
    let passed: &mut [u8] = bytemuck::cast_slice_mut(marks.words_mut(probes));
    let passed = &mut passed[..probes.div_ceil(V::LANES) * (V::LANES / 8)];
    v.run(
        #[inline(always)]
        move || {
            v.with_spacing(
                stride,
                gram.len().min(8),
                #[inline(always)]
                move |spacing| {
                    probe_all(
                        v,
                        bloom,
                        bloom.memory_usage() > CACHED,
                        passed,
                        #[inline(always)]
                        move |group| {
                            let (at, mut hash) =
                                (stride - 1 + group * V::LANES * stride, v.splat(0));
                            for line in (0..8 * V::LANES).step_by(64) {
                                prefetch(block.bytes(), at + BLOCK + line);
                            }
                            for (index, key) in KEYS.into_iter().enumerate().take(WORDS) {
                                let address = block.address(at + gram.offset::<WORDS>(index), 128);
                                // SAFETY: the group's first start is in the block, and `SLACK` covers the rest.
                                let halves = unsafe { v.load_words(address, spacing) };
                                for (half, shift) in halves.into_iter().zip([0, 32]).take(HALVES) {
                                    let half = v.and(half, v.splat((mask >> shift) as u32));
                                    hash = v.add(
                                        hash,
                                        v.multiply(half, v.splat((key >> shift) as u32)),
                                    );
                                }
                            }
                            v.in_order(hash, spacing)
                        },
                    );
                },
            )
        },
    );
}
