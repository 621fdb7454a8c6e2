//! Writing a compressed stream, at the level that the format's own tool has by default.

use std::io::{self, Write};

use bzip2::write::BzEncoder;
use flate2::write::GzEncoder;
use liblzma::write::XzEncoder;
use lz4_flex::frame::{FrameEncoder, FrameInfo};

use super::Compression;

/// Compresses what it is given, or passes it on as it is.
pub struct Packer<W: Write>(Box<Encoder<W>>);

enum Encoder<W: Write> {
    Plain(W),
    Gzip(GzEncoder<W>),
    Zstd(zstd::Encoder<'static, W>),
    Xz(XzEncoder<W>),
    Bzip2(BzEncoder<W>),
    Lz4(FrameEncoder<W>),
}

impl<W: Write> Packer<W> {
    /// Starts a stream, which is whole only after [`finish`](Self::finish).
    pub fn new(format: Option<Compression>, out: W) -> io::Result<Self> {
        Ok(Self(Box::new(match format {
            None => Encoder::Plain(out),
            Some(Compression::Gzip) => Encoder::Gzip(GzEncoder::new(out, Default::default())),
            Some(Compression::Zstd) => {
                let mut encoder = zstd::Encoder::new(out, zstd::DEFAULT_COMPRESSION_LEVEL)?;
                encoder.include_checksum(true)?;
                Encoder::Zstd(encoder)
            }
            Some(Compression::Xz) => Encoder::Xz(XzEncoder::new(out, 6)),
            Some(Compression::Bzip2) => {
                Encoder::Bzip2(BzEncoder::new(out, bzip2::Compression::best()))
            }
            Some(Compression::Lz4) => {
                let frame = FrameInfo::new().content_checksum(true);
                Encoder::Lz4(FrameEncoder::with_frame_info(frame, out))
            }
        })))
    }

    /// Writes the end of the stream.
    pub fn finish(self) -> io::Result<W> {
        match *self.0 {
            Encoder::Plain(out) => Ok(out),
            Encoder::Gzip(encoder) => encoder.finish(),
            Encoder::Zstd(encoder) => encoder.finish(),
            Encoder::Xz(encoder) => encoder.finish(),
            Encoder::Bzip2(encoder) => encoder.finish(),
            Encoder::Lz4(encoder) => Ok(encoder.finish()?),
        }
    }
}

impl<W: Write> Write for Packer<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut *self.0 {
            Encoder::Plain(out) => out.write(bytes),
            Encoder::Gzip(encoder) => encoder.write(bytes),
            Encoder::Zstd(encoder) => encoder.write(bytes),
            Encoder::Xz(encoder) => encoder.write(bytes),
            Encoder::Bzip2(encoder) => encoder.write(bytes),
            Encoder::Lz4(encoder) => encoder.write(bytes),
        }
    }

    /// Compressed data waits for its end, since each flush would cut a block short.
    fn flush(&mut self) -> io::Result<()> {
        match &mut *self.0 {
            Encoder::Plain(out) => out.flush(),
            _ => Ok(()),
        }
    }
}
