//! Bytes that can be read out of order, as a zip's must be.

use std::cell::RefCell;
use std::io::{self, BufReader, BufWriter, ErrorKind, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use tempfile::SpooledTempFile;

use crate::{Limit, UnpackError};

/// A spool moves from memory to a temporary file at this length.
const MEMORY_BYTES: usize = 8 << 20;

pub(super) trait Seekable: Read + Seek {}

impl<T: Read + Seek> Seekable for T {}

/// Keeps what is written, up to [`Limit::Spool`], so that a small file cannot fill the disk.
pub(super) struct Spool {
    out: BufWriter<SpooledTempFile>,
    len: u64,
}

impl Spool {
    pub(super) fn new() -> Self {
        let out = BufWriter::with_capacity(64 << 10, SpooledTempFile::new(MEMORY_BYTES));
        Self { out, len: 0 }
    }

    /// The bytes, ready to be read, and their number.
    pub(super) fn finish(self) -> io::Result<(SpooledTempFile, u64)> {
        let mut file = (self.out.into_inner()).map_err(|it| unwritable(it.into_error()))?;
        file.rewind().map(|()| (file, self.len))
    }
}

impl Write for Spool {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Limit::Spool.check(self.len + bytes.len() as u64)?;
        let len = self.out.write(bytes).map_err(unwritable)?;
        self.len += len as u64;
        Ok(len)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn unwritable(cause: io::Error) -> io::Error {
    UnpackError::TemporaryFile(cause.to_string()).into()
}

/// A buffered view of part of a file, with a position of its own. Several may share the file.
pub(super) struct View<'a, 'f> {
    reader: BufReader<Unbuffered<'a, 'f>>,
    position: u64,
}

struct Unbuffered<'a, 'f> {
    file: &'a RefCell<&'f mut dyn Seekable>,
    span: Range<u64>,
    position: u64,
}

impl<'a, 'f> View<'a, 'f> {
    pub(super) fn new(file: &'a RefCell<&'f mut dyn Seekable>, span: Range<u64>) -> Self {
        let position = 0;
        let reader = BufReader::new(Unbuffered {
            file,
            span,
            position,
        });
        Self { reader, position }
    }

    pub(super) fn len(&self) -> u64 {
        let span = &self.reader.get_ref().span;
        span.end.saturating_sub(span.start)
    }

    /// The bytes at an offset, with zeros for any past the end.
    pub(super) fn bytes_at<const N: usize>(&mut self, offset: u64) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.seek(SeekFrom::Start(offset))?;
        let len = self.len().saturating_sub(offset).min(N as u64);
        self.read_exact(&mut bytes[..len as usize]).map(|()| bytes)
    }
}

impl Read for View<'_, '_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let len = self.reader.read(out)?;
        self.position += len as u64;
        Ok(len)
    }
}

impl Seek for View<'_, '_> {
    /// Keeps the buffer where it can, since a zip's reader seeks before each header.
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::Current(step) => self.position.checked_add_signed(step),
            SeekFrom::End(step) => self.len().checked_add_signed(step),
        };
        let position = position.filter(|&it| i64::try_from(it).is_ok());
        let position = position.ok_or(ErrorKind::InvalidInput)?;
        self.reader
            .seek_relative(position as i64 - self.position as i64)?;
        self.position = position;
        Ok(position)
    }
}

impl Read for Unbuffered<'_, '_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let start = self.span.start.saturating_add(self.position);
        if start >= self.span.end {
            return Ok(0);
        }
        let mut file = self.file.borrow_mut();
        file.seek(SeekFrom::Start(start))?;
        let len = (&mut *file).take(self.span.end - start).read(out)?;
        self.position += len as u64;
        Ok(len)
    }
}

/// Only `BufReader::seek_relative` calls this.
impl Seek for Unbuffered<'_, '_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let SeekFrom::Current(step) = to else {
            return Err(ErrorKind::Unsupported.into());
        };
        self.position = self.position.saturating_add_signed(step);
        Ok(self.position)
    }
}
