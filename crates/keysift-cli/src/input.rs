//! A file named on the command line, or standard input.

use std::ffi::OsString;
use std::fmt;
use std::fs::File;
use std::io;
use std::path::PathBuf;

use crate::message::escape;

#[derive(Clone, Debug)]
pub(crate) enum Input {
    Stdin,
    File(PathBuf),
}

impl Input {
    pub(crate) fn open(&self) -> io::Result<File> {
        match self {
            Self::Stdin => duplicate(io::stdin()),
            Self::File(path) => File::open(path),
        }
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

/// What tells one regular file from another, whatever its names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct FileId(u64, u64);

impl FileId {
    /// The regular file that standard output goes to, if any.
    pub(crate) fn of_stdout() -> Option<Self> {
        Self::of(&duplicate(io::stdout()).ok()?)
    }

    #[cfg(unix)]
    pub(crate) fn of(file: &File) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        let metadata = file.metadata().ok().filter(|found| found.is_file())?;
        Some(Self(metadata.dev(), metadata.ino()))
    }

    #[cfg(not(unix))]
    pub(crate) fn of(_: &File) -> Option<Self> {
        None
    }
}

#[cfg(not(windows))]
fn duplicate(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
fn duplicate(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}
