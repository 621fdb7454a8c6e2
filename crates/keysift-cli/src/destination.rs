//! The file that `-o` names, which appears whole or not at all.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::error::Error;
use crate::input::{FileId, Input};
use crate::message::escape;

/// Linux's limit on a chain of symbolic links.
const MAX_LINKS: usize = 40;

pub(crate) enum Destination {
    Stdout,
    File(PathBuf),
}

impl From<OsString> for Destination {
    fn from(operand: OsString) -> Self {
        match operand == "-" || operand == "/dev/stdout" {
            true => Self::Stdout,
            false => Self::File(operand.into()),
        }
    }
}

impl Destination {
    pub(crate) fn is_terminal(&self) -> bool {
        matches!(self, Self::Stdout) && io::stdout().is_terminal()
    }

    /// The regular file that is there now, if any.
    pub(crate) fn file_id(&self) -> Option<FileId> {
        match self {
            Self::Stdout => FileId::of_stdout(),
            Self::File(path) if path.is_file() => FileId::of(&File::open(path).ok()?),
            Self::File(_) => None,
        }
    }

    /// Refuses to write over an input. `what` says what it holds.
    pub(crate) fn spare(&self, input: &Input, what: &str) -> Result<(), Error> {
        // Opening a named pipe would take its contents from the reader that they are meant for.
        let is_pipe = matches!(input, Input::File(path) if !path.is_file());
        let id = || FileId::of(&input.open().ok()?);
        match self.file_id() {
            Some(ours) if !is_pipe && id() == Some(ours) => Err(Error::Usage(format!(
                "{input}: the output would overwrite the {what}"
            ))),
            _ => Ok(()),
        }
    }

    /// Whether the name promises gzip.
    pub(crate) fn is_packed(&self) -> bool {
        let is_gz = |extension: &OsStr| extension.eq_ignore_ascii_case("gz");
        matches!(self, Self::File(path) if path.extension().is_some_and(is_gz))
    }

    /// Starts to write. A file keeps its old contents until [`Draft::publish`].
    pub(crate) fn draft(&self) -> Result<Draft, Error> {
        if self.is_packed() {
            let advice = "this command does not pack its output; leave .gz out of the name";
            return Err(Error::Usage(advice.into()));
        }
        self.draft_as_named()
    }

    /// The same for a caller that packs the output if it [is to be](Self::is_packed).
    pub(crate) fn draft_as_named(&self) -> Result<Draft, Error> {
        match self {
            Self::Stdout => Ok(Draft::Stdout(io::stdout())),
            Self::File(path) => draft_of(path).map_err(|cause| self.failed(cause)),
        }
    }

    pub(crate) fn failed(&self, cause: io::Error) -> Error {
        match self {
            Self::Stdout => Error::Write(cause),
            Self::File(path) => Error::Save {
                name: escape(path.as_os_str().as_encoded_bytes()),
                cause,
            },
        }
    }
}

/// Output on its way. If it is dropped, a file stays as it was.
pub(crate) enum Draft {
    Stdout(io::Stdout),
    /// A device or a pipe, which a rename would destroy.
    Direct(File),
    Replacement {
        file: File,
        /// `None` while the file has no name, so that not even a kill leaves it behind.
        name: Option<TempPath>,
        target: PathBuf,
    },
}

fn draft_of(path: &Path) -> io::Result<Draft> {
    // The shell has opened this for us, perhaps to append, and a rename would lose what it held.
    if ["/dev/stderr", "/dev/fd", "/proc/self/fd"]
        .iter()
        .any(|it| path.starts_with(it))
    {
        return File::options().append(true).open(path).map(Draft::Direct);
    }
    let old = match fs::metadata(path) {
        Ok(old) if !old.is_file() => return File::create(path).map(Draft::Direct),
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let mut target = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let Ok(link) = fs::read_link(&target) else {
            break;
        };
        target = folder_of(&target).join(link);
    }
    let (file, name) = match unnamed::create(folder_of(&target)) {
        Ok(file) => (file, None),
        Err(_) => {
            let (file, name) = beside(&target, |path| File::create_new(path))?;
            (file, Some(name))
        }
    };
    if let Some(old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away; for others it becomes their own.
            let _ = fchown(&file, Some(old.uid()), Some(old.gid()));
        }
        file.set_permissions(old.permissions())?;
    }
    Ok(Draft::Replacement { file, name, target })
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// Makes something under a fresh name in the target's folder, where a rename is atomic.
fn beside<T>(target: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, TempPath)> {
    let made = (tempfile::Builder::new().prefix(".keysift-")).make_in(folder_of(target), make)?;
    Ok(made.into_parts())
}

impl Draft {
    pub(crate) fn publish(mut self) -> io::Result<()> {
        self.flush()?;
        let Self::Replacement { file, name, target } = self else {
            return Ok(());
        };
        file.sync_all()?;
        let name = match name {
            Some(name) => name,
            None => beside(&target, |path| unnamed::link(&file, path))?.1,
        };
        drop(file);
        Ok(name.persist(target)?)
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stdout(out) => out,
            Self::Direct(file) | Self::Replacement { file, .. } => file,
        }
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, OFlags};

    use super::*;

    pub(super) fn create(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = rustix::fs::open(folder, flags, 0o666.into())?.into();
        fs::metadata(handle(&file)).map(|_| file)
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        let follow = AtFlags::SYMLINK_FOLLOW;
        Ok(rustix::fs::linkat(CWD, handle(file), CWD, name, follow)?)
    }

    fn handle(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use super::*;

    pub(super) fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
