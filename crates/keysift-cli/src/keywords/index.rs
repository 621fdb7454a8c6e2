//! Opens a saved index, and notices if someone changes the file while it is mapped.

use std::fs::File;
use std::io::{self, Seek};
use std::sync::OnceLock;
use std::time::SystemTime;

use keysift::Saved;
use keysift_io::Lookahead;

use crate::error::Error;
use crate::input::Input;

const CHANGED: &str = "the index was cut short or overwritten while in use";

/// A command opens one index at most. This is static because a signal handler reads it.
static MAPPED: OnceLock<Mapped> = OnceLock::new();

struct Mapped {
    input: Input,
    /// Held open, so that a new index renamed over this one does not count as a change.
    file: File,
    stamp: (u64, Option<SystemTime>),
    /// Written out beforehand, since a signal handler may not allocate.
    #[cfg(unix)]
    last_words: String,
}

fn stamp(file: &File) -> io::Result<(u64, Option<SystemTime>)> {
    let metadata = file.metadata()?;
    Ok((metadata.len(), metadata.modified().ok()))
}

/// Whether a file is regular and not compressed.
fn can_be_mapped(mut file: &File) -> io::Result<bool> {
    if !file.metadata()?.is_file() {
        return Ok(false);
    }
    let container = Lookahead::new(file).container()?;
    file.rewind().map(|()| container.is_none())
}

pub(super) fn open(input: &Input) -> Result<Saved, Error> {
    let unreadable = |cause| Error::Read {
        input: input.clone(),
        cause,
    };
    let file = input.open().map_err(unreadable)?;
    let opened = match input {
        Input::File(path) if can_be_mapped(&file).map_err(unreadable)? => {
            let stamp = stamp(&file).map_err(unreadable)?;
            MAPPED.get_or_init(|| Mapped {
                input: input.clone(),
                file,
                stamp,
                #[cfg(unix)]
                last_words: format!("keysift: {input}: {CHANGED}\n"),
            });
            #[cfg(unix)]
            exit_on_bus_error();
            Saved::open(path)
        }
        _ => Saved::read(input.unpacked(file).map_err(unreadable)?),
    };
    opened.map_err(|cause| unreadable(io::Error::other(cause)))
}

/// Fails if the index has changed since it was opened, for then the results cannot be trusted.
pub(crate) fn confirm_unchanged() -> Result<(), Error> {
    match MAPPED.get() {
        Some(mapped) if stamp(&mapped.file).is_ok_and(|now| now != mapped.stamp) => {
            Err(Error::Read {
                input: mapped.input.clone(),
                cause: io::Error::other(CHANGED),
            })
        }
        _ => Ok(()),
    }
}

/// Reading a mapped page that a file no longer has raises `SIGBUS`, and no check can forestall
/// that. The index is the only file that we map, so the signal can mean nothing else.
#[cfg(unix)]
#[allow(unsafe_code)]
fn exit_on_bus_error() {
    extern "C" fn handler(_: libc::c_int) {
        let message = MAPPED.get().map_or("", |mapped| &mapped.last_words);
        // SAFETY: both calls are async-signal-safe, and the message is never freed.
        unsafe {
            libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
            libc::_exit(2);
        }
    }
    // SAFETY: the handler has the type that `signal` expects, takes no lock and never returns.
    unsafe { libc::signal(libc::SIGBUS, handler as *const () as libc::sighandler_t) };
}
