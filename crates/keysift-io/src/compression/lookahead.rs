//! A buffered reader that can show several bytes, wherever its reads end.

use std::io::{self, BufRead, ErrorKind, Read};

use super::Container;

pub(super) const BUFFER_BYTES: usize = 64 << 10;

/// A buffered reader that can show several bytes, wherever its reads end.
pub struct Lookahead<R> {
    reader: R,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// Remembered, since a terminal would ask for more input after its end.
    has_ended: bool,
    /// An error that waits until the bytes before it have been given out.
    failure: Option<io::Error>,
}

impl<R: Read> Lookahead<R> {
    /// Reads nothing yet.
    pub fn new(reader: R) -> Self {
        Self::with_capacity(BUFFER_BYTES, reader)
    }

    pub(super) fn with_capacity(bytes: usize, reader: R) -> Self {
        Self {
            reader,
            buffer: vec![0; bytes],
            start: 0,
            end: 0,
            has_ended: false,
            failure: None,
        }
    }

    /// With a buffer of at least the usual size.
    pub(super) fn enlarged(mut self) -> Self {
        self.buffer.resize(self.buffer.len().max(BUFFER_BYTES), 0);
        self
    }

    /// The next bytes, left unread: at least one, and more for as long as they are wanted and there.
    pub fn peek(&mut self, wants_more: impl Fn(&[u8]) -> bool) -> io::Result<&[u8]> {
        while !self.has_ended
            && self.end - self.start < self.buffer.len()
            && (self.start == self.end || wants_more(&self.buffer[self.start..self.end]))
        {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
            match self.reader.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.has_ended = true,
                Ok(count) => self.end += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => (self.failure, self.has_ended) = (Some(error), true),
            }
        }
        let bytes = &self.buffer[self.start..self.end];
        (self.failure.take_if(|_| bytes.is_empty())).map_or(Ok(bytes), Err)
    }

    /// What the next bytes are packed with, if anything.
    pub fn container(&mut self) -> io::Result<Option<Container>> {
        self.peek(Container::is_undecided).map(Container::of)
    }
}

impl<R: Read> BufRead for Lookahead<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.peek(|_| false)
    }

    fn consume(&mut self, len: usize) {
        self.start = self.end.min(self.start + len);
    }
}

impl<R: Read> Read for Lookahead<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.start == self.end && !self.has_ended && out.len() >= self.buffer.len() {
            let len = self.reader.read(out)?;
            self.has_ended = len == 0;
            return Ok(len);
        }
        let len = self.fill_buf()?.read(out)?;
        self.consume(len);
        Ok(len)
    }
}
