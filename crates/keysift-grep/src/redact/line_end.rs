//! Which line ends a match could cross, whatever text follows. A pipe's other lines need not wait.

use hashbrown::HashSet;
use keysift::Searcher;
use memchr::memrchr;

use super::Redactor;
use super::builder::every_view;

/// Put round a line, so that a keyword can be tied to its ends. No text view changes this character.
const EDGE: &str = "\u{1}";

/// The position of the keyword that matches a blank line.
const BLANK: usize = 0;

/// Finds, at the end of a line, each word that white space follows in an entry or an exception.
pub(super) struct LineEnds(Searcher);

impl LineEnds {
    /// `None` if the words do not fit in memory. Lines then wait, and the result is the same.
    pub(super) fn new(redactor: &Redactor) -> Option<Self> {
        let searchers = redactor.groups.iter().map(|it| &it.searcher);
        let sets = searchers.flat_map(|it| it.exceptions().into_iter().chain([it.keywords()]));
        let phrases = sets
            .flat_map(|it| it.iter())
            .filter_map(|it| str::from_utf8(it).ok());
        let words: HashSet<_> = phrases
            .flat_map(|it| it.split(char::is_whitespace).rev().skip(1))
            .filter(|it| !it.is_empty())
            .collect();
        let keywords = [EDGE]
            .into_iter()
            .chain(words)
            .map(|word| [word, " ", EDGE].concat());
        every_view().build(keywords).ok().map(Self)
    }

    /// The offset after the last line end that no match crosses, or 0. No match starts before the text.
    pub(super) fn last_uncrossed(&self, text: &[u8]) -> usize {
        let line_start = |end: usize| memrchr(b'\n', &text[..end]).map_or(0, |at| at + 1);
        let mut cut = line_start(text.len());
        let mut end = cut;
        while end > 0 {
            let start = line_start(end - 1);
            let line = [EDGE.as_bytes(), &text[start..end], EDGE.as_bytes()].concat();
            let at_end = self
                .0
                .find_overlapping_iter(&line)
                .filter(|it| it.end() == line.len());
            match at_end.map(|it| it.keyword()).max() {
                None => break,
                // White space goes on from the line before, which decides.
                Some(BLANK) => {}
                Some(_) => cut = start,
            }
            end = start;
        }
        cut
    }
}
