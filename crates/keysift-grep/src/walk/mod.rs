//! Which files some paths stand for, in grep's order. Searching and rewriting both start here.

mod glob;
mod members;
mod tree;

use std::path::{Path, PathBuf};
use std::{fs, io, iter};

pub use glob::Glob;
use tree::Tree;

/// What becomes of a directory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directories {
    /// It is given out like a file, which then fails to be read.
    Read,
    /// It is passed over.
    Skip,
    /// It is entered, and the symbolic links below it are passed over.
    Enter,
    /// It is entered, and every symbolic link is followed.
    EnterWithLinks,
}

/// What becomes of a device, a named pipe or a socket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Devices {
    /// It is given out.
    Read,
    /// It is passed over.
    Skip,
}

#[derive(Clone, Debug)]
struct Rule {
    glob: Glob,
    includes: bool,
}

/// Some paths, and the rules that say which files they stand for.
///
/// ```
/// use keysift_grep::walk::{Entry, Glob, Walk};
///
/// let folder = tempfile::tempdir()?;
/// std::fs::write(folder.path().join("a.log"), "")?;
/// std::fs::write(folder.path().join("b.txt"), "")?;
/// let walk = Walk::new([folder.path()]).include(Glob::new("*.log"));
/// assert_eq!(walk.entries().filter(|it| matches!(it, Entry::File(_))).count(), 1);
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Walk {
    pub(crate) operands: Vec<PathBuf>,
    directories: Directories,
    devices: Option<Devices>,
    file_rules: Vec<Rule>,
    excluded_directories: Vec<Glob>,
    enters_archives: bool,
    enters_repositories: bool,
}

/// What a walk has come upon.
#[derive(Debug)]
pub enum Entry {
    /// A regular file, which opens and reads without waiting for anyone.
    File(PathBuf),
    /// `-` for standard input, a pipe, a device, or something that will fail to open or read.
    Other(PathBuf),
    /// A directory, whose entries come next.
    Directory(PathBuf),
    /// A symbolic link below an operand, which is not followed.
    Link(PathBuf),
    /// A folder of version control below an operand, which is not entered.
    Repository(PathBuf),
    /// A directory that cannot be listed, or a link that cannot be followed.
    Unreadable(PathBuf, io::Error),
    /// A link to a directory that holds it.
    Loop(PathBuf),
}

type Entries<'a> = Box<dyn Iterator<Item = Entry> + Send + 'a>;

impl Walk {
    /// These files, and every regular one below these directories. `-` is standard input.
    ///
    /// No path at all is the working directory if directories are entered, and otherwise `-`.
    pub fn new(paths: impl IntoIterator<Item: Into<PathBuf>>) -> Self {
        Self {
            operands: paths.into_iter().map(Into::into).collect(),
            directories: Directories::Enter,
            devices: None,
            file_rules: Vec::new(),
            excluded_directories: Vec::new(),
            enters_archives: false,
            enters_repositories: true,
        }
    }

    /// What becomes of directories. By default they are entered.
    pub fn directories(mut self, directories: Directories) -> Self {
        self.directories = directories;
        self
    }

    /// What becomes of devices. By default those are read that are named, or that a followed link leads to.
    pub fn devices(mut self, devices: Devices) -> Self {
        self.devices = Some(devices);
        self
    }

    /// Takes the files whose names match. The last rule that matches a name decides. If the first
    /// rule is of this kind, a file that no rule matches is left out.
    pub fn include(mut self, glob: Glob) -> Self {
        let includes = true;
        self.file_rules.push(Rule { glob, includes });
        self
    }

    /// Leaves out the files whose names match.
    pub fn exclude(mut self, glob: Glob) -> Self {
        let includes = false;
        self.file_rules.push(Rule { glob, includes });
        self
    }

    /// Leaves out the directories whose names match.
    pub fn exclude_directories(mut self, glob: Glob) -> Self {
        self.excluded_directories.push(glob);
        self
    }

    /// Whether the caller looks into archives, so that the rules bear on their members. Off by default.
    pub fn enter_archives(mut self, yes: bool) -> Self {
        self.enters_archives = yes;
        self
    }

    /// Whether `.git` and the like are entered below an operand, as they are by default.
    pub fn enter_repositories(mut self, yes: bool) -> Self {
        self.enters_repositories = yes;
        self
    }

    fn recurses(&self) -> bool {
        matches!(
            self.directories,
            Directories::Enter | Directories::EnterWithLinks
        )
    }

    /// Whether `-` is among the texts.
    pub fn uses_stdin(&self) -> bool {
        (self.operands.is_empty() && !self.recurses())
            || self.operands.iter().any(|it| is_stdin(it))
    }

    /// Whether there may be more than one text.
    pub fn is_plural(&self) -> bool {
        match &self.operands[..] {
            [] => self.recurses(),
            [path] => self.recurses() && !is_stdin(path) && path.is_dir(),
            _ => true,
        }
    }

    /// Walks, depth first.
    pub fn entries(&self) -> impl Iterator<Item = Entry> + Send {
        let entries: Entries = match (&self.operands[..], self.recurses()) {
            ([], false) => Box::new(iter::once(Entry::Other("-".into()))),
            ([], _) => Box::new(Tree::new(self, Path::new(""))),
            (operands, false) => Box::new(operands.iter().filter_map(|path| self.named(path))),
            (operands, _) => Box::new(operands.iter().flat_map(|path| self.entries_of(path))),
        };
        entries
    }

    /// Those of one operand, where directories are entered.
    pub(crate) fn entries_of<'a>(&'a self, operand: &'a Path) -> Entries<'a> {
        match !is_stdin(operand) && operand.is_dir() && self.admits(operand, true) {
            true => Box::new(Tree::new(self, operand)),
            false => Box::new(self.named(operand).into_iter()),
        }
    }

    fn named(&self, path: &Path) -> Option<Entry> {
        if !is_stdin(path)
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
                return Some(Entry::File(path.into()));
            }
        }
        Some(Entry::Other(path.into()))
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

    /// A leading rule that includes shuts out the files that no rule matches.
    fn needs_include(&self) -> bool {
        self.file_rules.first().is_some_and(|rule| rule.includes)
    }
}

fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}
