//! The parts in which a rewritten stream is given out.

use std::io::{self, BufWriter, Write};

/// A part of a rewritten text, from [`Replacer::for_each_piece`](crate::Replacer::for_each_piece).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// Bytes of the old text.
    Kept(&'a [u8]),
    /// Bytes that take the place of a match. There may be none.
    New(&'a [u8]),
    /// The text has ended, or the next piece may have to wait for it.
    Pause,
}

impl Piece<'_> {
    /// A function that writes pieces through a buffer, and flushes at each pause.
    pub fn writer<W: Write>(writer: W) -> impl FnMut(Piece) -> io::Result<()> + use<W> {
        let mut writer = BufWriter::with_capacity(64 << 10, writer);
        move |piece| match piece {
            Piece::Kept(bytes) | Piece::New(bytes) => writer.write_all(bytes),
            Piece::Pause => writer.flush(),
        }
    }
}
