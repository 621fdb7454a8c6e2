//! One text on its way through a replacer or a redactor, and back into its own encoding.

use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use keysift::{Piece, Replacer};
use keysift_io::{Encoded, Encoding};

use crate::preview::Preview;
use crate::text::{Reading, Text};
use crate::{Error, Redactor};

#[derive(Debug)]
enum Rule {
    Replace(Replacer),
    Redact(Box<Redactor>),
}

/// Rewrites texts as files have them: compressed or not, and in any encoding, which the result keeps.
///
/// A text is refused where the result could be wrong: an archive, a binary file, or one that is not
/// UTF-8 when that matters. [`Batch`](crate::Batch) does many files.
///
/// ```
/// use keysift::{Replacer, Searcher};
/// use keysift_grep::{Error, Rewriter};
///
/// let rewriter = Rewriter::replacing(Replacer::new(&Searcher::new(["Müller"])?, "Meier"));
/// let mut copy = Vec::new();
/// assert_eq!(rewriter.copy("Herr Müller".as_bytes(), None, &mut copy)?, 1);
/// assert_eq!(copy, b"Herr Meier");
///
/// let latin1 = &b"Herr M\xfcller"[..];
/// assert!(matches!(rewriter.copy(latin1, None, Vec::new()), Err(Error::NotUtf8 { line: 1 })));
/// assert_eq!(rewriter.encoding(Some("latin1".parse()?)).copy(latin1, None, Vec::new())?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Rewriter {
    rule: Rule,
    needs_utf8: bool,
    encoding: Option<Encoding>,
    is_encoding_given: bool,
    allows_binary: bool,
    confirm: fn() -> io::Result<()>,
}

impl Rewriter {
    /// Replaces what a searcher finds.
    pub fn replacing(replacer: Replacer) -> Self {
        Self::new(replacer.needs_utf8(), Rule::Replace(replacer))
    }

    /// Removes entries however they are spelt.
    pub fn redacting(redactor: Redactor) -> Self {
        Self::new(true, Rule::Redact(redactor.into()))
    }

    fn new(needs_utf8: bool, rule: Rule) -> Self {
        Self {
            rule,
            needs_utf8,
            encoding: Some(Encoding::UTF_8),
            is_encoding_given: false,
            allows_binary: false,
            confirm: || Ok(()),
        }
    }

    /// The encoding of texts that have no byte-order mark, or `None` to take all as bytes. With either,
    /// a text may hold a NUL, unless it was only found below a folder.
    pub fn encoding(mut self, encoding: Option<Encoding>) -> Self {
        (self.encoding, self.is_encoding_given) = (encoding, true);
        self
    }

    /// Rewrites binary files too, and any other that is not UTF-8, though that may break them. Off by default.
    pub fn binary(mut self, yes: bool) -> Self {
        self.allows_binary = yes;
        self
    }

    /// A check to make after each text, before the result counts: for instance that a mapped index has not changed.
    pub fn confirm_with(mut self, confirm: fn() -> io::Result<()>) -> Self {
        self.confirm = confirm;
        self
    }

    /// Writes the new text, unpacked, and returns the number of matches. A redactor tells JSON and CSV
    /// by the text's `name`. Memory does not grow with the text, and finished lines are flushed.
    pub fn copy(
        &self,
        text: impl Read,
        name: Option<&Path>,
        out: impl Write,
    ) -> Result<u64, Error> {
        self.write(&mut self.open(text, name)?, name, out)
    }

    /// Writes only the lines that would change, as they would become, in UTF-8 if the text is decoded.
    pub fn preview(
        &self,
        text: impl Read,
        name: Option<&Path>,
        out: impl Write,
    ) -> Result<u64, Error> {
        self.write_changed(&mut self.open(text, name)?, name, b"", out)
    }

    fn open<'a>(&self, text: impl Read + 'a, name: Option<&Path>) -> Result<Text<'a>, Error> {
        let mut text = Text::open(text, self.reading(true))?;
        text.is_live = !name.is_some_and(Path::is_file);
        Ok(text)
    }

    pub(crate) fn redactor(&self) -> Option<&Redactor> {
        match &self.rule {
            Rule::Replace(_) => None,
            Rule::Redact(redactor) => Some(redactor),
        }
    }

    pub(crate) fn reading(&self, is_named: bool) -> Reading {
        Reading {
            encoding: self.encoding,
            refuses_pdf: !self.allows_binary,
            refuses_nul: !(self.allows_binary || (is_named && self.is_encoding_given)),
            needs_utf8: self.needs_utf8 && !self.allows_binary,
            salvages: self.redactor().is_none(),
        }
    }

    /// Reads as far as the first match.
    pub(crate) fn has_match(&self, text: &mut Text, name: &Path) -> Result<bool, Error> {
        let mut is_found = false;
        let outcome = self.for_each_piece(text, Some(name), |piece| {
            is_found = matches!(piece, Piece::New(_));
            match is_found {
                true => Err(io::ErrorKind::Other.into()),
                false => Ok(()),
            }
        });
        match outcome {
            Err(Error::Write(_)) if is_found => Ok(true),
            other => other.map(|_| false),
        }
    }

    pub(crate) fn write(
        &self,
        text: &mut Text,
        name: Option<&Path>,
        mut out: impl Write,
    ) -> Result<u64, Error> {
        let Some(encoding) = text.encoding else {
            return self.for_each_piece(text, name, Piece::writer(out));
        };
        let mut encoded = Encoded::new(&mut out, encoding);
        let count = self.for_each_piece(text, name, Piece::writer(&mut encoded))?;
        encoded.finish().map(|()| count).map_err(Error::Write)
    }

    pub(crate) fn write_changed(
        &self,
        text: &mut Text,
        name: Option<&Path>,
        prefix: &[u8],
        out: impl Write,
    ) -> Result<u64, Error> {
        let mut preview = Preview::new(BufWriter::new(out), prefix);
        let outcome = self.for_each_piece(text, name, |piece| preview.take(piece));
        let finished = preview.finish().map_err(Error::Write);
        outcome.and_then(|count| finished.map(|()| count))
    }

    fn for_each_piece(
        &self,
        text: &mut Text,
        name: Option<&Path>,
        take: impl FnMut(Piece) -> io::Result<()>,
    ) -> Result<u64, Error> {
        let is_live = text.is_live;
        let outcome = match &self.rule {
            Rule::Replace(replacer) => replacer.for_each_piece(&mut *text, take),
            Rule::Redact(redactor) => redactor.for_each_piece(&mut *text, name, is_live, take),
        };
        text.check()?;
        let count = outcome.map_err(Error::Write)?;
        (self.confirm)().map(|()| count).map_err(Error::Read)
    }
}
