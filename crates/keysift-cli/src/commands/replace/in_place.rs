//! `keysift replace --in-place`: rewrites each file that has a match, whole or not at all.

use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use hashbrown::HashSet;

use super::text::Job;
use crate::commands::Status;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;
use crate::progress::Progress;
use crate::walk::{Entry, Walk};

/// Version control keeps its records in these folders, and any change breaks them.
const REPOSITORIES: [&str; 5] = [".git", ".hg", ".svn", ".bzr", ".jj"];

/// A file that fails is reported, and the others are still rewritten.
pub(super) fn run(job: &Job, operands: Vec<Input>, lists: &[Input]) -> Result<Status, Error> {
    let real_paths = |inputs: &[Input]| {
        HashSet::<PathBuf>::from_iter(
            inputs
                .iter()
                .filter_map(|it| it.path()?.canonicalize().ok()),
        )
    };
    let mut rewriter = Rewriter {
        job,
        named: real_paths(&operands),
        lists: real_paths(lists),
        visited: HashSet::new(),
        progress: Progress::start(),
    };
    let mut status = Status::Success;
    for entry in Walk::below(operands).entries() {
        let outcome = match entry {
            Entry::File(input) | Entry::Other(input) | Entry::Loop(input) => rewriter.visit(&input),
            Entry::Unreadable(error) => Err(error),
        };
        if let Err(error) = outcome {
            rewriter.progress.report(&error);
            status = Status::Trouble;
        }
    }
    Ok(status)
}

/// Its paths are real ones, without links.
struct Rewriter<'a> {
    job: &'a Job,
    named: HashSet<PathBuf>,
    lists: HashSet<PathBuf>,
    /// A second visit under another name would replace the replacements.
    visited: HashSet<PathBuf>,
    progress: Progress,
}

impl Rewriter<'_> {
    fn visit(&mut self, input: &Input) -> Result<(), Error> {
        let unreadable = |cause| input.unreadable(cause);
        let path = input.path().unwrap_or(Path::new("-"));
        if self.is_in_repository(path) {
            return Ok(());
        }
        let before = fs::metadata(path).map_err(unreadable)?;
        if !before.is_file() {
            return Err(refusal(input, "not a regular file"));
        }
        let real_path = path.canonicalize().map_err(unreadable)?;
        let is_named = self.named.contains(&real_path);
        match self.lists.contains(&real_path) {
            true if is_named => Err(refusal(input, "the output would overwrite the keywords")),
            false if self.visited.insert(real_path) => self.rewrite(input, path, &before, is_named),
            _ => Ok(()),
        }
    }

    /// Whether a file lies in a folder of version control in which nothing was named.
    fn is_in_repository(&self, path: &Path) -> bool {
        let is_one = |it: &&Path| REPOSITORIES.iter().any(|name| it.ends_with(name));
        let folder = path
            .ancestors()
            .find(is_one)
            .and_then(|it| it.canonicalize().ok());
        folder.is_some_and(|folder| !self.named.iter().any(|it| it.starts_with(&folder)))
    }

    fn rewrite(
        &self,
        input: &Input,
        path: &Path,
        before: &Metadata,
        is_named: bool,
    ) -> Result<(), Error> {
        let (job, unreadable) = (self.job, |cause| input.unreadable(cause));
        let open = || {
            job.open(
                input,
                self.progress.track(input.open().map_err(unreadable)?),
                is_named,
            )
        };
        self.progress.say(format!("to {input}"));
        if !job.has_match(open()?, is_named)? {
            return Ok(());
        }
        #[cfg(unix)]
        if std::os::unix::fs::MetadataExt::nlink(before) > 1 {
            let cause = "its other hard links would keep the old text, so it is left as it is";
            return Err(refusal(input, cause));
        }
        let (mut text, destination) = (open()?, Destination::File(path.into()));
        let mut draft = destination.draft_in(text.format()?)?;
        job.copy(&mut text, &destination, &mut draft)?;
        let stamp = |it: &Metadata| (it.len(), it.modified().ok());
        if stamp(&fs::metadata(path).map_err(unreadable)?) != stamp(before) {
            return Err(refusal(
                input,
                "changed while it was read, and is left as it is",
            ));
        }
        draft.publish().map_err(|cause| destination.failed(cause))
    }
}

fn refusal(input: &Input, cause: &str) -> Error {
    input.unreadable(io::Error::other(cause))
}
