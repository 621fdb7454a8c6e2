//! Reads an automaton, with its symbol table, or the expressions that stand in for one.

use std::ffi::OsString;
use std::path::PathBuf;

use fca_core::automaton::{Automaton, AutomatonFormat, AutomatonLimits, ReadError, SymbolTable};
use keysift::files::charset;
use keysift::files::compression::Compression;

use super::regex;
use super::text::progress_of;
use crate::args::{RegexArgs, SourceArgs};
use crate::error::Error;
use crate::input::Input;

pub(super) struct Source {
    pub(super) input: Input,
    content: Content,
}

enum Content {
    Automaton {
        format: Option<AutomatonFormat>,
        table: Option<Input>,
    },
    Regexes(AutomatonLimits),
}

impl Source {
    pub(super) fn new(operand: OsString, args: SourceArgs) -> Self {
        let input = Input::from(operand);
        // A packed file also goes by the name that it had before.
        let mut names = Vec::<PathBuf>::new();
        if let Input::File(path) = &input {
            names.push(path.clone());
            names.extend(Compression::named_by(path).map(|(_, name)| name));
        }
        let format = (args.input_format).or(names.last().and_then(AutomatonFormat::from_path));
        let table = (names.iter().map(SymbolTable::path_for))
            .find(|it| matches!(format, None | Some(AutomatonFormat::Att)) && it.exists());
        let table = table.map(Input::File);
        let content = Content::Automaton { format, table };
        Self { input, content }
    }

    /// The operand or the file of `--regex`, if either is given. Expressions are read as their
    /// minimal DFA, which must be within the limits.
    pub(super) fn either(
        operand: Option<OsString>,
        args: SourceArgs,
        regex: RegexArgs,
        limits: AutomatonLimits,
    ) -> Result<Option<Self>, Error> {
        match &regex.regex[..] {
            [] => Ok(operand.map(|operand| Self::new(operand, args))),
            [file] => Ok(Some(Self {
                input: file.clone().into(),
                content: Content::Regexes(limits),
            })),
            _ => Err(Error::Usage("--regex takes one file; join them".into())),
        }
    }

    /// The files that reading opens.
    pub(super) fn inputs(&self) -> impl Iterator<Item = &Input> {
        let table = match &self.content {
            Content::Automaton { table, .. } => table.as_ref(),
            Content::Regexes(_) => None,
        };
        std::iter::once(&self.input).chain(table)
    }

    pub(super) fn read(&self) -> Result<Automaton, Error> {
        let (format, table) = match &self.content {
            Content::Automaton { format, table } => (*format, table.as_ref()),
            Content::Regexes(limits) => return Ok(regex::read(&self.input, *limits)?.into()),
        };
        let table = table.map(|it| parse(it, |file| SymbolTable::read(file)));
        let table = table.transpose()?;
        parse(&self.input, |file| {
            Automaton::read_with(format, table.as_ref(), file)
        })
    }

    pub(super) fn refused(&self, cause: String) -> Error {
        let input = self.input.clone();
        Error::Refused { input, cause }
    }
}

fn parse<T>(
    input: &Input,
    parser: impl FnOnce(charset::Source) -> Result<T, ReadError>,
) -> Result<T, Error> {
    let progress = progress_of(input);
    let file = (input.open()).and_then(|file| input.unpacked(progress.track(file)));
    let input = input.clone();
    match file.map_err(ReadError::Io).and_then(parser) {
        Ok(parsed) => Ok(parsed),
        Err(ReadError::Malformed { line, cause, .. }) => {
            Err(Error::Malformed { input, line, cause })
        }
        Err(other) => Err(Error::Refused {
            input,
            cause: other.to_string(),
        }),
    }
}

/// Refuses to read standard input twice.
pub(super) fn check_distinct(first: &Input, second: &Input, advice: &str) -> Result<(), Error> {
    match (first, second) {
        (Input::Stdin, Input::Stdin) => Err(Error::Usage(format!(
            "standard input can be read only once; {advice}"
        ))),
        _ => Ok(()),
    }
}
