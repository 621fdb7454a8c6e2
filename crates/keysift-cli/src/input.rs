//! A file named on the command line, or standard input.

use std::ffi::OsString;
use std::fmt;
use std::fs::{File, Metadata};
use std::io::{self, BufRead, Read};
use std::path::{Path, PathBuf};

use crate::error::Error;
use crate::message::escape;
use crate::streams::{self, Stdout};

pub(crate) type Source<'a> = Box<dyn BufRead + 'a>;

#[derive(Clone, Debug)]
pub(crate) enum Input {
    Stdin,
    File(PathBuf),
}

impl Input {
    pub(crate) fn open(&self) -> io::Result<File> {
        match self {
            Self::Stdin => streams::stdin(),
            Self::File(path) => File::open(path),
        }
    }

    /// The bytes that a reader of this input gives, unpacked if they are compressed.
    pub(crate) fn unpacked<'a>(&self, reader: impl Read + 'a) -> io::Result<Source<'a>> {
        Ok(Box::new(keysift_io::unpack(reader)?))
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::Stdin => None,
            Self::File(path) => Some(path),
        }
    }

    /// The regular file or the pipe that this is, if any.
    pub(crate) fn file_id(&self) -> Option<FileId> {
        match self {
            // Opening a named pipe would take its contents from the reader that they are meant for.
            Self::File(path) if !path.is_file() => FileId::of_pipe(&path.metadata().ok()?),
            _ => {
                let file = self.open().ok()?;
                FileId::of(&file).or_else(|| FileId::of_pipe(&file.metadata().ok()?))
            }
        }
    }

    pub(crate) fn unreadable(&self, cause: io::Error) -> Error {
        let input = self.clone();
        Error::Read { input, cause }
    }

    /// The name as results show it: its exact bytes, so that a script can open it again.
    pub(crate) fn name(&self) -> &[u8] {
        match self {
            Self::Stdin => b"(standard input)",
            Self::File(path) => path.as_os_str().as_encoded_bytes(),
        }
    }
}

impl From<OsString> for Input {
    fn from(operand: OsString) -> Self {
        if operand == "-" {
            Self::Stdin
        } else {
            Self::File(operand.into())
        }
    }
}

/// The name as messages show it.
impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&escape(self.name()))
    }
}

/// What tells one regular file or pipe from another, whatever its names.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct FileId(u64, u64);

impl FileId {
    /// The regular file that standard output goes to, if any.
    pub(crate) fn of_stdout() -> Option<Self> {
        Self::of(&Stdout::file().ok()?)
    }

    #[cfg(unix)]
    pub(crate) fn of(file: &File) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        let metadata = file.metadata().ok().filter(|found| found.is_file())?;
        Some(Self(metadata.dev(), metadata.ino()))
    }

    #[cfg(unix)]
    pub(crate) fn of_pipe(metadata: &Metadata) -> Option<Self> {
        use std::os::unix::fs::{FileTypeExt, MetadataExt};
        (metadata.file_type().is_fifo()).then(|| Self(metadata.dev(), metadata.ino()))
    }

    #[cfg(not(unix))]
    pub(crate) fn of_pipe(_: &Metadata) -> Option<Self> {
        None
    }

    #[cfg(windows)]
    pub(crate) fn of(file: &File) -> Option<Self> {
        use winapi_util::file::{information, typ};
        // A console and a pipe have no index, and a file system that keeps none gives zero.
        typ(file).ok().filter(|it| it.is_disk())?;
        let found = information(file).ok().filter(|it| it.file_index() != 0)?;
        Some(Self(found.volume_serial_number(), found.file_index()))
    }

    #[cfg(not(any(unix, windows)))]
    pub(crate) fn of(_: &File) -> Option<Self> {
        None
    }
}
