//! The texts inside an archive, one after another, however deep they lie.

mod coverage;
mod limit;
mod office;
mod seekable;
mod tar;
mod walk;
mod zip;

use std::fs::File;
use std::io::{self, Read};
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use crate::text::ReadAhead;
use crate::{Container, Opener, Unpacked, escape};
pub use limit::Limit;
use walk::Walk;

/// A zip or tar archive or an office document, from [`Opener::open`].
///
/// ```
/// use std::io::{Seek, read_to_string};
/// use std::ops::ControlFlow;
/// use keysift_io::{Content, Opener};
///
/// # let mut header = tar::Header::new_gnu();
/// # header.set_size(5);
/// # let mut builder = tar::Builder::new(tempfile::tempfile()?);
/// # builder.append_data(&mut header, "logs/today", &b"a cat"[..])?;
/// # let mut file = builder.into_inner()?;
/// # file.rewind()?;
/// let Content::Archive(archive) = Opener::new().open(file)? else { panic!("no archive") };
/// let mut found = Vec::new();
/// let _ = archive.for_each(|member, text| {
///     found.push((member.to_string(), text.and_then(read_to_string).ok()));
///     ControlFlow::Continue(())
/// });
/// assert_eq!(found, [("{logs/today}".into(), Some("a cat".into()))]);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Archive {
    opener: Opener,
    container: Container,
    bytes: Unpacked<Arc<File>>,
    /// Where a zip lies in a regular file.
    place: Option<(Arc<File>, Range<u64>)>,
    reads_ahead: bool,
}

/// Where in an [`Archive`] a text or an error lies.
///
/// It displays as what follows the archive's own name, such as `{old.zip}{logs/today}`, with each
/// name [escaped](escape).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Member {
    names: Vec<Vec<u8>>,
    is_incidental: bool,
}

impl Member {
    /// The name in each archive on the way, outermost first. They are untrusted bytes. There is none
    /// for an error of the archive itself, or for the text of an office document.
    pub fn names(&self) -> impl DoubleEndedIterator<Item = &[u8]> {
        self.names.iter().map(Vec::as_slice)
    }

    /// Whether nobody would list this among the archive's files: a picture in a document, or bytes
    /// that belong to no member. The latter have a name like `bytes at 1024`.
    pub fn is_incidental(&self) -> bool {
        self.is_incidental
    }
}

impl std::fmt::Display for Member {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (self.names()).try_for_each(|name| write!(f, "{{{}}}", escape(name)))
    }
}

impl Archive {
    pub(crate) fn new(
        opener: Opener,
        container: Container,
        bytes: Unpacked<Arc<File>>,
        place: Option<(Arc<File>, Range<u64>)>,
    ) -> Self {
        Self {
            opener,
            container,
            bytes,
            place,
            reads_ahead: false,
        }
    }

    /// [`Container::Zip`] or [`Container::Tar`].
    pub fn container(&self) -> Container {
        self.container
    }

    /// Whether a second thread undoes the compression round the archive. By default none does.
    #[must_use]
    pub fn read_ahead(self, reads_ahead: bool) -> Self {
        Self {
            reads_ahead,
            ..self
        }
    }

    /// Calls `visit` with each text, opened as the archive was, until it breaks.
    ///
    /// Archives inside are entered, up to [`MAX_DEPTH`](crate::MAX_DEPTH) layers. For what cannot be
    /// read, `visit` gets an error, and the walk goes on wherever it can. Memory is bounded. A zip
    /// that is no regular file, and the text of a document, go to a temporary file if they are large.
    pub fn for_each(
        self,
        visit: impl FnMut(&Member, io::Result<&mut dyn Read>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.for_each_where(|_| true, visit)
    }

    /// As [`for_each`](Self::for_each), but opens only the members that `admits`, be they texts or archives.
    pub fn for_each_where(
        mut self,
        admits: impl Fn(&Member) -> bool,
        mut visit: impl FnMut(&Member, io::Result<&mut dyn Read>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let layers = self.bytes.layers().len();
        let mut walk = Walk::new(self.opener, layers + 1, &admits, &mut visit);
        match self.place {
            Some((file, span)) => zip::walk(&mut walk, &mut &*file, span),
            None if self.reads_ahead && layers > 0 => match ReadAhead::new(self.bytes) {
                Ok(mut bytes) => walk.archive(self.container, &mut bytes),
                Err(error) => walk.fail(error),
            },
            None => walk.archive(self.container, &mut self.bytes),
        }
    }
}
