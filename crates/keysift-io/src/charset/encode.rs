//! From UTF-8 back to a text's own encoding.

use std::io::{self, Write};

use encoding_rs::{Encoder, EncoderResult, UTF_16BE, UTF_16LE};

use super::Encoding;

enum Target {
    /// `encoding_rs` decodes UTF-16 but does not write it.
    Utf16(fn(u16) -> [u8; 2]),
    Other(Encoder),
}

/// Takes UTF-8, cut anywhere, and writes it in another encoding.
pub struct Encoded<W> {
    out: W,
    encoding: Encoding,
    target: Target,
    /// Between writes, the start of a character whose end is still to come.
    pending: Vec<u8>,
    encoded: Vec<u8>,
}

impl<W: Write> Encoded<W> {
    /// Adds no byte-order mark. The text is whole only after [`finish`](Self::finish).
    pub fn new(out: W, encoding: Encoding) -> Self {
        let target = match encoding {
            _ if encoding.0 == UTF_16LE => Target::Utf16(u16::to_le_bytes),
            _ if encoding.0 == UTF_16BE => Target::Utf16(u16::to_be_bytes),
            _ => Target::Other(encoding.0.new_encoder()),
        };
        Self {
            out,
            encoding,
            target,
            pending: Vec::new(),
            encoded: Vec::new(),
        }
    }

    /// Writes the end of the text. It is an error if that lies inside a character.
    pub fn finish(mut self) -> io::Result<()> {
        self.encode_pending(true)
    }

    fn encode_pending(&mut self, last: bool) -> io::Result<()> {
        let name = self.encoding;
        let text = match str::from_utf8(&self.pending) {
            Ok(text) => text,
            Err(cut) if cut.error_len().is_none() && !last => {
                (self.pending.utf8_chunks().next()).map_or("", |chunk| chunk.valid())
            }
            Err(_) => {
                return Err(invalid(format!(
                    "the text is in {name}, so keywords and replacements must be valid UTF-8"
                )));
            }
        };
        self.encoded.clear();
        match &mut self.target {
            Target::Utf16(to_bytes) => self.encoded.extend(text.encode_utf16().flat_map(to_bytes)),
            Target::Other(encoder) => {
                let room = encoder.max_buffer_length_from_utf8_without_replacement(text.len());
                self.encoded
                    .reserve(room.ok_or(io::ErrorKind::OutOfMemory)?);
                let (result, _) = encoder.encode_from_utf8_to_vec_without_replacement(
                    text,
                    &mut self.encoded,
                    last,
                );
                if let EncoderResult::Unmappable(c) = result {
                    return Err(invalid(format!(
                        "the text is in {name}, which has no {c:?}"
                    )));
                }
            }
        }
        self.pending.drain(..text.len());
        self.out.write_all(&self.encoded)
    }
}

impl<W: Write> Write for Encoded<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pending.extend_from_slice(bytes);
        self.encode_pending(false).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}
