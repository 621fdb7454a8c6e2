//! The flags that say which files to search, and how to read them.

use std::ffi::OsString;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use crate::charset;
use crate::config::Binary;
use crate::text::Transcoding;

#[derive(clap::Args)]
#[command(next_help_heading = "Files")]
pub(crate) struct FileArgs {
    /// Search the files below each directory, or with no PATH below this one
    #[arg(short, long)]
    pub(crate) recursive: bool,

    /// Like -r, but follow every symbolic link
    #[arg(short = 'R', long)]
    pub(crate) dereference_recursive: bool,

    #[command(flatten)]
    pub(crate) rules: RuleArgs,

    /// Skip the directories whose names match GLOB
    #[arg(long, value_name = "GLOB", allow_hyphen_values = true)]
    pub(crate) exclude_dir: Vec<OsString>,

    /// Search and print binary files as text
    #[arg(short = 'a', long, overrides_with_all = ["skip_binary", "binary_files"])]
    pub(crate) text: bool,

    /// Take binary files to have no match
    #[arg(short = 'I', overrides_with = "binary_files")]
    pub(crate) skip_binary: bool,

    /// What to do with a file that holds a NUL: binary, text (-a) or without-match (-I)
    #[arg(long, value_name = "TYPE", value_parser = binary)]
    pub(crate) binary_files: Option<Binary>,

    /// Unpack files that are in gzip's format
    #[arg(short = 'z', long)]
    pub(crate) search_zip: bool,

    /// The encoding of texts that have no byte-order mark, such as latin1; `none` searches bytes
    #[arg(long, value_name = "NAME", value_parser = transcoding)]
    pub(crate) encoding: Option<Transcoding>,

    /// Lines end with a NUL, in the input and the output
    #[arg(long)]
    pub(crate) null_data: bool,

    /// Search on N threads [default: one for each core]
    #[arg(short = 'j', long, value_name = "N", value_parser = value_parser!(u16).range(..=1024))]
    pub(crate) threads: Option<u16>,
}

fn binary(name: &str) -> Result<Binary, &'static str> {
    match name {
        "binary" => Ok(Binary::Mention),
        "text" => Ok(Binary::Text),
        "without-match" => Ok(Binary::Skip),
        _ => Err("expected binary, text or without-match"),
    }
}

fn transcoding(name: &str) -> Result<Transcoding, String> {
    match name {
        "none" => Ok(Transcoding::Never),
        "auto" => Ok(Transcoding::default()),
        _ => charset::by_name(name).map(Transcoding::MarkedOr),
    }
}

/// Each `--include` (true) and `--exclude` (false) in the order typed, which deriving would lose.
pub(crate) struct RuleArgs(pub(crate) Vec<(bool, OsString)>);

impl clap::Args for RuleArgs {
    fn augment_args(command: Command) -> Command {
        let option = |name: &'static str, help: &'static str| {
            (Arg::new(name).long(name).value_name("GLOB").help(help))
                .value_parser(value_parser!(OsString))
                .allow_hyphen_values(true)
                .action(ArgAction::Append)
        };
        command
            .arg(option(
                "include",
                "Search only the files whose names match GLOB",
            ))
            .arg(option("exclude", "Skip the files whose names match GLOB"))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for RuleArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut rules = Vec::new();
        for (name, includes) in [("include", true), ("exclude", false)] {
            let globs = matches.get_many::<OsString>(name).into_iter().flatten();
            let positions = matches.indices_of(name).into_iter().flatten();
            rules.extend(positions.zip(globs.map(|glob| (includes, glob.clone()))));
        }
        rules.sort();
        Ok(Self(rules.into_iter().map(|(_, rule)| rule).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|rules| *self = rules)
    }
}
