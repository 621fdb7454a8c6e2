//! The command line as typed. What the flags mean together is for [`crate::config`] to say.

mod automata;
mod boundary;
mod compile;
mod compress;
mod context;
mod examples;
mod fasta;
mod fgrep;
mod files;
mod implications;
mod keywords;
mod lattice;
mod lattice_output;
mod layout;
mod memory;
mod needs;
mod reads;
mod repeats;
mod replace;
mod search;
mod short;
mod support;

use std::ffi::OsString;
use std::path::Path;

use clap::{CommandFactory, FromArgMatches, Parser};

pub(crate) use automata::{
    AcceptsArgs, DeterminizeArgs, DeterminizeMethod, EquivalentArgs, LimitArgs, RegexArgs,
    ResultArgs, SourceArgs,
};
pub(crate) use compile::CompileArgs;
pub(crate) use compress::{CompressArgs, MethodName};
pub(crate) use context::{ContextArgs, Reading, format_name};
pub(crate) use fgrep::FgrepArgs;
pub(crate) use files::{FileArgs, NameRule};
pub(crate) use implications::{ImplicationsArgs, RuleOutput};
pub(crate) use keywords::{ExceptArgs, KeywordArgs, ListArgs, ListFormatArgs, ViewArgs};
pub(crate) use lattice::{KeywordLattice, LatticeArgs};
pub(crate) use lattice_output::LatticeOutput;
pub(crate) use layout::{LayoutArgs, LayoutMethod, LayoutOutput, Like, Stretch};
pub(crate) use reads::ReadsArgs;
pub(crate) use replace::{RedactArgs, ReplaceArgs, RewriteArgs, RewriteFileArgs, TextFormatName};
pub(crate) use search::{FormatArgs, OutputArgs, ReportArgs, SearchArgs, When};

/// Find every occurrence of thousands to millions of keywords
#[derive(Parser)]
#[command(name = "keysift", bin_name = "keysift", version, after_help = examples::PROGRAM)]
pub(crate) enum Command {
    /// Print the lines that hold a keyword, as `grep -F` does
    #[command(after_help = examples::SEARCH)]
    Search(SearchArgs),
    /// Stand in for GNU `grep -F` in scripts, with its flags and its reading of files
    #[command(after_help = examples::FGREP)]
    Fgrep(FgrepArgs),
    /// Copy a text with its keywords replaced
    #[command(after_help = examples::REPLACE)]
    Replace(ReplaceArgs),
    /// Remove names and secrets from texts and folders, however they are spelt
    #[command(after_help = examples::REDACT)]
    Redact(RedactArgs),
    /// Copy the sequencing reads that hold a sequence or a k-mer, or those that do not
    #[command(after_help = examples::READS)]
    Reads(ReadsArgs),
    /// Save a built searcher as an index, which opens at once
    #[command(after_help = examples::COMPILE)]
    Compile(CompileArgs),
    /// List the search engines
    #[command(after_help = examples::ENGINES)]
    Engines,
    /// Count, list or draw the concepts of a formal context
    #[command(after_help = examples::LATTICE)]
    Lattice(LatticeArgs),
    /// Find the implications and association rules of a formal context
    #[command(after_help = examples::IMPLICATIONS)]
    Implications(ImplicationsArgs),
    /// Make a DFA of an NFA, and minimize it if asked
    #[command(after_help = examples::DETERMINIZE)]
    Determinize(DeterminizeArgs),
    /// Replace a DFA's repeated transitions with failure arcs
    #[command(after_help = examples::COMPRESS)]
    Compress(CompressArgs),
    /// Print the lines that an automaton accepts
    #[command(after_help = examples::ACCEPTS)]
    Accepts(AcceptsArgs),
    /// Check that two automata accept the same words, or print a shortest that only one does
    #[command(after_help = examples::EQUIVALENT)]
    Equivalent(EquivalentArgs),
    /// Find patterns in a chip layout, in all eight orientations and at other sizes
    #[command(after_help = examples::LAYOUT)]
    Layout(LayoutArgs),
    /// Print a script that lets a shell complete commands and flags
    #[command(after_help = examples::COMPLETIONS)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print a manual page, for `man`
    #[command(after_help = examples::MAN)]
    Man {
        /// Print this command's page, in place of the main one
        command: Option<String>,
    },
}

fn program() -> clap::Command {
    repeats::allow_harmless(Command::command())
}

/// Parses the arguments, of which the first is the program's name. Under the name `fgrep`, they are
/// that command's.
pub(crate) fn parse(mut args: impl Iterator<Item = OsString>) -> Result<Command, clap::Error> {
    let name = args.next().unwrap_or_default();
    let command = Path::new(&name)
        .file_stem()
        .filter(|&stem| stem == "fgrep")
        .map(OsString::from);
    let args = [name].into_iter().chain(command).chain(args);
    let mut program = program();
    let args = short::respell(&program, args);
    let mut matches = (program.try_get_matches_from_mut(args)).map_err(repeats::explain)?;
    if let Some((name, matches)) = matches.subcommand()
        && let Some(command) = program.find_subcommand(name)
    {
        needs::check(command, matches)?;
    }
    Command::from_arg_matches_mut(&mut matches)
}
