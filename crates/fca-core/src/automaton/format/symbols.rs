//! OpenFst's symbol tables.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use super::{ReadError, filled_lines, token};
use crate::automaton::Alphabet;
use crate::text;

/// The labels that the numbers of an AT&T file stand for. Number 0 is ε. Needs the feature `formats`.
///
/// ```
/// use fca_core::automaton::{Alphabet, SymbolTable};
///
/// assert_eq!(SymbolTable::of(&Alphabet::new(["7", "12"])), None);
/// let mut file = Vec::new();
/// SymbolTable::of(&Alphabet::new(["0", "1"])).unwrap().write(&mut file)?;
/// assert_eq!(file, b"<eps>\t0\n0\t1\n1\t2\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolTable {
    /// Each number's name, as the file spells it.
    pub(super) names: BTreeMap<u64, String>,
}

impl SymbolTable {
    /// The table that goes with AT&T text written over this alphabet. There is none if each label is
    /// a positive number, which then stands for itself.
    pub fn of(alphabet: &Alphabet) -> Option<Self> {
        let names = alphabet.labels().map(|it| token::to_field(it).into_owned());
        let names = (0..).zip(std::iter::once(token::EPSILON.into()).chain(names));
        (!is_numeric(alphabet)).then(|| Self {
            names: names.collect(),
        })
    }

    /// Where the table of an AT&T file is kept: its name with `.syms` added.
    pub fn path_for(automaton: impl AsRef<Path>) -> PathBuf {
        let mut name = automaton.as_ref().as_os_str().to_owned();
        name.push(".syms");
        name.into()
    }

    /// Reads lines of a name and a number.
    ///
    /// # Errors
    ///
    /// The reader fails, a line is malformed, or a number has two names.
    pub fn read(reader: impl Read) -> Result<Self, ReadError> {
        let text = text::read(reader).map_err(ReadError::of_text)?;
        let mut names = BTreeMap::new();
        for (at, line) in filled_lines(&text) {
            let (name, number) = (line.split_once([' ', '\t']))
                .and_then(|(name, number)| Some((name, token::number(number.trim())?)))
                .ok_or_else(|| ReadError::expected(at, "a label and its number", line))?;
            if names
                .insert(number, name.to_owned())
                .is_some_and(|it| it != name)
            {
                return Err(ReadError::at(at, format!("{number} has two labels")));
            }
        }
        Ok(Self { names })
    }

    /// Writes the table, through a buffer.
    ///
    /// # Errors
    ///
    /// The writer fails.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        let mut out = BufWriter::new(writer);
        for (number, name) in &self.names {
            writeln!(out, "{name}\t{number}")?;
        }
        out.flush()
    }
}

/// Whether OpenFst would read each label as a number and print it the same.
pub(super) fn is_numeric(alphabet: &Alphabet) -> bool {
    (alphabet.labels()).all(|it| !it.starts_with(['0', '+', '-']) && it.parse::<i32>().is_ok())
}
