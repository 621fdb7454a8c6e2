//! The files below a directory, depth first.
//!
//! The directory-walking crates cut a loop of links at another place than grep does.

use std::fs::{self, FileType};
use std::io;
use std::path::{Path, PathBuf};

use super::{Devices, Directories, Entry, Walk};

/// Version control keeps its records in these folders, and any change breaks them.
const REPOSITORIES: [&str; 5] = [".git", ".hg", ".svn", ".bzr", ".jj"];

pub(super) struct Tree<'a> {
    walk: &'a Walk,
    /// An empty path is the working directory, below which names have no `./`.
    unread_root: Option<&'a Path>,
    ancestors: Vec<Directory>,
}

struct Directory {
    /// Known only when links are followed, since only they make loops.
    real_path: Option<PathBuf>,
    /// Read at once, so that a deep tree holds no descriptors.
    unvisited: std::vec::IntoIter<(PathBuf, io::Result<FileType>)>,
}

impl<'a> Tree<'a> {
    pub(super) fn new(walk: &'a Walk, root: &'a Path) -> Self {
        Self {
            walk,
            unread_root: Some(root),
            ancestors: Vec::new(),
        }
    }

    fn follows_links(&self) -> bool {
        self.walk.directories == Directories::EnterWithLinks
    }

    fn visit(&mut self, path: PathBuf, kind: io::Result<FileType>) -> Option<Entry> {
        let kind = match kind {
            Ok(kind) if kind.is_symlink() && self.follows_links() => {
                fs::metadata(&path).map(|target| target.file_type())
            }
            kind => kind,
        };
        let is_directory = kind.as_ref().is_ok_and(FileType::is_dir);
        let name = path.file_name()?;
        if !self.walk.admits(name.as_ref(), is_directory) {
            return None;
        }
        if is_directory
            && !self.walk.enters_repositories
            && REPOSITORIES.iter().any(|it| name == *it)
        {
            let is_excluded = self.walk.verdict(name.as_encoded_bytes()) == Some(false);
            return (!is_excluded).then_some(Entry::Repository(path));
        }
        match kind {
            Ok(_) if is_directory => Some(self.enter(&path)),
            Ok(kind) if kind.is_symlink() => Some(Entry::Link(path)),
            Ok(kind) if kind.is_file() => Some(Entry::File(path)),
            Ok(_) => {
                let is_read =
                    (self.walk.devices).map_or(self.follows_links(), |it| it == Devices::Read);
                is_read.then_some(Entry::Other(path))
            }
            Err(cause) => Some(Entry::Unreadable(path, cause)),
        }
    }

    fn enter(&mut self, path: &Path) -> Entry {
        let spelt = if path == Path::new("") {
            Path::new(".")
        } else {
            path
        };
        let real_path = self
            .follows_links()
            .then(|| fs::canonicalize(spelt).ok())
            .flatten();
        if real_path.is_some()
            && self
                .ancestors
                .iter()
                .any(|above| above.real_path == real_path)
        {
            return Entry::Loop(path.into());
        }
        let children = fs::read_dir(spelt).and_then(|children| {
            let named = |child: fs::DirEntry| (path.join(child.file_name()), child.file_type());
            children
                .map(|child| child.map(named))
                .collect::<io::Result<Vec<_>>>()
        });
        match children {
            Ok(children) => self.ancestors.push(Directory {
                real_path,
                unvisited: children.into_iter(),
            }),
            Err(cause) => return Entry::Unreadable(spelt.into(), cause),
        }
        Entry::Directory(path.into())
    }
}

impl Iterator for Tree<'_> {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        let mut entry = self.unread_root.take().map(|root| self.enter(root));
        while entry.is_none() {
            match self.ancestors.last_mut()?.unvisited.next() {
                Some((path, kind)) => entry = self.visit(path, kind),
                None => drop(self.ancestors.pop()),
            }
        }
        entry
    }
}
