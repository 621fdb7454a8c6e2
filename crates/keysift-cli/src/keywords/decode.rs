//! Turns a list that starts with UTF-16's byte-order mark into UTF-8, and passes others through.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

use super::Cause;

const READ_BYTES: usize = 64 << 10;

/// The first also starts like UTF-16, and read as that would match nothing.
const UTF_32_MARKS: [&[u8]; 2] = [b"\xff\xfe\0\0", b"\0\0\xfe\xff"];

enum State {
    Unread,
    Bytes,
    Utf16(Decoder),
    /// The text before the fault has been given out, so that the error can name its line.
    Malformed,
    Ended,
}

pub(super) struct Decoded<R> {
    source: R,
    raw: Vec<u8>,
    state: State,
}

impl<R: Read> Decoded<R> {
    pub(super) fn new(source: R) -> Self {
        Self {
            source,
            raw: Vec::with_capacity(READ_BYTES),
            state: State::Unread,
        }
    }

    /// Appends the next piece of the list, mark included, and says whether there was one.
    pub(super) fn append_to(&mut self, out: &mut Vec<u8>) -> Result<bool, Cause> {
        match self.state {
            State::Ended => return Ok(false),
            State::Malformed => return Err(Cause::BadUtf16),
            _ => {}
        }
        self.raw.clear();
        let mut piece = self.source.by_ref().take(READ_BYTES as u64);
        let last = piece.read_to_end(&mut self.raw)? < READ_BYTES;
        if let State::Unread = self.state {
            self.state = state_for(&self.raw)?;
        }
        // Two bytes of UTF-16 make at most three of UTF-8, so this holds any piece.
        let room = 2 * READ_BYTES;
        out.try_reserve(room).map_err(io::Error::from)?;
        if let State::Utf16(decoder) = &mut self.state {
            let old = out.len();
            out.resize(old + room, 0);
            let (result, _, written) =
                decoder.decode_to_utf8_without_replacement(&self.raw, &mut out[old..], last);
            out.truncate(old + written);
            if result != DecoderResult::InputEmpty {
                self.state = State::Malformed;
                return Ok(true);
            }
        } else {
            out.extend_from_slice(&self.raw);
        }
        if last {
            self.state = State::Ended;
        }
        Ok(true)
    }
}

fn state_for(start: &[u8]) -> Result<State, Cause> {
    if UTF_32_MARKS.iter().any(|mark| start.starts_with(mark)) {
        return Err(Cause::Utf32);
    }
    Ok(match Encoding::for_bom(start) {
        Some((encoding, _)) if encoding != UTF_8 => {
            State::Utf16(encoding.new_decoder_without_bom_handling())
        }
        _ => State::Bytes,
    })
}
