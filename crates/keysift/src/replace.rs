//! Copies of a text with the matches replaced.

use std::io::{self, BufWriter, Read, Write};

use crate::stream::Window;
use crate::{Error, Match, MatchKind, Searcher};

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
}

impl Replacer {
    /// Replaces every match by the same text.
    pub fn new(searcher: &Searcher, text: impl AsRef<[u8]>) -> Self {
        let searcher = match searcher.match_kind() {
            MatchKind::Overlapping => searcher.with_match_kind(MatchKind::LeftmostLongest),
            _ => searcher.clone(),
        };
        Self {
            searcher,
            texts: text.as_ref().to_vec(),
            bounds: None,
        }
    }

    /// Replaces each keyword by the text at its position.
    ///
    /// # Errors
    ///
    /// There are not as many texts as keywords.
    pub fn per_keyword(
        searcher: &Searcher,
        texts: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<Self, Error> {
        let mut replacer = Self::new(searcher, []);
        let mut bounds = vec![0];
        for text in texts {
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

    /// A copy of the haystack with each match replaced.
    pub fn replace(&self, haystack: &(impl AsRef<[u8]> + ?Sized)) -> Vec<u8> {
        let haystack = haystack.as_ref();
        let (mut copy, mut copied) = (Vec::with_capacity(haystack.len()), 0);
        for m in self.searcher.find_iter(haystack) {
            copy.extend_from_slice(&haystack[copied..m.start()]);
            copy.extend_from_slice(self.text_for(m));
            copied = m.end();
        }
        copy.extend_from_slice(&haystack[copied..]);
        copy
    }

    /// Copies a reader to a writer with each match replaced, and returns the number of matches.
    /// Neither needs a buffer of its own. The writer is flushed before each read, which may wait.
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
        let mut window = Window::new(self.searcher.clone());
        let (mut copied, mut count) = (0, 0);
        loop {
            let len = window.read_from(&mut reader)?;
            while let Some(m) = window.next() {
                writer.write_all(window.text(copied..m.start()))?;
                writer.write_all(self.text_for(m))?;
                copied = m.end();
                count += 1;
            }
            writer.write_all(window.text(copied..window.settled()))?;
            writer.flush()?;
            copied = window.settled();
            if len == 0 {
                return Ok(count);
            }
        }
    }

    fn text_for(&self, m: Match) -> &[u8] {
        match &self.bounds {
            Some(bounds) => &self.texts[bounds[m.keyword()]..bounds[m.keyword() + 1]],
            None => &self.texts,
        }
    }
}
