//! Copies of a text with the matches replaced.

use std::borrow::Cow;
use std::io::{self, BufWriter, Read, Write};
use std::str::Utf8Error;

use fca_core::table::NoMemory;

use super::letter_case::in_case_of;
use crate::selection::{INTAKE, Window, read_some};
use crate::{Error, FindIter, KeywordError, Match, MatchKind, Searcher, Spool, utf8};

/// Replaces a searcher's matches, by one text or by one for each keyword.
///
/// It follows the searcher's options. Matches that overlap cannot all be replaced, so under
/// [`MatchKind::Overlapping`] it takes the leftmost-longest ones.
///
/// ```
/// use keysift::{Replacer, Searcher};
///
/// let searcher = Searcher::builder().whole_words(true).build(["cat", "dog"])?;
/// assert_eq!(Replacer::new(&searcher, "***").replace("cat, catalog"), b"***, catalog");
///
/// let swap = Replacer::per_keyword(&searcher, ["dog", "cat"])?;
/// assert_eq!(swap.replace("cat chases dog"), b"dog chases cat");
/// # Ok::<(), keysift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Replacer {
    searcher: Searcher,
    texts: Vec<u8>,
    /// Keyword `i` becomes `texts[bounds[i]..bounds[i + 1]]`. Without bounds, it becomes them all.
    bounds: Option<Vec<usize>>,
    keeps_case: bool,
    /// Whether a match or an exception can hold a line feed.
    spans_lines: bool,
}

impl Replacer {
    /// Replaces every match by the same text.
    pub fn new(searcher: &Searcher, text: impl AsRef<[u8]>) -> Self {
        Self {
            searcher: (searcher.with_match_kind(searcher.disjoint_kind())).with_whole_escapes(),
            texts: text.as_ref().to_vec(),
            bounds: None,
            keeps_case: false,
            spans_lines: searcher.matches_line_feeds(),
        }
    }

    /// Replaces each keyword by the text at its position.
    ///
    /// # Errors
    ///
    /// There are not as many texts as keywords, or they do not fit in memory.
    pub fn per_keyword(
        searcher: &Searcher,
        texts: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<Self, Error> {
        let mut replacer = Self::new(searcher, []);
        let mut bounds = vec![0];
        for text in texts {
            let bytes = replacer.texts.len();
            let reserved = replacer
                .texts
                .try_reserve(text.as_ref().len())
                .and(bounds.try_reserve(1));
            reserved.map_err(|_| KeywordError::of_tables(NoMemory::Refused, bytes, usize::MAX))?;
            replacer.texts.extend_from_slice(text.as_ref());
            bounds.push(replacer.texts.len());
        }
        let (keywords, replacements) = (searcher.keywords().len(), bounds.len() - 1);
        if keywords != replacements {
            return Err(Error::ReplacementCount {
                keywords,
                replacements,
            });
        }
        replacer.bounds = Some(bounds);
        Ok(replacer)
    }

    /// Gives each replacement the case of its match: lower, Title or UPPER. For a match in mixed
    /// case, or with no letter that has one, it stays as it is. Off by default.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().case_insensitive(true).build(["cat"])?;
    /// let replacer = keysift::Replacer::new(&searcher, "dog").keep_case(true);
    /// assert_eq!(replacer.replace("cat Cat CAT"), b"dog Dog DOG");
    /// # Ok::<(), keysift::Error>(())
    /// ```
    #[must_use]
    pub fn keep_case(mut self, yes: bool) -> Self {
        self.keeps_case = yes;
        self
    }

    /// A copy of the haystack with each match replaced.
    pub fn replace(&self, haystack: &(impl AsRef<[u8]> + ?Sized)) -> Vec<u8> {
        (self.searcher).replace_with(haystack, |found, matched| self.text_for(found, matched))
    }

    /// The same for a string. A match that begins or ends inside a character, as one of a keyword
    /// that is not UTF-8 can, takes the whole character with it.
    ///
    /// ```
    /// let replacer = keysift::Replacer::new(&keysift::Searcher::new(["Zoë"])?, "[name]");
    /// assert_eq!(replacer.replace_str("Ask Zoë.")?, "Ask [name].");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The replacement of a match is not UTF-8.
    pub fn replace_str(&self, haystack: &str) -> Result<String, Utf8Error> {
        let mut outcome = Ok(());
        let copy = self.searcher.replace_str_with(haystack, |found, matched| {
            let text = match self.text_for(found, matched.as_bytes()) {
                Cow::Borrowed(text) => str::from_utf8(text).map(Cow::from),
                Cow::Owned(text) => String::from_utf8(text)
                    .map(Cow::from)
                    .map_err(|it| it.utf8_error()),
            };
            outcome = outcome.and(text.as_ref().map(drop).map_err(|&error| error));
            text.unwrap_or_default()
        });
        outcome.map(|()| copy)
    }

    /// Copies a reader to a writer with each match replaced, and returns the number of matches.
    /// Neither needs a buffer of its own. The writer is flushed before each read, which may wait,
    /// and by then has every finished line, unless a match or an exception can hold a line feed.
    ///
    /// ```
    /// let replacer = keysift::Replacer::new(&keysift::Searcher::new(["hunter2"])?, "[redacted]");
    /// let mut output = Vec::new();
    /// assert_eq!(replacer.replace_stream(&b"password=hunter2\n"[..], &mut output)?, 1);
    /// assert_eq!(output, b"password=[redacted]\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of the reader or the writer.
    pub fn replace_stream(&self, mut reader: impl Read, writer: impl Write) -> io::Result<u64> {
        let mut writer = BufWriter::with_capacity(64 << 10, writer);
        let mut window = Window::new(self.searcher.query.clone());
        let (mut spool, mut chunk) = (Spool::new(&self.searcher), vec![0; INTAKE]);
        let (mut copied, mut count) = (0, 0);
        loop {
            let len = read_some(&mut reader, &mut chunk, spool.end())?;
            spool.push(&chunk[..len], copied)?;
            match len {
                0 => window.end(),
                _ => _ = window.take_from(&chunk[..len]),
            }
            if !self.spans_lines {
                window.settle_lines(len);
            }
            for found in window.by_ref() {
                spool
                    .pieces(copied..found.start())
                    .try_for_each(|it| writer.write_all(&it?))?;
                // No more than its start is needed to tell its case.
                let matched =
                    spool.bytes(found.start()..found.end().min(found.start() + INTAKE))?;
                writer.write_all(&self.text_for(found, &matched))?;
                (copied, count) = (found.end(), count + 1);
            }
            let settled = window.settled();
            spool
                .pieces(copied..settled)
                .try_for_each(|it| writer.write_all(&it?))?;
            writer.flush()?;
            copied = settled;
            if len == 0 {
                return Ok(count);
            }
        }
    }

    fn text_for(&self, m: Match, matched: &[u8]) -> Cow<'_, [u8]> {
        let text = match &self.bounds {
            Some(bounds) => &self.texts[bounds[m.keyword()]..bounds[m.keyword() + 1]],
            None => &self.texts[..],
        };
        if self.keeps_case {
            in_case_of(matched, text)
        } else {
            text.into()
        }
    }
}

impl Searcher {
    /// A copy of the haystack with each match replaced by what `replacement` makes of it and its
    /// bytes. The matches are those of a [`Replacer`].
    ///
    /// ```
    /// let searcher = keysift::Searcher::new(["hunter2", "1234"])?;
    /// let masked = searcher.replace_with("pin 1234", |_, found| vec![b'*'; found.len()]);
    /// assert_eq!(masked, b"pin ****");
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn replace_with<'h, R: AsRef<[u8]>>(
        &self,
        haystack: &'h (impl AsRef<[u8]> + ?Sized),
        mut replacement: impl FnMut(Match, &'h [u8]) -> R,
    ) -> Vec<u8> {
        let haystack = haystack.as_ref();
        let (mut copy, mut copied) = (Vec::with_capacity(haystack.len()), 0);
        let searcher = self.for_replacing();
        for found in FindIter::new(&searcher.query, self.disjoint_kind(), haystack) {
            copy.extend_from_slice(&haystack[copied..found.start()]);
            copy.extend_from_slice(replacement(found, &haystack[found.range()]).as_ref());
            copied = found.end();
        }
        copy.extend_from_slice(&haystack[copied..]);
        copy
    }

    /// The same for a string. A match that begins or ends inside a character, as one of a keyword
    /// that is not UTF-8 can, takes the whole character with it.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().case_insensitive(true).build(["zoë"])?;
    /// let marked = searcher.replace_str_with("Ask ZOË.", |_, found| format!("<b>{found}</b>"));
    /// assert_eq!(marked, "Ask <b>ZOË</b>.");
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn replace_str_with<'h, R: AsRef<str>>(
        &self,
        haystack: &'h str,
        mut replacement: impl FnMut(Match, &'h str) -> R,
    ) -> String {
        let (mut copy, mut copied) = (String::with_capacity(haystack.len()), 0);
        let split =
            |offset: usize| utf8::split_char(haystack.as_bytes(), offset).unwrap_or(offset..offset);
        let searcher = self.for_replacing();
        for found in FindIter::new(&searcher.query, self.disjoint_kind(), haystack.as_bytes()) {
            let (start, end) = (
                split(found.start()).start.max(copied),
                split(found.end()).end,
            );
            copy.push_str(&haystack[copied..start]);
            copy.push_str(replacement(found, &haystack[start..end]).as_ref());
            copied = end;
        }
        copy + &haystack[copied..]
    }

    /// The searcher whose matches leave no half of an escape.
    fn for_replacing(&self) -> Cow<'_, Self> {
        match self.unescapes() && !self.query.escaping().widens {
            true => Cow::Owned(self.with_whole_escapes()),
            false => Cow::Borrowed(self),
        }
    }

    /// Matches that overlap cannot all be replaced. For the front ends, and no part of the stable API.
    #[doc(hidden)]
    pub fn disjoint_kind(&self) -> MatchKind {
        match self.match_kind() {
            MatchKind::Overlapping => MatchKind::LeftmostLongest,
            kind => kind,
        }
    }
}
