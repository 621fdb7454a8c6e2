//! One record of a block: its bytes, its name and its sequence.

use std::fmt;

use super::syntax::{Cursor, Span};
use super::{Block, Error, ErrorKind, RecordLabel};
use crate::is_residue;

/// A header with its sequence, and in FASTQ its scores.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    block: &'a Block,
    span: &'a Span,
    /// From 1.
    number: u64,
}

impl<'a> Record<'a> {
    #[inline]
    pub(super) fn new(block: &'a Block, span: &'a Span, number: u64) -> Self {
        Self {
            block,
            span,
            number,
        }
    }

    /// All its lines, as the text has them.
    #[inline]
    pub fn bytes(self) -> &'a [u8] {
        &self.block.bytes[self.span.whole.clone()]
    }

    /// The header's first word, without the `>` or `@`.
    #[inline]
    pub fn name(self) -> &'a [u8] {
        name(self.header())
    }

    /// The header's second word, where a sequencer may write which read of a pair this is.
    pub(crate) fn comment(self) -> &'a [u8] {
        let words = self
            .header()
            .get(1..)
            .unwrap_or_default()
            .split(u8::is_ascii_whitespace);
        words.filter(|it| !it.is_empty()).nth(1).unwrap_or_default()
    }

    #[inline]
    fn header(self) -> &'a [u8] {
        &self.block.bytes[self.span.whole.start..self.span.sequence.start]
    }

    /// The line of its header, from 1.
    pub fn line(self) -> u64 {
        self.span.line
    }

    /// Its number and name, for a message.
    pub fn label(self) -> RecordLabel {
        RecordLabel::new(self.number, self.name())
    }

    /// Appends the residues, without line ends, spaces and comments. Any other byte would shift
    /// every later position, so it is an error.
    #[inline]
    pub fn append_sequence(self, out: &mut Vec<u8>) -> Result<(), Error> {
        // Without an early exit the test is vectorised.
        let is_clean = |text: &[u8]| text.iter().fold(true, |all, &it| all & is_residue(it));
        let (text, comments) = (
            &self.block.bytes[self.span.sequence.clone()],
            self.block.comments,
        );
        (out.try_reserve(text.len()))
            .map_err(|cause| self.error(self.span.line, ErrorKind::Io(cause.into())))?;
        let mut lines = Cursor::new(text, 0, self.span.line, true, comments);
        while let Ok(Some(line)) = lines.line() {
            if is_clean(line) {
                out.extend_from_slice(line);
            } else if !comments.start(line.trim_ascii_start()) {
                for &byte in line.iter().filter(|byte| !byte.is_ascii_whitespace()) {
                    if !is_residue(byte) {
                        return Err(self.error(lines.place().1, ErrorKind::NoResidue(byte)));
                    }
                    out.push(byte);
                }
            }
        }
        Ok(())
    }

    #[cold]
    fn error(self, line: u64, kind: ErrorKind) -> Error {
        Error::new(line, kind, Some(self.label()))
    }
}

impl fmt::Debug for Record<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} on line {}", self.label(), self.line())
    }
}

#[inline]
pub(super) fn name(header: &[u8]) -> &[u8] {
    let text = header.get(1..).unwrap_or_default().trim_ascii_start();
    text.split(u8::is_ascii_whitespace)
        .next()
        .unwrap_or_default()
}
