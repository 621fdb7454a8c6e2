//! Turns a text file, however it was saved, into UTF-8 with `\n` line ends.

use std::io::{self, Read};

use keysift_io::{Encoding, decode};

/// The largest file that is read.
pub(crate) const MAX_BYTES: u64 = 2 << 30;

#[derive(Debug)]
pub(crate) enum TextError {
    Io(io::Error),
    TooLarge,
    /// This line does not decode, or holds a NUL.
    NotText(u64, keysift_io::TextError),
}

/// Reads a text in the encoding that its byte-order mark names, or else in this one, or else in UTF-8.
pub(crate) fn read(reader: impl Read, encoding: Option<Encoding>) -> Result<String, TextError> {
    let (mut reader, mut text) = (reader.take(MAX_BYTES + 1), String::new());
    let outcome = decode(&mut reader, encoding).read_to_string(&mut text);
    match outcome {
        _ if reader.limit() == 0 => Err(TextError::TooLarge),
        Ok(_) => Ok(tidied(text)),
        Err(error) => Err(match keysift_io::TextError::of(&error) {
            Some(cause) => TextError::NotText(1 + tidied(text).matches('\n').count() as u64, cause),
            None => TextError::Io(error),
        }),
    }
}

/// The lines with their numbers, which start at 1.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (u64, &str)> + Clone {
    (1..).zip(text.split_terminator('\n'))
}

/// The number of the line that holds this byte.
pub(crate) fn line_at(text: &str, offset: usize) -> u64 {
    1 + text
        .bytes()
        .take(offset)
        .filter(|&byte| byte == b'\n')
        .count() as u64
}

/// Unifies the line ends, and drops DOS's end-of-file mark and a doubled byte-order mark.
fn tidied(mut text: String) -> String {
    if text.contains('\r') {
        // A file that was converted to CRLF twice has the first of these.
        for line_end in ["\r\r\n", "\r\n", "\r"] {
            text = text.replace(line_end, "\n");
        }
    }
    text.truncate(text.trim_end_matches('\x1a').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text
}
