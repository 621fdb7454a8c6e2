//! Files that appear whole or not at all: saved indexes, and the command line's outputs.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// Linux's limit on a chain of symbolic links.
const MAX_LINKS: usize = 40;

/// A long file goes to the disk in parts of this size while it is written, so that little is left to wait for.
const UNSENT_BYTES: u64 = 4 << 20;

/// To wait for the disk takes many times as long as to write a file of up to this size.
const SMALL_BYTES: u64 = 1 << 20;

/// New contents for a path. Until they are [published](Self::publish), a file there stays as it was.
///
/// A symbolic link stays one, even if it dangles, and its target is written. The file keeps its
/// mode, on Linux its access list and, where the system allows, its owner and extended attributes.
/// A device or a pipe is written directly.
#[derive(Debug)]
pub struct AtomicFile {
    file: File,
    /// `None` for a device or a pipe, which a rename would destroy.
    rename: Option<Rename>,
    /// The bytes that have been written, and that the disk has not been asked to take.
    unsent: Range<u64>,
}

#[derive(Debug)]
struct Rename {
    /// `None` while the file has no name, so that not even a kill leaves it behind.
    from: Option<TempPath>,
    to: PathBuf,
}

impl AtomicFile {
    /// Starts to write.
    pub fn create(path: &Path) -> io::Result<Self> {
        let (old, to) = match fs::metadata(path) {
            Ok(old) if !old.is_file() => {
                return File::create(path).map(|file| Self {
                    file,
                    rename: None,
                    unsent: 0..0,
                });
            }
            Ok(old) => (Some(old), fs::canonicalize(path)?),
            Err(error) if error.kind() == io::ErrorKind::NotFound => (None, end_of_links(path)?),
            Err(error) => return Err(error),
        };
        // Either is created like any file, so that the user's mask gives a new one its mode.
        let (file, from) = match unnamed::create(folder_of(&to)) {
            Ok(file) => (file, None),
            Err(_) => {
                let (file, name) = beside(&to, |path| File::create_new(path))?;
                (file, Some(name))
            }
        };
        if let Some(old) = old {
            copy_owner_and_mode(&old, &file)?;
            #[cfg(target_os = "linux")]
            copy_attributes(&to, &file)?;
        }
        let rename = Some(Rename { from, to });
        Ok(Self {
            file,
            rename,
            unsent: 0..0,
        })
    }

    /// The file that writing to a path makes or replaces, after the symbolic links at its end.
    pub fn target(path: &Path) -> io::Result<PathBuf> {
        fs::canonicalize(path).or_else(|_| end_of_links(path))
    }

    /// Whether the result is a regular file, not a device or a pipe.
    pub fn is_regular(&self) -> bool {
        self.rename.is_some()
    }

    /// Waits until what has been written is on the disk.
    pub fn sync(&self) -> io::Result<()> {
        self.rename
            .as_ref()
            .map_or(Ok(()), |_| self.file.sync_all())
    }

    /// Gives the new file these permissions, in place of those that it would have.
    pub fn set_permissions(&self, permissions: fs::Permissions) -> io::Result<()> {
        (self.rename.as_ref()).map_or(Ok(()), |_| self.file.set_permissions(permissions))
    }

    /// Puts the file in place, once it is on the disk.
    pub fn publish(self) -> io::Result<()> {
        self.sync()?;
        self.put_in_place()
    }

    /// The same for one of many files. One of under 1 MiB is sent to the disk, but not waited for.
    /// It is whole or absent after a kill; after a power cut that depends on the file system.
    pub fn publish_quickly(self) -> io::Result<()> {
        self.sync_if_large()?;
        self.put_in_place()
    }

    /// Puts several files in place, once all are on the disk. If one fails, those before it get
    /// their old contents back, on a file system that has hard links.
    ///
    /// # Errors
    ///
    /// The position of the file that failed, and the cause.
    pub fn publish_together(files: Vec<Self>) -> Result<(), (usize, io::Error)> {
        let mut renames = Vec::new();
        (files.iter().enumerate()).try_for_each(|(at, it)| it.sync().map_err(|it| (at, it)))?;
        for (at, file) in files.into_iter().enumerate() {
            renames.extend(file.close().map_err(|it| (at, it))?.map(|it| (at, it)));
        }
        let mut done = Vec::<(io::Result<((), TempPath)>, PathBuf)>::new();
        for (at, (from, to)) in renames {
            let old = beside(&to, |path| fs::hard_link(&to, path));
            if let Err(failure) = from.persist(&to) {
                // The first error is the one to report, whatever comes of undoing the others.
                for (old, path) in done {
                    let _ = match old {
                        Ok(((), old)) => old.persist(path).map_err(io::Error::from),
                        Err(cause) if cause.kind() == io::ErrorKind::NotFound => {
                            fs::remove_file(path)
                        }
                        Err(cause) => Err(cause),
                    };
                }
                return Err((at, failure.error));
            }
            done.push((old, to));
        }
        Ok(())
    }

    pub(crate) fn sync_if_large(&self) -> io::Result<()> {
        match self.unsent.end < SMALL_BYTES {
            true => self.send(self.unsent.clone()),
            false => self.sync()?,
        }
        Ok(())
    }

    /// Starts to write some bytes out, and does not wait.
    #[cfg_attr(not(target_os = "linux"), allow(unused_variables))]
    fn send(&self, bytes: Range<u64>) {
        #[cfg(target_os = "linux")]
        let _ = rustix::fs::fadvise(
            &self.file,
            bytes.start,
            (bytes.end - bytes.start).try_into().ok(),
            rustix::fs::Advice::DontNeed,
        );
    }

    fn put_in_place(self) -> io::Result<()> {
        self.close()?
            .map_or(Ok(()), |(from, to)| Ok(from.persist(to)?))
    }

    /// The finished file under a temporary name, and the path that it is meant for.
    pub(crate) fn close(self) -> io::Result<Option<(TempPath, PathBuf)>> {
        let Some(Rename { from, to }) = self.rename else {
            return Ok(None);
        };
        let from = match from {
            Some(name) => name,
            None => beside(&to, |path| unnamed::link(&self.file, path))?.1,
        };
        Ok(Some((from, to)))
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let len = self.file.write(bytes)?;
        self.unsent.end += len as u64;
        while self.unsent.end - self.unsent.start >= UNSENT_BYTES {
            self.send(self.unsent.start..self.unsent.start + UNSENT_BYTES);
            self.unsent.start += UNSENT_BYTES;
        }
        Ok(len)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Where a file that does not exist yet is to be. `fs::canonicalize` cannot say.
fn end_of_links(path: &Path) -> io::Result<PathBuf> {
    let mut target = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let Ok(link) = fs::read_link(&target) else {
            break;
        };
        target = folder_of(&target).join(link);
    }
    Ok(target)
}

fn copy_owner_and_mode(old: &Metadata, new: &File) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away; for others it becomes their own.
        let _ = fchown(new, Some(old.uid()), Some(old.gid()));
    }
    new.set_permissions(old.permissions())
}

#[cfg(target_os = "linux")]
fn copy_attributes(old: &Path, new: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fremovexattr, fsetxattr, getxattr, listxattr};

    const ACCESS_LIST: &[u8] = b"system.posix_acl_access";
    /// Linux's limit on the names together, and on a value.
    const MOST_BYTES: usize = 64 << 10;

    // The new file may have got one from its folder.
    let _ = fremovexattr(new, ACCESS_LIST);
    // Most files have no attributes. No name fits in one byte, so this call fails if there is any.
    if listxattr(old, &mut [0_u8; 1][..]) == Ok(0) {
        return Ok(());
    }
    let (mut names, mut value) = (vec![0; MOST_BYTES], vec![0; MOST_BYTES]);
    let len = listxattr(old, &mut names[..]).unwrap_or(0);
    for name in names[..len]
        .split(|&byte| byte == 0)
        .filter(|it| !it.is_empty())
    {
        let copied = getxattr(old, name, &mut value[..])
            .and_then(|len| fsetxattr(new, name, &value[..len], XattrFlags::empty()));
        // Without its list, the mode would give the file's group all that the list gave anyone.
        if name == ACCESS_LIST {
            copied?;
        }
    }
    Ok(())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// Makes something under a fresh name in the target's folder, where a rename is atomic.
fn beside<T>(target: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, TempPath)> {
    let made = (tempfile::Builder::new().prefix(".keysift-")).make_in(folder_of(target), make)?;
    Ok(made.into_parts())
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
