//! One file: rewritten in place, copied, or shown as it would become.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use keysift_io::{AtomicFile, LockedFile, Packer};

use crate::text::{Reading, Text};
use crate::{Error, Rewriter};

/// A regular file, and whether the user named it or it was found below a folder.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) path: &'a Path,
    pub(super) is_named: bool,
}

impl Rewriter {
    /// Rewrites a file under this one name, whole or not at all, and returns the number of matches. It
    /// keeps its compression and its permissions. No other writer's change is lost: see [`LockedFile`].
    ///
    /// Its other hard links keep the old text, which is an error only when redacting.
    pub fn rewrite_file(&self, path: &Path) -> Result<u64, Error> {
        self.in_place(
            Source {
                path,
                is_named: true,
            },
            self.redactor().is_none(),
        )
    }

    pub(super) fn in_place(&self, source: Source, allows_links: bool) -> Result<u64, Error> {
        // A file with no match is neither locked nor touched.
        if self.probe(source)?.1 == Found::Nothing {
            return Ok(0);
        }
        let old = LockedFile::open(source.path).map_err(Error::Read)?;
        if !allows_links {
            refuse_links(old.metadata())?;
        }
        let new = AtomicFile::create(source.path).map_err(Error::Write)?;
        let (new, count) = self.write_packed(source, &old, new)?;
        old.replace(new).map(|()| count).map_err(Error::Write)
    }

    pub(super) fn copy_file(&self, source: Source, to: &Path) -> Result<u64, Error> {
        let (mut old, found) = self.probe(source)?;
        let len = old.stream_position().map_err(Error::Read)?;
        old.rewind().map_err(Error::Read)?;
        let mut new = create_like(&old, to).map_err(Error::Write)?;
        let mut count = 0;
        match found {
            Found::Match => (new, count) = self.write_packed(source, &old, new)?,
            // What has been appended since was not searched.
            Found::Nothing => _ = io::copy(&mut old.take(len), &mut new).map_err(Error::Write)?,
        }
        new.publish_quickly().map(|()| count).map_err(Error::Write)
    }

    /// Fails where rewriting in place would, unless the result is meant for a copy.
    pub(super) fn preview_file(
        &self,
        source: Source,
        is_for_copy: bool,
        prefix: &[u8],
        out: impl Write,
    ) -> Result<u64, Error> {
        let (mut file, Found::Match) = self.probe(source)? else {
            return Ok(0);
        };
        if !is_for_copy {
            refuse_links(&file.metadata().map_err(Error::Read)?)?;
        }
        file.rewind().map_err(Error::Read)?;
        let mut text = Text::open(file, self.reading(source.is_named))?;
        text.format()?;
        self.write_changed(&mut text, Some(source.path), prefix, out)
    }

    fn write_packed(
        &self,
        source: Source,
        old: impl Read,
        new: AtomicFile,
    ) -> Result<(AtomicFile, u64), Error> {
        let mut text = Text::open(old, self.reading(source.is_named))?;
        let mut packer = Packer::new(text.format()?, new).map_err(Error::Write)?;
        let count = self.write(&mut text, Some(source.path), &mut packer)?;
        Ok((packer.finish().map_err(Error::Write)?, count))
    }

    /// Opens a file, and reads as far as the first match. For replacing, a binary file that nobody
    /// named is no error if it has none.
    fn probe(&self, Source { path, is_named }: Source) -> Result<(File, Found), Error> {
        let file = File::open(path).map_err(Error::Read)?;
        let read = |reading| {
            let mut text = Text::open(&file, reading)?;
            Ok((self.has_match(&mut text, path)?, text.is_binary))
        };
        let strict = self.reading(is_named);
        let found = match read(strict) {
            Ok((true, _)) => Found::Match,
            Ok((false, _)) => Found::Nothing,
            Err(error @ (Error::Nul | Error::Pdf | Error::NotUtf8 { .. }))
                if !is_named && self.redactor().is_none() =>
            {
                (&file).rewind().map_err(Error::Read)?;
                match read(Reading {
                    refuses_nul: false,
                    refuses_pdf: false,
                    needs_utf8: false,
                    ..strict
                })? {
                    (false, true) => Found::Nothing,
                    _ => return Err(error),
                }
            }
            Err(error) => return Err(error),
        };
        Ok((file, found))
    }
}

#[derive(PartialEq, Eq)]
enum Found {
    Match,
    Nothing,
}

/// Copies a file's bytes and permissions.
pub(super) fn copy_verbatim(from: &Path, to: &Path) -> Result<(), Error> {
    let mut old = File::open(from).map_err(Error::Read)?;
    let mut new = create_like(&old, to).map_err(Error::Write)?;
    (io::copy(&mut old, &mut new).and_then(|_| new.publish_quickly())).map_err(Error::Write)
}

/// A copy is no easier to read than its original.
fn create_like(old: &File, path: &Path) -> io::Result<AtomicFile> {
    let new = AtomicFile::create(path)?;
    new.set_permissions(old.metadata()?.permissions())?;
    Ok(new)
}

/// Makes a folder, unless it exists, that is no easier to enter than another.
#[cfg_attr(not(unix), allow(unused_variables))]
pub(super) fn create_folder_like(old: &Path, path: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    {
        use std::os::unix::fs::{DirBuilderExt, MetadataExt};
        builder.mode(fs::metadata(old)?.mode() | 0o700);
    }
    builder.recursive(true).create(path)
}

#[cfg_attr(not(unix), allow(unused_variables))]
fn refuse_links(metadata: &Metadata) -> Result<(), Error> {
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::nlink(metadata) > 1 {
        return Err(Error::HardLinks);
    }
    Ok(())
}
