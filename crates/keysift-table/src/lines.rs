//! Splits a text into lines, without copying most of them.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::mem;

use memchr::memchr2;

const BUFFER_BYTES: usize = 64 << 10;

/// Whether a line is plainly a comment: only `#`s, or `#`s, a blank and text. A hashtag is none.
///
/// ```
/// use keysift_table::is_comment;
///
/// assert!(is_comment(b"## seen in May") && is_comment(b"#") && !is_comment(b"#metoo"));
/// ```
#[inline]
pub fn is_comment(line: &[u8]) -> bool {
    line.starts_with(b"#")
        && matches!(
            line.iter().find(|&&it| it != b'#'),
            None | Some(b' ' | b'\t')
        )
}

/// The lines of a text, which may end in LF, CRLF or CR.
///
/// ```
/// let mut lines = keysift_table::Lines::new(&b"one\r\ntwo\rthree"[..]);
/// assert_eq!(lines.next_line()?, Some(&b"one"[..]));
/// assert_eq!(lines.next_line()?, Some(&b"two"[..]));
/// assert_eq!(lines.number(), 2);
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Lines<R> {
    reader: BufReader<R>,
    /// The bytes of the reader's buffer that the last line borrowed, its end included.
    lent: usize,
    /// The last line, if it did not lie in one buffer.
    joined: Vec<u8>,
    /// The byte that ends a line as a line feed does.
    other_end: u8,
    is_after_carriage_return: bool,
    number: u64,
    max_len: usize,
}

impl<R: Read> Lines<R> {
    /// The reader needs no buffer of its own.
    pub fn new(reader: R) -> Self {
        Self {
            reader: BufReader::with_capacity(BUFFER_BYTES, reader),
            lent: 0,
            joined: Vec::new(),
            other_end: b'\r',
            is_after_carriage_return: false,
            number: 0,
            max_len: usize::MAX,
        }
    }

    /// Makes a carriage return an ordinary byte of its line.
    #[must_use]
    pub fn ending_only_at_line_feeds(mut self) -> Self {
        self.other_end = b'\n';
        self
    }

    /// Makes reading fail with [`ErrorKind::FileTooLarge`] soon after a line passes this many bytes.
    #[must_use]
    pub fn max_len(mut self, bytes: usize) -> Self {
        self.max_len = bytes;
        self
    }

    /// The number of the last line or error, counted from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The next line without its end, or `None` after the last.
    ///
    /// # Errors
    ///
    /// The reader fails, or the line is past its limit or does not fit in memory.
    #[inline]
    pub fn next_line(&mut self) -> io::Result<Option<&[u8]>> {
        self.reader.consume(mem::take(&mut self.lent));
        self.joined.clear();
        self.number += 1;
        loop {
            let buffer = match self.reader.fill_buf() {
                Ok([]) => return Ok((!self.joined.is_empty()).then_some(&self.joined)),
                Ok(buffer) => buffer,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            };
            if mem::take(&mut self.is_after_carriage_return) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = memchr2(b'\n', self.other_end, buffer);
            if let Some(end) = end {
                (self.lent, self.is_after_carriage_return) = (end + 1, buffer[end] == b'\r');
                if self.joined.is_empty() {
                    return Ok(Some(&self.reader.buffer()[..end]));
                }
            }
            let len = end.unwrap_or(buffer.len());
            if self.joined.len() > self.max_len {
                return Err(ErrorKind::FileTooLarge.into());
            }
            self.joined.try_reserve(len)?;
            self.joined.extend_from_slice(&buffer[..len]);
            if end.is_some() {
                return Ok(Some(&self.joined));
            }
            self.reader.consume(len);
        }
    }
}
