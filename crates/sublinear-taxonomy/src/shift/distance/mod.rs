//! The distances that shifts are made of, under the taxonomy's names.
//!
//! `occ(y)` is the least `n ≥ 1` such that `y` occurs in a keyword with `n` symbols after it.

mod factor;
mod symbol;
mod trie;

pub(crate) use factor::FactorDistances;
pub(crate) use symbol::SymbolDistances;
pub(crate) use trie::TrieDistances;

use super::Window;
use crate::guard::Draft;
use crate::{BuildError, TableLimits};

/// No such occurrence. Even less a keyword's length, this is longer than any shift.
const FAR: u32 = u32::MAX;

/// The distances that depend on the string read, `v`.
pub trait Distances: Sized + Send + Sync {
    /// `d_opt` may be called only if `coupled` is set.
    fn new(draft: &Draft, coupled: bool, limits: TableLimits) -> Result<Self, BuildError>;

    /// What `d_sp` needs noted, one symbol on. The first note is the shortest keyword's length.
    fn next_note(&self, v: &Window) -> usize;

    /// `occ(v)`.
    fn d_i(&self, v: &Window) -> usize;

    /// The least `occ(bv)` for which `bv` is not the suffix of a keyword.
    fn d_vi(&self, v: &Window) -> usize;

    /// `occ(av)`, for a symbol `a` on which the guard fails.
    fn d_opt(&self, v: &Window, a: u8) -> usize;

    /// The least positive shift after which a keyword starts within `v` and agrees with it, or
    /// starts after it.
    fn d_sp(&self, v: &Window) -> usize;

    fn memory_usage(&self) -> usize;
}
