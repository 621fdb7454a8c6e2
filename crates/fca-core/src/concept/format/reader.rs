//! Reading a context, with what a user knows about the file.

use std::io::Read;
use std::path::Path;

use super::columns::{NameColumn, Selection};
use super::{
    Budget, ContextFormat, DecimalMark, Malformation, ReadError, ReadWarning, Scale, Spellings,
    detect, text,
};
use crate::Encoding;
use crate::concept::Context;

/// The values that stand for none, besides an empty cell, unless others are given.
const MISSING: [&str; 11] = [
    "?", ".", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "\\N",
];

/// Reads contexts from tables as people have them. Needs the feature `formats`.
///
/// A file that has several readings is [an error](ReadError::Ambiguous) until a setting says which
/// is meant. A setting that the file's format has no use for is an error too.
///
/// ```
/// use fca_core::concept::{ContextReader, Scale};
///
/// let table = "name,colour,age,note\nAda,red,36,early\nBo,blue,9,late\nCy,red,NA,away\n";
/// let (context, warnings) = ContextReader::new()
///     .skip_column("note")
///     .scale_column("age", Scale::Cuts(vec![18.0]))
///     .read(table.as_bytes())?;
/// assert_eq!(context.attributes(), ["colour=blue", "colour=red", "age<18", "age>=18"]);
/// assert_eq!((context.cross_count(), warnings.len()), (5, 0));
/// # Ok::<(), fca_core::concept::ReadError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is read until `read`"]
pub struct ContextReader {
    pub(super) format: Option<ContextFormat>,
    pub(super) named: Option<ContextFormat>,
    encoding: Option<Encoding>,
    pub(super) names: NameColumn,
    pub(super) header: Option<bool>,
    pub(super) header_line: Option<u64>,
    pub(super) selection: Selection,
    pub(super) keeps_extra_rows: Option<bool>,
    scales_all: bool,
    pub(super) column_scales: Vec<(String, Scale)>,
    pub(super) missing: Option<Vec<String>>,
    pub(super) decimal_mark: Option<DecimalMark>,
    pub(super) spellings: Option<Spellings>,
    pub(super) column_spellings: Vec<(String, Spellings)>,
    pub(super) max_crosses: usize,
    max_memory: usize,
    pub(super) keeps_blank_lines: Option<bool>,
    pub(super) context: Option<usize>,
}

impl Default for ContextReader {
    fn default() -> Self {
        Self {
            format: None,
            named: None,
            encoding: None,
            names: NameColumn::Unstated,
            header: None,
            header_line: None,
            selection: Selection::default(),
            keeps_extra_rows: None,
            scales_all: false,
            column_scales: Vec::new(),
            missing: None,
            decimal_mark: None,
            spellings: None,
            column_spellings: Vec::new(),
            max_crosses: Self::DEFAULT_MAX_CROSSES,
            max_memory: Self::DEFAULT_MAX_MEMORY,
            keeps_blank_lines: None,
            context: None,
        }
    }
}

impl ContextReader {
    /// The limit on a scaled table unless another is set.
    pub const DEFAULT_MAX_CROSSES: usize = 50_000_000;

    /// The limit on the bytes that reading takes unless another is set.
    pub const DEFAULT_MAX_MEMORY: usize = 1 << 30;

    /// A reader that tells the format from the content, and takes only crosses and blanks.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format and no other.
    pub fn format(mut self, format: ContextFormat) -> Self {
        self.format = Some(format);
        self
    }

    /// Lets the extension decide where the content leaves the format open.
    pub fn file_name(mut self, path: impl AsRef<Path>) -> Self {
        self.named = ContextFormat::from_path(path);
        self
    }

    /// Sets the encoding of a file that has no byte-order mark. Without one, it is UTF-8.
    pub fn encoding(mut self, encoding: Option<Encoding>) -> Self {
        self.encoding = encoding;
        self
    }

    /// Whether a table's first column names the objects. If not, they are numbered. By default it
    /// does, unless it plainly holds data.
    pub fn names(mut self, has_names: bool) -> Self {
        self.names = if has_names {
            NameColumn::First
        } else {
            NameColumn::None
        };
        self
    }

    /// Takes the objects' names from the column with this heading, or else with this number.
    pub fn name_column(mut self, column: impl Into<String>) -> Self {
        self.names = NameColumn::Named(column.into());
        self
    }

    /// Whether a table, or a list of pairs or baskets, has a header. Without one, columns go by their
    /// numbers. By default a table has one, and a list has one if it is like `object,attribute`.
    pub fn header(mut self, has_header: bool) -> Self {
        (self.header, self.header_line) = (Some(has_header), None);
        self
    }

    /// Takes the row at this line, counted from 1, for a table's header, and skips what is above it.
    pub fn header_line(mut self, line: u64) -> Self {
        (self.header, self.header_line) = (Some(true), Some(line));
        self
    }

    /// Leaves out the column with this heading, or else with this number, counted from 1. If there
    /// is none, the text is a list of such columns with commas between them.
    pub fn skip_column(mut self, column: impl Into<String>) -> Self {
        self.selection.skipped.push(column.into());
        self
    }

    /// Leaves out every column but the objects' names and those that are kept. They are named as for
    /// [`skip_column`](Self::skip_column). Pairs take their columns in the order given.
    pub fn keep_column(mut self, column: impl Into<String>) -> Self {
        self.selection.kept.push(column.into());
        self
    }

    /// Whether rows that look like totals, units or notes are objects. By default they are skipped
    /// where that is plain, and are an error where it is not.
    pub fn keep_extra_rows(mut self, yes: bool) -> Self {
        self.keeps_extra_rows = Some(yes);
        self
    }

    /// Whether to turn a table's values into attributes. A column of crosses stays one attribute,
    /// and any other is [nominal](Scale::Nominal) unless it is given a scale.
    pub fn scale(mut self, yes: bool) -> Self {
        self.scales_all = yes;
        self
    }

    /// Gives a column a scale, or one more, and turns [`scale`](Self::scale) on for the rest.
    pub fn scale_column(mut self, column: impl Into<String>, scale: Scale) -> Self {
        self.column_scales.push((column.into(), scale));
        self
    }

    /// Sets the values that give no cross, as an empty cell does, and turns [`scale`](Self::scale)
    /// on. The default is `?`, `.`, `NA`, `N/A`, `n/a`, `#N/A`, `NaN`, `nan`, `NULL`, `null` and `\N`.
    pub fn missing(mut self, values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.missing = Some(values.into_iter().map(Into::into).collect());
        self
    }

    /// Sets the most crosses that scaling may make.
    pub fn max_crosses(mut self, crosses: usize) -> Self {
        self.max_crosses = crosses;
        self
    }

    /// Sets the most bytes that the text, the names and the crosses may take, by an estimate. The
    /// text alone may take half of them.
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.max_memory = bytes;
        self
    }

    /// Says how the numbers to scale are written. By default each column's own numbers show it.
    pub fn decimal_mark(mut self, mark: DecimalMark) -> Self {
        self.decimal_mark = Some(mark);
        self
    }

    /// Says whether values or items that are spelled alike are one. By default they are where that
    /// is plain, as for `Red` and `red`, and are an error where it is not, as for `M` and `m`.
    pub fn spellings(mut self, spellings: Spellings) -> Self {
        self.spellings = Some(spellings);
        self
    }

    /// The same for one column of a table of values, over what is said for all.
    pub fn column_spellings(mut self, column: impl Into<String>, spellings: Spellings) -> Self {
        self.column_spellings.push((column.into(), spellings));
        self
    }

    /// Whether a blank line in FIMI or among baskets is an object without attributes. By default
    /// one that stands between objects is an error.
    pub fn keep_blank_lines(mut self, yes: bool) -> Self {
        self.keeps_blank_lines = Some(yes);
        self
    }

    /// Reads the context with this number, counted from 1, from a ConExp file that has several.
    pub fn context(mut self, number: usize) -> Self {
        self.context = Some(number);
        self
    }

    /// Reads a context with any line ends.
    ///
    /// # Errors
    ///
    /// The reader fails; the file is malformed, is ambiguous or holds no context; a setting does not
    /// fit it; or it is past a limit.
    pub fn read(&self, reader: impl Read) -> Result<(Context, Vec<ReadWarning>), ReadError> {
        let budget = Budget::new(self.max_memory);
        let text = self.text(reader, &budget)?;
        let mut parts = self.parse(detect::unfenced(&text), &budget)?;
        drop(text);
        let warnings = std::mem::take(&mut parts.warnings);
        Ok((parts.into_context()?, warnings))
    }

    /// The file's text, unless it is plainly of a kind that holds no context.
    fn text(&self, mut reader: impl Read, budget: &Budget) -> Result<String, ReadError> {
        let mut start = Vec::new();
        reader.by_ref().take(16).read_to_end(&mut start)?;
        let other = |kind| Err(Malformation::other_format("a context", kind).at(1));
        match (
            text::read(start.chain(reader), self.encoding, budget),
            detect::binary_kind(&start),
        ) {
            (Err(ReadError::Malformed { .. }), Some(kind)) => other(kind),
            (Err(error), _) => Err(error),
            (Ok(text), _) => detect::foreign_kind(&text).map_or(Ok(text), other),
        }
    }

    pub(super) fn scales(&self) -> bool {
        self.scales_all || !self.column_scales.is_empty() || self.missing.is_some()
    }

    pub(super) fn is_missing(&self, value: &str) -> bool {
        match &self.missing {
            Some(values) => values.iter().any(|it| it == value),
            None => MISSING.contains(&value),
        }
    }
}
