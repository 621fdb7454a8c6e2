//! AVX2, whose byte shuffle reaches across 16 bytes.

use std::arch::x86_64::*;

use super::{SINGLE_BITS, Vectors, in_registers};
use crate::tuned::Backend;
use crate::tuned::sieve::Slots;

#[derive(Clone, Copy, Debug)]
pub(in crate::tuned) struct Avx2(());

impl Avx2 {
    pub(in crate::tuned) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self(()))
    }
}

/// The shuffles that sort words into their low and high halves.
#[derive(Clone, Copy)]
pub(in crate::tuned) enum Spacing {
    /// Four words lie in 16 bytes.
    Close([__m256i; 2], usize),
    /// Two do.
    Wide(__m256i, usize),
    /// The halves lie side by side already.
    Four,
    /// The words do.
    Eight,
}

impl Vectors for Avx2 {
    type Vector = __m256i;
    type Spacing = Spacing;
    type Table = __m256i;
    const BYTES: usize = 32;

    fn backend(self) -> Backend {
        Backend::Avx2
    }

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `detect` found these features.
        unsafe { enabled(work) }
    }

    in_registers! {
        fn splat(value: u32) -> __m256i { _mm256_set1_epi32(value as i32) }
        fn and(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn xor(a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn add(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi32(a, b) }
        fn multiply(a: __m256i, b: __m256i) -> __m256i { _mm256_mullo_epi32(a, b) }
        fn shift_right(a: __m256i, counts: __m256i) -> __m256i { _mm256_srlv_epi32(a, counts) }

        fn or(a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }

        fn bit_in_each_byte(a: __m256i) -> __m256i {
            _mm256_shuffle_epi8(_mm256_set1_epi64x(SINGLE_BITS), _mm256_and_si256(a, _mm256_set1_epi8(7)))
        }

        fn contain(words: __m256i, bits: __m256i) -> u64 {
            let all = _mm256_cmpeq_epi32(_mm256_and_si256(words, bits), bits);
            (_mm256_movemask_ps(_mm256_castsi256_ps(all)) as u32).into()
        }

        fn nonzero_bytes(a: __m256i) -> u64 {
            (!_mm256_movemask_epi8(_mm256_cmpeq_epi8(a, _mm256_setzero_si256())) as u32).into()
        }

        fn equal_bytes(a: __m256i, b: __m256i) -> __m256i { _mm256_cmpeq_epi8(a, b) }

        fn broadcast(table: &[u8; 16]) -> __m256i { _mm256_broadcastsi128_si256(bytemuck::cast(*table)) }
        fn shuffle(table: __m256i, bytes: __m256i) -> __m256i { _mm256_shuffle_epi8(table, bytes) }

        fn in_order(lanes: __m256i, spacing: Spacing) -> __m256i {
            match spacing {
                Spacing::Eight => _mm256_permute4x64_epi64::<0b11_01_10_00>(lanes),
                _ => lanes,
            }
        }

        fn look_up_ascii(table: __m256i, bytes: __m256i) -> __m256i { _mm256_shuffle_epi8(table, bytes) }

        fn look_up(table: __m256i, column: usize, first: __m256i, second: __m256i) -> __m256i {
            // What the wider shift carries between bytes lands above the four bits that are kept.
            let shift = _mm256_set1_epi32(Slots::Sixteen.shift(column) as i32);
            let mixed = _mm256_xor_si256(_mm256_srlv_epi32(first, shift), second);
            _mm256_shuffle_epi8(table, _mm256_and_si256(mixed, _mm256_set1_epi8(15)))
        }
    }

    #[inline(always)]
    fn with_spacing(self, stride: usize, len: usize, mut work: impl FnMut(Spacing)) {
        let (low, high, step) = (0x0302_0100, 0x0706_0504, 0x0101_0101 * stride as u32);
        let twice = |lanes: [u32; 4]| bytemuck::cast([lanes; 2]);
        match stride {
            4 => work(Spacing::Four),
            8.. => work(Spacing::Eight),
            _ if 3 * stride + len <= 16 => {
                let shuffle = |half: u32| twice([0, 1, 2, 3].map(|lane| half + lane * step));
                work(Spacing::Close([shuffle(low), shuffle(high)], stride));
            }
            _ => work(Spacing::Wide(
                twice([low, low + step, high, high + step]),
                stride,
            )),
        }
    }

    #[inline(always)]
    fn table(self, table: &[u8; 128]) -> __m256i {
        // SAFETY: these are the table's first 16 bytes.
        unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())) }
    }

    #[inline(always)]
    unsafe fn load(self, address: *const u8) -> __m256i {
        // SAFETY: the caller vouches for the bytes.
        unsafe { _mm256_loadu_si256(address.cast()) }
    }

    #[inline(always)]
    unsafe fn load_parts<const N: usize>(
        self,
        address: *const u8,
        offsets: [usize; N],
        len: usize,
    ) -> [__m256i; N] {
        let mut parts = [self.splat(0); N];
        macro_rules! load_ends {
            ($half:literal, |$front:ident, $back:ident| $join:expr) => {
                for (part, offset) in parts.iter_mut().zip(offsets) {
                    // SAFETY: `len` is at least the half, so both ends lie in the caller's bytes.
                    *part = unsafe {
                        let ($front, $back) =
                            (address.add(offset), address.add(offset + len - $half));
                        $join
                    };
                }
            };
        }
        match len {
            16.. => load_ends!(16, |front, back| _mm256_loadu2_m128i(
                back.cast(),
                front.cast()
            )),
            8.. => load_ends!(8, |front, back| _mm256_zextsi128_si256(_mm_unpacklo_epi64(
                _mm_loadu_si64(front),
                _mm_loadu_si64(back)
            ))),
            4.. => load_ends!(4, |front, back| _mm256_zextsi128_si256(_mm_unpacklo_epi32(
                _mm_loadu_si32(front),
                _mm_loadu_si32(back)
            ))),
            2.. => load_ends!(2, |front, back| _mm256_zextsi128_si256(_mm_unpacklo_epi16(
                _mm_loadu_si16(front),
                _mm_loadu_si16(back)
            ))),
            _ => load_ends!(1, |front, back| self
                .splat(u32::from_le_bytes([*front, *back, 0, 0]))),
        }
        parts
    }

    #[inline(always)]
    unsafe fn load_words(self, address: *const u8, spacing: Spacing) -> [__m256i; 2] {
        // SAFETY: the last load ends within 8 strides and 16 bytes, well within the caller's 128.
        unsafe {
            match spacing {
                Spacing::Four => [self.load(address), self.load(address.add(4))],
                Spacing::Eight => {
                    let front = _mm256_loadu_ps(address.cast());
                    let back = _mm256_loadu_ps(address.add(32).cast());
                    [
                        _mm256_castps_si256(_mm256_shuffle_ps::<0b10_00_10_00>(front, back)),
                        _mm256_castps_si256(_mm256_shuffle_ps::<0b11_01_11_01>(front, back)),
                    ]
                }
                Spacing::Close([low, high], stride) => {
                    let bytes = _mm256_loadu2_m128i(address.add(4 * stride).cast(), address.cast());
                    [
                        _mm256_shuffle_epi8(bytes, low),
                        _mm256_shuffle_epi8(bytes, high),
                    ]
                }
                Spacing::Wide(shuffle, stride) => {
                    let pair = |lane: usize| address.add(lane * stride).cast();
                    let front = _mm256_shuffle_epi8(_mm256_loadu2_m128i(pair(4), pair(0)), shuffle);
                    let back = _mm256_shuffle_epi8(_mm256_loadu2_m128i(pair(6), pair(2)), shuffle);
                    [
                        _mm256_unpacklo_epi64(front, back),
                        _mm256_unpackhi_epi64(front, back),
                    ]
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn load_rows(self, address: *const u8, offsets: *const u16) -> [__m256i; 4] {
        // SAFETY: the caller vouches for the offsets and the bytes.
        unsafe {
            let row = |lane: usize| address.wrapping_add((*offsets.add(lane)).into()).cast();
            let [a, b] = [
                _mm256_loadu2_m128i(row(4), row(0)),
                _mm256_loadu2_m128i(row(5), row(1)),
            ];
            let [c, d] = [
                _mm256_loadu2_m128i(row(6), row(2)),
                _mm256_loadu2_m128i(row(7), row(3)),
            ];
            let [front_ab, front_cd] = [_mm256_unpacklo_epi32(a, b), _mm256_unpacklo_epi32(c, d)];
            let [back_ab, back_cd] = [_mm256_unpackhi_epi32(a, b), _mm256_unpackhi_epi32(c, d)];
            [
                _mm256_unpacklo_epi64(front_ab, front_cd),
                _mm256_unpackhi_epi64(front_ab, front_cd),
                _mm256_unpacklo_epi64(back_ab, back_cd),
                _mm256_unpackhi_epi64(back_ab, back_cd),
            ]
        }
    }

    #[inline(always)]
    unsafe fn gather(self, words: &[u32], indexes: &__m256i) -> __m256i {
        // SAFETY: the caller vouches for the indexes.
        unsafe { eight_loads(words.as_ptr(), indexes) }
    }
}

/// The gather instruction is microcode on AMD, and on Intel since the Downfall fix. Eight loads
/// into the lanes take half its time. Assembly keeps the compiler from rewriting them.
///
/// # Safety
///
/// The CPU has AVX2, and every index is within `words`.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn eight_loads(words: *const u32, indexes: &__m256i) -> __m256i {
    let gathered;
    // SAFETY: the caller vouches for the indexes, and nothing else is read.
    unsafe {
        std::arch::asm!(
            "mov {index:e}, dword ptr [{indexes}]",
            "vmovd {all:x}, dword ptr [{words} + 4 * {index}]",
            "mov {index:e}, dword ptr [{indexes} + 16]",
            "vmovd {one:x}, dword ptr [{words} + 4 * {index}]",
            ".irp lane, 1, 2, 3",
            "mov {index:e}, dword ptr [{indexes} + 4 * \\lane]",
            "vpinsrd {all:x}, {all:x}, dword ptr [{words} + 4 * {index}], \\lane",
            "mov {index:e}, dword ptr [{indexes} + 16 + 4 * \\lane]",
            "vpinsrd {one:x}, {one:x}, dword ptr [{words} + 4 * {index}], \\lane",
            ".endr",
            "vinserti128 {all}, {all}, {one:x}, 1",
            words = in(reg) words,
            indexes = in(reg) indexes,
            index = out(reg) _,
            one = out(ymm_reg) _,
            all = out(ymm_reg) gathered,
            options(pure, readonly, nostack, preserves_flags),
        );
    }
    gathered
}
