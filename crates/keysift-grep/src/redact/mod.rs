//! Removing a list's entries from a text, however they are spelt.
//!
//! [`builder`] makes the searchers. Their occurrences, in memory or from a [`stream`], are joined into
//! spans. [`render`] then replaces the parts of those that lie in the fields of the text's [`format`].

mod builder;
mod format;
mod line_end;
mod render;
mod replacement;
mod stream;

use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::OnceLock;

use keysift::{Piece, Searcher, Unions};

pub use builder::{BuildError, RedactorBuilder};
pub use format::TextFormat;
use line_end::LineEnds;
use render::Renderer;
use replacement::Replacement;

/// Removes a list's entries from texts, whatever their case, accents, spacing, variants and escapes.
///
/// An entry matches anywhere, but one of under five characters must not touch a letter or a digit.
/// Matches that overlap are replaced as one. Line ends and tabs inside a match are kept, and valid JSON
/// stays valid. It does not see through base64, or through two layers of escapes.
///
/// ```
/// let redactor = keysift_grep::Redactor::new(["María Li", "Ann", "4711"])?;
/// assert_eq!(redactor.redact("Ann planned it with MARIA  LI"), "[REDACTED] planned it with [REDACTED]");
/// assert_eq!(
///     redactor.redact(r#"{"id": 4711, "to": "Mar%C3%ADa+Li"}"#),
///     r#"{"id": "[REDACTED]", "to": "[REDACTED]"}"#,
/// );
/// # Ok::<(), keysift_grep::BuildError>(())
/// ```
pub struct Redactor {
    /// One for each boundary.
    groups: Vec<Group>,
    replacement: Replacement,
    format: Option<TextFormat>,
    is_literal: bool,
    /// Built when a pipe first needs it.
    line_ends: OnceLock<Option<LineEnds>>,
}

struct Group {
    /// Finds the longest spelling of an entry at each start.
    searcher: Searcher,
    /// For each keyword, the position of its entry's plain spelling.
    entries: Vec<u32>,
}

impl Redactor {
    /// With the default options.
    ///
    /// # Errors
    ///
    /// There is no entry, one is blank or not UTF-8, or the list is past the default limits.
    pub fn new(entries: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Self, BuildError> {
        Self::builder().build(entries)
    }

    /// The default options, to change and then build from.
    pub fn builder() -> RedactorBuilder {
        RedactorBuilder::default()
    }

    /// A copy of the text without the entries.
    pub fn redact(&self, text: &str) -> String {
        String::from_utf8(self.redact_bytes(text.as_bytes()))
            .unwrap_or_else(|cut| String::from_utf8_lossy(cut.as_bytes()).into())
    }

    /// The same for bytes, which are taken for UTF-8. An entry in another encoding is not found:
    /// a [`Rewriter`](crate::Rewriter) checks for that, and decodes.
    pub fn redact_bytes(&self, text: &[u8]) -> Vec<u8> {
        let mut renderer = Renderer::new(self, self.format);
        for (index, group) in self.groups.iter().enumerate() {
            let mut unions = Unions::of_all();
            group
                .searcher
                .find_iter(text)
                .for_each(|found| unions.add(found));
            renderer.add(index, unions.take());
        }
        if !renderer.has_spans() {
            return text.into();
        }
        let mut copy = Vec::with_capacity(text.len());
        let written = renderer.render(text, true, &mut |piece| {
            if let Piece::Kept(bytes) | Piece::New(bytes) = piece {
                copy.extend_from_slice(bytes);
            }
            Ok(())
        });
        debug_assert!(written.is_ok());
        copy
    }

    /// The same from a reader to a writer, in memory that does not grow with the text. It returns the
    /// number of matches. A finished line is flushed before the next read, unless an entry may go on in the next line.
    ///
    /// # Errors
    ///
    /// The first error of the reader or the writer.
    pub fn redact_stream(&self, reader: impl Read, writer: impl Write) -> io::Result<u64> {
        self.for_each_piece(reader, None, true, Piece::writer(writer))
    }

    /// A reader that `is_live` may keep us waiting.
    pub(crate) fn for_each_piece(
        &self,
        reader: impl Read,
        name: Option<&Path>,
        is_live: bool,
        mut take: impl FnMut(Piece) -> io::Result<()>,
    ) -> io::Result<u64> {
        let format = self.format.or_else(|| TextFormat::of_name(name?));
        stream::run(
            self,
            reader,
            Renderer::new(self, format),
            is_live && !self.is_literal,
            &mut take,
        )
    }

    /// Whether a file's name holds an entry, perhaps with `_`, `-` or `.` for its spaces.
    pub(crate) fn is_in_name(&self, name: &OsStr) -> bool {
        let name = name.as_encoded_bytes();
        let spaced = Vec::from_iter(
            name.iter()
                .map(|it| if b"_-.".contains(it) { b' ' } else { *it }),
        );
        (self.groups.iter()).any(|it| it.searcher.is_match(name) || it.searcher.is_match(&spaced))
    }
}

/// It shows neither the entries nor the key.
impl std::fmt::Debug for Redactor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Redactor").finish_non_exhaustive()
    }
}
