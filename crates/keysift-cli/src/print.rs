//! Results in grep's format.

use std::io::{self, BufWriter, Write};
use std::ops::Range;

use memchr::memchr_iter;

const BUFFER_BYTES: usize = 64 << 10;

/// What stands before each result, in this order and each with a colon.
#[derive(Clone, Copy)]
pub(crate) struct Prefixes {
    pub(crate) name: bool,
    pub(crate) line_number: bool,
    pub(crate) byte_offset: bool,
}

/// Prints parts of a text that it is shown a block at a time, and keeps its place in that text.
pub(crate) struct Printer<W: Write> {
    out: BufWriter<W>,
    prefixes: Prefixes,
    /// The text's name and a colon, or nothing.
    name: Vec<u8>,
    /// Where the current block starts in the text.
    block_offset: u64,
    /// `line_number` is that of this offset in the current block.
    counted_to: usize,
    line_number: u64,
}

impl<W: Write> Printer<W> {
    pub(crate) fn new(out: W, prefixes: Prefixes) -> Self {
        Self {
            out: BufWriter::with_capacity(BUFFER_BYTES, out),
            prefixes,
            name: Vec::new(),
            block_offset: 0,
            counted_to: 0,
            line_number: 1,
        }
    }

    pub(crate) fn begin_text(&mut self, name: &[u8]) {
        if self.prefixes.name {
            self.name = [name, b":"].concat();
        }
        self.block_offset = 0;
        self.line_number = 1;
    }

    /// Prints a line without its line end, or a part of one. Spans come in the order of their ends.
    pub(crate) fn excerpt(&mut self, block: &[u8], span: Range<usize>) -> io::Result<()> {
        self.out.write_all(&self.name)?;
        if self.prefixes.line_number {
            self.count_lines(block, span.end);
            self.number(self.line_number, b':')?;
        }
        if self.prefixes.byte_offset {
            self.number(self.block_offset + span.start as u64, b':')?;
        }
        self.out.write_all(&block[span])?;
        self.out.write_all(b"\n")
    }

    /// Moves past a block, and sends its results on: the next block may be long in coming.
    pub(crate) fn end_block(&mut self, block: &[u8]) -> io::Result<()> {
        if self.prefixes.line_number {
            self.count_lines(block, block.len());
        }
        self.counted_to = 0;
        self.block_offset += block.len() as u64;
        self.out.flush()
    }

    /// Prints the total for the current text.
    pub(crate) fn count(&mut self, count: u64) -> io::Result<()> {
        self.out.write_all(&self.name)?;
        self.number(count, b'\n')?;
        self.out.flush()
    }

    fn count_lines(&mut self, block: &[u8], to: usize) {
        self.line_number += memchr_iter(b'\n', &block[self.counted_to..to]).count() as u64;
        self.counted_to = to;
    }

    fn number(&mut self, number: u64, then: u8) -> io::Result<()> {
        let mut digits = itoa::Buffer::new();
        self.out.write_all(digits.format(number).as_bytes())?;
        self.out.write_all(&[then])
    }
}
