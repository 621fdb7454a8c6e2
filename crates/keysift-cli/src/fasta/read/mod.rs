//! Cuts FASTA or FASTQ into blocks of whole records, which keep their bytes and can go to any thread.
//!
//! The reader is our own, since `needletail` 0.7 refuses wrapped FASTQ, a blank line between reads, a
//! byte-order mark and a last record with no sequence.

mod record;
mod syntax;

use std::io;
use std::ops::Range;

use fca_core::encoding::UTF_8_MARK;
use keysift::files::compression::Container;

use crate::error::Error;
use crate::input::Input;
use crate::text::Text;
pub(crate) use record::Record;
pub(crate) use syntax::Format;
use syntax::{Cursor, Halt, Span};

/// A block stays in the cache from its reading to its writing.
const BLOCK_BYTES: usize = 256 << 10;

pub(crate) enum Fault {
    Read(io::Error),
    Malformed { line: u64, cause: String },
}

impl Fault {
    pub(crate) fn of(self, input: &Input) -> Error {
        let input = input.clone();
        match self {
            Self::Read(cause) => Error::Read { input, cause },
            Self::Malformed { line, cause } => Error::Malformed { input, line, cause },
        }
    }
}

pub(crate) struct Block {
    pub(crate) format: Format,
    bytes: Vec<u8>,
    spans: Vec<Span>,
    records_before: u64,
}

impl Block {
    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    pub(crate) fn record(&self, at: usize) -> Record<'_> {
        let number = self.records_before + at as u64 + 1;
        Record::new(&self.bytes, &self.spans[at], number)
    }

    pub(crate) fn records(&self, range: Range<usize>) -> impl Iterator<Item = Record<'_>> {
        range.map(|at| self.record(at))
    }
}

/// Gives every whole record before a fault, and nothing after it.
pub(crate) struct Blocks {
    text: Text,
    /// Each block but the last has a multiple of this many records.
    group: usize,
    /// Known from the first header on.
    format: Option<Format>,
    /// What has been read and is in no block yet, and the number of its first line.
    rest: Vec<u8>,
    line: u64,
    records: u64,
    has_ended: bool,
    fault: Option<Fault>,
}

impl Blocks {
    pub(crate) fn new(text: Text, group: usize) -> Self {
        Self {
            text,
            group,
            format: None,
            rest: Vec::new(),
            line: 1,
            records: 0,
            has_ended: false,
            fault: None,
        }
    }

    /// Doubles a record that is longer than a block, so that it is not parsed too often.
    fn read(&mut self) -> io::Result<()> {
        let least = if self.rest.len() < BLOCK_BYTES {
            0
        } else {
            2 * self.rest.len()
        };
        loop {
            let len = self.rest.len();
            self.rest.try_reserve(BLOCK_BYTES)?;
            self.rest.resize(len + BLOCK_BYTES, 0);
            let read = self.text.read_block(&mut self.rest[len..]);
            self.rest.truncate(len + *read.as_ref().unwrap_or(&0));
            self.has_ended = read? == 0;
            if self.has_ended || self.rest.len() >= least {
                return Ok(());
            }
        }
    }

    /// The whole records that have been read, if there are any.
    fn cut(&mut self, is_whole: bool) -> Option<Block> {
        let has_mark = self.records == 0 && self.rest.starts_with(UTF_8_MARK);
        let start = if has_mark { UTF_8_MARK.len() } else { 0 };
        let mut cursor = Cursor::new(&self.rest, start, self.line, is_whole);
        let (mut spans, mut done) = (Vec::new(), (start, self.line));
        let halt = loop {
            let format = self.format.map_or_else(|| cursor.format(), Ok);
            match format.and_then(|format| cursor.record(*self.format.insert(format))) {
                Ok(span) => spans.push(span),
                Err(halt) => break halt,
            }
            if spans.len() % self.group == 0 {
                done = cursor.place();
            }
        };
        if let Halt::Malformed {
            line,
            cause,
            header,
        } = halt
        {
            let number = self.records + spans.len() as u64 + 1;
            let fault = match self.format {
                Some(_) => record::fault(line, &cause, number, &self.rest[header]),
                None => not_sequences(&self.rest, line, cause),
            };
            (self.fault, self.has_ended) = (Some(fault), true);
        }
        if !is_whole {
            spans.truncate(spans.len() / self.group * self.group);
        }
        let format = self.format.filter(|_| !spans.is_empty())?;
        let mut rest = Vec::with_capacity(self.rest.len() - done.0 + BLOCK_BYTES);
        rest.extend_from_slice(&self.rest[done.0..]);
        let block = Block {
            format,
            bytes: std::mem::replace(&mut self.rest, rest),
            records_before: self.records,
            spans,
        };
        (self.line, self.records) = (done.1, self.records + block.len() as u64);
        Some(block)
    }
}

impl Iterator for Blocks {
    type Item = Result<Block, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.has_ended {
            let failure = self.read().err();
            let block = self.cut(self.has_ended && failure.is_none());
            if let Some(cause) = failure {
                let cause = match self.records {
                    0 => cause,
                    count => io::Error::new(cause.kind(), format!("{cause}, after record {count}")),
                };
                (self.fault, self.has_ended) = (Some(Fault::Read(cause)), true);
            }
            if let Some(block) = block {
                return Some(Ok(block));
            }
        }
        self.fault.take().map(Err)
    }
}

fn not_sequences(start: &[u8], line: u64, cause: String) -> Fault {
    let cause = match Container::of(start).map(Container::readable) {
        Some(Err(cause)) => return Fault::Read(cause),
        Some(Ok(format)) => format!("packed with {format}; add -z"),
        None if start.starts_with(b"BAM\x01") => "BAM, which `samtools fastq` converts".into(),
        None => cause,
    };
    Fault::Malformed { line, cause }
}
