//! The matches of a single short keyword, which come in order as they are.

use qgram_filter::meter::Starts;

use super::MatchKind;
use crate::{Match, Searcher, words};

#[derive(Clone, Debug)]
pub(crate) struct LoneMatches<'s, 'h> {
    starts: Starts<'s, 'h>,
    len: usize,
    /// The text, if only whole words match.
    words_in: Option<&'h [u8]>,
    /// The next match starts at least this many bytes after the last one's start.
    step: usize,
    from: usize,
}

impl<'s, 'h> LoneMatches<'s, 'h> {
    /// `None` unless the searcher has such a keyword.
    #[inline(always)]
    pub(crate) fn new(searcher: &'s Searcher, kind: MatchKind, text: &'h [u8]) -> Option<Self> {
        let lone = searcher.folded().lone.as_ref()?;
        let len = lone.keyword_len();
        Some(Self {
            starts: lone.starts(text),
            len,
            words_in: searcher.whole_words().then_some(text),
            step: if kind == MatchKind::Overlapping {
                1
            } else {
                len
            },
            from: 0,
        })
    }
}

impl Iterator for LoneMatches<'_, '_> {
    type Item = Match;

    #[inline(always)]
    fn next(&mut self) -> Option<Match> {
        loop {
            let start = self.starts.next()?;
            let span = start..start + self.len;
            let fits = |text| words::stands_alone(text, span.clone());
            if start >= self.from && self.words_in.is_none_or(fits) {
                self.from = start + self.step;
                return Some(Match::new(0, span));
            }
        }
    }
}
