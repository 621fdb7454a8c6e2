//! Reading a compressed stream of any number of members and layers, in bounded memory.

use std::io::{self, BufRead, ErrorKind, Read};

use super::lookahead::BUFFER_BYTES;
use super::member::Member;
use super::{Compression, Container, Lookahead, MAX_DEPTH, UnpackError};

/// Reads a file's bytes, unpacked if they are compressed, even several times over.
///
/// An archive, or a format that is not read, is an [`UnpackError`] at once. Damage, and other bytes
/// than zeros after the compressed data, are one after all the bytes before them have been given.
///
/// ```
/// use std::io::{Write, read_to_string};
/// use keysift_io::{Compression, Packer, unpack};
///
/// let mut packer = Packer::new(Some(Compression::Xz), Vec::new())?;
/// packer.write_all(b"a cat")?;
/// assert_eq!(read_to_string(unpack(&packer.finish()?[..])?)?, "a cat");
/// assert_eq!(read_to_string(unpack(&b"a cat"[..])?)?, "a cat");
/// assert!(unpack(&b"PK\x03\x04"[..]).is_err());
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn unpack<R: Read>(reader: R) -> io::Result<Unpacked<R>> {
    let start = Start {
        bytes: BUFFER_BYTES,
        is_live: true,
    };
    match Unpacked::plain(reader, start).undo(start, MAX_DEPTH)? {
        (bytes, None) => Ok(bytes),
        (_, Some(other)) => Err(UnpackError::Unreadable(other).into()),
    }
}

/// How the start of a file is read, to tell its format.
#[derive(Clone, Copy)]
pub(crate) struct Start {
    /// The most that is read ahead of a file that turns out not to be packed.
    pub(crate) bytes: usize,
    /// Whether a read may wait for a writer, so that no more is read than is needed.
    pub(crate) is_live: bool,
}

/// A file's content, from [`unpack`].
pub struct Unpacked<R: Read> {
    bytes: Lookahead<Layer<R>>,
    layers: Vec<Compression>,
}

impl<R: Read> Unpacked<R> {
    pub(crate) fn plain(reader: R, start: Start) -> Self {
        Self {
            bytes: Lookahead::with_capacity(start.bytes, Layer::Plain(reader)),
            layers: Vec::new(),
        }
    }

    /// Undoes all compression, and tells what else the bytes are packed with. Together those may
    /// be at most `room` layers.
    pub(crate) fn undo(
        mut self,
        start: Start,
        room: usize,
    ) -> io::Result<(Self, Option<Container>)> {
        let wants_more = |it: &[u8]| match start.is_live {
            true => Container::is_undecided(it),
            false => it.len() < Container::SIGNATURE_BYTES,
        };
        loop {
            match Container::of(self.bytes.peek(wants_more)?) {
                Some(_) if self.layers.len() == room => return Err(UnpackError::TooDeep.into()),
                Some(Container::Compressed(format)) => {
                    let unpacker = Unpacker::new(format, self.bytes.enlarged())?;
                    self.layers.push(unpacker.format);
                    let layer = Layer::Packed(unpacker.into());
                    self.bytes = Lookahead::with_capacity(start.bytes, layer);
                }
                other => return Ok((self, other)),
            }
        }
    }

    /// What the file was compressed with, outermost first.
    pub fn layers(&self) -> &[Compression] {
        &self.layers
    }

    /// The next bytes, as [`Lookahead::peek`] shows them.
    pub fn peek(&mut self, wants_more: impl Fn(&[u8]) -> bool) -> io::Result<&[u8]> {
        self.bytes.peek(wants_more)
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(out)
    }
}

impl<R: Read> BufRead for Unpacked<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.bytes.fill_buf()
    }

    fn consume(&mut self, len: usize) {
        self.bytes.consume(len);
    }
}

enum Layer<R: Read> {
    Plain(R),
    Packed(Box<Unpacker<Layer<R>>>),
}

impl<R: Read> Read for Layer<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(reader) => reader.read(out),
            Self::Packed(unpacker) => unpacker.read(out),
        }
    }
}

/// Undoes one layer. It gives all that the stream holds, and then an error if that is cut off or damaged.
struct Unpacker<R: Read> {
    /// That of the current member.
    format: Compression,
    /// `None` after the end, or an error.
    member: Option<Member<R>>,
    /// An error that waits until the bytes before it have been given out.
    failure: Option<io::Error>,
}

impl<R: Read> Unpacker<R> {
    fn new(format: Compression, packed: Lookahead<R>) -> io::Result<Self> {
        let mut unpacker = Self {
            format,
            member: None,
            failure: None,
        };
        (unpacker.start_member(packed)).map_err(|error| unpacker.blame(error))?;
        Ok(unpacker)
    }

    /// Each member is told by its own signature, as `zstd -dc` does with joined files.
    fn start_member(&mut self, mut packed: Lookahead<R>) -> io::Result<()> {
        skip_padding(&mut packed)?;
        let rest = packed.peek(Container::is_cut_signature)?;
        match Container::of(rest) {
            Some(Container::Compressed(format)) => {
                self.format = format;
                self.member = Some(Member::new(format, packed)?);
                Ok(())
            }
            _ if rest.is_empty() => Ok(()),
            _ if Container::is_cut_signature(rest) => Err(ErrorKind::UnexpectedEof.into()),
            _ => Err(UnpackError::Trailing(Container::Compressed(self.format)).into()),
        }
    }

    fn blame(&self, error: io::Error) -> io::Error {
        UnpackError::blame(Container::Compressed(self.format), error)
    }
}

impl<R: Read> Read for Unpacker<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.failure.take().map_or(Ok(()), Err)?;
        while let Some(member) = self.member.as_mut().filter(|_| !out.is_empty()) {
            let before = member.written();
            match (member.read(out), member.written() - before) {
                (Ok(0), _) => {
                    let rest = self.member.take().map(Member::into_rest);
                    let started = rest.map_or(Ok(()), |rest| self.start_member(rest));
                    started.map_err(|error| self.blame(error))?;
                }
                (Ok(len), _) => return Ok(len),
                (Err(error), len) => {
                    self.member = None;
                    if len == 0 {
                        return Err(self.blame(error));
                    }
                    self.failure = Some(self.blame(error));
                    return Ok(len as usize);
                }
            }
        }
        Ok(0)
    }
}

/// Passes over the zeros that fill a tape's block, and the skippable frames of zstd and lz4.
fn skip_padding(packed: &mut Lookahead<impl Read>) -> io::Result<()> {
    loop {
        let len = match *packed.peek(|it| it.len() < 8)? {
            [0x50..=0x5f, 0x2a, 0x4d, 0x18, a, b, c, d, ..] => {
                8 + u64::from(u32::from_le_bytes([a, b, c, d]))
            }
            ref bytes => bytes.iter().take_while(|&&byte| byte == 0).count() as u64,
        };
        if len == 0 {
            return Ok(());
        }
        if io::copy(&mut packed.by_ref().take(len), &mut io::sink())? < len {
            return Err(ErrorKind::UnexpectedEof.into());
        }
    }
}
