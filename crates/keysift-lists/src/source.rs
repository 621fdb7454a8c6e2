//! Where lists come from, and the opening of one as text.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use keysift_io::{decode, escape, unpack};
use keysift_table::{Lines, is_comment};
use walkdir::{DirEntry, WalkDir};

use crate::{Cause, Error, Format, ListReader, foreign};

/// A list's format is told by this many first entries.
pub(crate) const TELLING_ENTRIES: usize = 1000;

/// No more than this is read to find them.
const HEAD_BYTES: usize = 16 << 20;

/// How much longer than its keywords a line may be, for marks, spaces and comments.
const LINE_SLACK: usize = 1 << 20;

/// A list to read. A path converts to one, and a folder stands for the [files below it](files_below).
pub struct List(pub(crate) Origin);

pub(crate) enum Origin {
    Path(PathBuf),
    Reader(String, Box<dyn Read>),
    Typed(Vec<u8>),
}

impl List {
    /// A list under this name, whose ending may tell its format.
    pub fn from_reader(name: impl Into<String>, reader: impl Read + 'static) -> Self {
        Self(Origin::Reader(name.into(), Box::new(reader)))
    }

    /// Keywords as a user typed them, with a line feed between them. Only
    /// [`hex`](ListReader::hex) and [`refang`](ListReader::refang) change them, and they belong to no list.
    pub fn typed(keywords: impl Into<Vec<u8>>) -> Self {
        Self(Origin::Typed(keywords.into()))
    }
}

impl<P: AsRef<Path>> From<P> for List {
    fn from(path: P) -> Self {
        Self(Origin::Path(path.as_ref().into()))
    }
}

impl std::fmt::Debug for List {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("List").field(&escape(self.0.name())).finish()
    }
}

impl Origin {
    /// Its exact name, for results.
    pub(crate) fn name(&self) -> &[u8] {
        match self {
            Self::Path(path) => path.as_os_str().as_encoded_bytes(),
            Self::Reader(name, _) => name.as_bytes(),
            Self::Typed(_) => b"(command line)",
        }
    }

    /// The ending of its name in lower case, under any of compression.
    fn ending(&self) -> String {
        let name = keysift_io::Compression::content_name(&*String::from_utf8_lossy(self.name()));
        name.extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_ascii_lowercase()
    }

    pub(crate) fn open(self) -> io::Result<Box<dyn Read>> {
        Ok(match self {
            Self::Path(path) => Box::new(File::open(path)?),
            Self::Reader(_, reader) => reader,
            Self::Typed(keywords) => Box::new(Cursor::new(keywords)),
        })
    }
}

/// The lists below a folder: its regular files by name, through links. Hidden ones are left out, and
/// so are backups that end in `~`.
///
/// # Errors
///
/// The folder cannot be read, or holds no list.
pub fn files_below(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let failure = |path: &Path, cause: io::Error| {
        Error::from(cause).in_list(&escape(path.as_os_str().as_encoded_bytes()))
    };
    let is_hidden = |path: &Path| {
        (path.file_name())
            .is_some_and(|it| matches!(it.as_encoded_bytes(), [b'.', ..] | [.., b'~']))
    };
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name();
    let is_shown = |entry: &DirEntry| entry.depth() == 0 || !is_hidden(entry.path());
    let mut lists = Vec::new();
    for entry in walk.into_iter().filter_entry(is_shown) {
        match entry {
            Ok(entry) => lists.extend(entry.file_type().is_file().then(|| entry.into_path())),
            Err(error) => {
                let path = error.path().unwrap_or(folder).to_owned();
                let is_wanted = error.depth() == 0 || !is_hidden(&path);
                // A loop of links is no error of the system's, and hides no list.
                if let Some(cause) = error.into_io_error().filter(|_| is_wanted) {
                    return Err(failure(&path, cause));
                }
            }
        }
    }
    match lists.is_empty() {
        true => Err(failure(
            folder,
            io::Error::other("the folder holds no list"),
        )),
        false => Ok(lists),
    }
}

/// A list that is unpacked and decoded, and whose start has been read to tell its format.
pub(crate) struct Text {
    pub(crate) ending: String,
    pub(crate) start: String,
    /// Whether the start is all of it.
    pub(crate) is_whole: bool,
    rest: Box<dyn Read>,
}

impl Text {
    pub(crate) fn open(origin: Origin, reader: &ListReader) -> Result<Self, Error> {
        let ending = origin.ending();
        let mut bytes = unpack(origin.open()?)?;
        if let Some(kind) =
            foreign::binary_kind(bytes.peek(|it| it.len() < foreign::SIGNATURE_BYTES)?)
        {
            return Err(Cause::Binary(kind).into());
        }
        let mut rest = decode(bytes, reader.encoding);
        let (mut start, mut wanted, mut is_whole) = (String::new(), 1, false);
        while !is_whole && start.len() < HEAD_BYTES {
            let part = io::BufRead::fill_buf(&mut rest)
                .map_err(|cause| Cause::from(cause).at(line_after(&start)))?;
            let len = part.len();
            start.push_str(&String::from_utf8_lossy(part));
            io::BufRead::consume(&mut rest, len);
            is_whole = len == 0;
            // Looking only when the start has doubled keeps the work linear.
            if start.len() >= wanted {
                let mut entries = start
                    .split(['\n', '\r'])
                    .filter(|it| !it.is_empty() && !is_comment(it.as_bytes()));
                if entries.nth(TELLING_ENTRIES).is_some() {
                    break;
                }
                wanted = 2 * start.len();
            }
        }
        if is_whole && reader.format != Some(Format::Lines) {
            unfence(&mut start);
        }
        Ok(Self {
            ending,
            start,
            is_whole,
            rest: Box::new(rest),
        })
    }

    /// The whole lines of the start, or the start of one long line.
    pub(crate) fn head(&self) -> &str {
        let last_end = self.start.rfind(['\n', '\r']).filter(|_| !self.is_whole);
        &self.start[..last_end.map_or(self.start.len(), |at| at + 1)]
    }

    /// The number of the line at which a slice of the start lies.
    pub(crate) fn line_of(&self, part: &str) -> u64 {
        let offset = part
            .as_ptr()
            .addr()
            .wrapping_sub(self.start.as_ptr().addr());
        line_after(self.start.get(..offset).unwrap_or_default())
    }

    pub(crate) fn into_reader(self) -> Box<dyn Read> {
        Box::new(Cursor::new(self.start).chain(self.rest))
    }
}

/// Takes off the code fence of Markdown that pasted text has round it. The lines keep their numbers.
fn unfence(text: &mut String) {
    let opening_len = text.find(['\n', '\r']).filter(|_| text.starts_with("```"));
    let inside = opening_len.and_then(|len| text[len..].trim_end().strip_suffix("```"));
    if let Some(inside) = inside.filter(|it| it.ends_with(['\n', '\r'])) {
        *text = inside.into();
    }
}

/// The number of the line that follows or goes on from this text.
fn line_after(text: &str) -> u64 {
    (1 + text.matches(['\n', '\r']).count() - text.matches("\r\n").count()) as u64
}

impl ListReader {
    /// No line that is longer can be within the limits.
    pub(crate) fn max_line_len(&self) -> usize {
        // The longest spelling of a byte in hex is `0x00, `.
        let spelling = if self.hex { 6 } else { 1 };
        let bytes = self.limits.bytes().min(self.limits.memory());
        bytes.saturating_mul(spelling).saturating_add(LINE_SLACK)
    }

    /// The error for a line, a record or a value that is longer than that.
    pub(crate) fn too_long(&self) -> Cause {
        match self.limits.memory() < self.limits.bytes() {
            true => Cause::OverBudget(self.limits.memory()),
            false => Cause::TooLarge(self.limits.bytes()),
        }
    }

    pub(crate) fn lines(&self, reader: Box<dyn Read>) -> Lines<Box<dyn Read>> {
        let lines = Lines::new(reader).max_len(self.max_line_len());
        if self.raw {
            lines.ending_only_at_line_feeds()
        } else {
            lines
        }
    }

    /// The cause for an error of those lines.
    pub(crate) fn of_read(&self, error: io::Error) -> Cause {
        match error.kind() {
            io::ErrorKind::FileTooLarge => self.too_long(),
            _ => error.into(),
        }
    }

    pub(crate) fn of_table(&self, error: keysift_table::Error) -> Error {
        let line = error.line();
        match error.into_fault() {
            keysift_table::Fault::Io(cause) => self.of_read(cause).at(line),
            other => Cause::Malformed(other.to_string()).at(line),
        }
    }

    /// Gives `take` each line and its number, and adds that number to any error.
    #[inline]
    pub(crate) fn for_each_line(
        &self,
        reader: Box<dyn Read>,
        mut take: impl FnMut(&[u8], u64) -> Result<(), Cause>,
    ) -> Result<(), Error> {
        let mut lines = self.lines(reader);
        for number in 1.. {
            match lines
                .next_line()
                .map_err(|cause| self.of_read(cause).at(number))?
            {
                Some(line) => take(line, number).map_err(|cause| cause.at(number))?,
                None => break,
            }
        }
        Ok(())
    }
}

/// A line of a [`Text`], which is always valid.
pub(crate) fn as_str(line: &[u8]) -> Result<&str, Cause> {
    str::from_utf8(line).map_err(|cause| Cause::Malformed(cause.to_string()))
}
