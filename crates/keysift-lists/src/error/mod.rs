//! Why lists cannot be read, and which settings would cure that.

mod message;

use std::collections::TryReserveError;
use std::{fmt, io};

use keysift::KeywordError;
use keysift_io::{TextError, escape};

use crate::{Column, HexError, Setting};

/// A message quotes this many bytes of an entry, and names this many columns.
const EXCERPT_BYTES: usize = 80;
pub(crate) const SHOWN_COLUMNS: usize = 30;

/// Why lists cannot be read, with the file and the line.
///
/// ```
/// use keysift_lists::{Format, List, ListReader, Setting};
///
/// let table = List::from_reader("staff", &b"name,id\nAlice,1\n"[..]);
/// let error = ListReader::new().read([table]).unwrap_err();
/// assert_eq!(error.settings(), [Setting::Column(None), Setting::ListFormat(Format::Lines)]);
/// assert!(error.describe(|it| format!("--{}", it.name())).contains("'name', 'id'; --column"));
/// ```
#[derive(Debug)]
pub struct Error(Box<(Place, Cause)>);

#[derive(Clone, Debug, Default)]
struct Place {
    list: Option<String>,
    line: Option<u64>,
}

/// What is wrong with a list. Text from the list is cut short and escaped.
#[derive(Debug)]
#[non_exhaustive]
pub enum Cause {
    /// The file cannot be read or unpacked.
    Io(io::Error),
    /// Its bytes are not text in the encoding that they were read in.
    NotText(TextError),
    /// It is this other kind of file, which is not text.
    Binary(&'static str),
    /// It is this other kind of text.
    Foreign(&'static str),
    /// It breaks the rules of its format, in the parser's words.
    Malformed(String),
    /// A keyword is not hexadecimal.
    Hex(HexError),
    /// A keyword is empty.
    Empty,
    /// There are more keywords and exceptions than this limit.
    TooMany(usize),
    /// With their tags and replacements, they have more bytes than this limit.
    TooLarge(usize),
    /// They need more memory than this budget.
    OverBudget(usize),
    /// The system has no memory for more keywords, tags or replacements.
    OutOfMemory,
    /// The searcher cannot be built.
    Searcher(keysift::Error),
    /// A table has these columns, or JSON these members, and none was named.
    SeveralColumns(Vec<String>),
    /// The only column starts with what may be a heading or a keyword.
    MaybeHeading(String),
    /// A table has none of the columns that were asked for, or no table has this one.
    #[non_exhaustive]
    NoSuchColumn {
        /// The column that was asked for.
        column: Column,
        /// Those that there are.
        columns: Vec<String>,
    },
    /// Two columns have the heading that was asked for.
    TwoColumns(String),
    /// A column was asked for, and no row has a keyword in it.
    EmptyColumn,
    /// A row ends before the column with this number.
    ShortRow(usize),
    /// A row has more cells than this, the table's width.
    LongRow(usize),
    /// The header comes again with its columns in another order.
    OtherHeader,
    /// This address may be a hosts file's, or an indicator with a note.
    HostsOrNotes(String),
    /// This indicator has more text after it.
    Note(String),
    /// Some entries cannot be honoured.
    #[non_exhaustive]
    Unsupported {
        /// The first few.
        first: Vec<Unsupported>,
        /// How many there are.
        count: u64,
    },
    /// This list is of hosts, and others are not, so no one boundary suits them all.
    MixedBoundaries,
    /// This range of addresses would be matched only as text, since the boundary is not that for hosts.
    Range(String),
    /// A line of a map has no tab.
    NoReplacement,
    /// Every replacement starts with a space, which may belong to the separator.
    SpacedReplacements,
    /// The first row of a map may be a header or a pair.
    MaybeMapHeader,
    /// Every cell of a map between tabs is in quotes, which may be text or may be a spreadsheet's.
    QuotedMap,
    /// A map has two replacements for a keyword.
    #[non_exhaustive]
    Conflict {
        /// The keyword.
        keyword: String,
        /// The line of the first replacement.
        first_line: u64,
    },
}

/// An entry that cannot be honoured, such as an adblock rule with options. It displays with its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsupported {
    pub(crate) list: std::sync::Arc<str>,
    pub(crate) line: u64,
    pub(crate) entry: String,
    pub(crate) kind: &'static str,
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}:{}: '{}' is {}",
            self.list, self.line, self.entry, self.kind
        )
    }
}

/// The start of some text from a list, for a message.
pub(crate) fn excerpt(text: impl AsRef<[u8]>) -> String {
    let text = text.as_ref();
    let is_boundary = |&at: &usize| text[at] & 0xc0 != 0x80;
    match text.len() > EXCERPT_BYTES {
        true => escape(&text[..(0..=EXCERPT_BYTES).rfind(is_boundary).unwrap_or(0)]) + "…",
        false => escape(text),
    }
}

impl Error {
    /// What is wrong.
    pub fn cause(&self) -> &Cause {
        &self.0.1
    }

    /// The same, from which an [`io::Error`] can be taken back.
    pub fn into_cause(self) -> Cause {
        self.0.1
    }

    /// The name of the list at fault, if it is one list.
    pub fn list(&self) -> Option<&str> {
        self.0.0.list.as_deref()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.0.line
    }

    /// The settings that its message offers.
    pub fn settings(&self) -> Vec<Setting> {
        let mut settings = Vec::new();
        self.describe(|setting| {
            settings.push(setting.clone());
            String::new()
        });
        settings
    }

    /// The message, with each setting as `spell` writes it.
    pub fn describe(&self, mut spell: impl FnMut(&Setting) -> String) -> String {
        let cause = self.cause().describe(&mut |setting| spell(&setting));
        match (self.list(), self.line()) {
            (Some(list), Some(line)) => format!("{list}:{line}: {cause}"),
            (Some(list), None) => format!("{list}: {cause}"),
            (None, _) => cause,
        }
    }

    /// Names the list, unless the error has one.
    #[must_use]
    pub fn in_list(mut self, name: &str) -> Self {
        self.0.0.list.get_or_insert_with(|| name.into());
        self
    }
}

impl Cause {
    pub(crate) fn at(self, line: u64) -> Error {
        Error(Box::new((
            Place {
                list: None,
                line: Some(line),
            },
            self,
        )))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(Setting::to_string))
    }
}

impl std::error::Error for Error {}

impl<C: Into<Cause>> From<C> for Error {
    fn from(cause: C) -> Self {
        Self(Box::new((Place::default(), cause.into())))
    }
}

impl From<io::Error> for Cause {
    fn from(error: io::Error) -> Self {
        match TextError::of(&error) {
            Some(cause) => Self::NotText(cause),
            None if error.kind() == io::ErrorKind::OutOfMemory => Self::OutOfMemory,
            None => Self::Io(error),
        }
    }
}

impl From<HexError> for Cause {
    fn from(error: HexError) -> Self {
        Self::Hex(error)
    }
}

impl From<KeywordError> for Cause {
    fn from(error: KeywordError) -> Self {
        match error {
            KeywordError::TooMany { limit, .. } => Self::TooMany(limit),
            KeywordError::TooLarge { limit, .. } => Self::TooLarge(limit),
            KeywordError::OverBudget { limit, .. } => Self::OverBudget(limit),
            KeywordError::OutOfMemory { .. } => Self::OutOfMemory,
            other => Self::Searcher(other.into()),
        }
    }
}

impl From<TryReserveError> for Cause {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

impl From<keysift::Error> for Cause {
    fn from(error: keysift::Error) -> Self {
        match error {
            keysift::Error::Keywords(cause) => cause.into(),
            other => Self::Searcher(other),
        }
    }
}
