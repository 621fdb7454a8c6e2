//! Contexts as files.

mod ambiguity;
mod baskets;
mod body;
mod budget;
mod burmeister;
mod cell;
mod choose;
mod columns;
mod conexp;
mod detect;
mod error;
mod fimi;
mod formula;
mod json;
pub(crate) mod list;
mod matrix;
mod names;
mod number;
mod pairs;
mod parts;
mod reader;
mod rows;
mod spelling;
mod table;
mod text;
mod warning;

use std::fmt::Display;
use std::io::{BufWriter, Read, Write};
use std::path::Path;

pub use ambiguity::{Ambiguity, Setting};
use budget::Budget;
pub use error::{Malformation, ReadError, WriteError};
pub use number::DecimalMark;
use parts::Parts;
pub use reader::ContextReader;
pub use spelling::Spellings;
pub use table::Scale;
pub use warning::ReadWarning;

use super::Context;
use crate::escape;

/// A file format for contexts. Needs the feature `formats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ContextFormat {
    /// `B`, the two counts, the names, and a row of `X` and `.` for each object.
    Burmeister,
    /// A cross table as CSV: a header of attributes, then a row for each object.
    Table,
    /// The same with tabs between the cells. Reading either finds the separator in use.
    TabTable,
    /// A line of item numbers for each object. It holds no names.
    Fimi,
    /// The XML of Concept Explorer.
    ConExp,
    /// The JSON of conexp-clj or FCApy. It is only read.
    Json,
    /// A row for each cross, with an object and an attribute. It is only read.
    Pairs,
    /// Rows of crosses and blanks, with no names. It is only read.
    Matrix,
    /// A line of named items for each object. It is only read.
    Baskets,
}

impl ContextFormat {
    /// The format that the extension names, in any case: `cxt` or `ctx`, `csv`, `tsv`, `dat`,
    /// `cex`, `basket`. Files named `.json` hold too many other things.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        match &*path.as_ref().extension()?.to_str()?.to_ascii_lowercase() {
            "cxt" | "ctx" => Some(Self::Burmeister),
            "csv" => Some(Self::Table),
            "tsv" => Some(Self::TabTable),
            "dat" => Some(Self::Fimi),
            "cex" => Some(Self::ConExp),
            "basket" => Some(Self::Baskets),
            _ => None,
        }
    }

    fn description(self) -> &'static str {
        match self {
            Self::Burmeister => "a Burmeister file",
            Self::Table | Self::TabTable => "a table",
            Self::Fimi => "a FIMI file",
            Self::ConExp => "XML",
            Self::Json => "JSON",
            Self::Pairs => "a list of pairs",
            Self::Matrix => "a matrix",
            Self::Baskets => "a list of baskets",
        }
    }
}

impl Context {
    /// Reads a context in UTF-8 or as its mark says, with any line ends. Needs the feature
    /// `formats`. A [`ContextReader`] has the settings that decide where a file has two readings.
    ///
    /// ```
    /// use fca_core::concept::{Context, ContextFormat};
    ///
    /// let table = ";flies;swims\nduck;x;x\nowl;x;\n";
    /// let context = Context::read(ContextFormat::Table, table.as_bytes())?;
    /// assert_eq!(context.objects(), ["duck", "owl"]);
    /// assert_eq!(context.cross_count(), 3);
    /// # Ok::<(), fca_core::concept::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The reader fails, or the file is malformed, ambiguous or too large.
    pub fn read(format: ContextFormat, reader: impl Read) -> Result<Self, ReadError> {
        Ok(ContextReader::new().format(format).read(reader)?.0)
    }
}

impl<G: Display, M: Display> Context<G, M> {
    /// Writes the context in UTF-8, through a buffer. Needs the feature `formats`.
    ///
    /// It reads back as the same context, except that FIMI has numbers in place of the names.
    ///
    /// ```
    /// use fca_core::concept::{Context, ContextFormat};
    ///
    /// let context = Context::from_rows([("i", ["+high"]), ("a", ["low"])])?;
    /// let mut file = Vec::new();
    /// context.write(ContextFormat::Table, &mut file)?;
    /// assert_eq!(file, b",'+high,low\ni,X,\na,,X\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The writer fails, or the format cannot hold the context. No name may be empty, start or end
    /// with white space, or hold a NUL; nor, in a table, a carriage return; nor, in Burmeister, any
    /// line break; nor, in XML, another control character. FIMI takes any names, but no attribute that
    /// no object has.
    pub fn write(&self, format: ContextFormat, writer: impl Write) -> Result<(), WriteError> {
        let named = self.map_labels(G::to_string, M::to_string);
        let mut out = BufWriter::new(writer);
        match format {
            ContextFormat::Burmeister => {
                check_names(&named, &['\r', '\n'])?;
                burmeister::write(&named, &mut out)?;
            }
            ContextFormat::Table | ContextFormat::TabTable => {
                check_names(&named, &['\r'])?;
                let separator = if format == ContextFormat::Table {
                    b','
                } else {
                    b'\t'
                };
                table::write(&named, separator, &mut out)?;
            }
            ContextFormat::Fimi => fimi::write(&named, &mut out)?,
            ContextFormat::ConExp => {
                check_names(&named, &[])?;
                check_xml(&named)?;
                conexp::write(&named, &mut out)?;
            }
            _ => return Err(WriteError::ReadOnly { format }),
        }
        Ok(out.flush()?)
    }
}

/// Refuses the names that reading would skip, trim or split.
fn check_names(context: &Context, line_breaks: &[char]) -> Result<(), WriteError> {
    for name in context.objects().iter().chain(context.attributes()) {
        let reason = match name {
            _ if name.is_empty() => "is empty",
            _ if name.contains(line_breaks) => "has a line break",
            _ if name.contains('\0') => "has a NUL",
            _ if name.trim() != name => "starts or ends with white space",
            _ => continue,
        };
        let name = name.clone();
        return Err(WriteError::Name { name, reason });
    }
    Ok(())
}

fn check_xml(context: &Context) -> Result<(), WriteError> {
    let is_lost =
        |name: &&String| (name.split(['\t', '\n', '\r'])).any(|it| escape::visible(it) != it);
    match context
        .objects()
        .iter()
        .chain(context.attributes())
        .find(is_lost)
    {
        Some(name) => Err(WriteError::Name {
            name: name.clone(),
            reason: "has a control character",
        }),
        None => Ok(()),
    }
}
