//! Writes an automaton, with its symbol table, and the summary.

use std::path::{Path, PathBuf};
use std::{fs, io};

use fca_core::automaton::{Automaton, AutomatonFormat, SymbolTable, WriteError};
use keysift_io::Compression;

use crate::args::ResultArgs;
use crate::commands::{self, Status};
use crate::destination::{Destination, Draft};
use crate::error::Error;
use crate::input::Input;
use crate::progress::Progress;

/// A result on its way to its destination.
pub(super) struct Output {
    format: AutomatonFormat,
    destination: Destination,
    draft: Draft,
    /// Where a reader of the result will look for its labels.
    table_path: Option<PathBuf>,
}

impl ResultArgs {
    /// The format to write, if anything is to be written.
    pub(super) fn chosen_format(&self) -> Result<Option<AutomatonFormat>, Error> {
        let name = self.output.as_ref().map(Compression::content_name);
        let named = name.and_then(AutomatonFormat::from_path);
        match self.format.or(named) {
            None if self.output.is_some() => Err(Error::Usage(
                "the name after -o shows no format; add --format att, mata, ba, fdfa or dot".into(),
            )),
            format => Ok(format),
        }
    }
}

impl Output {
    /// Fails now, before the long work, if the destination cannot be written.
    pub(super) fn open<'a>(
        args: ResultArgs,
        inputs: impl Iterator<Item = &'a Input>,
    ) -> Result<Option<Self>, Error> {
        let Some(format) = args.chosen_format()? else {
            return Ok(None);
        };
        let destination = args.output.map_or(Destination::Stdout, Destination::from);
        let draft = destination.draft()?;
        let table_path = match (&destination, format) {
            (Destination::File(path), AutomatonFormat::Att) if draft.is_regular_file() => {
                Some(SymbolTable::path_for(path))
            }
            _ => None,
        };
        let table = table_path.clone().map(Destination::File);
        for input in inputs {
            (table.iter().chain([&destination])).try_for_each(|it| it.spare(input, "input"))?;
        }
        Ok(Some(Self {
            format,
            destination,
            draft,
            table_path,
        }))
    }

    fn save(mut self, automaton: &Automaton) -> Result<(), Error> {
        let table =
            SymbolTable::of(automaton.alphabet()).filter(|_| self.format == AutomatonFormat::Att);
        if table.as_ref().is_some_and(SymbolTable::is_needed) && self.table_path.is_none() {
            let advice = "AT&T text keeps these labels in FILE.syms; name a file after -o, or use --format mata";
            return Err(Error::Usage(advice.into()));
        }
        automaton
            .write(self.format, &mut self.draft)
            .map_err(|error| match error {
                WriteError::Io(cause) => self.destination.failed(cause),
                refusal => Error::Usage(refusal.to_string()),
            })?;
        // The old table stays with the old file until the new file is written in full.
        if let Some(path) = &self.table_path {
            replace_table(path, table)?;
        }
        (self.draft.publish()).map_err(|cause| self.destination.failed(cause))
    }
}

/// An old table would give wrong labels to a file that needs none, so it is removed.
fn replace_table(path: &Path, table: Option<SymbolTable>) -> Result<(), Error> {
    let destination = Destination::File(path.into());
    let replaced = match table {
        Some(table) => {
            let mut draft = destination.draft()?;
            table.write(&mut draft).and_then(|()| draft.publish())
        }
        None => fs::remove_file(path).or_else(|error| match error.kind() {
            io::ErrorKind::NotFound => Ok(()),
            _ => Err(error),
        }),
    };
    replaced.map_err(|cause| destination.failed(cause))
}

pub(super) fn fills_stdout(output: Option<&Output>) -> bool {
    output.is_some_and(|it| matches!(it.destination, Destination::Stdout))
}

/// Writes the result if it is asked for, and the summary unless the result takes its place.
pub(super) fn finish(
    output: Option<Output>,
    result: &Automaton,
    summary: &str,
) -> Result<Status, Error> {
    let summary = if fills_stdout(output.as_ref()) {
        ""
    } else {
        summary
    };
    if let Some(output) = output {
        let progress = (!output.destination.is_terminal()).then(Progress::start);
        progress.iter().for_each(|it| it.say("writing".into()));
        output.save(result)?;
    }
    commands::show(summary)
}
