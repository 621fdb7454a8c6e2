//! Automata as files.

mod att;
mod ba;
mod bounds;
mod dot;
mod error;
mod fdfa;
mod file;
mod lines;
mod mata;
mod options;
mod parts;
mod symbols;
mod token;
mod words;

use std::borrow::Cow;
use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::path::Path;

pub use att::AttLabels;
pub use error::{OpenError, ReadError, ReadSetting, WriteError};
pub use file::AutomatonFile;
pub use options::ReadOptions;
pub use symbols::SymbolTable;
pub use words::{SampleCounts, Spelling, WordError, WordFault, WordForm, Words};

use super::{Automaton, Nfa};

/// The comment by which `.fdfa` and `.mata` say that the automaton reads bytes.
const BYTE_COMMENT: &str = "# reads bytes";

/// A file format for automata. Needs the feature `formats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AutomatonFormat {
    /// AT&T text, as OpenFst has it for acceptors. A [`SymbolTable`] may go with it.
    Att,
    /// The explicit NFAs of the Mata library.
    Mata,
    /// The format of RABIT and GOAL, read as an automaton on finite words.
    Ba,
    /// Our own, which holds failure arcs.
    Fdfa,
    /// A picture for Graphviz. It is never read.
    Dot,
}

impl AutomatonFormat {
    /// The format that the extension names, in any case: `att` or `txt`, `mata`, `ba`, `fdfa`,
    /// `dot` or `gv`.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?.to_ascii_lowercase();
        Some(match extension.to_str()? {
            "att" | "txt" => Self::Att,
            "mata" => Self::Mata,
            "ba" => Self::Ba,
            "fdfa" => Self::Fdfa,
            "dot" | "gv" => Self::Dot,
            _ => return None,
        })
    }

    fn detect(text: &str) -> Self {
        let lines = text
            .trim_start_matches('\u{feff}')
            .split(['\n', '\r'])
            .map(str::trim_start);
        let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
        let first = lines.next().unwrap_or_default();
        let is_arc = |line: &str| line.contains(',') && line.contains("->");
        match first.split_whitespace().next().unwrap_or_default() {
            "fdfa" => Self::Fdfa,
            "digraph" => Self::Dot,
            word if word.starts_with('@') => Self::Mata,
            _ if is_arc(first) || lines.next().is_some_and(is_arc) => Self::Ba,
            word if word.starts_with('[') => Self::Ba,
            _ => Self::Att,
        }
    }
}

impl Automaton {
    /// Reads a file in the format that its extension, or else its start, shows. AT&T text takes its
    /// labels from `FILE.syms` if that is there. Needs the feature `formats`.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read), with the name of the file at fault.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, OpenError> {
        fn with<T>(
            path: &Path,
            read: impl FnOnce(File) -> Result<T, ReadError>,
        ) -> Result<T, OpenError> {
            let outcome = File::open(path).map_err(ReadError::Io).and_then(read);
            outcome.map_err(|cause| OpenError::new(path, cause))
        }
        let path = path.as_ref();
        let (format, table) = (
            AutomatonFormat::from_path(path),
            SymbolTable::path_for(path),
        );
        let has_table = matches!(format, None | Some(AutomatonFormat::Att)) && table.exists();
        let symbols = (has_table.then(|| with(&table, SymbolTable::read))).transpose()?;
        let options = ReadOptions::default()
            .format(format)
            .symbols(symbols.as_ref());
        Ok(with(path, |file| options.read(file))?.into_automaton())
    }

    /// Reads an automaton in UTF-8 or as its mark says, with any line ends. It is an
    /// [`Fdfa`](Self::Fdfa) from that format, and an [`Nfa`](Self::Nfa) from the others. [`ReadOptions`]
    /// has more choices. Needs the feature `formats`.
    ///
    /// ```
    /// use fca_core::automaton::{Automaton, AutomatonFormat};
    ///
    /// let door = Automaton::read(AutomatonFormat::Ba, &b"open,[shut]->[ajar]\n[ajar]\n"[..])?;
    /// assert!(door.accepts(door.alphabet().symbol("open")));
    /// # Ok::<(), fca_core::automaton::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The reader fails, the file is malformed or past the limits, it has two readings, or its
    /// failure arcs have a divergent cycle.
    pub fn read(format: AutomatonFormat, reader: impl Read) -> Result<Self, ReadError> {
        let options = ReadOptions::default().format(Some(format));
        Ok(options.read(reader)?.into_automaton())
    }

    /// Writes the automaton in UTF-8, through a buffer. It reads back as the same language over the
    /// same labels, and says whether it [reads bytes](super::Alphabet::reads_bytes). Needs the feature `formats`.
    ///
    /// AT&T text may need the table that [`SymbolTable::of`] gives. Save that as
    /// [`SymbolTable::path_for`] says, and if none is needed, remove any that is there.
    ///
    /// ```
    /// use fca_core::automaton::{Automaton, AutomatonFormat};
    ///
    /// let automaton = Automaton::read(AutomatonFormat::Att, &b"0 1 7\n1\n"[..])?;
    /// let mut file = Vec::new();
    /// automaton.write(AutomatonFormat::Ba, &mut file)?;
    /// assert_eq!(file, b"[0]\n7,[0]->[1]\n[1]\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The writer fails, or the format cannot hold the automaton: only `.fdfa` and DOT take an
    /// `Fdfa`, `.fdfa` takes no `Nfa`, and `.ba` has no way to quote a label.
    pub fn write(&self, format: AutomatonFormat, writer: impl Write) -> Result<(), WriteError> {
        let mut out = BufWriter::new(writer);
        match (format, self) {
            (AutomatonFormat::Att, _) => att::write(&*self.as_nfa()?, &mut out)?,
            (AutomatonFormat::Mata, _) => mata::write(&*self.as_nfa()?, &mut out)?,
            (AutomatonFormat::Ba, _) => ba::write(&*self.as_nfa()?, &mut out)?,
            (AutomatonFormat::Fdfa, Self::Nfa(_)) => return Err(WriteError::Nondeterministic),
            (AutomatonFormat::Fdfa, Self::Dfa(dfa)) => fdfa::write(&dfa.0, |_| None, &mut out)?,
            (AutomatonFormat::Fdfa, Self::Fdfa(it)) => {
                fdfa::write(it.rows(), |state| it.failure(state), &mut out)?
            }
            (AutomatonFormat::Dot, Self::Fdfa(it)) => dot::write_fdfa(it, &mut out)?,
            (AutomatonFormat::Dot, _) => dot::write_nfa(&*self.as_nfa()?, &mut out)?,
        }
        Ok(out.flush()?)
    }

    fn as_nfa(&self) -> Result<Cow<'_, Nfa>, WriteError> {
        match self {
            Self::Nfa(nfa) => Ok(Cow::Borrowed(nfa)),
            Self::Dfa(dfa) => Ok(Cow::Owned(dfa.into())),
            Self::Fdfa(_) => Err(WriteError::FailureArcs),
        }
    }
}
