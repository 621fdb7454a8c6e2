//! The shift of Horspool (1980).

use super::{Rule, SymbolDistances, Window};
use crate::guard::{Draft, Guard};
use crate::modifier::Words;
use crate::{BuildError, TableLimits};

/// Aligns the window's last symbol with its nearest occurrence in a keyword.
pub struct Bmh;

impl<G: Guard> Rule<G> for Bmh {
    type Tables = SymbolDistances;

    fn tables(_: &Draft, words: &Words, _: TableLimits) -> Result<Self::Tables, BuildError> {
        Ok(SymbolDistances::new(words, 1).at_most(words.shortest()))
    }

    #[inline(always)]
    fn distance(symbols: &Self::Tables, window: &Window) -> usize {
        symbols.get(window.last)
    }
}
