//! What is to be done about each entry of a walk. One thread at a time decides this, in the walk's order.

use std::fs;
use std::path::{Path, PathBuf};

use hashbrown::HashSet;

use super::Batch;
use super::file::create_folder_like;
use crate::Error;
use crate::walk::Entry;

/// How `AtomicFile` names a file for a moment before it is in place.
const DRAFT_PREFIX: &[u8] = b".keysift-";

pub(super) enum Step {
    Rewrite {
        is_named: bool,
        copy: Option<PathBuf>,
    },
    /// A list that lies among the texts is copied as it is.
    Copy(PathBuf),
    Fail(Error),
}

/// Its sets hold real paths, without links.
pub(super) struct Planner<'a> {
    batch: &'a Batch<'a>,
    named: HashSet<PathBuf>,
    spared: HashSet<PathBuf>,
    /// The files that are written. A second visit under another name would replace the replacements.
    written: HashSet<PathBuf>,
    out_dir: Option<PathBuf>,
    /// The operand that is being walked, its real path, and the place of its copy.
    operand: (&'a Path, PathBuf, Option<PathBuf>),
}

impl<'a> Planner<'a> {
    pub(super) fn new(batch: &'a Batch) -> Self {
        let real_paths = |paths: &[PathBuf]| paths.iter().map(|it| real_path(it)).collect();
        Self {
            batch,
            named: real_paths(&batch.walk.operands),
            spared: real_paths(&batch.spared),
            written: HashSet::new(),
            out_dir: batch.out_dir.as_deref().map(real_path),
            operand: (Path::new(""), PathBuf::new(), None),
        }
    }

    /// Starts on an operand. A lone folder becomes the folder of copies, and anything else goes into it.
    pub(super) fn enter(&mut self, operand: &'a Path) -> Result<(), Error> {
        let real = real_path(operand);
        let mut copy = self.out_dir.clone();
        if let Some(copy) = &mut copy {
            if self.batch.walk.operands.len() > 1 || !real.is_dir() {
                copy.extend(operand.file_name().or(real.file_name()));
            }
            if (self.named.iter()).any(|it| copy.starts_with(it) || it.starts_with(&copy)) {
                return Err(Error::Overlap);
            }
            if let Some(folder) = copy.parent().filter(|_| !self.batch.is_dry) {
                fs::create_dir_all(folder).map_err(Error::Write)?;
            }
        }
        self.operand = (operand, real, copy);
        Ok(())
    }

    pub(super) fn steps(&mut self, entry: Entry) -> impl Iterator<Item = (PathBuf, Step)> + use<> {
        let redactor = self.batch.rewriter.redactor();
        let if_redacting = |error| redactor.map_or(Ok(None), |_| Err(error));
        let (step, path) = match entry {
            Entry::File(path) => (self.file(&path), path),
            Entry::Directory(path) => (self.folder(&path).map(|()| None), path),
            Entry::Link(path) => (if_redacting(Error::Link), path),
            Entry::Repository(path) => (if_redacting(Error::Repository), path),
            Entry::Unreadable(path, cause) => (Err(Error::Read(cause)), path),
            Entry::Other(path) | Entry::Loop(path) => (
                Err(fs::metadata(&path).map_or_else(Error::Read, |_| Error::NotRegular)),
                path,
            ),
        };
        let is_telling =
            (redactor.zip(path.file_name())).is_some_and(|(it, name)| it.is_in_name(name));
        let name = is_telling.then(|| (path.clone(), Step::Fail(Error::Name)));
        let step = step.unwrap_or_else(|error| Some(Step::Fail(error)));
        step.map(|step| (path, step)).into_iter().chain(name)
    }

    fn folder(&self, path: &Path) -> Result<(), Error> {
        match self.places(path).1 {
            Some(copy) if copy.is_symlink() => Err(Error::PlaceTaken),
            Some(copy) if !self.batch.is_dry => {
                create_folder_like(path, &copy).map_err(Error::Write)
            }
            _ => Ok(()),
        }
    }

    fn file(&mut self, path: &Path) -> Result<Option<Step>, Error> {
        let (real, copy) = self.places(path);
        let is_named = self.named.contains(&real);
        let name = path.file_name().unwrap_or_default().as_encoded_bytes();
        if name.starts_with(DRAFT_PREFIX) && !path.exists() {
            return Ok(None);
        }
        let is_new = self.written.insert(copy.as_ref().unwrap_or(&real).clone());
        match &copy {
            Some(copy) if self.spared.contains(copy) => return Err(Error::Spared),
            Some(copy) if !is_new || real_path(copy) != *copy => return Err(Error::PlaceTaken),
            None if !is_new => return Ok(None),
            _ => {}
        }
        match self.spared.contains(&real) {
            false => Ok(Some(Step::Rewrite { is_named, copy })),
            true if is_named && copy.is_none() => Err(Error::Spared),
            true if self.batch.rewriter.redactor().is_some() => Err(Error::OwnList),
            true => Ok(copy.filter(|_| !self.batch.is_dry).map(Step::Copy)),
        }
    }

    /// The real path of an entry, and the place of its copy. No link is followed below an operand.
    fn places(&self, path: &Path) -> (PathBuf, Option<PathBuf>) {
        let (operand, real, copy) = &self.operand;
        let below = path.strip_prefix(operand).unwrap_or(path);
        let join = |root: &PathBuf| root.components().chain(below.components()).collect();
        (join(real), copy.as_ref().map(join))
    }
}

/// The path with no links in it, as far as it exists.
fn real_path(path: &Path) -> PathBuf {
    let whole = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let resolved = whole.ancestors().find_map(|start| {
        let mut real = start.canonicalize().ok()?;
        for part in whole.strip_prefix(start).ok()? {
            match part == ".." {
                true => _ = real.pop(),
                false => real.push(part),
            }
        }
        Some(real)
    });
    resolved.unwrap_or(whole)
}
