//! Copies of a text with the matches replaced.

use std::borrow::Cow;
use std::io::{self, Read, Write};
use std::str::Utf8Error;

use fca_core::table::NoMemory;

use super::letter_case::in_case_of;
use super::splice::{splice, splice_str};
use crate::selection::{INTAKE, Window, read_some};
use crate::{
    Error, FindIter, KeywordError, Match, MatchKind, Piece, Searcher, Spool, Union, Unions,
};

/// Replaces a searcher's matches, by one text or by one for each keyword.
///
/// It follows the searcher's options, so by default it finds one spelling of each keyword. To remove
/// names however they are spelt, use the `Redactor` of the crate `keysift-grep`.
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
    ///
    /// Where different keywords overlap, their [union](Unions::of_different_keywords) is replaced once,
    /// unless [`MatchKind::LeftmostFirst`] says which of them counts.
    ///
    /// ```
    /// let searcher = keysift::Searcher::new(["hot dog", "dog food", "aa"])?;
    /// assert_eq!(keysift::Replacer::new(&searcher, "X").replace("hot dog food, aaaa"), b"X, XX");
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn new(searcher: &Searcher, text: impl AsRef<[u8]>) -> Self {
        let mut replacer = Self::of_disjoint(searcher, text);
        if searcher.keywords().len() > 1 && searcher.match_kind() != MatchKind::LeftmostFirst {
            replacer.searcher = replacer
                .searcher
                .with_match_kind(MatchKind::OverlappingLongest);
        }
        replacer
    }

    fn of_disjoint(searcher: &Searcher, text: impl AsRef<[u8]>) -> Self {
        Self {
            searcher: (searcher.with_match_kind(searcher.disjoint_kind())).with_whole_escapes(),
            texts: text.as_ref().to_vec(),
            bounds: None,
            keeps_case: false,
            spans_lines: searcher.matches_line_feeds(),
        }
    }

    /// Replaces each keyword by the text at its position. If the searcher's matches may overlap, it takes the
    /// leftmost-longest ones.
    ///
    /// # Errors
    ///
    /// There are not as many texts as keywords, or they do not fit in memory.
    pub fn per_keyword(
        searcher: &Searcher,
        texts: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<Self, Error> {
        let mut replacer = Self::of_disjoint(searcher, []);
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

    /// Gives each replacement the case of its match: lower, Title or UPPER. A match in mixed
    /// case, such as `FancyStuff`, sets only the first letter's. Off by default.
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

    /// The searcher whose matches are replaced, once [`Unions::of_different_keywords`] has joined them.
    pub fn searcher(&self) -> &Searcher {
        &self.searcher
    }

    /// Whether the result is right only for a text in UTF-8. It is right for any encoding that extends
    /// ASCII if the keywords, exceptions and replacements are ASCII, and no accented letter matches them.
    pub fn needs_utf8(&self) -> bool {
        let searcher = &self.searcher;
        let mut sets = searcher
            .exceptions()
            .into_iter()
            .chain([searcher.keywords()]);
        searcher.ignores_accents()
            || sets.any(|it| !it.as_bytes().is_ascii())
            || (!self.texts.is_ascii() && str::from_utf8(&self.texts).is_ok())
    }

    /// A copy of the haystack with each match replaced.
    pub fn replace(&self, haystack: &(impl AsRef<[u8]> + ?Sized)) -> Vec<u8> {
        let haystack = haystack.as_ref();
        splice(haystack, self.unions_in(haystack), |found, _| {
            self.text_for(found, &haystack[found.range()])
        })
    }

    /// The same for a string. A match that begins or ends inside a character, as one of a keyword
    /// that is not UTF-8 can, takes the whole character with it.
    ///
    /// ```
    /// let replacer = keysift::Replacer::new(&keysift::Searcher::new(["Zoë"])?, "Chloë");
    /// assert_eq!(replacer.replace_str("Ask Zoë.")?, "Ask Chloë.");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The replacement of a match is not UTF-8.
    pub fn replace_str(&self, haystack: &str) -> Result<String, Utf8Error> {
        let mut outcome = Ok(());
        let copy = splice_str(haystack, self.unions_in(haystack.as_bytes()), |found, _| {
            let text = match self.text_for(found, &haystack.as_bytes()[found.range()]) {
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
    /// let replacer = keysift::Replacer::new(&keysift::Searcher::new(["colour"])?, "color");
    /// let mut output = Vec::new();
    /// assert_eq!(replacer.replace_stream(&b"colour=red\n"[..], &mut output)?, 1);
    /// assert_eq!(output, b"color=red\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of the reader or the writer.
    pub fn replace_stream(&self, reader: impl Read, writer: impl Write) -> io::Result<u64> {
        self.for_each_piece(reader, Piece::writer(writer))
    }

    /// The same, for a caller who needs to know which parts of the copy are new.
    ///
    /// # Errors
    ///
    /// The first error of the reader or of `take`.
    pub fn for_each_piece(
        &self,
        mut reader: impl Read,
        mut take: impl FnMut(Piece) -> io::Result<()>,
    ) -> io::Result<u64> {
        let mut unions = Unions::of_different_keywords();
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
            // A search holds back a keyword's length, since it knows nothing of lines.
            let mut lines_end = 0;
            if !self.spans_lines {
                window.settle_lines(len);
                lines_end = memchr::memrchr(b'\n', &chunk[..len])
                    .map_or(0, |at| spool.end() - len + at + 1);
            }
            window.by_ref().for_each(|found| unions.add(found));
            let settled = if len == 0 {
                spool.end()
            } else {
                window.settled().max(lines_end)
            };
            for union in unions.take() {
                let first = union.first();
                if first.start() >= copied {
                    (spool.pieces(copied..first.start()))
                        .try_for_each(|it| take(Piece::Kept(&it?)))?;
                    // No more than its start is needed to tell its case.
                    let matched =
                        spool.bytes(first.start()..first.end().min(first.start() + INTAKE))?;
                    take(Piece::New(&self.text_for(first, &matched)))?;
                    count += 1;
                }
                copied = copied.max(union.range().end);
            }
            (spool.pieces(copied..settled)).try_for_each(|it| take(Piece::Kept(&it?)))?;
            take(Piece::Pause)?;
            copied = copied.max(settled);
            if len == 0 {
                return Ok(count);
            }
        }
    }

    fn unions_in(&self, haystack: &[u8]) -> Vec<Union> {
        let mut unions = Unions::of_different_keywords();
        self.searcher
            .find_iter(haystack)
            .for_each(|found| unions.add(found));
        unions.take().collect()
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
    /// bytes. The matches are those of [`Replacer::per_keyword`].
    ///
    /// ```
    /// let searcher = keysift::Searcher::new(["darn", "heck"])?;
    /// let masked = searcher.replace_with("oh darn", |_, found| vec![b'*'; found.len()]);
    /// assert_eq!(masked, b"oh ****");
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn replace_with<'h, R: AsRef<[u8]>>(
        &self,
        haystack: &'h (impl AsRef<[u8]> + ?Sized),
        replacement: impl FnMut(Match, &'h [u8]) -> R,
    ) -> Vec<u8> {
        let (haystack, searcher) = (haystack.as_ref(), self.for_replacing());
        let matches = FindIter::new(&searcher.query, self.disjoint_kind(), haystack);
        splice(haystack, matches, replacement)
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
        replacement: impl FnMut(Match, &'h str) -> R,
    ) -> String {
        let searcher = self.for_replacing();
        let matches = FindIter::new(&searcher.query, self.disjoint_kind(), haystack.as_bytes());
        splice_str(haystack, matches, replacement)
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
            kind if kind.may_overlap() => MatchKind::LeftmostLongest,
            kind => kind,
        }
    }
}
