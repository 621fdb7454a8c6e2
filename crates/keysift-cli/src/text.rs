//! Reads texts in blocks of whole lines.
//!
//! Texts are never memory-mapped: a mapped file that shrinks kills the process.

use std::io::{self, ErrorKind, Read};

use memchr::memrchr;

/// Enough to make system calls rare, and little enough to leave the cache to the engine's tables.
const READ_BYTES: usize = 128 << 10;

/// The memory that serves text after text. It grows only to hold a line.
pub(crate) struct LineBuffer(Vec<u8>);

impl LineBuffer {
    pub(crate) fn new() -> Self {
        Self(Vec::new())
    }

    pub(crate) fn reader<R: Read>(&mut self, source: R) -> BlockReader<'_, R> {
        BlockReader {
            source,
            buffer: &mut self.0,
            given: 0,
            filled: 0,
            ended: false,
        }
    }
}

pub(crate) struct BlockReader<'a, R> {
    source: R,
    buffer: &'a mut Vec<u8>,
    /// `buffer[given..filled]` is the start of a line whose end has not been read.
    given: usize,
    filled: usize,
    ended: bool,
}

impl<R: Read> BlockReader<'_, R> {
    /// One or more lines, as soon as they have come. Only the text's last may lack its line end.
    pub(crate) fn next_block(&mut self) -> io::Result<Option<&[u8]>> {
        self.buffer.copy_within(self.given..self.filled, 0);
        self.filled -= self.given;
        self.given = 0;
        while self.given == 0 && !self.ended {
            let old = self.filled;
            self.read()?;
            if self.ended {
                self.given = self.filled;
            } else if let Some(at) = memrchr(b'\n', &self.buffer[old..self.filled]) {
                self.given = old + at + 1;
            }
        }
        Ok((self.given > 0).then(|| &self.buffer[..self.given]))
    }

    fn read(&mut self) -> io::Result<()> {
        let room = self.filled..self.filled + READ_BYTES;
        if let Some(lacking) = room.end.checked_sub(self.buffer.len()) {
            let too_long =
                |_| io::Error::new(ErrorKind::OutOfMemory, "a line is too long for memory");
            self.buffer.try_reserve(lacking).map_err(too_long)?;
            self.buffer.resize(room.end, 0);
        }
        match self.source.read(&mut self.buffer[room]) {
            Ok(0) => self.ended = true,
            Ok(count) => self.filled += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_buffer_does_not_grow_with_the_text() {
        let text = "a line of text\n".repeat(READ_BYTES);
        let mut buffer = LineBuffer::new();
        let mut reader = buffer.reader(text.as_bytes());
        let mut copy = Vec::new();
        while let Some(block) = reader.next_block().unwrap() {
            assert!(block.ends_with(b"\n"));
            copy.extend_from_slice(block);
        }
        assert!(copy == text.as_bytes());
        assert!(buffer.0.capacity() <= 2 * READ_BYTES);
    }
}
