//! Compressed files, told by their content.

mod container;
mod error;
mod lookahead;
mod member;
mod pack;
#[cfg(test)]
mod tests;
mod unpack;

use std::path::{Path, PathBuf};
use std::{fmt, io};

pub use container::Container;
pub use error::UnpackError;
pub use lookahead::Lookahead;
pub use pack::Packer;
#[cfg(feature = "archives")]
pub(crate) use unpack::Start;
pub use unpack::{Unpacked, unpack};

/// The most layers of compression and archives that are opened, one inside the other. A `.tar.gz`
/// has two. The limit also stops a file that holds itself.
pub const MAX_DEPTH: usize = 16;

/// A format that can be read and written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compression {
    /// Of any number of members.
    Gzip,
    /// Of any number of frames.
    Zstd,
    /// Of any number of streams.
    Xz,
    /// Of any number of streams.
    Bzip2,
    /// Of any number of frames, also in the legacy format.
    Lz4,
}

/// Each format's extensions, with the one that the unpacked file has in its place.
const EXTENSIONS: [(&str, Compression, &str); 11] = [
    ("gz", Compression::Gzip, ""),
    ("tgz", Compression::Gzip, "tar"),
    ("zst", Compression::Zstd, ""),
    ("zstd", Compression::Zstd, ""),
    ("tzst", Compression::Zstd, "tar"),
    ("xz", Compression::Xz, ""),
    ("txz", Compression::Xz, "tar"),
    ("bz2", Compression::Bzip2, ""),
    ("tbz", Compression::Bzip2, "tar"),
    ("tbz2", Compression::Bzip2, "tar"),
    ("lz4", Compression::Lz4, ""),
];

/// Those of formats that cannot be written.
const OTHER_EXTENSIONS: [&str; 6] = ["zip", "7z", "rar", "lzma", "lz", "lzo"];

impl Compression {
    /// The format that a file's name promises, and the name of its content.
    pub fn named_by(path: &Path) -> Option<(Self, PathBuf)> {
        let extension = path.extension()?;
        let mut known = EXTENSIONS.iter();
        let &(_, format, inner) = known.find(|(it, ..)| extension.eq_ignore_ascii_case(it))?;
        Some((format, path.with_extension(inner)))
    }

    /// The format to write under a name, or an error if the name promises another.
    pub fn for_output(path: &Path) -> io::Result<Option<Self>> {
        let extension = path.extension().unwrap_or_default();
        match OTHER_EXTENSIONS
            .iter()
            .find(|it| extension.eq_ignore_ascii_case(it))
        {
            Some(other) => Err(io::Error::new(
                io::ErrorKind::InvalidData,
                format!(
                    "keysift does not write .{other}; it packs as .gz, .zst, .xz, .bz2 or .lz4"
                ),
            )),
            None => Ok(Self::named_by(path).map(|(format, _)| format)),
        }
    }

    /// A file's name without the extension of its compression, if it has one.
    pub fn content_name(path: impl AsRef<Path>) -> PathBuf {
        let path = path.as_ref();
        Self::named_by(path).map_or_else(|| path.into(), |(_, name)| name)
    }
}

impl fmt::Display for Compression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Gzip => "gzip",
            Self::Zstd => "zstd",
            Self::Xz => "xz",
            Self::Bzip2 => "bzip2",
            Self::Lz4 => "lz4",
        })
    }
}
