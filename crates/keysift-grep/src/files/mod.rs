//! Many files, several at once, with the reports in the order of the walk.

mod file;
mod plan;

use std::io::{self, Write};
use std::iter;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use keysift_io::parallel::{self, Sink, Stop, Weigh};

use crate::walk::Walk;
use crate::{Error, Rewriter};
use file::{Source, copy_verbatim};
use plan::{Planner, Step};

/// The rewriting of the files of a [`Walk`]: in place, unless a folder for copies is given.
///
/// Each file is rewritten whole or not at all, and one that fails does not stop the others. Symbolic
/// links and folders of version control below an operand are passed over. When redacting, each of those
/// is reported as a failure, as is every other place where an entry may be left.
///
/// ```
/// use std::ops::ControlFlow;
/// use keysift_grep::{Batch, Redactor, Rewriter, walk::Walk};
///
/// let folder = tempfile::tempdir()?;
/// std::fs::write(folder.path().join("a.log"), "?to=ann+lee\n")?;
///
/// let rewriter = Rewriter::redacting(Redactor::new(["Ann Lee"])?);
/// let summary = Batch::new(&rewriter, Walk::new([folder.path()])).run(|_| ControlFlow::Continue(()));
/// assert_eq!((summary.files_changed, summary.failures), (1, 0));
/// assert_eq!(std::fs::read(folder.path().join("a.log"))?, b"?to=[REDACTED]\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Batch<'a> {
    rewriter: &'a Rewriter,
    walk: Walk,
    out_dir: Option<PathBuf>,
    is_dry: bool,
    spared: Vec<PathBuf>,
    threads: usize,
}

/// What a [`Batch`] has to tell.
#[derive(Debug)]
pub enum Event {
    /// A file is done, with so many matches.
    Done(PathBuf, u64),
    /// A file is not rewritten, or an entry may be left there.
    Failed(PathBuf, Error),
    /// In a dry run, some more of the changed lines. If there may be several files, each line starts
    /// with its path and a colon.
    Preview(Vec<u8>),
}

/// What a [`Batch`] has done, or in a dry run would have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The files that were read, and did not fail.
    pub files_read: u64,
    /// Those of them that had a match.
    pub files_changed: u64,
    /// Matches that are replaced as one count once.
    pub matches: u64,
    /// The number of [`Event::Failed`].
    pub failures: u64,
}

impl<'a> Batch<'a> {
    /// For the files of the walk's paths, and those below them.
    pub fn new(rewriter: &'a Rewriter, walk: Walk) -> Self {
        Self {
            rewriter,
            walk: walk.enter_repositories(false),
            out_dir: None,
            is_dry: false,
            spared: Vec::new(),
            threads: 0,
        }
    }

    /// Leaves the files as they are, and writes a copy of each that does not fail. A lone folder's
    /// contents go into this one; otherwise each path does, under its last name.
    pub fn out_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(folder.into());
        self
    }

    /// Writes nothing, and gives the changed lines as [`Event::Preview`].
    pub fn dry_run(mut self, yes: bool) -> Self {
        self.is_dry = yes;
        self
    }

    /// Files that are never changed, such as the lists of keywords.
    pub fn spare(mut self, paths: impl IntoIterator<Item: Into<PathBuf>>) -> Self {
        self.spared.extend(paths.into_iter().map(Into::into));
        self
    }

    /// Works on so many files at once. The default, 0, is one for each core.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Does the work, and tells `report` of it on this thread, until that breaks.
    pub fn run(&self, mut report: impl FnMut(Event) -> ControlFlow<()>) -> Summary {
        let mut summary = Summary::default();
        let work = |(path, step): (PathBuf, Step), (): &mut (), send: Sink<Event>| {
            let outcome = match step {
                Step::Rewrite { is_named, copy } => self.rewrite(
                    Source {
                        path: &path,
                        is_named,
                    },
                    copy.as_deref(),
                    send,
                ),
                Step::Copy(to) => copy_verbatim(&path, &to).map(|()| 0),
                Step::Fail(error) => Err(error),
            };
            send(match outcome {
                Ok(matches) => Event::Done(path, matches),
                Err(error) => Event::Failed(path, error),
            })
        };
        let threads = parallel::threads(self.threads).get();
        let _ = parallel::in_order(threads, self.steps(), work, &mut |event| {
            match event {
                Event::Done(_, matches) => {
                    summary.files_read += 1;
                    summary.files_changed += u64::from(matches > 0);
                    summary.matches += matches;
                }
                Event::Failed(..) => summary.failures += 1,
                Event::Preview(_) => {}
            }
            report(event).continue_value().ok_or(Stop)
        });
        summary
    }

    fn steps(&self) -> impl Iterator<Item = (PathBuf, Step)> + Send {
        let (mut planner, mut operands) = (Planner::new(self), self.walk.operands.iter());
        let mut entries: Box<dyn Iterator<Item = _> + Send> = Box::new(iter::empty());
        let next = move || loop {
            if let Some(entry) = entries.next() {
                return Some(Vec::from_iter(planner.steps(entry)));
            }
            let operand = operands.next()?;
            match planner.enter(operand) {
                Ok(()) => entries = self.walk.entries_of(operand),
                Err(error) => return Some(vec![(operand.clone(), Step::Fail(error))]),
            }
        };
        iter::from_fn(next).flatten()
    }

    fn rewrite(
        &self,
        source: Source,
        copy: Option<&Path>,
        send: Sink<Event>,
    ) -> Result<u64, Error> {
        match copy {
            _ if self.is_dry => {
                let prefix = [source.path.as_os_str().as_encoded_bytes(), b":"].concat();
                let prefix = if self.walk.is_plural() {
                    &prefix[..]
                } else {
                    &[]
                };
                self.rewriter
                    .preview_file(source, copy.is_some(), prefix, Previews(send))
            }
            Some(to) => self.rewriter.copy_file(source, to),
            None => self.rewriter.in_place(source, false),
        }
    }
}

impl Weigh for Event {
    fn weight(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Done(path, _) | Self::Failed(path, _) => path.as_os_str().len(),
                Self::Preview(lines) => lines.len(),
            }
    }
}

/// Sends what is written as events.
struct Previews<'a>(Sink<'a, Event>);

impl Write for Previews<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        (self.0)(Event::Preview(bytes.into())).map_err(|Stop| io::ErrorKind::BrokenPipe)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
