//! Turns a text file, however it was saved, into UTF-8 with `\n` line ends.

use std::io::Read;

use keysift_io::{Encoding, TextError, decode};

use super::{Budget, Malformation, ReadError};

/// The largest text that is read, whatever the limit on memory.
pub(super) const MAX_BYTES: usize = 2 << 30;

/// Reads a text in the encoding that its byte-order mark names, or else in this one, or else in UTF-8.
pub(super) fn read(
    reader: impl Read,
    encoding: Option<Encoding>,
    budget: &Budget,
) -> Result<String, ReadError> {
    // A buffer that grows by doubling may take twice its content.
    let most = MAX_BYTES.min(budget.limit() / 2);
    let (mut reader, mut text) = (decode(reader, encoding).take(most as u64), String::new());
    match reader.read_to_string(&mut text) {
        _ if reader.limit() == 0 && most == MAX_BYTES => Err(ReadError::TooLarge),
        _ if reader.limit() == 0 => Err(budget.exceeded()),
        Ok(_) => {
            text.shrink_to_fit();
            budget.spend(text.len())?;
            Ok(tidied(text))
        }
        Err(error) => {
            let fault = match TextError::of(&error) {
                Some(TextError::Malformed(encoding)) => Malformation::Encoding { encoding },
                Some(_) => Malformation::NotText,
                None => return Err(error.into()),
            };
            Err(fault.at(1 + tidied(text).matches('\n').count() as u64))
        }
    }
}

/// The lines with their numbers, which start at 1.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (u64, &str)> + Clone {
    (1..).zip(text.split_terminator('\n'))
}

/// The number of the line that holds this byte.
pub(super) fn line_at(text: &str, offset: usize) -> u64 {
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
        text.shrink_to_fit();
    }
    text.truncate(text.trim_end_matches('\x1a').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text
}
