//! The decoder of one member of a compressed stream, which leaves what follows it unread.

use std::io::{self, BufRead, Cursor, ErrorKind, Read};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use liblzma::bufread::XzDecoder;
use liblzma::stream::Stream;
use lz4_flex::frame::FrameDecoder;
use zstd::stream::raw::{self, DParameter, Operation};

use super::container::{LEGACY_LZ4, ZSTD};
use super::{Compression, Lookahead};

/// The logarithm of the largest window: 256 MiB, twice what any level of `zstd` or `xz` asks for.
pub(super) const WINDOW_LOG: u32 = 28;

/// What a block of `lz4 -l` unpacks to, at most.
const LEGACY_BLOCK_BYTES: usize = 8 << 20;

pub(super) enum Member<R: Read> {
    Gzip(Box<GzDecoder<Lookahead<R>>>),
    Zstd(ZstdFrames<R>),
    Xz(Box<XzDecoder<Lookahead<R>>>),
    Bzip2(BzDecoder<Lookahead<R>>),
    Lz4(Box<FrameDecoder<Lz4Frame<R>>>),
    LegacyLz4(LegacyLz4<R>),
}

impl<R: Read> Member<R> {
    pub(super) fn new(format: Compression, mut packed: Lookahead<R>) -> io::Result<Self> {
        Ok(match format {
            Compression::Gzip => Self::Gzip(GzDecoder::new(packed).into()),
            Compression::Zstd => {
                let mut decoder = raw::Decoder::new()?;
                decoder.set_parameter(DParameter::WindowLogMax(WINDOW_LOG))?;
                Self::Zstd(ZstdFrames {
                    packed,
                    decoder,
                    is_between_frames: false,
                })
            }
            Compression::Xz => {
                // The decoder's own state counts too.
                let stream = Stream::new_stream_decoder((1 << WINDOW_LOG) + (1 << 20), 0)?;
                Self::Xz(XzDecoder::new_stream(packed, stream).into())
            }
            Compression::Bzip2 => Self::Bzip2(BzDecoder::new(packed)),
            Compression::Lz4 if packed.fill_buf()?.starts_with(LEGACY_LZ4) => {
                packed.consume(LEGACY_LZ4.len());
                let block = Cursor::default();
                Self::LegacyLz4(LegacyLz4 { packed, block })
            }
            Compression::Lz4 => Self::Lz4(FrameDecoder::new(Lz4Frame(packed)).into()),
        })
    }

    pub(super) fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Gzip(decoder) => decoder.read(out),
            Self::Zstd(decoder) => decoder.read(out),
            Self::Xz(decoder) => decoder.read(out),
            Self::Bzip2(decoder) => decoder.read(out),
            Self::Lz4(decoder) => decoder.read(out),
            Self::LegacyLz4(decoder) => decoder.read(out),
        }
    }

    /// The bytes so far, for the decoders whose failed read may have written some.
    pub(super) fn written(&self) -> u64 {
        match self {
            Self::Xz(decoder) => decoder.total_out(),
            Self::Bzip2(decoder) => decoder.total_out(),
            _ => 0,
        }
    }

    /// What follows a member that has ended.
    pub(super) fn into_rest(self) -> Lookahead<R> {
        match self {
            Self::Gzip(decoder) => decoder.into_inner(),
            Self::Zstd(decoder) => decoder.packed,
            Self::Xz(decoder) => decoder.into_inner(),
            Self::Bzip2(decoder) => decoder.into_inner(),
            Self::Lz4(decoder) => decoder.into_inner().0,
            Self::LegacyLz4(decoder) => decoder.packed,
        }
    }
}

/// Frames that follow each other directly share a decoder, which is costly to make.
pub(super) struct ZstdFrames<R> {
    packed: Lookahead<R>,
    decoder: raw::Decoder<'static>,
    is_between_frames: bool,
}

impl<R: Read> ZstdFrames<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        // Within a frame the decoder first gives what it holds, since a read may have to wait.
        let mut needs_input = self.is_between_frames;
        loop {
            let between = self.is_between_frames;
            let input = match needs_input {
                true => self.packed.peek(|it| between && it.len() < ZSTD.len())?,
                false => &[],
            };
            if between && !input.starts_with(ZSTD) {
                return Ok(0);
            } else if needs_input && input.is_empty() {
                return Err(ErrorKind::UnexpectedEof.into());
            }
            let status = self.decoder.run_on_buffers(input, out)?;
            self.packed.consume(status.bytes_read);
            (self.is_between_frames, needs_input) = (status.remaining == 0, true);
            if status.bytes_written > 0 {
                return Ok(status.bytes_written);
            }
        }
    }
}

/// Makes the end of the file an error, which lz4's decoder would take for that of a frame.
pub(super) struct Lz4Frame<R>(Lookahead<R>);

impl<R: Read> Read for Lz4Frame<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        match self.0.read(out)? {
            0 if !out.is_empty() => Err(io::Error::other("it is cut off")),
            len => Ok(len),
        }
    }
}

/// The output of `lz4 -l`. It has no end mark: it ends where the next four bytes are no block's length.
pub(super) struct LegacyLz4<R> {
    packed: Lookahead<R>,
    block: Cursor<Vec<u8>>,
}

impl<R: Read> LegacyLz4<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.block.fill_buf()?.is_empty() {
            let len = match self.packed.peek(|it| it.len() < 4)?.first_chunk() {
                Some(&len) => u32::from_le_bytes(len) as usize,
                None => 0,
            };
            if len == 0 || len > lz4_flex::block::get_maximum_output_size(LEGACY_BLOCK_BYTES) {
                return Ok(0);
            }
            self.packed.consume(4);
            let mut packed = vec![0; len];
            self.packed.read_exact(&mut packed)?;
            let mut block = std::mem::take(&mut self.block).into_inner();
            // No byte of lz4 stands for more than 255.
            block.resize(LEGACY_BLOCK_BYTES.min(len.saturating_mul(255)), 0);
            let len = lz4_flex::decompress_into(&packed, &mut block).map_err(io::Error::other)?;
            block.truncate(len);
            self.block = Cursor::new(block);
        }
        self.block.read(out)
    }
}
