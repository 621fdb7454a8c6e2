//! The file that `-o` names, which appears whole or not at all.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use keysift_io::AtomicFile;
use keysift_io::{Compression, Packer};

use crate::error::Error;
use crate::input::{FileId, Input};
use crate::message::escape;
use crate::streams::{self, Stdout};

const DESCRIPTOR_PATHS: [&str; 3] = ["/dev/stderr", "/dev/fd", "/proc/self/fd"];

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

    /// Whether what is written to one would spoil the other. The null device takes any number.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        let place = |path: &PathBuf| {
            // A link that dangles is written through.
            let path = AtomicFile::target(path).ok().filter(|_| !path.exists())?;
            Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
        };
        match (self, other) {
            (Self::Stdout, Self::Stdout) => true,
            (Self::File(ours), Self::File(theirs)) if place(ours).is_some() => {
                place(ours) == place(theirs)
            }
            _ => {
                let id = |it: &Self| it.file_id().or_else(|| it.pipe_id());
                id(self).is_some() && id(self) == id(other)
            }
        }
    }

    /// The pipe that is there now, if any.
    fn pipe_id(&self) -> Option<FileId> {
        FileId::of_pipe(&match self {
            Self::Stdout => Stdout::file().ok()?.metadata().ok()?,
            Self::File(path) => path.metadata().ok()?,
        })
    }

    /// Refuses to write over an input. `what` says what it holds.
    pub(crate) fn spare(&self, input: &Input, what: &str) -> Result<(), Error> {
        match self.file_id() {
            Some(ours) if input.file_id() == Some(ours) => Err(Error::Usage(format!(
                "{input}: the output would overwrite the {what}"
            ))),
            _ => Ok(()),
        }
    }

    /// Whether the output is added to a file that the shell has opened, and replaces nothing.
    pub(crate) fn is_descriptor(&self) -> bool {
        match self {
            Self::Stdout => true,
            Self::File(path) => DESCRIPTOR_PATHS.iter().any(|it| path.starts_with(it)),
        }
    }

    /// Starts to write, compressed as the name says. A file keeps its old contents until [`Draft::publish`].
    pub(crate) fn draft(&self) -> Result<Draft, Error> {
        self.draft_in(self.format()?)
    }

    /// The compression that the name promises.
    pub(crate) fn format(&self) -> Result<Option<Compression>, Error> {
        match self {
            Self::Stdout => Ok(None),
            Self::File(path) => Compression::for_output(path).map_err(|it| self.failed(it)),
        }
    }

    /// The same, whatever the name.
    pub(crate) fn draft_in(&self, format: Option<Compression>) -> Result<Draft, Error> {
        let start = || {
            let target = match self {
                Self::Stdout => Target::Stdout(Stdout::new()),
                // Opened anew, it would have its own offset, and our messages would overwrite the output.
                Self::File(path) if path.as_os_str() == "/dev/stderr" => {
                    Target::Descriptor(streams::stderr()?)
                }
                Self::File(path) if self.is_descriptor() => {
                    Target::Descriptor(File::options().append(true).open(path)?)
                }
                Self::File(path) => Target::File(AtomicFile::create(path)?),
            };
            Ok(Draft {
                is_regular_file: matches!(&target, Target::File(file) if file.is_regular()),
                packer: Packer::new(format, target)?,
            })
        };
        start().map_err(|cause| self.failed(cause))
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
pub(crate) struct Draft {
    packer: Packer<Target>,
    is_regular_file: bool,
}

impl Draft {
    /// Whether the result is a regular file under the name given.
    pub(crate) fn is_regular_file(&self) -> bool {
        self.is_regular_file
    }

    pub(crate) fn publish(self) -> io::Result<()> {
        self.finish()?.publish()
    }

    /// Does all that a full disk could stop, for an output that is to appear together with others.
    pub(crate) fn finish(self) -> io::Result<Finished> {
        match self.packer.finish()? {
            Target::File(file) => file.sync().map(|()| Finished(Some(file))),
            mut other => other.flush().map(|()| Finished(None)),
        }
    }
}

/// Output that lacks only its name.
pub(crate) struct Finished(Option<AtomicFile>);

impl Finished {
    pub(crate) fn publish(self) -> io::Result<()> {
        self.0.map_or(Ok(()), AtomicFile::publish)
    }

    /// Publishes all or none. An error has the position of the output that failed.
    pub(crate) fn publish_together(outputs: Vec<Self>) -> Result<(), (usize, io::Error)> {
        let files = (outputs.into_iter().enumerate()).filter_map(|(at, it)| Some((at, it.0?)));
        let (positions, files): (Vec<_>, Vec<_>) = files.unzip();
        AtomicFile::publish_together(files).map_err(|(at, cause)| (positions[at], cause))
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.packer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.packer.flush()
    }
}

enum Target {
    Stdout(Stdout),
    /// One that the shell has opened, perhaps to append. A rename would lose what it held.
    Descriptor(File),
    File(AtomicFile),
}

impl Target {
    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stdout(out) => out,
            Self::Descriptor(file) => file,
            Self::File(file) => file,
        }
    }
}

impl Write for Target {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}
