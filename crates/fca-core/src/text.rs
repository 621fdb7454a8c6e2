//! Turns a text file, however it was saved, into UTF-8 with `\n` line ends.

use std::io::{self, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8, WINDOWS_1252};

use crate::encoding::{Content, SAMPLE_BYTES, Utf32, marked, unmarked_utf16};

/// The largest file that is read.
pub(crate) const MAX_BYTES: u64 = 2 << 30;

#[derive(Debug)]
pub(crate) enum TextError {
    Io(io::Error),
    TooLarge,
    /// This line has a NUL, as binary files and UTF-32 do, or is in some other code page.
    NotText(u64),
    /// This line breaks the rules of the named encoding.
    Damaged(u64, &'static str),
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
pub(crate) fn read(reader: impl Read) -> Result<String, TextError> {
    let (mut reader, mut bytes) = (reader.take(MAX_BYTES + 1), Vec::new());
    let mut start = reader.by_ref().take(SAMPLE_BYTES as u64);
    start.read_to_end(&mut bytes).map_err(TextError::Io)?;
    let (encoding, mark) = match marked(&bytes).map_err(|Utf32| TextError::NotText(1))? {
        Some((encoding, mark)) => (Some(encoding), mark),
        None => (unmarked_utf16(&bytes, Content::Text), 0),
    };
    let (sample, _) = (encoding.unwrap_or(UTF_8)).decode_without_bom_handling(&bytes[mark..]);
    refuse_nul(&sample)?;

    reader.read_to_end(&mut bytes).map_err(TextError::Io)?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(TextError::TooLarge);
    }
    let text = match encoding {
        Some(encoding) => decode(encoding, &bytes[mark..])?,
        None => String::from_utf8(bytes).or_else(|error| decode_legacy(error.as_bytes()))?,
    };
    refuse_nul(&text)?;
    Ok(tidied(text))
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

/// Reads unmarked bytes that are not UTF-8, if they can pass for Windows-1252.
fn decode_legacy(bytes: &[u8]) -> Result<String, TextError> {
    // Windows-1252 is seldom valid UTF-8 by chance, so bytes that mostly are have been damaged.
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len().min(1);
    }
    if valid >= invalid {
        return decode(UTF_8, bytes);
    }
    // Western words lack the runs of high bytes that other scripts have. A sign repeated, as in a
    // row of `×`, is no word.
    let is_foreign = |run: &[u8]| {
        run.iter().all(|&byte| !byte.is_ascii() && byte != b'\xa0')
            && run.iter().any(|&byte| byte != run[0])
    };
    match bytes.windows(4).position(is_foreign) {
        Some(at) => Err(TextError::NotText(line_after(decode(
            WINDOWS_1252,
            &bytes[..at],
        )?))),
        None => decode(WINDOWS_1252, bytes),
    }
}

fn decode(encoding: &'static Encoding, mut bytes: &[u8]) -> Result<String, TextError> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();
    loop {
        text.reserve(bytes.len() + 4);
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => bytes = &bytes[read..],
            DecoderResult::Malformed(..) => {
                return Err(TextError::Damaged(line_after(text), encoding.name()));
            }
        }
    }
}

fn refuse_nul(text: &str) -> Result<(), TextError> {
    match text.split_once('\0') {
        Some((before, _)) => Err(TextError::NotText(line_after(before.into()))),
        None => Ok(()),
    }
}

fn line_after(text: String) -> u64 {
    1 + tidied(text).matches('\n').count() as u64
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
