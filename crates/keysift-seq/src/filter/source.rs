//! One file of reads, from which batches take records.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::{FilterError, Side};
use crate::{Block, Error, Record, Sample};

/// A look at a file's first records ends after so many bytes, since longer records are no short reads.
const LOOK_AHEAD_BYTES: usize = 4 << 20;

/// Some of a block's records, and at least one.
pub(super) struct Part {
    pub(super) block: Arc<Block>,
    pub(super) records: Range<usize>,
}

impl Part {
    #[inline]
    pub(super) fn record(&self, at: usize) -> Record<'_> {
        self.block.record(self.records.start + at)
    }
}

pub(super) struct Source<'a> {
    pub(super) side: Side,
    blocks: Box<dyn Iterator<Item = Result<Block, Error>> + Send + 'a>,
    /// What has been read, and no batch has taken yet.
    parts: VecDeque<Part>,
    /// The file's first letters, until they have told that it holds nucleotides.
    sample: Option<Sample>,
}

impl<'a> Source<'a> {
    pub(super) fn new(
        blocks: impl Iterator<Item = Result<Block, Error>> + Send + 'a,
        side: Side,
    ) -> Self {
        Self {
            side,
            blocks: Box::new(blocks.fuse()),
            parts: VecDeque::new(),
            sample: Some(Sample::default()),
        }
    }

    /// Reads one more block, and says whether there was one.
    fn read(&mut self) -> Result<bool, FilterError> {
        let unreadable = |cause| FilterError::Read(self.side, cause);
        let block = self.blocks.next().transpose().map_err(unreadable)?;
        if let Some(sample) = &mut self.sample {
            let mut records = block.iter().flat_map(Block::records);
            while let Some(record) = records.next().filter(|_| !sample.is_full()) {
                let mut sequence = Vec::new();
                record.append_sequence(&mut sequence).map_err(unreadable)?;
                sample.add(&sequence);
            }
        }
        let sample = self.sample.take_if(|it| it.is_full() || block.is_none());
        if sample.is_some_and(|it| it.is_of_protein()) {
            return Err(FilterError::NotNucleotides(self.side));
        }
        let Some(block) = block else { return Ok(false) };
        self.parts.push_back(Part {
            records: 0..block.len(),
            block: block.into(),
        });
        Ok(true)
    }

    /// The file's first records, up to `count`, which stay to be taken.
    pub(super) fn first_records(&mut self, count: usize) -> Result<Vec<Record<'_>>, FilterError> {
        let is_enough = |parts: &VecDeque<Part>| {
            parts.iter().map(|it| it.records.len()).sum::<usize>() >= count
                || parts.iter().map(|it| it.block.text_len()).sum::<usize>() >= LOOK_AHEAD_BYTES
        };
        while !is_enough(&self.parts) && self.read()? {}
        let records = self.parts.iter().flat_map(|it| it.block.records());
        Ok(records.take(count).collect())
    }

    /// How many records can be taken at once: none at the end.
    pub(super) fn available(&mut self) -> Result<usize, FilterError> {
        if self.parts.is_empty() {
            self.read()?;
        }
        Ok(self.parts.front().map_or(0, |it| it.records.len()))
    }

    /// Takes so many of the available records, unless there are none.
    pub(super) fn take(&mut self, count: usize) -> Option<Part> {
        let rest = self.parts.front_mut()?;
        if count == rest.records.len() {
            return self.parts.pop_front();
        }
        rest.records.start += count;
        Some(Part {
            block: Arc::clone(&rest.block),
            records: rest.records.start - count..rest.records.start,
        })
    }
}
