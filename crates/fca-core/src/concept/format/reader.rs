//! Reading a context, with what a user knows about the file.

use std::io::Read;
use std::path::Path;

use super::{ContextFormat, Malformation, ReadError, ReadWarning, Scale, detect};
use crate::concept::Context;
use crate::{Encoding, text};

/// The values that stand for none, besides an empty cell, unless others are given.
const MISSING: [&str; 11] = [
    "?", ".", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "\\N",
];

/// Reads contexts from tables as people have them. Needs the feature `formats`.
///
/// A setting that the file's format has no use for is an error.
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
    pub(super) has_names: bool,
    pub(super) header: Option<bool>,
    pub(super) skipped: Vec<String>,
    scales_all: bool,
    pub(super) column_scales: Vec<(String, Scale)>,
    missing: Option<Vec<String>>,
    pub(super) max_crosses: usize,
    pub(super) keeps_blank_lines: bool,
}

impl Default for ContextReader {
    fn default() -> Self {
        Self {
            format: None,
            named: None,
            encoding: None,
            has_names: true,
            header: None,
            skipped: Vec::new(),
            scales_all: false,
            column_scales: Vec::new(),
            missing: None,
            max_crosses: Self::DEFAULT_MAX_CROSSES,
            keeps_blank_lines: false,
        }
    }
}

impl ContextReader {
    /// The limit on a scaled table unless another is set.
    pub const DEFAULT_MAX_CROSSES: usize = 50_000_000;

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

    /// Whether a table's first column names the objects, as by default. If not, they are numbered.
    pub fn names(mut self, has_names: bool) -> Self {
        self.has_names = has_names;
        self
    }

    /// Whether a table, or a list of pairs, has a header. Without one, columns go by their numbers.
    /// By default a table has one, and pairs have one if it is like `object,attribute`.
    pub fn header(mut self, has_header: bool) -> Self {
        self.header = Some(has_header);
        self
    }

    /// Leaves out the column with this heading, or else with this number, counted from 1.
    pub fn skip_column(mut self, column: impl Into<String>) -> Self {
        self.skipped.push(column.into());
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

    /// Whether a blank line of a FIMI file is an object without attributes. By default it is skipped.
    pub fn keep_blank_lines(mut self, yes: bool) -> Self {
        self.keeps_blank_lines = yes;
        self
    }

    /// Reads a context with any line ends.
    ///
    /// # Errors
    ///
    /// The reader fails; the file is malformed, holds no context or is larger than 2 GiB; a setting
    /// does not fit it; or scaling makes too many crosses.
    pub fn read(&self, mut reader: impl Read) -> Result<(Context, Vec<ReadWarning>), ReadError> {
        let mut start = Vec::new();
        reader.by_ref().take(16).read_to_end(&mut start)?;
        let other = |kind| Malformation::other_format("a context", kind).at(1);
        let read = text::read(start.chain(reader), self.encoding).map_err(ReadError::of_text);
        let mut parts = match (read, detect::binary_kind(&start)) {
            (Err(ReadError::Malformed { .. }), Some(kind)) => return Err(other(kind)),
            (Err(error), _) => return Err(error),
            (Ok(text), _) => match detect::foreign_kind(&text) {
                Some(kind) => return Err(other(kind)),
                None => self.parse(detect::unfenced(&text))?,
            },
        };
        let warnings = std::mem::take(&mut parts.warnings);
        Ok((parts.into_context()?, warnings))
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

    pub(super) fn skipped_among(&self, headings: &[String]) -> Result<Vec<usize>, ReadError> {
        let each = self
            .skipped
            .iter()
            .map(|it| Self::columns_named(it, headings));
        Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The columns with this heading; or else with it in another case, or with this number.
    pub(super) fn columns_named(name: &str, headings: &[String]) -> Result<Vec<usize>, ReadError> {
        let named = keysift_table::columns_named(headings.iter().map(String::as_str), name);
        match name.parse::<usize>() {
            _ if !named.is_empty() => Ok(named),
            Ok(number) if (1..=headings.len()).contains(&number) => Ok(vec![number - 1]),
            _ => Err(ReadError::NoSuchColumn {
                name: name.into(),
                headings: headings.to_vec(),
            }),
        }
    }
}
