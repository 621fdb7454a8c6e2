//! Why a text or a file is not rewritten.

use std::io;

use keysift_io::Compression;

/// Why a text or a file is not rewritten, or may still hold an entry after redacting.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text cannot be read, unpacked or decoded, or another writer is in the way.
    #[error(transparent)]
    Read(io::Error),
    /// The new text cannot be written.
    #[error(transparent)]
    Write(io::Error),
    /// The text holds a NUL. [`Rewriter::encoding`](crate::Rewriter::encoding) or
    /// [`Rewriter::binary`](crate::Rewriter::binary) says how to take it.
    #[error("holds a NUL")]
    Nul,
    /// The file is a PDF, whose text is encoded and whose offsets a replacement would break.
    #[error("is a PDF, which keysift can neither see into nor rewrite safely")]
    Pdf,
    /// The text is not UTF-8, and would have to be. [`Rewriter::encoding`](crate::Rewriter::encoding) says what it is.
    #[error("not valid UTF-8")]
    NotUtf8 {
        /// The first line that is not, from 1.
        line: u64,
    },
    /// The file is compressed twice.
    #[error("packed with {inner} inside {outer}, which is not written back; unpack it first")]
    PackedTwice {
        /// The outermost format.
        outer: Compression,
        /// The next.
        inner: Compression,
    },
    /// The file has a match, and further names.
    #[error("its other hard links would keep the old text, so it is left as it is")]
    HardLinks,
    /// The path is a pipe, a device or the like.
    #[error("not a regular file")]
    NotRegular,
    /// The file is one that is to be spared, such as the list, and it was named or would be written.
    #[error("the output would overwrite the keywords")]
    Spared,
    /// The folder of copies is, holds or lies in one that is to be copied.
    #[error("overlaps the folder that the copies go to")]
    Overlap,
    /// Another file has been copied to the same place, or a symbolic link is there.
    #[error("the place of its copy is taken by another file's, or by a symbolic link")]
    PlaceTaken,
    /// Redacting has not followed a symbolic link.
    #[error("a symbolic link, which is not followed, so entries may be left behind it")]
    Link,
    /// Redacting has not entered a folder of version control.
    #[error("version control's records are not redacted, and may hold the old texts")]
    Repository,
    /// Redacting has come upon its own list or key.
    #[error("holds the entries or the key, and is not redacted")]
    OwnList,
    /// Redacting renames nothing.
    #[error("the name holds an entry")]
    Name,
}
