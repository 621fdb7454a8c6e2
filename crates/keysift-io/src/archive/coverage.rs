//! Which bytes of a zip its directory accounts for.
//!
//! The rest may be another zip, a deleted member or a comment, and is searched too. Bytes that two
//! members claim are the mark of a file that was made to unpack for ever.

use std::collections::BTreeMap;
use std::io;
use std::ops::Range;

use crate::{Container, Limit, UnpackError};

/// The end of each run by its start. Neighbours merge, so an ordinary zip has one run.
#[derive(Default)]
pub(super) struct Coverage(BTreeMap<u64, u64>);

impl Coverage {
    pub(super) fn add(&mut self, span: Range<u64>) -> io::Result<()> {
        let before = self.0.range(..span.end).next_back();
        let start = match before.map(|(&start, &end)| start..end) {
            Some(run) if run.end > span.start => {
                return Err(UnpackError::Damaged(Container::Zip, "members overlap".into()).into());
            }
            Some(run) if run.end == span.start => run.start,
            _ => span.start,
        };
        Limit::ZipPieces.check(self.0.len() as u64)?;
        let end = self.0.remove(&span.end).unwrap_or(span.end);
        self.0.insert(start, end);
        Ok(())
    }

    /// What is left of a file of this length.
    pub(super) fn gaps(self, len: u64) -> impl Iterator<Item = Range<u64>> {
        let mut from = 0;
        (self.0.into_iter().chain([(len, len)]))
            .map(move |(start, end)| std::mem::replace(&mut from, end)..start.min(len))
            .filter(|gap| !gap.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use quickcheck::{Gen, QuickCheck};

    use super::*;

    #[test]
    fn overlaps_and_gaps_are_those_of_a_map_of_every_byte() {
        fn holds(spans: Vec<(u8, u8)>) -> bool {
            let (mut coverage, mut is_taken) = (Coverage::default(), [false; 40]);
            for (start, len) in spans {
                let span = usize::from(start % 32)..usize::from(start % 32 + len % 4 + 1);
                let is_free = !is_taken[span.clone()].contains(&true);
                assert_eq!(
                    coverage.add(span.start as u64..span.end as u64).is_ok(),
                    is_free
                );
                if is_free {
                    is_taken[span].fill(true);
                }
            }
            (coverage.gaps(40).flatten()).eq((0..40).filter(|&at| !is_taken[at as usize]))
        }
        let mut check = QuickCheck::new().rng(Gen::from_size_and_seed(30, 1));
        check.quickcheck(holds as fn(Vec<(u8, u8)>) -> bool);
    }
}
