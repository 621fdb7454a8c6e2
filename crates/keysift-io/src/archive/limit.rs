//! The limits that keep the reading of an archive within bounded memory and disk space.

use std::{fmt, io};

use crate::UnpackError;

/// A limit on what is held of an archive at once. It displays as what has gone past it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The bytes of a tar member's headers, with its long name, attributes and map of holes.
    TarHeaders,
    /// The stretches of a zip that lie apart, while its directory is read.
    ZipPieces,
    /// The bytes in a temporary file: a zip that is no regular file, or a document's text.
    Spool,
    /// The bytes of a paragraph, cell or tag in a document.
    Paragraph,
    /// The bytes in the names of the XML elements that are open.
    XmlNesting,
}

impl Limit {
    /// The most that is allowed.
    pub fn bound(self) -> u64 {
        match self {
            Self::TarHeaders | Self::ZipPieces => 1 << 20,
            Self::Spool => 4 << 30,
            Self::Paragraph => 32 << 20,
            Self::XmlNesting => 64 << 10,
        }
    }

    pub(crate) fn check(self, amount: u64) -> io::Result<()> {
        match amount <= self.bound() {
            true => Ok(()),
            false => Err(UnpackError::TooLarge(self).into()),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, shift, unit) = match self {
            Self::TarHeaders => ("a tar member's headers are", 20, "MiB"),
            Self::ZipPieces => ("a zip's members are scattered", 0, "places"),
            Self::Spool => ("an inner or piped zip, or a document's text, is", 30, "GiB"),
            Self::Paragraph => ("a paragraph, cell or tag is", 20, "MiB"),
            Self::XmlNesting => ("the names of nested XML elements are", 10, "KiB"),
        };
        write!(
            f,
            "{what} past the limit of {} {unit}",
            self.bound() >> shift
        )
    }
}
