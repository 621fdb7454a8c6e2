//! Cuts FASTA or FASTQ into blocks of whole records, which keep their bytes and can go to any thread.

use std::io::{self, Read};
use std::ops::Range;

use super::syntax::{Comments, Cursor, Halt, Span};
use super::{Error, ErrorKind, Format, ReaderBuilder, Record, RecordLabel, record};

/// A block stays in the cache from its reading to its writing.
const BLOCK_BYTES: usize = 256 << 10;

const UTF_8_MARK: &[u8] = "\u{feff}".as_bytes();

/// One or more records that follow each other in a text.
#[derive(Debug)]
pub struct Block {
    format: Format,
    pub(super) comments: Comments,
    pub(super) bytes: Vec<u8>,
    spans: Vec<Span>,
    records_before: u64,
}

impl Block {
    /// The format of the whole text.
    pub fn format(&self) -> Format {
        self.format
    }

    /// How many records it has.
    #[expect(clippy::len_without_is_empty, reason = "a block is never empty")]
    #[inline]
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// The record at a position in the block, from 0.
    ///
    /// # Panics
    ///
    /// If the position is not below [`len`](Self::len).
    #[inline]
    pub fn record(&self, at: usize) -> Record<'_> {
        Record::new(self, &self.spans[at], self.records_before + at as u64 + 1)
    }

    /// Its records, in order.
    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        (0..self.len()).map(|at| self.record(at))
    }
}

/// The blocks of a text, from [`ReaderBuilder::blocks`]. It gives every whole record before an
/// error, and nothing after it.
#[derive(Debug)]
pub struct Blocks<R> {
    text: R,
    settings: ReaderBuilder,
    /// Each block but the last has a multiple of this many records.
    group: usize,
    /// Known from the first header on.
    format: Option<Format>,
    /// What has been read and is in no block yet, and the number of its first line.
    rest: Vec<u8>,
    line: u64,
    records: u64,
    has_ended: bool,
    error: Option<Error>,
}

impl<R: Read> Blocks<R> {
    pub(super) fn new(text: R, settings: ReaderBuilder, group: usize) -> Self {
        Self {
            text,
            settings,
            group,
            format: None,
            rest: Vec::new(),
            line: 1,
            records: 0,
            has_ended: false,
            error: None,
        }
    }

    /// Doubles a record that is longer than a block, so that it is not parsed too often.
    fn read(&mut self) -> io::Result<()> {
        let mut filled = self.rest.len();
        let least = match filled {
            BLOCK_BYTES.. => 2 * filled,
            _ if self.settings.is_live => (filled + 1).max(UTF_8_MARK.len()),
            _ => filled + BLOCK_BYTES,
        };
        let mut fill = || {
            while !self.has_ended && filled < least {
                if filled == self.rest.len() {
                    self.rest.try_reserve(BLOCK_BYTES)?;
                    self.rest.resize(filled + BLOCK_BYTES, 0);
                }
                match self.text.read(&mut self.rest[filled..]) {
                    Ok(count) => (filled, self.has_ended) = (filled + count, count == 0),
                    Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                    Err(cause) => return Err(cause),
                }
            }
            Ok(())
        };
        let outcome = fill();
        self.rest.truncate(filled);
        outcome
    }

    /// The whole records that have been read, if there are any.
    fn cut(&mut self, is_whole: bool) -> Option<Block> {
        let (limit, comments) = (self.settings.max_record_bytes, self.settings.comments);
        let has_mark = self.records == 0 && self.rest.starts_with(UTF_8_MARK);
        let start = if has_mark { UTF_8_MARK.len() } else { 0 };
        let mut cursor = Cursor::new(&self.rest, start, self.line, is_whole, comments);
        let (mut spans, mut done) = (Vec::new(), (start, self.line));
        let halt = loop {
            let before = cursor;
            let format = self.format.map_or_else(|| cursor.format(), Ok);
            let span = format.and_then(|format| cursor.record(*self.format.insert(format)));
            let end = match span {
                Err(Halt::Exhausted) => self.rest.len(),
                _ => cursor.place().0,
            };
            match span {
                Ok(_) | Err(Halt::Exhausted) if end - before.place().0 > limit => {
                    break before.malformed(ErrorKind::TooLarge { limit }, 0..0);
                }
                Ok(span) => spans.push(span),
                Err(halt) => break halt,
            }
            if spans.len() % self.group == 0 {
                done = cursor.place();
            }
        };
        if let Halt::Malformed { line, kind, header } = halt {
            let number = self.records + spans.len() as u64 + 1;
            self.fail(line, kind, number, header);
        }
        if !is_whole {
            spans.truncate(spans.len() / self.group * self.group);
        }
        let format = self.format.filter(|_| !spans.is_empty())?;
        let mut rest = Vec::with_capacity(self.rest.len() - done.0 + BLOCK_BYTES);
        rest.extend_from_slice(&self.rest[done.0..]);
        let block = Block {
            format,
            comments,
            bytes: std::mem::replace(&mut self.rest, rest),
            records_before: self.records,
            spans,
        };
        (self.line, self.records) = (done.1, self.records + block.len() as u64);
        Some(block)
    }

    /// Ends the text with an error, which waits until the records before it have been given out.
    fn fail(&mut self, line: u64, kind: ErrorKind, number: u64, header: Range<usize>) {
        let name = record::name(&self.rest[header]);
        let record = self.format.map(|_| RecordLabel::new(number, name));
        (self.error, self.has_ended) = (Some(Error::new(line, kind, record)), true);
    }
}

impl<R: Read> Iterator for Blocks<R> {
    type Item = Result<Block, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.has_ended {
            let failure = self.read().err();
            let block = self.cut(self.has_ended);
            if let Some(cause) = failure {
                self.fail(self.line, ErrorKind::Io(cause), self.records + 1, 0..0);
            }
            if let Some(block) = block {
                return Some(Ok(block));
            }
        }
        self.error.take().map(Err)
    }
}
