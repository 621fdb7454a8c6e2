//! A regular file that several threads read at once, each at its own offset.

use std::fs::File;
use std::io::{self, ErrorKind, Seek, SeekFrom};
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Plain {
    file: Arc<File>,
    /// Where the text was in the file when that was opened.
    span: Range<u64>,
}

impl Plain {
    pub(super) fn new(file: Arc<File>, span: Range<u64>) -> Self {
        Self { file, span }
    }

    /// The text's length when it was opened. It may have grown or shrunk since.
    pub(crate) fn len(&self) -> u64 {
        self.span.end.saturating_sub(self.span.start)
    }

    /// Fills the buffer from this offset in the text, unless the file ends first.
    pub(crate) fn read_block(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        let mut filled = 0;
        while filled < buffer.len() {
            let position = self.span.start + offset + filled as u64;
            match read_at(&self.file, &mut buffer[filled..], position) {
                Ok(0) => break,
                Ok(count) => filled += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(filled)
    }

    /// Leaves the file at this offset in the text, or at its end, for whoever reads it next.
    pub(crate) fn leave_at(&self, offset: Option<u64>) -> io::Result<()> {
        let position = match offset {
            Some(offset) => SeekFrom::Start(self.span.start + offset),
            None => SeekFrom::End(0),
        };
        (&*self.file).seek(position).map(drop)
    }
}

#[cfg(unix)]
fn read_at(file: &File, buffer: &mut [u8], position: u64) -> io::Result<usize> {
    std::os::unix::fs::FileExt::read_at(file, buffer, position)
}

#[cfg(windows)]
fn read_at(file: &File, buffer: &mut [u8], position: u64) -> io::Result<usize> {
    std::os::windows::fs::FileExt::seek_read(file, buffer, position)
}
