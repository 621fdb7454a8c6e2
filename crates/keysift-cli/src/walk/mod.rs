//! Which texts the operands stand for, in grep's order.

mod glob;
mod members;
mod tree;

use std::path::Path;
use std::{fs, iter};

use crate::error::Error;
use crate::input::Input;
pub(crate) use glob::Glob;
use tree::Tree;

/// What becomes of a directory.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Directories {
    /// Which fails.
    Read,
    Skip,
    /// Below an operand, links are passed over.
    Enter,
    EnterWithLinks,
}

/// What becomes of a device, a named pipe or a socket.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Devices {
    Read,
    Skip,
}

/// An `--include` or an `--exclude`.
pub(crate) struct Rule {
    pub(crate) glob: Glob,
    pub(crate) includes: bool,
}

pub(crate) struct Walk {
    /// With none, the working directory under recursion and otherwise standard input.
    pub(crate) operands: Vec<Input>,
    pub(crate) directories: Directories,
    /// With none, those are read that are named, or that following links leads to.
    pub(crate) devices: Option<Devices>,
    pub(crate) file_rules: Vec<Rule>,
    pub(crate) excluded_directories: Vec<Glob>,
    pub(crate) enters_archives: bool,
}

pub(crate) enum Entry {
    /// A regular file, which opens and reads without waiting for anyone.
    File(Input),
    /// Standard input, a pipe, a device, or something that will fail to open or read.
    Other(Input),
    Unreadable(Error),
    /// A link to a directory that holds it.
    Loop(Input),
}

type Entries<'a> = Box<dyn Iterator<Item = Entry> + Send + 'a>;

impl Walk {
    /// These files, and every regular one below these directories.
    pub(crate) fn below(operands: Vec<Input>) -> Self {
        Self {
            operands,
            directories: Directories::Enter,
            devices: None,
            file_rules: Vec::new(),
            excluded_directories: Vec::new(),
            enters_archives: false,
        }
    }

    fn recurses(&self) -> bool {
        matches!(
            self.directories,
            Directories::Enter | Directories::EnterWithLinks
        )
    }

    pub(crate) fn uses_stdin(&self) -> bool {
        (self.operands.is_empty() && !self.recurses())
            || self.operands.iter().any(|it| it.path().is_none())
    }

    /// Whether there may be more than one text.
    pub(crate) fn is_plural(&self) -> bool {
        let recurses = self.recurses();
        match &self.operands[..] {
            [] => recurses,
            [Input::Stdin] => false,
            [Input::File(path)] => recurses && path.is_dir(),
            _ => true,
        }
    }

    pub(crate) fn entries(&self) -> Entries<'_> {
        match (&self.operands[..], self.recurses()) {
            ([], false) => Box::new(iter::once(Entry::Other(Input::Stdin))),
            ([], _) => Box::new(Tree::new(self, Path::new(""))),
            (operands, false) => Box::new(operands.iter().filter_map(|input| self.named(input))),
            (operands, _) => Box::new(operands.iter().flat_map(|input| match input {
                Input::File(path) if path.is_dir() && self.admits(path, true) => {
                    Box::new(Tree::new(self, path)) as Entries
                }
                _ => Box::new(self.named(input).into_iter()),
            })),
        }
    }

    fn named(&self, input: &Input) -> Option<Entry> {
        if let Input::File(path) = input
            && let Ok(found) = fs::metadata(path)
        {
            let is_skipped = match found.is_dir() {
                true => self.directories == Directories::Skip,
                false => !found.is_file() && self.devices == Some(Devices::Skip),
            };
            if is_skipped || !self.admits(path, found.is_dir()) {
                return None;
            }
            if found.is_file() {
                return Some(Entry::File(input.clone()));
            }
        }
        Some(Entry::Other(input.clone()))
    }

    fn admits(&self, name: &Path, is_directory: bool) -> bool {
        let name = name.as_os_str().as_encoded_bytes();
        if is_directory {
            return !(self.excluded_directories.iter()).any(|glob| glob.matches_suffix(name));
        }
        (self.verdict(name))
            .unwrap_or_else(|| !self.needs_include() || self.may_hold_included(name))
    }

    /// What the last rule that matches says.
    fn verdict(&self, name: &[u8]) -> Option<bool> {
        let rule = (self.file_rules.iter()).rfind(|rule| rule.glob.matches_suffix(name));
        rule.map(|rule| rule.includes)
    }

    /// A leading `--include` shuts out the files that no rule matches.
    fn needs_include(&self) -> bool {
        self.file_rules.first().is_some_and(|rule| rule.includes)
    }
}
