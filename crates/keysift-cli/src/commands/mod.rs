//! The subcommands, one a module.

mod automata;
mod compile;
mod engines;
mod fgrep;
mod lattice;
mod layout;
mod reads;
mod reference;
mod rewrite;
mod search;

use std::ffi::OsString;
use std::io::Write;

use clap::error::ErrorKind;

use crate::args::{self, Command};
use crate::config::SearchConfig;
use crate::error::Error;
use crate::streams::Stdout;

/// The exit code.
#[derive(Clone, Copy)]
pub(crate) enum Status {
    Success = 0,
    NotFound = 1,
    Trouble = 2,
}

/// Does what the arguments ask.
pub(crate) fn run(args: impl Iterator<Item = OsString>) -> Result<Status, Error> {
    match args::parse(args) {
        Ok(Command::Search(args)) => search::run(SearchConfig::new(args, None)?),
        Ok(Command::Fgrep(args)) => fgrep::run(args),
        Ok(Command::Replace(args)) => rewrite::replace::run(args),
        Ok(Command::Redact(args)) => rewrite::redact::run(args),
        Ok(Command::Reads(args)) => reads::run(args),
        Ok(Command::Compile(args)) => compile::run(args),
        Ok(Command::Engines) => show(&engines::table()),
        Ok(Command::Lattice(args)) => lattice::run(args),
        Ok(Command::Implications(args)) => lattice::implications::run(args),
        Ok(Command::Determinize(args)) => automata::determinize::run(args),
        Ok(Command::Compress(args)) => automata::compress::run(args),
        Ok(Command::Accepts(args)) => automata::accepts::run(args),
        Ok(Command::Equivalent(args)) => automata::equivalent::run(args),
        Ok(Command::Layout(args)) => layout::run(args),
        Ok(Command::Completions { shell }) => reference::completions(shell),
        Ok(Command::Man { command }) => reference::man(command.as_deref()),
        Err(refusal) if refusal.use_stderr() => Err(usage_error(&refusal)),
        Err(help) => show(&help.to_string()),
    }
}

fn show(text: &str) -> Result<Status, Error> {
    let mut out = Stdout::new();
    let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
    written.map(|()| Status::Success).map_err(Error::Write)
}

fn usage_error(refusal: &clap::Error) -> Error {
    let text = refusal.to_string();
    Error::Usage(match refusal.kind() {
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            format!("no command given\n\n{text}")
        }
        _ => text.trim_start_matches("error: ").into(),
    })
}
