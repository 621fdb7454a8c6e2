//! A summary of a set of matches, to compare millions of them without storing any.

use std::fmt;

/// The number of matches, and a digest that their order does not change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Tally {
    pub(super) count: u64,
    digest: u64,
}

impl Tally {
    pub(super) fn add(&mut self, keyword: usize, start: usize, end: usize) {
        let hash = [keyword, start, end].iter().fold(1, |hash, &field| {
            let product = u128::from(hash ^ field as u64) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        });
        self.count += 1;
        // A sum, since under exclusive or a repeated match would cancel itself.
        self.digest = self.digest.wrapping_add(hash);
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} matches, digest {:016x}", self.count, self.digest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tally(matches: [[usize; 3]; 2]) -> Tally {
        let mut tally = Tally::default();
        for [keyword, start, end] in matches {
            tally.add(keyword, start, end);
        }
        tally
    }

    #[test]
    fn every_field_counts_and_order_does_not() {
        let right = tally([[0, 0, 2], [1, 5, 9]]);
        assert_eq!(right, tally([[1, 5, 9], [0, 0, 2]]));
        for wrong in [
            [[1, 0, 2], [0, 5, 9]],
            [[0, 1, 2], [1, 4, 9]],
            [[0, 0, 3], [1, 5, 8]],
            [[0, 0, 2], [0, 0, 2]],
        ] {
            assert_ne!(right, tally(wrong));
        }
    }
}
