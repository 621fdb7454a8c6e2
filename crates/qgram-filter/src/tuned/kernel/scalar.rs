//! Bloom filter probes in plain code: the gram sieve without vectors, and the window filter.

use super::block::Block;
use super::list::List;
use super::marks::Marks;
use super::prefetch;
use crate::tuned::bloom::{Bloom, wide_bits};
use crate::tuned::hash::{self, LONGEST, Seed, Shape};
use crate::tuned::sieve::GramSieve;

/// Whether the filter may hold the string at `at`.
///
/// # Safety
///
/// `at` is less than `block.starts() + LONGEST`.
#[inline(always)]
unsafe fn passes<const WORDS: usize>(
    bloom: &Bloom,
    shape: Shape,
    seed: Seed,
    block: Block<'_>,
    at: usize,
) -> bool {
    let words = shape.read::<WORDS>(|offset| {
        // SAFETY: the words end within `LONGEST` bytes of `at`, and the slack is over twice that.
        u64::from_le(unsafe { block.address(at + offset, 8).cast::<u64>().read_unaligned() })
    });
    let hash = hash::wide(words, seed);
    // SAFETY: the filter has a word for every slot of its size.
    let word = unsafe { bloom.words().get_unchecked(bloom.size().slot(hash)) };
    wide_bits(hash) & !word == 0
}

#[inline(always)]
pub(super) fn grams<const WORDS: usize>(sieve: &GramSieve, block: Block<'_>, marks: &mut Marks) {
    let (gram, stride) = (sieve.plan.gram, sieve.plan.stride);
    assert!(stride <= LONGEST);
    let probes = block.probes(stride);
    let mut at = stride - 1;
    for (index, word) in marks.words_mut(probes).iter_mut().enumerate() {
        let count = (probes - 64 * index).min(64);
        let mut bits = 0_u64;
        prefetch(block.bytes(), at + super::BLOCK);
        for _ in 0..count {
            // SAFETY: a probe lies less than a stride after the first start that it covers.
            let passed = unsafe { passes::<WORDS>(&sieve.bloom, gram, Seed::GRAM, block, at) };
            bits = 2 * bits + u64::from(passed);
            at += stride;
        }
        *word = bits.reverse_bits() >> (64 - count);
    }
}

/// The starts covered by these probes where the filter may hold the window.
#[inline(always)]
pub(in crate::tuned) fn windows<'a, const WORDS: usize>(
    bloom: &Bloom,
    window: Shape,
    stride: usize,
    block: Block<'_>,
    probes: &[u16],
    mut starts: List<'a, u16>,
) -> &'a [u16] {
    assert!(stride <= LONGEST);
    // With the stride outside, the inner loop is long and its exit rarely mispredicted.
    for offset in 0..stride {
        for &probe in probes {
            let first = usize::from(probe) * stride;
            assert!(first < block.starts());
            // SAFETY: by the two assertions.
            let passed =
                unsafe { passes::<WORDS>(bloom, window, Seed::WINDOW, block, first + offset) };
            starts.push_if((first + offset) as u16, passed);
        }
    }
    starts.finish()
}
