//! OLAU: one symbol of look-ahead at the unscanned text, just after the window.

use super::Words;
use crate::shift::SymbolDistances;

pub(crate) struct LookAhead(SymbolDistances);

impl LookAhead {
    pub(crate) fn new(words: &Words) -> Self {
        Self(SymbolDistances::new(words, 0).at_most(words.shortest()))
    }

    /// The least shift that aligns `next` with a keyword, or passes it.
    #[inline(always)]
    pub(crate) fn distance(&self, next: u8) -> usize {
        self.0.get(next) + 1
    }
}
