//! The settings that decide how a list is read, as values that an error can carry.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

/// How a list is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Each line that is not blank is one keyword, just as it stands.
    Lines,
    /// Cells between commas, semicolons, tabs, bars or blanks.
    Table,
    /// An address and its host names on each line.
    Hosts,
    /// Rules such as `||bad.test^`, `*.bad.test` and `address=/bad.test/`.
    Adblock,
    /// One JSON value, or several.
    Json,
    /// Sequences under their names.
    Fasta,
}

impl Format {
    /// Every format, by the name that it is parsed from.
    pub const NAMES: [(&str, Self); 6] = [
        ("lines", Self::Lines),
        ("table", Self::Table),
        ("hosts", Self::Hosts),
        ("adblock", Self::Adblock),
        ("json", Self::Json),
        ("fasta", Self::Fasta),
    ];
}

/// A text that names no [`Format`] or [`Column`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {0}")]
pub struct InvalidSetting(&'static str);

impl FromStr for Format {
    type Err = InvalidSetting;

    fn from_str(text: &str) -> Result<Self, InvalidSetting> {
        let known = Self::NAMES
            .into_iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(text));
        (known.map(|(_, format)| format)).ok_or(InvalidSetting(
            "lines, table, hosts, adblock, json or fasta",
        ))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let known = Self::NAMES.into_iter().find(|(_, format)| format == self);
        f.pad(known.map_or("", |(name, _)| name))
    }
}

/// A column of a table, or a member of JSON's objects. Parsing takes digits for a number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Column {
    /// The one with this heading, in any letter case.
    Named(String),
    /// Of a table with no header, counted from 1.
    Numbered(NonZeroUsize),
}

impl Column {
    pub(crate) fn name(&self) -> Option<&str> {
        match self {
            Self::Named(name) => Some(name),
            Self::Numbered(_) => None,
        }
    }

    /// Counted from 0.
    pub(crate) fn position(&self) -> Option<usize> {
        match self {
            Self::Named(_) => None,
            Self::Numbered(number) => Some(number.get() - 1),
        }
    }
}

impl From<&str> for Column {
    fn from(name: &str) -> Self {
        Self::Named(name.into())
    }
}

impl FromStr for Column {
    type Err = InvalidSetting;

    fn from_str(text: &str) -> Result<Self, InvalidSetting> {
        match (text.trim(), text.parse().map(NonZeroUsize::new)) {
            ("", _) | (_, Ok(None)) => Err(InvalidSetting("a column's name, or its number from 1")),
            (_, Ok(Some(number))) => Ok(Self::Numbered(number)),
            (name, Err(_)) => Ok(name.into()),
        }
    }
}

/// A setting that would cure an [`Error`](crate::Error). Each front end spells it its own way, from
/// its [`name`](Self::name) and [`value`](Self::value). It displays as Rust's method.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// [`ListReader::column`](crate::ListReader::column), with this column or one of the user's choice.
    Column(Option<Column>),
    /// [`ListReader::list_format`](crate::ListReader::list_format).
    ListFormat(Format),
    /// [`ListReader::raw`](crate::ListReader::raw).
    Raw,
    /// [`ListReader::trim`](crate::ListReader::trim).
    Trim,
    /// [`ListReader::keyword_encoding`](crate::ListReader::keyword_encoding).
    KeywordEncoding,
    /// [`ListReader::skip_unsupported`](crate::ListReader::skip_unsupported).
    SkipUnsupported,
    /// [`ListReader::boundary`](crate::ListReader::boundary), with the rule for hosts.
    HostBoundary,
    /// The same with no rule.
    NoBoundary,
    /// [`KeywordLimits::max_keywords`](keysift::KeywordLimits::max_keywords).
    MaxKeywords,
    /// [`KeywordLimits::max_bytes`](keysift::KeywordLimits::max_bytes).
    MaxKeywordBytes,
    /// [`KeywordLimits::max_memory`](keysift::KeywordLimits::max_memory).
    MaxMemory,
}

impl Setting {
    /// Its name, in lower case with underscores.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Column(_) => "column",
            Self::ListFormat(_) => "list_format",
            Self::Raw => "raw",
            Self::Trim => "trim",
            Self::KeywordEncoding => "keyword_encoding",
            Self::SkipUnsupported => "skip_unsupported",
            Self::HostBoundary | Self::NoBoundary => "boundary",
            Self::MaxKeywords => "max_keywords",
            Self::MaxKeywordBytes => "max_keyword_bytes",
            Self::MaxMemory => "max_memory",
        }
    }

    /// The value to give it, if the error knows one.
    pub fn value(&self) -> Option<String> {
        match self {
            Self::Column(Some(Column::Named(name))) => Some(name.clone()),
            Self::Column(Some(Column::Numbered(number))) => Some(number.to_string()),
            Self::ListFormat(format) => Some(format.to_string()),
            Self::HostBoundary => Some("host".into()),
            Self::NoBoundary => Some("none".into()),
            _ => None,
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Column(Some(Column::Named(name))) => write!(f, "`column({name:?})`"),
            Self::Column(Some(number)) => write!(f, "`column(Column::{number:?})`"),
            Self::ListFormat(format) => write!(f, "`list_format(Format::{format:?})`"),
            Self::HostBoundary => f.write_str("`boundary(Boundary::host())`"),
            Self::NoBoundary => f.write_str("`boundary(Boundary::default())`"),
            Self::MaxKeywordBytes => f.write_str("`KeywordLimits::max_bytes`"),
            Self::MaxKeywords | Self::MaxMemory => write!(f, "`KeywordLimits::{}`", self.name()),
            _ => write!(f, "`{}`", self.name()),
        }
    }
}
