//! Contexts as files.

mod burmeister;
mod cell;
mod error;
mod fimi;
pub(crate) mod formula;
mod table;

use std::fmt::Display;
use std::io::{BufWriter, Read, Write};
use std::path::Path;

pub use error::{Malformation, ReadError, WriteError};

use super::Context;
use crate::text;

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
}

impl ContextFormat {
    /// The format that the extension names, in any case: `cxt` or `ctx`, `csv`, `tsv`, `dat`.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        match &*path.as_ref().extension()?.to_str()?.to_ascii_lowercase() {
            "cxt" | "ctx" => Some(Self::Burmeister),
            "csv" => Some(Self::Table),
            "tsv" => Some(Self::TabTable),
            "dat" => Some(Self::Fimi),
            _ => None,
        }
    }

    fn detect(text: &str) -> Self {
        if burmeister::is_likely(text) {
            Self::Burmeister
        } else if fimi::is_likely(text) {
            Self::Fimi
        } else {
            Self::Table
        }
    }

    fn parse(self, text: &str) -> Result<Context, ReadError> {
        let parts = match self {
            Self::Burmeister => burmeister::parse(text),
            Self::Table | Self::TabTable => table::parse(text),
            Self::Fimi => fimi::parse(text),
        }?;
        Context::new(parts.objects, parts.attributes, parts.crosses).or(Err(ReadError::TooLarge))
    }
}

/// What a reader has found.
#[derive(Default)]
struct Parts {
    objects: Vec<String>,
    attributes: Vec<String>,
    crosses: Vec<(usize, usize)>,
}

impl Context {
    /// Reads a context in UTF-8, UTF-16 or Windows-1252, with any line ends. Needs the feature
    /// `formats`.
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
    /// The reader fails, or the file is malformed or larger than 2 GiB.
    pub fn read(format: ContextFormat, reader: impl Read) -> Result<Self, ReadError> {
        format.parse(&text::read(reader).map_err(ReadError::of_text)?)
    }

    /// As [`read`](Self::read), in the format that the first line shows: Burmeister if it is `B`,
    /// FIMI if it is all numbers, and otherwise a cross table.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub fn read_any(reader: impl Read) -> Result<Self, ReadError> {
        let text = text::read(reader).map_err(ReadError::of_text)?;
        let format = ContextFormat::detect(&text);
        let context = format.parse(&text)?;
        // Any list of words passes for a table without attributes, so only a caller may say it is one.
        let is_word_list = format == ContextFormat::Table && context.attributes().is_empty();
        if is_word_list
            && !text
                .trim_start_matches(['\n', ' '])
                .starts_with(['"', ',', ';', '\t'])
        {
            return Err(Malformation::NoSeparator.at(1));
        }
        Ok(context)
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
    /// with white space, or hold a NUL or a carriage return; nor, in Burmeister, a line feed. FIMI
    /// takes any names, but no attribute that no object has.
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
