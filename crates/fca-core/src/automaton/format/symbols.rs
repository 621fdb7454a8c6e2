//! OpenFst's symbol tables.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use super::att::numbers;
use super::bounds::Bounds;
use super::{ReadError, options, token};
use crate::Encoding;
use crate::automaton::Alphabet;

/// The labels that the numbers of an AT&T file stand for. Number 0 is ε. Needs the feature `formats`.
///
/// ```
/// use fca_core::automaton::{Alphabet, SymbolTable};
///
/// assert_eq!(SymbolTable::of(&Alphabet::new(["7", "12"])), None);
/// let mut file = Vec::new();
/// SymbolTable::of(&Alphabet::new(["0", "1", "a"])).unwrap().write(&mut file)?;
/// assert_eq!(file, b"<eps>\t0\n1\t1\n0\t1000000048\na\t1000000097\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolTable {
    /// Each number's name, as the file spells it.
    pub(super) names: BTreeMap<u64, String>,
    /// Whether the file also has the entry that says so, which is no label.
    pub(super) reads_bytes: bool,
}

impl SymbolTable {
    /// The table that goes with AT&T text written over this alphabet. There is none if each label is
    /// a positive number, which then stands for itself, unless the alphabet
    /// [reads bytes](Alphabet::reads_bytes).
    ///
    /// A label has the same number in every table: a positive number its own, another single
    /// character 1,000,000,000 more than its code point, and any other label a hash. If two labels
    /// of one alphabet have the same, one gets another.
    pub fn of(alphabet: &Alphabet) -> Option<Self> {
        let reads_bytes = alphabet.reads_bytes();
        if !reads_bytes
            && alphabet
                .labels()
                .all(|it| numbers::own(it).is_some_and(|it| !numbers::is_hashed(it.into())))
        {
            return None;
        }
        let names = alphabet.labels().map(|it| token::to_field(it).into_owned());
        let entries = numbers::of(alphabet).into_iter().map(u64::from).zip(names);
        let names = entries.chain([(0, token::EPSILON.into())]).collect();
        Some(Self { names, reads_bytes })
    }

    /// Whether text that was written with this table cannot be read without it. Numbers, single
    /// characters and bytes can.
    pub fn is_needed(&self) -> bool {
        self.names.keys().any(|&it| numbers::is_hashed(it))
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
    /// The reader fails, a line is malformed, a number has two names, or the labels are past the limits.
    pub fn read(reader: impl Read) -> Result<Self, ReadError> {
        Self::read_in(None, reader)
    }

    /// As [`read`](Self::read), with the encoding of a file that has no byte-order mark.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub fn read_in(encoding: Option<Encoding>, reader: impl Read) -> Result<Self, ReadError> {
        let (_, mut lines) = options::open(reader, encoding, Bounds::default())?;
        let (mut names, mut bytes, mut reads_bytes) = (BTreeMap::new(), 0, false);
        while let Some((at, line)) = lines.next()? {
            let (name, number) = (line.split_once([' ', '\t']))
                .and_then(|(name, number)| Some((name, token::number(number.trim())?)))
                .ok_or_else(|| ReadError::expected(at, "a label and its number", line))?;
            if (name, number) == (token::BYTE_MARK, numbers::BYTE_MARK.into()) {
                reads_bytes = true;
                continue;
            }
            bytes += name.len();
            Bounds::check_labels(at, names.len(), bytes)?;
            if names
                .insert(number, name.to_owned())
                .is_some_and(|it| it != name)
            {
                return Err(ReadError::at(at, format!("{number} has two labels")));
            }
        }
        Ok(Self { names, reads_bytes })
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
        if self.reads_bytes {
            writeln!(out, "{}\t{}", token::BYTE_MARK, numbers::BYTE_MARK)?;
        }
        out.flush()
    }
}
