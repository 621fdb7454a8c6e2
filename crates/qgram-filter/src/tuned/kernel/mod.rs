//! The hot loops, and all of this crate's `unsafe` code.
//!
//! Two invariants make them sound: a [`Block`] has [`SLACK`] readable bytes after its last start,
//! and a Bloom filter has a word for every slot of its size. The kernels that take plain text
//! check its bounds first.

mod block;
mod cpu;
mod list;
mod marks;
mod rows;
mod scalar;
mod vector;

pub(super) use block::{BLOCK, Block, blocks};
#[cfg(test)]
pub(super) use block::{SLACK, TAIL};
pub(super) use cpu::Cpu;
pub(super) use fca_core::table::prefetch;
pub(super) use list::{List, Room};
pub(super) use marks::{Marked, Marks};
pub(super) use rows::{GROUP, PLACES, Rows, equal_rows, row};
pub(super) use scalar::windows;
