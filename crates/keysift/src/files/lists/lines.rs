//! Splits a file into lines, without allocating for each.

use std::io;
use std::ops::Range;
use std::rc::Rc;

use memchr::memchr2;

pub(super) type Source<'a> = Box<dyn std::io::BufRead + 'a>;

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

impl From<Vec<u8>> for Keyword {
    fn from(bytes: Vec<u8>) -> Self {
        Self {
            span: 0..bytes.len(),
            buffer: Rc::new(bytes),
        }
    }
}

/// What ends a line.
#[derive(Clone, Copy)]
pub(super) enum LineEnds {
    LineFeed,
    /// LF, CRLF or CR.
    Any,
}

pub(super) struct Lines {
    source: Source<'static>,
    buffer: Rc<Vec<u8>>,
    /// The byte that ends a line as a line feed does.
    other_end: u8,
    /// Where the next line starts in the buffer.
    next: usize,
    number: u64,
    after_carriage_return: bool,
    max_len: usize,
    /// An error that waits until the lines before it have been given out.
    failure: Option<io::Error>,
}

impl Lines {
    /// Reading fails with `FileTooLarge` soon after a line passes `max_len`: it may have no end.
    pub(super) fn new(source: Source<'static>, ends: LineEnds, max_len: usize) -> Self {
        Self {
            source,
            buffer: Rc::default(),
            other_end: match ends {
                LineEnds::LineFeed => b'\n',
                LineEnds::Any => b'\r',
            },
            next: 0,
            number: 0,
            after_carriage_return: false,
            max_len,
            failure: None,
        }
    }

    /// The number of the last line or error, from 1.
    pub(super) fn number(&self) -> u64 {
        self.number
    }

    pub(super) fn bytes(&self, span: &Range<usize>) -> &[u8] {
        &self.buffer[span.clone()]
    }

    pub(super) fn bytes_mut(&mut self, span: &Range<usize>) -> &mut [u8] {
        &mut Rc::make_mut(&mut self.buffer)[span.clone()]
    }

    pub(super) fn share(&self, span: Range<usize>) -> Keyword {
        let buffer = Rc::clone(&self.buffer);
        Keyword { buffer, span }
    }

    /// The next line without its end. The span holds until the next call.
    #[inline]
    pub(super) fn next(&mut self) -> io::Result<Option<Range<usize>>> {
        self.number += 1;
        let mut len = 0;
        loop {
            let unseen = &self.buffer[self.next + len..];
            if let Some(at) = memchr2(b'\n', self.other_end, unseen) {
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
            if len > self.max_len {
                return Err(io::ErrorKind::FileTooLarge.into());
            }
            if !self.refill()? {
                let start = self.next;
                self.next += len;
                return Ok((len > 0).then_some(start..self.next));
            }
        }
    }

    /// Shows `decide` ever more of the first lines, which stay unread, until it answers. A line
    /// counts as whole once it is long.
    pub(super) fn look_ahead(&mut self, decide: impl Fn(&[u8]) -> Option<bool>) -> bool {
        const LONG: usize = 1 << 20;
        loop {
            let has_more = self.buffer.len() < LONG
                && self.refill().unwrap_or_else(|error| {
                    self.failure = Some(error);
                    false
                });
            let whole = match has_more {
                true => memchr::memrchr2(b'\n', b'\r', &self.buffer).unwrap_or(0),
                false => self.buffer.len(),
            };
            match decide(&self.buffer[..whole]) {
                None if has_more => {}
                answer => return answer == Some(true),
            }
        }
    }

    fn refill(&mut self) -> io::Result<bool> {
        self.failure.take().map_or(Ok(()), Err)?;
        // This copies only if the caller has kept a keyword.
        let buffer = Rc::make_mut(&mut self.buffer);
        buffer.drain(..self.next);
        self.next = 0;
        let piece = self.source.fill_buf()?;
        let len = piece.len();
        buffer.try_reserve(len)?;
        buffer.extend_from_slice(piece);
        self.source.consume(len);
        Ok(len > 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_line_is_refused_soon_after_the_limit() {
        let endless = Box::new(io::BufReader::new(io::repeat(b'a')));
        let mut lines = Lines::new(endless, LineEnds::Any, 200_000);
        let refusal = lines.next().unwrap_err();
        assert_eq!(refusal.kind(), io::ErrorKind::FileTooLarge);
        assert!(lines.buffer.len() < 400_000);
    }
}
