//! The standard streams, as the process was given them.
//!
//! Before `main`, Rust puts the null device in the place of a closed stream and ignores `SIGPIPE`.
//! A search would then find nothing in a closed input, and lose its results without a word.

use std::fs::File;
use std::io::{self, Write};

pub(crate) fn stdin() -> io::Result<File> {
    given::check_open(0).and_then(|()| duplicate(io::stdin()))
}

pub(crate) fn stderr() -> io::Result<File> {
    duplicate(io::stderr())
}

/// Standard output. If that is closed, writing fails.
pub(crate) struct Stdout(io::Stdout);

impl Stdout {
    pub(crate) fn new() -> Self {
        Self(io::stdout())
    }

    pub(crate) fn file() -> io::Result<File> {
        duplicate(io::stdout())
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        given::check_open(1).and_then(|()| self.0.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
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

pub(crate) use given::{die_of_closed_pipes, is_output_discarded};

#[cfg(any(target_os = "linux", target_os = "macos", target_os = "freebsd"))]
#[allow(unsafe_code)]
mod given {
    use std::os::unix::fs::{FileTypeExt, MetadataExt};
    use std::sync::atomic::AtomicBool;
    use std::sync::atomic::Ordering::Relaxed;
    use std::{fs, io};

    static CLOSED: [AtomicBool; 2] = [const { AtomicBool::new(false) }; 2];
    static IGNORED_SIGPIPE: AtomicBool = AtomicBool::new(false);

    // SAFETY: the loader calls each function in this section once, before `main`.
    #[cfg_attr(target_os = "macos", unsafe(link_section = "__DATA,__mod_init_func"))]
    #[cfg_attr(not(target_os = "macos"), unsafe(link_section = ".init_array"))]
    #[used]
    static LOOK: extern "C" fn() = {
        extern "C" fn look() {
            for (descriptor, closed) in (0..).zip(&CLOSED) {
                // SAFETY: this only asks, and any number may be asked about.
                closed.store(
                    unsafe { libc::fcntl(descriptor, libc::F_GETFD) } == -1,
                    Relaxed,
                );
            }
            // SAFETY: no handler of ours is installed, and Rust is about to ignore the signal too.
            let before = unsafe { libc::signal(libc::SIGPIPE, libc::SIG_IGN) };
            IGNORED_SIGPIPE.store(before == libc::SIG_IGN, Relaxed);
        }
        look
    };

    pub(super) fn check_open(descriptor: usize) -> io::Result<()> {
        match CLOSED[descriptor].load(Relaxed) {
            true => Err(io::Error::from_raw_os_error(libc::EBADF)),
            false => Ok(()),
        }
    }

    /// As a C program does, unless its parent has said otherwise.
    pub(crate) fn die_of_closed_pipes() {
        if !IGNORED_SIGPIPE.load(Relaxed) {
            // SAFETY: the default action runs no code of ours.
            unsafe { libc::signal(libc::SIGPIPE, libc::SIG_DFL) };
        }
    }

    /// Whether standard output is the null device.
    pub(crate) fn is_output_discarded() -> bool {
        let device = |it: fs::Metadata| it.file_type().is_char_device().then(|| it.rdev());
        let output = check_open(1).and_then(|()| super::Stdout::file()?.metadata());
        let output = output.ok().and_then(device);
        output.is_some() && output == fs::metadata("/dev/null").ok().and_then(device)
    }
}

#[cfg(not(any(target_os = "linux", target_os = "macos", target_os = "freebsd")))]
mod given {
    pub(super) fn check_open(_: usize) -> std::io::Result<()> {
        Ok(())
    }

    pub(crate) fn die_of_closed_pipes() {}

    pub(crate) fn is_output_discarded() -> bool {
        false
    }
}
