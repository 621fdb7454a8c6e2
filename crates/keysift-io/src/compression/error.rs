//! Why the content of a packed file cannot be had.

use std::io::{self, ErrorKind};

use super::{Compression, Container, MAX_DEPTH, member::WINDOW_LOG};
use crate::escape;

/// Why the content of a packed file cannot be had. Readers give it inside an [`io::Error`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum UnpackError {
    /// An archive where one text is wanted, or a format that is never read.
    #[error("packed with {0}, which keysift does not read{place}; unpack it first", place = place(.0))]
    Unreadable(Container),
    /// The data breaks its format's rules, or ends too soon. The string says how.
    #[error("damaged {0} data: {1}")]
    Damaged(Container, String),
    /// Other bytes than zeros follow the packed data.
    #[error("other bytes follow the {0} data")]
    Trailing(Container),
    /// Unpacking would take more memory than is allowed.
    #[error(
        "the {0} data asks for a window of over {mib} MiB; unpack it with `{command}`",
        mib = 1 << (WINDOW_LOG - 20), command = command(.0)
    )]
    WindowTooLarge(Compression),
    /// More than [`MAX_DEPTH`] layers lie one inside the other.
    #[error("packed more than {MAX_DEPTH} layers deep, which is the limit")]
    TooDeep,
    /// A member of an archive, or an office document, needs a password.
    #[error("encrypted; unpack it with its password first")]
    Encrypted,
    /// An archive uses a feature of its format that is not read. The string says which.
    #[error("keysift does not read this: {0}; unpack it first")]
    Unsupported(String),
    /// Part of an archive is too large to hold.
    #[cfg(feature = "archives")]
    #[error("{0}; unpack it first")]
    TooLarge(crate::Limit),
    /// A temporary file cannot be written. The string says why.
    #[error("cannot write a temporary file: {0}")]
    TemporaryFile(String),
}

fn place(container: &Container) -> &'static str {
    match container {
        Container::Unreadable(_) => "",
        _ => " here",
    }
}

/// `zstd` has a limit of its own, which is lower than ours.
fn command(format: &Compression) -> String {
    match format {
        Compression::Zstd => "zstd -dc --long=31".into(),
        _ => format!("{format} -dc"),
    }
}

impl UnpackError {
    /// The one that an error of a reader wraps, if any.
    pub fn of(error: &io::Error) -> Option<&Self> {
        error.get_ref()?.downcast_ref()
    }

    /// Blames a decoder's error on its data, unless it comes from the system or from an outer layer.
    pub(crate) fn blame(container: Container, error: io::Error) -> io::Error {
        if error.raw_os_error().is_some() || Self::of(&error).is_some() {
            return error;
        }
        let cause = error.to_string();
        let is_too_large = cause.contains("too much memory") || cause.contains("memory limit");
        match (container, error.kind()) {
            (_, ErrorKind::Interrupted) => return error,
            (Container::Compressed(format), _) if is_too_large => Self::WindowTooLarge(format),
            (_, ErrorKind::UnexpectedEof) => Self::Damaged(container, "it is cut off".into()),
            // A decoder may quote the data.
            _ => Self::Damaged(container, escape(cause.as_bytes())),
        }
        .into()
    }
}

impl From<UnpackError> for io::Error {
    fn from(error: UnpackError) -> Self {
        Self::new(ErrorKind::InvalidData, error)
    }
}
