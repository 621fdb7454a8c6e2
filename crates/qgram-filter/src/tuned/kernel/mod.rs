//! The hot loops, and all of this crate's `unsafe` code.
//!
//! Two invariants make them sound: a [`Block`] has [`SLACK`] readable bytes after its last start,
//! and a Bloom filter has a word for every slot of its size.

mod block;
mod cpu;
mod list;
mod marks;
mod scalar;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(super) use block::{BLOCK, Block, SLACK};
pub(super) use cpu::Cpu;
pub(super) use list::Room;
pub(super) use marks::Marks;
pub(super) use scalar::windows;

/// Starts to fetch an item into the cache. The index may be out of range.
#[inline(always)]
pub(super) fn prefetch<T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has the instruction, and it never faults.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
