//! Splits a list into keywords, whichever way its lines end.

use std::io::Read;
use std::ops::Range;
use std::rc::Rc;

use memchr::memchr2;

use super::Cause;
use super::decode::Decoded;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A keyword that shares its reader's buffer: an iterator can yield it, yet it allocates nothing.
pub(super) struct Keyword {
    buffer: Rc<Vec<u8>>,
    span: Range<usize>,
}

impl AsRef<[u8]> for Keyword {
    fn as_ref(&self) -> &[u8] {
        &self.buffer[self.span.clone()]
    }
}

impl From<&[u8]> for Keyword {
    fn from(bytes: &[u8]) -> Self {
        Self {
            buffer: Rc::new(bytes.to_vec()),
            span: 0..bytes.len(),
        }
    }
}

pub(super) struct ListReader<R> {
    source: Decoded<R>,
    buffer: Rc<Vec<u8>>,
    /// Where the next line starts in the buffer.
    next: usize,
    line_number: u64,
    after_carriage_return: bool,
    max_bytes: usize,
}

impl<R: Read> ListReader<R> {
    /// A line of over `max_bytes` may come out cut short, though still over: it may have no end.
    pub(super) fn new(source: R, max_bytes: usize) -> Self {
        Self {
            source: Decoded::new(source),
            buffer: Rc::default(),
            next: 0,
            line_number: 0,
            after_carriage_return: false,
            max_bytes,
        }
    }

    /// The line of the last keyword or error, from 1.
    pub(super) fn line_number(&self) -> u64 {
        self.line_number
    }

    /// The next line that is not empty.
    pub(super) fn next_keyword(&mut self) -> Result<Option<Keyword>, Cause> {
        while let Some(mut span) = self.next_line()? {
            // Lists joined by `cat` have marks after the first line too.
            if self.buffer[span.clone()].starts_with(BYTE_ORDER_MARK) {
                span.start += BYTE_ORDER_MARK.len();
            }
            if !span.is_empty() {
                let buffer = Rc::clone(&self.buffer);
                return Ok(Some(Keyword { buffer, span }));
            }
        }
        Ok(None)
    }

    fn next_line(&mut self) -> Result<Option<Range<usize>>, Cause> {
        self.line_number += 1;
        let mut len = 0;
        loop {
            let unseen = &self.buffer[self.next + len..];
            if let Some(at) = memchr2(b'\n', b'\r', unseen) {
                let line = self.next..self.next + len + at;
                let ends_crlf =
                    self.after_carriage_return && line.is_empty() && unseen[at] == b'\n';
                self.after_carriage_return = unseen[at] == b'\r';
                self.next = line.end + 1;
                if ends_crlf {
                    continue;
                }
                return Ok(Some(line));
            }
            len += unseen.len();
            let too_long = len.saturating_sub(BYTE_ORDER_MARK.len()) > self.max_bytes;
            if too_long || !self.refill()? {
                let start = self.next;
                self.next += len;
                return Ok((len > 0).then_some(start..self.next));
            }
        }
    }

    fn refill(&mut self) -> Result<bool, Cause> {
        // This copies only if the caller has kept a keyword.
        let buffer = Rc::make_mut(&mut self.buffer);
        buffer.drain(..self.next);
        self.next = 0;
        self.source.append_to(buffer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_line_is_cut_soon_after_the_limit() {
        let mut reader = ListReader::new(std::io::repeat(b'a'), 200_000);
        let keyword = reader.next_keyword().unwrap().unwrap();
        assert!((200_001..400_000).contains(&keyword.as_ref().len()));
    }
}
