//! Text that comes in chunks, searched in memory that does not grow with it.

mod gaps;
mod window;

use std::io::{self, Read};
use std::iter::FusedIterator;

pub(crate) use window::{INTAKE, Window, read_some};

use fca_core::keyword::Match;

use super::Query;

/// A search of text that is pushed in chunks, from [`Searcher::stream`](crate::Searcher::stream).
///
/// Offsets count from the start of the stream. A match is reported once later text can no longer
/// change it: at the latest, twice [`Searcher::max_match_len`](crate::Searcher::max_match_len) and
/// [`max_context_len`](crate::Searcher::max_context_len) bytes after its start.
/// Exceptions add up to three times [`Searcher::max_context_len`](crate::Searcher::max_context_len), and
/// unescaping adds the longest spelling of the boundary's context.
#[derive(Clone, Debug)]
#[must_use = "the last matches come from `finish`"]
pub struct Stream(Window);

impl Stream {
    pub(crate) fn new(query: Query) -> Self {
        Self(Window::new(query))
    }

    /// Adds a chunk of any length, and reports the matches that are now certain.
    pub fn push(&mut self, chunk: &(impl AsRef<[u8]> + ?Sized), mut on_match: impl FnMut(Match)) {
        let mut chunk = chunk.as_ref();
        while !chunk.is_empty() {
            chunk = self.0.take_from(chunk);
            self.0.by_ref().for_each(&mut on_match);
        }
    }

    /// No later match starts before this offset.
    pub fn settled(&mut self) -> usize {
        self.0.settled()
    }

    /// Ends the text, and reports the remaining matches.
    pub fn finish(mut self, on_match: impl FnMut(Match)) {
        self.0.end();
        self.0.for_each(on_match);
    }
}

/// The iterator of [`Searcher::stream_find_iter`](crate::Searcher::stream_find_iter).
///
/// After a read error it can go on, so a reader that timed out or would block loses nothing.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct StreamFindIter<R> {
    window: Window,
    /// `None` after the end of the text.
    reader: Option<R>,
}

impl<R> StreamFindIter<R> {
    pub(crate) fn new(query: Query, reader: R) -> Self {
        Self {
            window: Window::new(query),
            reader: Some(reader),
        }
    }
}

impl<R: Read> Iterator for StreamFindIter<R> {
    type Item = io::Result<Match>;

    fn next(&mut self) -> Option<io::Result<Match>> {
        loop {
            if let Some(found) = self.window.next() {
                return Some(Ok(found));
            }
            match self.window.read_from(self.reader.as_mut()?) {
                Ok(0) => self.reader = None,
                Ok(_) => {}
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

impl<R: Read> FusedIterator for StreamFindIter<R> {}
