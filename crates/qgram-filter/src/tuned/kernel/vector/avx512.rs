//! AVX-512 with VBMI, whose byte permutation reaches across 128 bytes.

use std::arch::x86_64::*;

use super::{Avx2, SINGLE_BITS, Vectors, in_registers};
use crate::tuned::Backend;
use crate::tuned::sieve::Slots;

#[derive(Clone, Copy, Debug)]
pub(in crate::tuned) struct Avx512(Avx2);

impl Avx512 {
    pub(in crate::tuned) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vbmi");
        Avx2::detect().filter(|_| present).map(Self)
    }
}

impl Vectors for Avx512 {
    type Vector = __m512i;
    type Spacing = [__m512i; 2];
    type Table = [__m512i; 2];
    const BYTES: usize = 64;

    fn backend(self) -> Backend {
        Backend::Avx512
    }

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,bmi1,bmi2,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `detect` found these features.
        unsafe { enabled(work) }
    }

    in_registers! {
        fn splat(value: u32) -> __m512i { _mm512_set1_epi32(value as i32) }
        fn and(a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn xor(a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
        fn add(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi32(a, b) }
        fn multiply(a: __m512i, b: __m512i) -> __m512i { _mm512_mullo_epi32(a, b) }
        fn shift_right(a: __m512i, counts: __m512i) -> __m512i { _mm512_srlv_epi32(a, counts) }
        fn or(a: __m512i, b: __m512i) -> __m512i { _mm512_or_si512(a, b) }
        fn bit_in_each_byte(a: __m512i) -> __m512i {
            _mm512_shuffle_epi8(_mm512_set1_epi64(SINGLE_BITS), _mm512_and_si512(a, _mm512_set1_epi8(7)))
        }
        fn contain(words: __m512i, bits: __m512i) -> u64 {
            _mm512_cmpeq_epi32_mask(_mm512_and_si512(words, bits), bits).into()
        }
        fn nonzero_bytes(a: __m512i) -> u64 { _mm512_test_epi8_mask(a, a) }
        fn equal_bytes(a: __m512i, b: __m512i) -> __m512i {
            _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b))
        }

        fn broadcast(table: &[u8; 16]) -> __m512i { _mm512_broadcast_i32x4(bytemuck::cast(*table)) }
        fn shuffle(table: __m512i, bytes: __m512i) -> __m512i { _mm512_shuffle_epi8(table, bytes) }

        fn look_up_ascii(table: [__m512i; 2], bytes: __m512i) -> __m512i {
            _mm512_permutex2var_epi8(table[0], bytes, table[1])
        }

        fn look_up(table: [__m512i; 2], column: usize, first: __m512i, second: __m512i) -> __m512i {
            // There is no shift of bytes, so clear what the wider shift carries between them.
            let shift = Slots::OneTwentyEight.shift(column);
            let shifted = _mm512_sllv_epi32(first, _mm512_set1_epi32(shift as i32));
            let shifted = _mm512_and_si512(shifted, _mm512_set1_epi8(-1 << shift));
            _mm512_permutex2var_epi8(table[0], _mm512_xor_si512(shifted, second), table[1])
        }
    }

    #[inline(always)]
    fn with_spacing(self, stride: usize, _len: usize, mut work: impl FnMut([__m512i; 2])) {
        let low: [u8; 64] = std::array::from_fn(|at| (at / 4 * stride + at % 4) as u8);
        work([low, low.map(|it| it + 4)].map(bytemuck::cast));
    }

    #[inline(always)]
    fn in_order(self, lanes: __m512i, _spacing: [__m512i; 2]) -> __m512i {
        lanes
    }

    #[inline(always)]
    fn table(self, table: &[u8; 128]) -> [__m512i; 2] {
        // SAFETY: these are the table's two halves.
        unsafe { [self.load(table.as_ptr()), self.load(table[64..].as_ptr())] }
    }

    #[inline(always)]
    unsafe fn load(self, address: *const u8) -> __m512i {
        // SAFETY: the caller vouches for the bytes.
        unsafe { _mm512_loadu_si512(address.cast()) }
    }

    #[inline(always)]
    unsafe fn load_parts<const N: usize>(
        self,
        address: *const u8,
        offsets: [usize; N],
        len: usize,
    ) -> [__m512i; N] {
        let (mut parts, wanted) = ([self.splat(0); N], self.part_bits(u64::MAX, len));
        for (part, offset) in parts.iter_mut().zip(offsets) {
            // SAFETY: the mask keeps the load to the caller's bytes.
            *part = unsafe { _mm512_maskz_loadu_epi8(wanted, address.add(offset).cast()) };
        }
        parts
    }

    #[inline(always)]
    fn part_bits(self, bits: u64, len: usize) -> u64 {
        bits & u64::MAX >> (64 - len)
    }

    #[inline(always)]
    unsafe fn load_words(self, address: *const u8, [low, high]: [__m512i; 2]) -> [__m512i; 2] {
        // SAFETY: the caller vouches for the 128 bytes.
        unsafe {
            let (front, back) = (self.load(address), self.load(address.add(64)));
            [
                _mm512_permutex2var_epi8(front, low, back),
                _mm512_permutex2var_epi8(front, high, back),
            ]
        }
    }

    #[inline(always)]
    unsafe fn load_rows(self, address: *const u8, offsets: *const u16) -> [__m512i; 4] {
        // SAFETY: the caller vouches for the offsets and the bytes.
        unsafe {
            let (low, high) = (
                self.0.load_rows(address, offsets),
                self.0.load_rows(address, offsets.add(8)),
            );
            let mut columns = [self.splat(0); 4];
            for (index, column) in columns.iter_mut().enumerate() {
                *column = _mm512_inserti64x4::<1>(_mm512_castsi256_si512(low[index]), high[index]);
            }
            columns
        }
    }

    #[inline(always)]
    unsafe fn gather(self, words: &[u32], indexes: &__m512i) -> __m512i {
        let [low, high]: &[__m256i; 2] = bytemuck::cast_ref(indexes);
        // SAFETY: the caller vouches for the indexes.
        unsafe {
            let low = _mm512_castsi256_si512(self.0.gather(words, low));
            _mm512_inserti64x4::<1>(low, self.0.gather(words, high))
        }
    }
}
