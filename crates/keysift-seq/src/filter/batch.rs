//! Records in batches, with the mates of each pair side by side.

use super::mates::{self, Layout};
use super::source::{Part, Source};
use super::{FilterError, PairFault, Pairing};
use crate::Record;

/// The files of reads.
pub(super) struct Batches<'a> {
    pub(super) layout: Layout,
    first: Source<'a>,
    second: Option<Source<'a>>,
    /// Whether both files' records go to one output.
    needs_one_format: bool,
}

impl<'a> Batches<'a> {
    pub(super) fn of_one(mut reads: Source<'a>, pairing: Pairing) -> Result<Self, FilterError> {
        let layout = match pairing {
            Pairing::Interleaved => Layout::Interleaved,
            Pairing::Unpaired => Layout::Single,
            Pairing::ByNames => mates::layout(&reads.first_records(mates::TELLING_RECORDS)?)?,
        };
        Ok(Self {
            layout,
            first: reads,
            second: None,
            needs_one_format: false,
        })
    }

    pub(super) fn of_two(reads: Source<'a>, mates: Source<'a>, needs_one_format: bool) -> Self {
        Self {
            layout: Layout::TwoFiles,
            first: reads,
            second: Some(mates),
            needs_one_format,
        }
    }

    pub(super) fn next(&mut self) -> Result<Option<Batch>, FilterError> {
        let lone = |source: &Source, part: Part, fault| {
            Err(FilterError::of_pairs(source.side, part.record(0), fault))
        };
        let (count, source) = (self.first.available()?, &mut self.first);
        let (first, second) = match &mut self.second {
            None if !self.layout.is_paired() => (source.take(count), None),
            None if count != 1 => (source.take(count / 2 * 2), None),
            // A block has ended between two mates.
            None => match (source.take(1), source.available().map(|_| source.take(1))?) {
                (Some(last), None) => return lone(source, last, PairFault::NoMate),
                pair => pair,
            },
            Some(other) => {
                let count = other.available()?.min(count).max(1);
                match (source.take(count), other.take(count)) {
                    (Some(more), None) => return lone(source, more, PairFault::OtherEnded),
                    (None, Some(more)) => return lone(other, more, PairFault::OtherEnded),
                    (Some(ours), Some(theirs))
                        if self.needs_one_format
                            && ours.block.format() != theirs.block.format() =>
                    {
                        return Err(FilterError::MixedFormats);
                    }
                    pair => pair,
                }
            }
        };
        Ok(first.map(|first| Batch { first, second }))
    }
}

pub(super) struct Batch {
    first: Part,
    /// As many records, which are their mates.
    second: Option<Part>,
}

impl Batch {
    pub(super) fn len(&self) -> usize {
        self.first.records.len() << usize::from(self.second.is_some())
    }

    /// With two parts, they take turns.
    #[inline]
    pub(super) fn record(&self, at: usize) -> Record<'_> {
        match &self.second {
            Some(second) => [&self.first, second][at % 2].record(at / 2),
            None => self.first.record(at),
        }
    }
}
