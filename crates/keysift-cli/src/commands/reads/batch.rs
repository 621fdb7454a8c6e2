//! Records in batches, with the mates of each pair side by side.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::{Arc, mpsc};
use std::thread;

use keysift_seq::{Block, ReaderBuilder, Record};

use crate::error::Error;
use crate::fasta::fault;
use crate::input::Input;
use crate::message::escape;
use crate::text::Text;

/// How many blocks a file's own thread may unpack ahead.
const BLOCKS_AHEAD: usize = 16;

/// Some of a block's records.
struct Part {
    block: Arc<Block>,
    records: Range<usize>,
}

/// One file of reads.
pub(super) struct Source {
    pub(super) input: Input,
    blocks: Box<dyn Iterator<Item = Result<Block, keysift_seq::Error>> + Send>,
    /// What no batch has taken yet.
    rest: Option<Part>,
}

impl Source {
    /// Each batch will have a multiple of `group` of its records.
    pub(super) fn open(input: Input, group: NonZeroUsize, threads: usize) -> Result<Self, Error> {
        let text = input
            .open()
            .and_then(Text::open)
            .map_err(|it| input.unreadable(it))?;
        let is_plain = text.plain.is_some();
        let mut blocks = ReaderBuilder::new().live(text.is_live).blocks(text, group);
        let blocks: Box<dyn Iterator<Item = _> + Send> = if is_plain || threads == 1 {
            Box::new(blocks)
        } else {
            let (sender, receiver) = mpsc::sync_channel(BLOCKS_AHEAD);
            let unpack = move || blocks.try_for_each(|block| sender.send(block).ok());
            let thread = thread::Builder::new()
                .spawn(unpack)
                .map_err(|it| input.unreadable(it))?;
            // A reader that has panicked must not pass for the end of its file.
            let end = [thread].into_iter().filter_map(|it| it.join().err());
            Box::new(
                receiver
                    .into_iter()
                    .chain(end.map(|it| std::panic::resume_unwind(it))),
            )
        };
        Ok(Self {
            input,
            blocks,
            rest: None,
        })
    }

    /// How many records can be taken at once: none at the end.
    fn available(&mut self) -> Result<usize, Error> {
        if self.rest.as_ref().is_none_or(|it| it.records.is_empty()) {
            let block = self
                .blocks
                .next()
                .transpose()
                .map_err(|it| fault::unreadable(&self.input, it))?;
            self.rest = block.map(|it| Part {
                records: 0..it.len(),
                block: it.into(),
            });
        }
        Ok(self.rest.as_ref().map_or(0, |it| it.records.len()))
    }

    fn take(&mut self, count: usize) -> Option<Part> {
        let rest = self.rest.as_mut()?;
        rest.records.start += count;
        Some(Part {
            block: Arc::clone(&rest.block),
            records: rest.records.start - count..rest.records.start,
        })
    }

    /// The error for the next record, or for the last one taken.
    fn fault(&self, cause: &str) -> Option<Error> {
        let Part { block, records } = self.rest.as_ref()?;
        let record = block.record(records.start.min(block.len() - 1));
        Some(fault::of_record(&self.input, record, cause))
    }
}

/// The files of reads.
pub(super) struct Batches {
    pub(super) first: Source,
    pub(super) second: Option<Source>,
    pub(super) is_interleaved: bool,
    /// Whether both files' records go to one output.
    pub(super) needs_one_format: bool,
}

impl Batches {
    pub(super) fn next(&mut self) -> Result<Option<Batch>, Error> {
        let mut count = self.first.available()?;
        let Some(second) = &mut self.second else {
            let batch = self.first.take(count).map(|first| Batch {
                first,
                second: None,
            });
            let is_odd = self.is_interleaved && count % 2 == 1;
            return match is_odd
                .then(|| self.first.fault("the last read has no mate"))
                .flatten()
            {
                Some(error) => Err(error),
                None => Ok(batch),
            };
        };
        count = second.available()?.min(count);
        let sides = [(&self.first, &*second), (&*second, &self.first)];
        let unmatched = sides.into_iter().find_map(|(longer, shorter)| {
            let cause = || format!("the read has no mate, since {} has ended", shorter.input);
            shorter.rest.is_none().then(|| longer.fault(&cause()))?
        });
        unmatched.map_or(Ok(()), Err)?;
        let Some((ours, theirs)) = self.first.take(count).zip(second.take(count)) else {
            return Ok(None);
        };
        if self.needs_one_format && ours.block.format() != theirs.block.format() {
            let advice =
                "one file is FASTA and the other FASTQ; give each its output, with -o and -O";
            return Err(Error::Usage(advice.into()));
        }
        Ok(Some(Batch {
            first: ours,
            second: Some(theirs),
        }))
    }
}

pub(super) struct Batch {
    first: Part,
    /// As many records of the second file.
    second: Option<Part>,
}

impl Batch {
    pub(super) fn len(&self) -> usize {
        self.first.records.len() << usize::from(self.second.is_some())
    }

    /// With two files, they take turns.
    #[inline]
    pub(super) fn record(&self, at: usize) -> Record<'_> {
        let (part, at) = match &self.second {
            Some(second) => ([&self.first, second][at % 2], at / 2),
            None => (&self.first, at),
        };
        part.block.record(part.records.start + at)
    }
}

/// Refuses two records whose names are not those of mates. The second is from `input`.
pub(super) fn check_mates(first: Record, second: Record, input: &Input) -> Result<(), Error> {
    match are_mates(first.name(), second.name()) {
        true => Ok(()),
        false => Err(fault::of_record(
            input,
            second,
            &format!(
                "the pairs are out of step: this is not the mate of '{}'; --ignore-names pairs them anyway",
                escape(first.name())
            ),
        )),
    }
}

/// Mates have one name, but for an ending such as `/1` and `/2`, or the SRA's `.1` and `.2`.
fn are_mates(first: &[u8], second: &[u8]) -> bool {
    match (first, second) {
        _ if first == second => true,
        ([stem @ .., mark, ours], [other @ .., other_mark, theirs]) => {
            let ends = [*ours, *theirs].map(|it| it.to_ascii_lowercase());
            (stem, mark) == (other, other_mark)
                && (*mark == b'/' || b"._-:R".contains(mark) && [b"12", b"fr"].contains(&&ends))
        }
        _ => false,
    }
}
