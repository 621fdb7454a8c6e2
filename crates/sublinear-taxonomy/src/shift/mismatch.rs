//! The shifts that use the string read, `v`, and the symbol `a` on which the guard failed.
//!
//! Each is the lesser of `d_sp(v)` and its own estimate of `d_opt(a, v)`.

use super::{Distances, Rule, SymbolDistances, Window};
use crate::guard::{Draft, Exact};
use crate::modifier::Words;
use crate::{BuildError, TableLimits};

/// The longest shift that the string read and the mismatching symbol allow (Fan and Su, 1993).
pub struct Opt;

/// Takes the better half of [`Bm`] and of [`Cw`].
pub struct Bmcw;

/// The shift of Boyer and Moore (1977), for any number of keywords.
pub struct Bm;

/// The shift of Commentz-Walter (1979).
pub struct Cw;

/// Takes the string read and the mismatching symbol wholly apart: the weaker half of [`Bm`] and of
/// [`Cw`].
pub struct Dsl;

/// No look-ahead: ignores the mismatching symbol.
pub struct Nla;

pub trait Estimate {
    /// Whether it needs the table by state and symbol.
    const COUPLED: bool = false;

    fn estimate<D: Distances>(tables: &Tables<D>, v: &Window, a: u8) -> usize;
}

impl Estimate for Opt {
    const COUPLED: bool = true;

    #[inline(always)]
    fn estimate<D: Distances>(tables: &Tables<D>, v: &Window, a: u8) -> usize {
        tables.strings.d_opt(v, a)
    }
}

impl Estimate for Bmcw {
    #[inline(always)]
    fn estimate<D: Distances>(tables: &Tables<D>, v: &Window, a: u8) -> usize {
        tables.char_cw(v, a).max(tables.strings.d_vi(v))
    }
}

impl Estimate for Bm {
    #[inline(always)]
    fn estimate<D: Distances>(tables: &Tables<D>, v: &Window, a: u8) -> usize {
        tables.char_bm(v, a).max(tables.strings.d_vi(v))
    }
}

impl Estimate for Cw {
    #[inline(always)]
    fn estimate<D: Distances>(tables: &Tables<D>, v: &Window, a: u8) -> usize {
        tables.char_cw(v, a).max(tables.strings.d_i(v))
    }
}

impl Estimate for Dsl {
    #[inline(always)]
    fn estimate<D: Distances>(tables: &Tables<D>, v: &Window, a: u8) -> usize {
        tables.char_bm(v, a).max(tables.strings.d_i(v))
    }
}

impl Estimate for Nla {
    #[inline(always)]
    fn estimate<D: Distances>(tables: &Tables<D>, v: &Window, _: u8) -> usize {
        tables.strings.d_i(v)
    }
}

pub struct Tables<D> {
    pub(super) strings: D,
    symbols: SymbolDistances,
    shortest: usize,
}

impl<D> Tables<D> {
    /// The least shift that puts an `a` of a keyword under the mismatch.
    #[inline(always)]
    fn char_cw(&self, v: &Window, a: u8) -> usize {
        self.symbols.get(a).saturating_sub(v.len)
    }

    /// As `char_cw`, but the mismatch may also fall before the shortest keyword.
    #[inline(always)]
    fn char_bm(&self, v: &Window, a: u8) -> usize {
        self.symbols.get(a).min(self.shortest).saturating_sub(v.len)
    }
}

impl<G: Exact, E: Estimate> Rule<G> for E {
    type Tables = Tables<G::Distances>;

    fn tables(
        draft: &Draft,
        words: &Words,
        limits: TableLimits,
    ) -> Result<Self::Tables, BuildError> {
        Ok(Tables {
            strings: G::Distances::new(draft, E::COUPLED, limits)?,
            symbols: SymbolDistances::new(words, 1),
            shortest: words.shortest(),
        })
    }

    #[inline(always)]
    fn first_note(tables: &Self::Tables) -> usize {
        tables.shortest
    }

    #[inline(always)]
    fn next_note(tables: &Self::Tables, window: &Window) -> usize {
        tables.strings.next_note(window)
    }

    #[inline(always)]
    fn distance(tables: &Self::Tables, v: &Window) -> usize {
        let inside = match v.mismatch {
            Some(a) => E::estimate(tables, v, a),
            None => tables.strings.d_i(v),
        };
        inside.min(tables.strings.d_sp(v))
    }

    fn memory_usage(tables: &Self::Tables) -> usize {
        tables.strings.memory_usage()
    }
}
