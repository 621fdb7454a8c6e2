//! The lines that a rewriting changes, as they would become.

use std::io::{self, Seek, Write};

use keysift::Piece;
use memchr::{memchr, memrchr};
use tempfile::SpooledTempFile;

/// The start of a longer line waits in a temporary file.
const IN_MEMORY: usize = 1 << 20;

/// Takes the pieces of one text.
pub(crate) struct Preview<'a, W> {
    out: W,
    /// What each line starts with.
    prefix: &'a [u8],
    /// The current line, until it has a change. From then on it goes straight out.
    unchanged: SpooledTempFile,
    is_changed: bool,
}

impl<'a, W: Write> Preview<'a, W> {
    pub(crate) fn new(out: W, prefix: &'a [u8]) -> Self {
        Self {
            out,
            prefix,
            unchanged: SpooledTempFile::new(IN_MEMORY),
            is_changed: false,
        }
    }

    pub(crate) fn take(&mut self, piece: Piece) -> io::Result<()> {
        match piece {
            Piece::Kept(bytes) => self.keep(bytes),
            Piece::New([]) => self.change(),
            Piece::New(bytes) => {
                bytes
                    .split_inclusive(|&byte| byte == b'\n')
                    .try_for_each(|line| {
                        self.change()?;
                        self.keep(line)
                    })
            }
            Piece::Pause => self.out.flush(),
        }
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.keep(b"\n")?;
        self.out.flush()
    }

    fn change(&mut self) -> io::Result<()> {
        if std::mem::replace(&mut self.is_changed, true) {
            return Ok(());
        }
        self.out.write_all(self.prefix)?;
        self.unchanged.rewind()?;
        io::copy(&mut self.unchanged, &mut self.out)?;
        self.unchanged = SpooledTempFile::new(IN_MEMORY);
        Ok(())
    }

    fn keep(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        if self.is_changed {
            let end = memchr(b'\n', bytes).map(|at| at + 1);
            let (line, rest) = bytes.split_at(end.unwrap_or(bytes.len()));
            self.out.write_all(line)?;
            (self.is_changed, bytes) = (end.is_none(), rest);
        }
        if let Some(at) = memrchr(b'\n', bytes) {
            (self.unchanged, bytes) = (SpooledTempFile::new(IN_MEMORY), &bytes[at + 1..]);
        }
        self.unchanged.write_all(bytes)
    }
}
