//! How near each symbol comes to the end of a keyword.

use super::FAR;
use crate::modifier::Words;

pub struct SymbolDistances([u32; 256]);

impl SymbolDistances {
    /// For each symbol, the fewest symbols that follow it in a word, of at least `least`.
    pub(crate) fn new(words: &Words, least: usize) -> Self {
        let mut distances = [FAR; 256];
        for word in words.reversed.iter() {
            for (after, &byte) in word.iter().enumerate().skip(least) {
                let distance = &mut distances[usize::from(byte)];
                *distance = (after as u32).min(*distance);
            }
        }
        Self(distances)
    }

    pub(crate) fn at_most(self, most: usize) -> Self {
        Self(self.0.map(|distance| distance.min(most as u32)))
    }

    #[inline(always)]
    pub(crate) fn get(&self, byte: u8) -> usize {
        self.0[usize::from(byte)] as usize
    }
}
