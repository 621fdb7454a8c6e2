//! Modifiers: details that combine with any guard and shift that they are safe for.
//!
//! They are values and not types. Each costs at most a predictable branch a window, and the
//! skeleton is compiled once for a guard and a shift, not sixteen times.

mod lmin;
mod nfs;
mod okw;
mod olau;

pub(crate) use lmin::{Tails, Words};
pub(crate) use nfs::NoFactorShift;
pub(crate) use okw::require_one_keyword;
pub(crate) use olau::LookAhead;

/// Which modifiers are on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Modifiers(u8);

impl Modifiers {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const NFS: Self = Self(1);
    pub(crate) const OLAU: Self = Self(2);
    pub(crate) const LMIN: Self = Self(4);
    pub(crate) const OKW: Self = Self(8);

    pub(crate) fn subsets() -> impl Iterator<Item = Self> {
        (0..16).map(Self)
    }

    pub(crate) const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn has(self, modifier: Self) -> bool {
        self.0 & modifier.0 != 0
    }
}
