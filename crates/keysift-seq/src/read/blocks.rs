//! Cuts FASTA or FASTQ into blocks of whole records, which keep their bytes and can go to any thread.

use std::io::{self, Read};
use std::ops::Range;
use std::sync::Arc;

use super::syntax::{Comments, Cursor, Halt, Span};
use super::{Error, ErrorKind, Format, ReaderBuilder, Record, RecordLabel, record};

/// A block stays in the cache from its reading to its writing.
pub(super) const BLOCK_BYTES: usize = 256 << 10;

/// What is read together with a very long record may hold millions of short ones. They make several blocks.
const BLOCK_RECORDS: usize = 1 << 15;

const UTF_8_MARK: &[u8] = "\u{feff}".as_bytes();

/// One or more records that follow each other in a text.
#[derive(Debug)]
pub struct Block {
    format: Format,
    pub(super) comments: Comments,
    /// Its records lie among these, which the next blocks may share.
    pub(super) bytes: Arc<Vec<u8>>,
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

    /// The bytes of text from its first record to its last.
    pub(crate) fn text_len(&self) -> usize {
        let ends = self.spans.first().zip(self.spans.last());
        ends.map_or(0, |(first, last)| last.whole.end - first.whole.start)
    }
}

/// The blocks of a text, from [`ReaderBuilder::blocks`]. It gives every whole record before an
/// error, and nothing after it.
#[derive(Debug)]
pub struct Blocks<R> {
    text: R,
    settings: ReaderBuilder,
    /// Known from the first header on.
    format: Option<Format>,
    /// What has been read. From `start` on it is in no block yet, and `line` is the line there.
    bytes: Arc<Vec<u8>>,
    start: usize,
    line: u64,
    records: u64,
    /// Whether the last block was full, so that whole records may be left.
    is_behind: bool,
    has_ended: bool,
    /// An error of the text, which waits until the records before it have been cut.
    failure: Option<io::Error>,
    error: Option<Error>,
}

impl<R: Read> Blocks<R> {
    pub(super) fn new(text: R, settings: ReaderBuilder) -> Self {
        Self {
            text,
            settings,
            format: None,
            bytes: Arc::default(),
            start: 0,
            line: 1,
            records: 0,
            is_behind: false,
            has_ended: false,
            failure: None,
            error: None,
        }
    }

    /// Doubles a record that is longer than a block, so that it is not parsed too often.
    fn read(&mut self) -> io::Result<()> {
        if self.start > 0 {
            let (rest, mut own) = (&self.bytes[self.start..], Vec::new());
            own.try_reserve_exact(rest.len() + BLOCK_BYTES)?;
            own.extend_from_slice(rest);
            (self.bytes, self.start) = (own.into(), 0);
        }
        // No block shares them while none has been cut from them, so this copies nothing.
        let bytes = Arc::make_mut(&mut self.bytes);
        let mut filled = bytes.len();
        let least = match filled {
            BLOCK_BYTES.. => {
                (2 * filled).min((self.settings.max_record_bytes).saturating_add(BLOCK_BYTES))
            }
            _ if self.settings.is_live => (filled + 1).max(UTF_8_MARK.len()),
            _ => filled + BLOCK_BYTES,
        };
        let mut fill = || {
            while !self.has_ended && filled < least {
                if filled == bytes.len() {
                    // Room for all that is to come would double the address space of a last record.
                    bytes.try_reserve_exact(match bytes.capacity() - filled {
                        BLOCK_BYTES.. => 0,
                        _ => BLOCK_BYTES.max(filled / 8),
                    })?;
                    bytes.resize(filled + BLOCK_BYTES, 0);
                }
                match self.text.read(&mut bytes[filled..]) {
                    Ok(count) => (filled, self.has_ended) = (filled + count, count == 0),
                    Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                    Err(cause) => return Err(cause),
                }
            }
            Ok(())
        };
        let outcome = fill();
        bytes.truncate(filled);
        outcome
    }

    /// A block of the whole records that have been read, if there are any.
    fn cut(&mut self) -> Option<Block> {
        let (limit, comments) = (self.settings.max_record_bytes, self.settings.comments);
        let bytes = Arc::clone(&self.bytes);
        let has_mark = self.records == 0 && bytes.starts_with(UTF_8_MARK);
        let start = if has_mark {
            UTF_8_MARK.len()
        } else {
            self.start
        };
        let mut cursor = Cursor::new(&bytes, start, self.line, self.has_ended, comments);
        let (mut spans, mut done) = (Vec::new(), (start, self.line));
        let halt = loop {
            let before = cursor;
            let format = self.format.map_or_else(|| cursor.format(), Ok);
            let span = format.and_then(|format| cursor.record(*self.format.insert(format)));
            let end = match span {
                Err(Halt::Exhausted) => bytes.len(),
                _ => cursor.place().0,
            };
            match span {
                Ok(_) | Err(Halt::Exhausted) if end - before.place().0 > limit => {
                    break Some(before.malformed(ErrorKind::TooLarge { limit }, 0..0));
                }
                Ok(span) => spans.push(span),
                Err(halt) => break Some(halt),
            }
            done = cursor.place();
            if spans.len() == BLOCK_RECORDS {
                break None;
            }
        };
        self.is_behind = halt.is_none();
        if let Some(Halt::Malformed { line, kind, header }) = halt {
            let number = self.records + spans.len() as u64 + 1;
            self.fail(line, kind, number, header);
        }
        let block = Block {
            format: self.format.filter(|_| !spans.is_empty())?,
            comments,
            bytes,
            records_before: self.records,
            spans,
        };
        (self.start, self.line) = done;
        self.records += block.len() as u64;
        Some(block)
    }

    /// Ends the text with an error, which waits until the records before it have been given out.
    fn fail(&mut self, line: u64, kind: ErrorKind, number: u64, header: Range<usize>) {
        let name = record::name(&self.bytes[header]);
        let record = self.format.map(|_| RecordLabel::new(number, name));
        (self.error, self.has_ended) = (Some(Error::new(line, kind, record)), true);
    }
}

impl<R: Read> Iterator for Blocks<R> {
    type Item = Result<Block, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.is_behind || !self.has_ended {
            if !self.is_behind {
                self.failure = self.read().err();
            }
            let block = self.cut();
            if let Some(cause) = self.failure.take_if(|_| !self.is_behind) {
                self.fail(self.line, ErrorKind::Io(cause), self.records + 1, 0..0);
            }
            if let Some(block) = block {
                return Some(Ok(block));
            }
        }
        self.error.take().map(Err)
    }
}
