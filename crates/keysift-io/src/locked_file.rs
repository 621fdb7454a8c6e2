//! A file that is read and then replaced, with no other writer's change lost in between.
//!
//! Three guards overlap. An advisory lock makes those who ask for one take turns. On Linux, a lease
//! tells of every process that has the file open for writing, or that tries to open it so. A look at
//! the file's identity, length and times just before the rename catches the rest.

use std::fs::{self, File, Metadata, TryLockError};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use crate::AtomicFile;

/// A lock may never be let go, as when its holder waits for us.
const PATIENCE: Duration = Duration::from_secs(10);
const RETRY: Duration = Duration::from_millis(5);

/// Why a file is left as it is. It comes inside an [`io::Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conflict {
    /// Another process has held its lock for ten seconds.
    Locked,
    /// Another process has it open for writing, and would go on writing to the old file.
    OpenForWriting,
    /// It has been changed, replaced or removed since it was opened.
    Changed,
}

impl Conflict {
    /// The one that an error wraps, if any.
    pub fn of(error: &io::Error) -> Option<Self> {
        error.get_ref()?.downcast_ref().copied()
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self {
            Self::Locked => "another process holds a lock on it",
            Self::OpenForWriting => "another process has it open for writing",
            Self::Changed => "it changed while it was read",
        };
        write!(f, "{cause}, so it is left as it is")
    }
}

impl std::error::Error for Conflict {}

impl From<Conflict> for io::Error {
    fn from(conflict: Conflict) -> Self {
        Self::new(io::ErrorKind::ResourceBusy, conflict)
    }
}

/// A file that is open for reading, in order to be replaced.
///
/// On Linux, a process that opens it for writing waits until this is dropped. The next read then
/// fails, and this process gets a `SIGURG`, which does nothing unless it has a handler.
///
/// ```
/// use std::io::{Write, read_to_string};
/// use keysift_io::{AtomicFile, LockedFile};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("pets");
/// std::fs::write(&path, "cat")?;
///
/// let (old, mut new) = (LockedFile::open(&path)?, AtomicFile::create(&path)?);
/// new.write_all(read_to_string(&old)?.to_uppercase().as_bytes())?;
/// old.replace(new)?;
/// assert_eq!(std::fs::read(&path)?, b"CAT");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct LockedFile {
    file: File,
    path: PathBuf,
    opened: Metadata,
    has_lease: bool,
}

impl LockedFile {
    /// Opens a regular file, and waits for its lock.
    ///
    /// # Errors
    ///
    /// It cannot be opened, or there is a [`Conflict`].
    pub fn open(path: &Path) -> io::Result<Self> {
        let started = Instant::now();
        loop {
            let file = File::open(path)?;
            // A file system that has no locks still has the other guards.
            if !matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
                let has_lease = lease::take(&file)?;
                let opened = file.metadata()?;
                // The lock's last holder may have renamed a new file over the one that we opened.
                if is_same(&opened, &fs::metadata(path)?) {
                    let path = path.into();
                    return Ok(Self {
                        file,
                        path,
                        opened,
                        has_lease,
                    });
                }
            }
            if started.elapsed() > PATIENCE {
                return Err(Conflict::Locked.into());
            }
            drop(file);
            thread::sleep(RETRY);
        }
    }

    /// The file as it was when it was opened.
    pub fn metadata(&self) -> &Metadata {
        &self.opened
    }

    /// Puts a new file for the same path in its place, as [`AtomicFile::publish_quickly`] does.
    ///
    /// # Errors
    ///
    /// It cannot be written, or there is a [`Conflict`]. The old file then stays.
    pub fn replace(self, new: AtomicFile) -> io::Result<()> {
        new.sync_if_large()?;
        let (from, to) = new.close()?.ok_or(Conflict::Changed)?;
        self.confirm_at(&self.path)?;
        // A writer may still come between that look and a rename. An exchange can be undone.
        #[cfg(target_os = "linux")]
        {
            use rustix::fs::{CWD, RenameFlags, renameat_with};
            let exchange = || renameat_with(CWD, &*from, CWD, &to, RenameFlags::EXCHANGE);
            if exchange().is_ok() {
                return match self.confirm_at(&from) {
                    Ok(()) => from.close(),
                    Err(conflict) if exchange().is_ok() => Err(conflict),
                    Err(conflict) => Err(io::Error::other(format!(
                        "{conflict}, under the name {}",
                        from.keep()?.display()
                    ))),
                };
            }
        }
        Ok(from.persist(to)?)
    }

    /// Fails unless the file is at this path, as it was, and nobody is about to write to it.
    fn confirm_at(&self, path: &Path) -> io::Result<()> {
        match fs::metadata(path) {
            Ok(now) if is_same(&self.opened, &now) => self.confirm_lease(),
            _ => Err(Conflict::Changed.into()),
        }
    }

    fn confirm_lease(&self) -> io::Result<()> {
        match self.has_lease && lease::is_broken(&self.file) {
            true => Err(Conflict::OpenForWriting.into()),
            false => Ok(()),
        }
    }
}

impl Read for &LockedFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A writer is kept waiting as long as we go on.
        self.confirm_lease()?;
        (&self.file).read(buffer)
    }
}

fn is_same(old: &Metadata, new: &Metadata) -> bool {
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        let identity = |it: &Metadata| (it.dev(), it.ino(), it.nlink(), it.mode());
        if identity(old) != identity(new) {
            return false;
        }
    }
    (old.len(), old.modified().ok()) == (new.len(), new.modified().ok())
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod lease {
    use std::os::fd::AsRawFd;

    use libc::{F_GETLEASE, F_RDLCK, F_SETLEASE, SIGURG, c_int};

    use super::*;

    /// From Linux's `asm-generic/fcntl.h`. The crate `libc` lacks it.
    const F_SETSIG: c_int = 10;

    fn control(file: &File, command: c_int, argument: c_int) -> io::Result<c_int> {
        // SAFETY: the descriptor is open, and each command that is used here takes an integer.
        match unsafe { libc::fcntl(file.as_raw_fd(), command, argument) } {
            -1 => Err(io::Error::last_os_error()),
            answer => Ok(answer),
        }
    }

    /// Whether a read lease was granted. Only the file's owner and root can have one.
    pub(super) fn take(file: &File) -> io::Result<bool> {
        // The usual notice of a broken lease is SIGIO, which would end the process.
        let taken =
            control(file, F_SETSIG, SIGURG).and_then(|_| control(file, F_SETLEASE, F_RDLCK));
        match taken {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock && !is_remote(file) => {
                Err(Conflict::OpenForWriting.into())
            }
            other => Ok(other.is_ok()),
        }
    }

    /// NFS and SMB refuse a lease in the same way whenever the server has not delegated the file.
    fn is_remote(file: &File) -> bool {
        const NFS_CIFS_AND_SMB2: [u32; 3] = [0x6969, 0xff53_4d42, 0xfe53_4d42];
        rustix::fs::fstatfs(file).is_ok_and(|it| NFS_CIFS_AND_SMB2.contains(&(it.f_type as u32)))
    }

    pub(super) fn is_broken(file: &File) -> bool {
        control(file, F_GETLEASE, 0).ok() != Some(F_RDLCK)
    }
}

#[cfg(not(target_os = "linux"))]
mod lease {
    use super::*;

    pub(super) fn take(_: &File) -> io::Result<bool> {
        Ok(false)
    }

    pub(super) fn is_broken(_: &File) -> bool {
        false
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_file_that_is_renamed_over_the_old_one_stays() {
        let folder = tempfile::tempdir().unwrap();
        let [path, other] = ["a", "b"].map(|it| folder.path().join(it));
        fs::write(&path, "old").unwrap();
        fs::write(&other, "new").unwrap();
        let old = LockedFile::open(&path).unwrap();
        let ours = AtomicFile::create(&path).unwrap();
        fs::rename(&other, &path).unwrap();
        let error = old.replace(ours).unwrap_err();
        assert_eq!(Conflict::of(&error), Some(Conflict::Changed));
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_writer_that_comes_after_the_last_read_loses_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("log");
        fs::write(&path, "old").unwrap();
        let old = LockedFile::open(&path).unwrap();
        let ours = AtomicFile::create(&path).unwrap();
        thread::scope(|scope| {
            scope.spawn(|| {
                File::options()
                    .append(true)
                    .open(&path)?
                    .write_all(b" line")
            });
            while old.confirm_lease().is_ok() {
                thread::yield_now();
            }
            let error = old.replace(ours).unwrap_err();
            assert_eq!(Conflict::of(&error), Some(Conflict::OpenForWriting));
        });
        assert_eq!(fs::read(&path).unwrap(), b"old line");
    }
}
