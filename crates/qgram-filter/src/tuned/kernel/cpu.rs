//! Run-time choice of the instruction set.

use std::ops::Range;

use super::block::Block;
use super::marks::{Marked, Marks};
use super::rows::{Columns, GROUP};
use super::scalar;
use super::vector::{self, FindFirst, MarkAll, Vectors};
use crate::tuned::Backend;
use crate::tuned::bloom::Bloom;
use crate::tuned::byte_set::ByteClass;
use crate::tuned::hash::with_words;
use crate::tuned::sieve::{ByteSieve, GramSieve, PairSieve, Probing};
use crate::tuned::single::SingleKeyword;

/// A back end, with the proof that this CPU runs it.
#[derive(Clone, Copy, Debug)]
pub(in crate::tuned) enum Cpu {
    #[cfg(target_arch = "x86_64")]
    Avx512(vector::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(vector::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(vector::Neon),
    Portable,
}

/// Evaluates `$vector` with the proof bound to `$v`, or `$portable` without one.
macro_rules! dispatch {
    ($cpu:expr, $v:ident => $vector:expr, $portable:expr) => {
        match $cpu {
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx512($v) => $vector,
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx2($v) => $vector,
            #[cfg(target_arch = "aarch64")]
            Cpu::Neon($v) => $vector,
            Cpu::Portable => $portable,
        }
    };
}

impl Cpu {
    pub(in crate::tuned) fn new(backend: Backend) -> Option<Self> {
        match backend {
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512 => vector::Avx512::detect().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2 => vector::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "aarch64")]
            Backend::Neon => vector::Neon::detect().map(Self::Neon),
            Backend::Portable => Some(Self::Portable),
            _ => None,
        }
    }

    pub(in crate::tuned) fn best() -> Self {
        Backend::ALL
            .into_iter()
            .find_map(Self::new)
            .unwrap_or(Self::Portable)
    }

    pub(in crate::tuned) fn backend(self) -> Backend {
        dispatch!(self, v => v.backend(), Backend::Portable)
    }

    /// Compiles `work`, which must be `#[inline(always)]`, for each instruction set, and runs ours.
    #[inline(always)]
    pub(in crate::tuned) fn run<R>(self, work: impl FnOnce() -> R) -> R {
        // A function of its own, like the others, keeps the registers for one loop.
        #[inline(never)]
        fn portable<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        dispatch!(self, v => v.run(work), portable(work))
    }

    /// Writes a bit for each byte of the text, whether it is in the class, and zeros after the last.
    #[inline]
    pub(in crate::tuned) fn mark_members(self, class: &ByteClass, text: &[u8], words: &mut [u64]) {
        dispatch!(self, v => vector::members(v, &class.set, text, words), scalar::members(&class.table, text, words))
    }

    /// Fills the columns for the rows that vectors can take, and says which those are.
    #[inline(always)]
    pub(super) fn load_rows(
        self,
        text: &[u8],
        origin: isize,
        offsets: &[u16],
        columns: &mut Columns,
    ) -> Range<usize> {
        dispatch!(self, v => vector::load_rows(v, text, origin, offsets, columns), 0..0)
    }

    /// Writes a bit for each of the first `len` hashes, in words that are zero: whether the
    /// filter may hold it. The hashes go on to the end of a group.
    #[inline(always)]
    pub(in crate::tuned) fn sift(
        self,
        bloom: &Bloom,
        hashes: &[u32],
        len: usize,
        passed: &mut [u64],
    ) {
        let mut one_by_one = || {
            for (word, hashes) in passed.iter_mut().zip(hashes[..len].chunks(64)) {
                let passes = hashes
                    .iter()
                    .rev()
                    .map(|&hash| u64::from(bloom.may_hold_narrow(hash)));
                *word = passes.fold(0, |bits, bit| 2 * bits + bit);
            }
        };
        if len <= 4 {
            return one_by_one();
        }
        dispatch!(self, v => vector::sift(v, bloom, &hashes[..len.next_multiple_of(GROUP)], passed), one_by_one());
        passed[(len - 1) / 64] &= u64::MAX >> (len.wrapping_neg() % 64);
    }

    pub(in crate::tuned) fn mark_grams(
        self,
        sieve: &GramSieve,
        block: Block<'_>,
        marks: &mut Marks,
    ) {
        with_words!(sieve.plan.gram, W => match sieve.plan.probing {
            Probing::Scalar => self.run(#[inline(always)] || scalar::grams::<W>(sieve, block, marks)),
            Probing::Vector if sieve.plan.gram.len() <= 4 => dispatch!(self, v => vector::grams::<_, 1, 1>(v, sieve, block, marks), no_vectors()),
            Probing::Vector => dispatch!(self, v => vector::grams::<_, W, 2>(v, sieve, block, marks), no_vectors()),
        })
    }

    pub(in crate::tuned) fn mark_pairs(
        self,
        sieve: &PairSieve,
        block: Block<'_>,
        marks: &mut Marks,
    ) {
        dispatch!(self, v => vector::pairs(v, sieve, MarkAll { block, marks }), no_vectors())
    }

    #[inline(always)]
    pub(in crate::tuned) fn find_pairs(
        self,
        sieve: &PairSieve,
        text: &[u8],
        starts: Range<usize>,
    ) -> Marked {
        dispatch!(self, v => vector::pairs(v, sieve, FindFirst { text, starts }), no_vectors())
    }

    pub(in crate::tuned) fn mark_bytes(
        self,
        sieve: &ByteSieve,
        block: Block<'_>,
        marks: &mut Marks,
    ) {
        match sieve.single() {
            Some(one) => {
                dispatch!(self, v => vector::bytes(v, one, MarkAll { block, marks }), sieve.mark(block, marks))
            }
            None => sieve.mark(block, marks),
        }
    }

    /// Without a vector kernel for the sieve, every start passes.
    #[inline(always)]
    pub(in crate::tuned) fn find_bytes(
        self,
        sieve: &ByteSieve,
        text: &[u8],
        starts: Range<usize>,
    ) -> Marked {
        match sieve.single() {
            Some(one) => {
                dispatch!(self, v => vector::bytes(v, one, FindFirst { text, starts }), Marked::all(starts))
            }
            None => Marked::all(starts),
        }
    }

    #[inline(always)]
    pub(in crate::tuned) fn find_single(
        self,
        single: &SingleKeyword,
        text: &[u8],
        starts: Range<usize>,
    ) -> Marked {
        dispatch!(self, v => vector::single(v, single, text, starts), no_vectors())
    }
}

fn no_vectors() -> ! {
    unreachable!("a plan for the portable back end has no vector sieve")
}
