//! What can go wrong in a command.

use std::io;

use crate::input::Input;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("{0}")]
    Usage(String),
    #[error("{}", .0.describe(flag))]
    Keywords(#[from] keysift_lists::Error),
    #[error(transparent)]
    Searcher(#[from] keysift::Error),
    #[error("{input}: {cause}")]
    Read { input: Input, cause: io::Error },
    #[error("{input}:{line}: {cause}")]
    Malformed {
        input: Input,
        line: u64,
        cause: String,
    },
    #[error("{input}: {cause}")]
    Refused { input: Input, cause: String },
    #[error("{0}: input file is also the output")]
    ReadsOwnOutput(Input),
    #[error("{name}: {cause}")]
    Save { name: String, cause: io::Error },
    #[error("write error: {0}")]
    Write(io::Error),
}

/// A setting of the lists' reader as its flag, ready to be typed in a shell.
fn flag(setting: &keysift_lists::Setting) -> String {
    let name = setting.name().replace('_', "-");
    match setting.value() {
        Some(value) if value.contains(' ') => format!("--{name} '{value}'"),
        Some(value) => format!("--{name} {value}"),
        None => format!("--{name}"),
    }
}

impl Error {
    /// Whether the reader of our output has left, as `head` does. That is no fault.
    pub(crate) fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Write(cause) if cause.kind() == io::ErrorKind::BrokenPipe)
    }
}
