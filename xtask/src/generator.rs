//! Seeded random data: one seed gives the same bytes on every machine.

use std::collections::HashSet;
use std::ops::RangeInclusive;

/// A source of random texts and keywords.
#[derive(Clone, Debug)]
pub struct Generator(fastrand::Rng);

impl Generator {
    /// The generator for this seed.
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// A number under `bound`, which is not 0.
    pub fn below(&mut self, bound: usize) -> usize {
        // Drawing a `usize` would tie the sequence to the width of a pointer.
        self.0.u64(..bound as u64) as usize
    }

    /// A number in the range.
    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    /// One of the items, of which there is at least one.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// Uniformly random bytes.
    pub fn bytes(&mut self, len: usize) -> Vec<u8> {
        (0..len).map(|_| self.0.u8(..)).collect()
    }

    /// Uniformly random letters of an alphabet.
    pub fn text(&mut self, alphabet: &[u8], len: usize) -> Vec<u8> {
        (0..len).map(|_| *self.pick(alphabet)).collect()
    }

    /// `len` consecutive bytes from a random place in the text.
    pub fn excerpt<'a>(&mut self, text: &'a [u8], len: usize) -> &'a [u8] {
        &text[self.within(0..=text.len() - len)..][..len]
    }

    /// `count` different keywords. `make` is told how many there are so far, and must be able to
    /// make enough.
    pub fn distinct(
        &mut self,
        count: usize,
        mut make: impl FnMut(&mut Self, usize) -> Vec<u8>,
    ) -> Vec<Vec<u8>> {
        let mut seen = HashSet::with_capacity(count);
        let mut keywords = Vec::with_capacity(count);
        while keywords.len() < count {
            let keyword = make(self, keywords.len());
            if seen.insert(keyword.clone()) {
                keywords.push(keyword);
            }
        }
        keywords
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_seed_alone_decides_the_data() {
        let bytes = |seed| Generator::new(seed).bytes(32);
        assert_eq!(bytes(1), bytes(1));
        assert_ne!(bytes(1), bytes(2));
    }

    #[test]
    fn distinct_keywords_can_exhaust_their_source() {
        let mut all = Generator::new(1).distinct(3, |random, _| random.excerpt(b"abcd", 2).into());
        all.sort();
        assert_eq!(all, [b"ab", b"bc", b"cd"]);
    }
}
