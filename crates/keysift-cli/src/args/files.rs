//! The flags that say which files to search, and how to read them.

use std::ffi::OsString;

use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use keysift_io::{Encoding, UnknownEncoding};

use crate::config::Binary;
use crate::input::Input;
use crate::walk::{Devices, Directories};

#[derive(clap::Args)]
#[command(next_help_heading = "Files")]
pub(crate) struct FileArgs {
    #[command(flatten)]
    pub(crate) directories: DirectoryArgs,

    /// What to do with a device, a named pipe or a socket: read or skip
    #[arg(short = 'D', long, value_name = "ACTION", value_parser = devices)]
    pub(crate) devices: Option<Devices>,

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
}

/// What grep does not have, or has under another letter.
#[derive(clap::Args)]
#[command(next_help_heading = "Files")]
pub(crate) struct ReadingArgs {
    /// Search inside compressed files, archives and office documents [default, unless --hex]
    #[arg(short = 'z', long, overrides_with = "no_search_zip")]
    pub(crate) search_zip: bool,

    /// Search the packed bytes of such files
    #[arg(long)]
    pub(crate) no_search_zip: bool,

    /// The encoding of texts that have no byte-order mark, such as latin1; `none` searches bytes
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<TextEncoding>,

    /// Lines end with a NUL, in the input and the output
    #[arg(long)]
    pub(crate) null_data: bool,

    /// Stop with an error if a line to print, or the lines kept for -B, pass SIZE bytes
    #[arg(long, value_name = "SIZE", default_value = "512M", value_parser = super::memory::size)]
    pub(crate) max_buffer: usize,

    /// Search on N threads [default: one for each core]
    #[arg(short = 'j', long, value_name = "N", value_parser = value_parser!(u16).range(..=1024))]
    pub(crate) threads: Option<u16>,
}

fn devices(name: &str) -> Result<Devices, &'static str> {
    match name {
        "read" => Ok(Devices::Read),
        "skip" => Ok(Devices::Skip),
        _ => Err("expected read or skip"),
    }
}

fn binary(name: &str) -> Result<Binary, &'static str> {
    match name {
        "binary" => Ok(Binary::Mention),
        "text" => Ok(Binary::Text),
        "without-match" => Ok(Binary::Skip),
        _ => Err("expected binary, text or without-match"),
    }
}

/// The encoding of texts with no byte-order mark, or `None` to take even marked ones as bytes.
#[derive(Clone, Copy)]
pub(crate) struct TextEncoding(pub(crate) Option<Encoding>);

impl std::str::FromStr for TextEncoding {
    type Err = UnknownEncoding;

    fn from_str(name: &str) -> Result<Self, UnknownEncoding> {
        Ok(Self(match name {
            "none" => None,
            "auto" => Some(Encoding::UTF_8),
            _ => Some(name.parse()?),
        }))
    }
}

/// What `-r`, `-R` and `-d` come to. The last decides, which deriving would not show.
pub(crate) struct DirectoryArgs(pub(crate) Directories);

const ACTIONS: [&str; 3] = ["read", "recurse", "skip"];

fn action(name: &str) -> Result<&'static str, &'static str> {
    match Vec::from_iter(ACTIONS.into_iter().filter(|it| it.starts_with(name)))[..] {
        [only] => Ok(only),
        _ => Err("expected read, recurse or skip"),
    }
}

impl clap::Args for DirectoryArgs {
    fn augment_args(command: Command) -> Command {
        let flag = |short, name: &'static str, help: &'static str| {
            Arg::new(name).short(short).long(name).help(help)
        };
        let below = "Search the files below each directory, or with no PATH below this one";
        let actions = "What to do with a directory: read, which fails, recurse (-r) or skip";
        command.args([
            flag('r', "recursive", below).action(ArgAction::SetTrue),
            flag(
                'R',
                "dereference-recursive",
                "Like -r, but follow every symbolic link",
            )
            .action(ArgAction::SetTrue),
            flag('d', "directories", actions)
                .value_name("ACTION")
                .value_parser(action),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for DirectoryArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let typed_at = |name| {
            (matches.index_of(name))
                .filter(|_| matches.value_source(name) == Some(ValueSource::CommandLine))
        };
        let follows = typed_at("dereference-recursive");
        let action = match typed_at("recursive").max(follows) > typed_at("directories") {
            true => Some("recurse"),
            false => matches.get_one::<&str>("directories").copied(),
        };
        Ok(Self(match action {
            Some("recurse") if follows.is_some() => Directories::EnterWithLinks,
            Some("recurse") => Directories::Enter,
            Some("skip") => Directories::Skip,
            _ => Directories::Read,
        }))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

pub(crate) enum NameRule {
    Include(OsString),
    Exclude(OsString),
    ExcludeFrom(Input),
}

/// In the order typed, which deriving would lose.
pub(crate) struct RuleArgs(pub(crate) Vec<NameRule>);

impl clap::Args for RuleArgs {
    fn augment_args(command: Command) -> Command {
        let option = |name: &'static str, value: &'static str, help: &'static str| {
            (Arg::new(name).long(name).value_name(value).help(help))
                .value_parser(value_parser!(OsString))
                .allow_hyphen_values(true)
                .action(ArgAction::Append)
        };
        command.args([
            option(
                "include",
                "GLOB",
                "Take only the files whose names match GLOB",
            ),
            option("exclude", "GLOB", "Skip the files whose names match GLOB"),
            option(
                "exclude-from",
                "FILE",
                "Skip the files whose names match a glob in FILE",
            ),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for RuleArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut rules = Vec::new();
        let mut add = |name, rule: fn(OsString) -> NameRule| {
            let values = matches.get_many::<OsString>(name).into_iter().flatten();
            let positions = matches.indices_of(name).into_iter().flatten();
            rules.extend(positions.zip(values.cloned().map(rule)));
        };
        add("include", NameRule::Include);
        add("exclude", NameRule::Exclude);
        add("exclude-from", |path| NameRule::ExcludeFrom(path.into()));
        rules.sort_by_key(|&(position, _)| position);
        Ok(Self(rules.into_iter().map(|(_, rule)| rule).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|rules| *self = rules)
    }
}
