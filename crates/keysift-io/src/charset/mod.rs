//! Character encodings. None is ever guessed: a byte-order mark or the user names it.

mod decode;
mod encode;

use std::str::FromStr;
use std::{fmt, io};

pub use decode::{Decoded, decode};
pub use encode::Encoded;

/// The byte-order mark, in UTF-8.
pub const UTF_8_MARK: &[u8] = "\u{feff}".as_bytes();

/// A character encoding of the WHATWG Encoding Standard, parsed from any of its labels.
///
/// ```
/// let encoding: keysift_io::Encoding = "latin1".parse()?;
/// assert_eq!(encoding.to_string(), "windows-1252");
/// # Ok::<(), keysift_io::UnknownEncoding>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding of a text that says nothing else.
    pub const UTF_8: Self = Self(encoding_rs::UTF_8);

    /// The encoding that a byte-order mark at the start of these bytes names.
    pub fn of_mark(start: &[u8]) -> Result<Option<Self>, TextError> {
        match start {
            // The first also starts like UTF-16, and read as that would be garbled.
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(TextError::Utf32),
            _ => Ok(encoding_rs::Encoding::for_bom(start).map(|(it, _)| Self(it))),
        }
    }

    /// Whether [`of_mark`](Self::of_mark) needs more than these first bytes of a longer text.
    pub fn is_mark_undecided(start: &[u8]) -> bool {
        matches!(start, [0 | 0xef | 0xfe | 0xff, ..]) && start.len() < 4
    }
}

/// A name that is no label of an [`Encoding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected an encoding such as latin1, shift_jis or utf-16le")]
#[non_exhaustive]
pub struct UnknownEncoding;

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(name: &str) -> Result<Self, UnknownEncoding> {
        let find = |name: &str| encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        let found = find(name).or_else(|| find(&name.replace('-', "")));
        found.map(Self).ok_or(UnknownEncoding)
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name())
    }
}

/// Why bytes are not text. Readers give it inside an [`io::Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TextError {
    /// The bytes break the rules of the encoding that they were read in.
    #[error("not valid {0}")]
    Malformed(Encoding),
    /// A NUL, which binary files, UTF-32 and UTF-16 without its mark all have.
    #[error("holds a NUL, as a binary file or UTF-16 with no byte-order mark does")]
    Nul,
    /// The mark of UTF-32, which nothing here decodes. [`decode`] reports its NUL instead.
    #[error("the file is in UTF-32; save it as UTF-8 or UTF-16")]
    Utf32,
}

impl TextError {
    /// The one that an error of a reader wraps, if any.
    pub fn of(error: &io::Error) -> Option<Self> {
        error.get_ref()?.downcast_ref().copied()
    }
}

impl From<TextError> for io::Error {
    fn from(error: TextError) -> Self {
        Self::new(io::ErrorKind::InvalidData, error)
    }
}
