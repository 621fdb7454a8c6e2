//! Character encodings where no character may be lost: in keyword lists, and in rewritten texts.

mod decode;
mod encode;

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::text::Gunzip;
pub(crate) use decode::decoded;
pub(crate) use encode::Encoded;

const READ_BYTES: usize = 64 << 10;
const GZIP_MAGIC: &[u8] = b"\x1f\x8b\x08";

/// The first also starts like UTF-16, and read as that would match nothing.
const UTF_32_MARKS: [&[u8]; 2] = [b"\xff\xfe\0\0", b"\0\0\xfe\xff"];

/// A stream whose first read gives four bytes or more, if it has that many.
pub(crate) type Source<'a> = Box<dyn BufRead + 'a>;

/// Parses the name of an encoding, as a flag's value.
pub(crate) fn by_name(name: &str) -> Result<&'static Encoding, String> {
    let find = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
    (find(name).or_else(|| find(&name.replace('-', ""))))
        .ok_or_else(|| "expected an encoding such as latin1, shift_jis or utf-16le".into())
}

fn buffered<'a>(mut reader: impl Read + 'a) -> io::Result<Source<'a>> {
    let (mut start, mut len) = (vec![0; READ_BYTES], 0);
    while len < 4 {
        match reader.read(&mut start[len..]) {
            Ok(0) => break,
            Ok(count) => len += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    start.truncate(len);
    let rest = BufReader::with_capacity(READ_BYTES, reader);
    Ok(Box::new(Cursor::new(start).chain(rest)))
}

/// The stream's bytes, unpacked if they are gzip.
pub(crate) fn unpacked<'a>(reader: impl Read + 'a) -> io::Result<Source<'a>> {
    let mut source = buffered(reader)?;
    if source.fill_buf()?.starts_with(GZIP_MAGIC) {
        return buffered(Gunzip::new(source));
    }
    Ok(source)
}

/// The encoding that a byte-order mark at the start of these bytes names.
pub(crate) fn marked(start: &[u8]) -> io::Result<Option<&'static Encoding>> {
    if UTF_32_MARKS.iter().any(|mark| start.starts_with(mark)) {
        return Err(invalid("the file is in UTF-32; save it as UTF-8 or UTF-16"));
    }
    Ok(Encoding::for_bom(start).map(|(encoding, _)| encoding))
}

/// The kind of UTF-16 that unmarked bytes look like: mostly ASCII, with a zero beside each.
pub(crate) fn likely_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = start[..start.len().min(4096)].as_chunks::<2>();
    let is_text = |unit: u16| matches!(unit, 9 | 10 | 13 | 32..127);
    let mostly_text = |unit: fn([u8; 2]) -> u16| {
        let text = units.iter().filter(|&&pair| is_text(unit(pair))).count();
        units.len() >= 3 && 2 * text > units.len()
    };
    if mostly_text(u16::from_le_bytes) {
        Some(UTF_16LE)
    } else {
        mostly_text(u16::from_be_bytes).then_some(UTF_16BE)
    }
}

fn invalid(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message.into())
}
