//! The lines of a file, one at a time, so that no reader holds a whole file.

use std::io::{self, BufRead};

use keysift_io::UTF_8_MARK;

use super::ReadError;

/// What ends a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineEnds {
    /// A line feed, a carriage return, or both. DOS's mark may end the file.
    Any,
    LineFeed,
}

pub(super) enum LineError {
    TooLong,
    Io(io::Error),
}

/// Lines of bytes, without their ends.
pub(super) struct ByteLines<R> {
    source: R,
    ends: LineEnds,
    pub(super) max_bytes: usize,
    line: Vec<u8>,
    /// The number of the line that was last asked for, counted from 1.
    number: u64,
    is_after_return: bool,
    /// A terminal would be asked again after its end.
    has_ended: bool,
}

impl<R: BufRead> ByteLines<R> {
    pub(super) fn new(source: R, ends: LineEnds, max_bytes: usize) -> Self {
        Self {
            source,
            ends,
            max_bytes,
            line: Vec::new(),
            number: 0,
            is_after_return: false,
            has_ended: false,
        }
    }

    pub(super) fn number(&self) -> u64 {
        self.number
    }

    /// The current line. Only the first can start with byte-order marks, which are left out of it.
    pub(super) fn line(&self) -> &[u8] {
        let mut line = self.raw_line();
        while let Some(rest) = line.strip_prefix(UTF_8_MARK).filter(|_| self.number == 1) {
            line = rest;
        }
        line
    }

    /// Whether the current line is the whole text, with no line end.
    pub(super) fn is_whole_text(&self) -> bool {
        self.number == 1 && self.has_ended
    }

    pub(super) fn raw_line(&self) -> &[u8] {
        &self.line
    }

    /// Goes to the next line, and returns whether there is one.
    pub(super) fn advance(&mut self) -> Result<bool, LineError> {
        self.line.clear();
        self.number += 1;
        if std::mem::take(&mut self.is_after_return) {
            // A file that was converted to CRLF twice has two carriage returns before a line feed.
            let has_second = self.skip(b'\r')?;
            if !self.skip(b'\n')? && has_second {
                self.is_after_return = true;
                return Ok(true);
            }
        }
        loop {
            let bytes = fill(&mut self.source, &mut self.has_ended)?;
            if bytes.is_empty() {
                while self.ends == LineEnds::Any && self.line.ends_with(b"\x1a") {
                    self.line.pop();
                }
                return Ok(!self.line.is_empty());
            }
            let end = match self.ends {
                LineEnds::Any => memchr::memchr2(b'\n', b'\r', bytes),
                LineEnds::LineFeed => memchr::memchr(b'\n', bytes),
            };
            let len = end.unwrap_or(bytes.len());
            if len > self.max_bytes - self.line.len() {
                return Err(LineError::TooLong);
            }
            self.line.extend_from_slice(&bytes[..len]);
            self.is_after_return = bytes.get(len) == Some(&b'\r');
            self.source.consume(len + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(true);
            }
        }
    }

    fn skip(&mut self, byte: u8) -> Result<bool, LineError> {
        let is_next = fill(&mut self.source, &mut self.has_ended)?.first() == Some(&byte);
        self.source.consume(is_next.into());
        Ok(is_next)
    }
}

fn fill<'a>(source: &'a mut impl BufRead, has_ended: &mut bool) -> Result<&'a [u8], LineError> {
    while !*has_ended {
        match source.fill_buf().map(<[u8]>::is_empty) {
            Ok(true) => *has_ended = true,
            Ok(false) => return source.fill_buf().map_err(LineError::Io),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(LineError::Io(error)),
        }
    }
    Ok(&[])
}

/// The lines of an automaton or a symbol table that are not blank.
pub(super) struct Lines<'a>(ByteLines<Box<dyn BufRead + 'a>>);

impl<'a> Lines<'a> {
    /// The source gives UTF-8, as [`keysift_io::decode`] does.
    pub(super) fn new(source: impl BufRead + 'a, max_bytes: usize) -> Self {
        Self(ByteLines::new(Box::new(source), LineEnds::Any, max_bytes))
    }

    /// The next line and its number. It is trimmed of ASCII's white space only, since any other can
    /// be a label.
    pub(super) fn next(&mut self) -> Result<Option<(u64, &str)>, ReadError> {
        let line = self.next_untrimmed()?;
        Ok(line.map(|(number, line)| (number, line.trim_ascii())))
    }

    pub(super) fn next_untrimmed(&mut self) -> Result<Option<(u64, &str)>, ReadError> {
        while self.advance()? {
            let is_filled = self.0.line().iter().any(u8::is_ascii_graphic);
            if is_filled || !self.text().trim_start().is_empty() {
                return Ok(Some((self.0.number(), self.text())));
            }
        }
        Ok(None)
    }

    /// The very next line, blank or not.
    pub(super) fn next_adjacent(&mut self) -> Result<Option<(u64, &str)>, ReadError> {
        Ok(self.advance()?.then(|| (self.0.number(), self.text())))
    }

    /// The error for a file that has just ended too soon.
    pub(super) fn truncated(&self, expected: &str) -> ReadError {
        let cause = format!("expected {expected}, found the end of the file");
        ReadError::at((self.0.number() - 1).max(1), cause)
    }

    fn advance(&mut self) -> Result<bool, ReadError> {
        self.0.advance().map_err(|error| match error {
            LineError::TooLong => ReadError::long_line(self.0.number(), self.0.max_bytes),
            LineError::Io(cause) => ReadError::of_io(self.0.number(), cause),
        })
    }

    fn text(&self) -> &str {
        str::from_utf8(self.0.line()).expect("the decoder gives UTF-8")
    }
}
