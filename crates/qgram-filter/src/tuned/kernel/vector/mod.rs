//! The vector kernels, each written once over [`Vectors`].

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod columns;
mod grams;
mod members;
#[cfg(target_arch = "aarch64")]
mod neon;
mod probes;
mod rows;
mod single;

#[cfg(target_arch = "x86_64")]
pub(in crate::tuned) use avx2::Avx2;
#[cfg(target_arch = "x86_64")]
pub(in crate::tuned) use avx512::Avx512;
pub(super) use columns::{FindFirst, MarkAll, bytes, pairs};
pub(super) use grams::grams;
pub(super) use members::members;
#[cfg(target_arch = "aarch64")]
pub(in crate::tuned) use neon::Neon;
pub(super) use rows::{load_rows, sift};
pub(super) use single::single;

use crate::tuned::Backend;

/// Byte `i` has bit `i` alone.
const SINGLE_BITS: i64 = 0x8040_2010_0804_0201_u64 as i64;

/// An instruction set. Holding a value proves that the CPU has it, which makes its methods safe.
///
/// Arithmetic is on 32-bit lanes unless the name says bytes.
pub(super) trait Vectors: Copy {
    type Vector: Copy;
    /// What [`load_words`](Self::load_words) needs to know about a stride.
    type Spacing: Copy;
    /// A pair sieve's table, in registers.
    type Table: Copy;
    /// 32 or 64.
    const BYTES: usize;
    /// Of 32 bits each.
    const LANES: usize = Self::BYTES / 4;

    fn backend(self) -> Backend;

    /// Runs `work` with the instruction set enabled, if it is inlined.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    fn splat(self, value: u32) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn multiply(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn shift_right(self, a: Self::Vector, counts: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each byte, the one bit that its lowest three bits name.
    fn bit_in_each_byte(self, a: Self::Vector) -> Self::Vector;
    /// A bit for each lane: whether `words` has all of `bits`.
    fn contain(self, words: Self::Vector, bits: Self::Vector) -> u64;
    /// A bit for each byte: whether it is not zero.
    fn nonzero_bytes(self, a: Self::Vector) -> u64;

    /// In each byte, all ones or zero: whether the two are equal.
    fn equal_bytes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The same 16 bytes over and over, for [`shuffle`](Self::shuffle).
    fn broadcast(self, table: &[u8; 16]) -> Self::Vector;
    /// For each byte, the table's entry at its lowest four bits, or zero for a byte from 128 up.
    fn shuffle(self, table: Self::Vector, bytes: Self::Vector) -> Self::Vector;

    /// Runs `work` for a stride from 1 to 8, and words of which only the first `len` bytes count.
    /// It is compiled for each way to load them, so that no loop chooses.
    fn with_spacing(self, stride: usize, len: usize, work: impl FnMut(Self::Spacing));
    /// Puts the lanes of what was computed from [`load_words`](Self::load_words) in the words' order.
    fn in_order(self, lanes: Self::Vector, spacing: Self::Spacing) -> Self::Vector;
    fn table(self, table: &[u8; 128]) -> Self::Table;
    /// For each pair of bytes, the table's entry at their slot for this column.
    fn look_up(
        self,
        table: Self::Table,
        column: usize,
        first: Self::Vector,
        second: Self::Vector,
    ) -> Self::Vector;

    /// For each ASCII byte, the table's entry at its lowest bits. Other bytes may give anything.
    fn look_up_ascii(self, table: Self::Table, bytes: Self::Vector) -> Self::Vector;

    /// # Safety
    ///
    /// `BYTES` bytes at `address` can be read.
    unsafe fn load(self, address: *const u8) -> Self::Vector;

    /// For each offset from `address`, the `len` bytes there, in an order that suits the CPU.
    ///
    /// # Safety
    ///
    /// `len` is from 1 to `BYTES`, and so many bytes can be read at each offset.
    unsafe fn load_parts<const N: usize>(
        self,
        address: *const u8,
        offsets: [usize; N],
        len: usize,
    ) -> [Self::Vector; N];

    /// From a bit for each byte of such a part, the bits of its `len` bytes in the text's order.
    ///
    /// By default a part is its first and its last bytes, a power of two of each. They may overlap.
    #[inline(always)]
    fn part_bits(self, bits: u64, len: usize) -> u64 {
        let half = 1 << len.clamp(1, 16).ilog2();
        let low = (1 << half) - 1;
        bits & low | (bits >> half & low) << (len - half)
    }

    /// The low and the high halves of the 8-byte words at `address`, a stride later, and so on.
    ///
    /// # Safety
    ///
    /// 128 bytes at `address` can be read.
    unsafe fn load_words(self, address: *const u8, spacing: Self::Spacing) -> [Self::Vector; 2];

    /// The four words of the 16 bytes at each offset from `address`, an offset in each lane.
    ///
    /// # Safety
    ///
    /// There are as many offsets as lanes, and 16 bytes can be read at each.
    unsafe fn load_rows(self, address: *const u8, offsets: *const u16) -> [Self::Vector; 4];

    /// # Safety
    ///
    /// Every index is within `words`.
    unsafe fn gather(self, words: &[u32], indexes: &Self::Vector) -> Self::Vector;
}

/// Implements safe methods of [`Vectors`] whose bodies only compute in registers.
macro_rules! in_registers {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` proves that the CPU has the instructions, and they touch no memory.
            unsafe { $body }
        }
    )*};
}
use in_registers;
