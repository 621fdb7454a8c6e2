//! The part of a stream that is still needed, and the search's place in it.

use std::fmt;
use std::io::{self, Read};

use fca_core::keyword::Match;

use super::gaps::Gaps;
use crate::selection::{Cursor, Query};

/// The most text taken in at once: large enough to spread the cost of a read, and within the
/// second-level cache.
pub(crate) const INTAKE: usize = 64 << 10;

/// Each search goes over up to a match's length of old text. Waiting for new text of at least this
/// fraction of that length keeps the work linear when chunks are tiny and keywords long.
const BATCHING: usize = 32;

/// New text is looked at this often for a run of white space or marks that need not be kept whole.
const RUN: usize = 1024;

/// Alternate between adding text and iterating to the end of the matches that it decides.
#[derive(Clone)]
pub(crate) struct Window {
    query: Query,
    cursor: Cursor,
    /// The text is `buffer[..filled]`.
    buffer: Vec<u8>,
    filled: usize,
    gaps: Gaps,
    horizon: usize,
    /// The bytes that have come since the horizon was set.
    fresh: usize,
    /// No match starts before this offset, if it is known, but those given out.
    settled: Option<usize>,
}

impl Window {
    pub(crate) fn new(query: Query) -> Self {
        Self {
            cursor: Cursor::new(query.kind, 0),
            query,
            buffer: Vec::new(),
            filled: 0,
            gaps: Gaps::default(),
            horizon: 0,
            fresh: 0,
            settled: None,
        }
    }

    /// Adds the start of a chunk, and returns the rest.
    pub(crate) fn take_from<'a>(&mut self, chunk: &'a [u8]) -> &'a [u8] {
        let (taken, rest) = chunk.split_at(chunk.len().min(INTAKE));
        self.room(taken.len()).copy_from_slice(taken);
        self.added(taken.len());
        rest
    }

    /// Adds what one read gives, and returns its length. None ends the text.
    pub(crate) fn read_from(&mut self, reader: &mut impl Read) -> io::Result<usize> {
        let read = self.gaps.in_stream(self.filled);
        let len = read_some(reader, self.room(INTAKE), read)?;
        match len {
            0 => self.end(),
            _ => self.added(len),
        }
        Ok(len)
    }

    /// For keywords that match no line feed: decides the lines that end in the last `len` bytes.
    pub(crate) fn settle_lines(&mut self, len: usize) {
        let start = self.filled.saturating_sub(len);
        if let Some(at) = memchr::memrchr(b'\n', &self.buffer[start..self.filled]) {
            self.move_horizon(start + at + 1);
        }
    }

    pub(crate) fn end(&mut self) {
        self.move_horizon(self.filled);
    }

    /// No later match starts before this offset of the stream.
    pub(crate) fn settled(&mut self) -> usize {
        let settled = self.settled_in_buffer();
        self.gaps.in_stream(settled)
    }

    fn settled_in_buffer(&mut self) -> usize {
        let text = &self.buffer[..self.filled];
        *(self.settled).get_or_insert_with(|| self.cursor.settled(&self.query, text))
    }

    fn move_horizon(&mut self, to: usize) {
        (self.horizon, self.fresh, self.settled) = (self.horizon.max(to), 0, None);
    }

    /// How many first bytes no match from `settled` on depends on.
    fn unneeded(&mut self, settled: usize) -> usize {
        let (query, text) = (&self.query, &self.buffer[..self.filled]);
        let unneeded = query.view().behind(text, settled, query.context());
        match query.unescapes() {
            true => self.cursor.buffer.run.escape_start(text, unneeded),
            false => unneeded,
        }
    }

    fn room(&mut self, len: usize) -> &mut [u8] {
        let settled = self.settled_in_buffer();
        // Moving no more than is dropped keeps the work linear.
        if settled > self.filled / 2
            && let unneeded = self.unneeded(settled)
            && unneeded > self.filled / 2
        {
            self.buffer.copy_within(unneeded..self.filled, 0);
            self.cursor.rebase(unneeded);
            self.gaps.rebase(unneeded);
            self.filled -= unneeded;
            self.horizon = self.horizon.saturating_sub(unneeded);
            self.settled = Some(settled - unneeded);
        }
        if self.buffer.len() < self.filled + len {
            self.buffer.resize(self.filled + len, 0);
        }
        &mut self.buffer[self.filled..][..len]
    }

    fn added(&mut self, len: usize) {
        match self.query.view().is_elastic() {
            true => self.add_without_surplus(len),
            false => self.filled += len,
        }
        self.fresh += len;
        if self.fresh >= (self.filled - self.settled_in_buffer()) / BATCHING {
            self.move_horizon(
                self.cursor
                    .horizon(&self.query, &self.buffer[..self.filled]),
            );
        }
    }

    fn add_without_surplus(&mut self, len: usize) {
        let (decided, end) = (
            self.horizon.max(self.cursor.stretches.done),
            self.filled + len,
        );
        for start in (self.filled..end).step_by(RUN) {
            let part = start..end.min(start + RUN);
            if self.filled < start {
                self.buffer.copy_within(part.clone(), self.filled);
            }
            self.filled += part.len();
            if let Some(surplus) = self.query.view().surplus(&self.buffer[..self.filled])
                && surplus.start > decided
            {
                self.buffer
                    .copy_within(surplus.end..self.filled, surplus.start);
                self.gaps.add(surplus.start, surplus.len());
                self.filled -= surplus.len();
            }
        }
    }
}

/// One read of a stream, after so many bytes.
pub(crate) fn read_some(reader: &mut impl Read, room: &mut [u8], read: usize) -> io::Result<usize> {
    loop {
        match reader.read(room) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Ok(len) if read.checked_add(len).is_none() => {
                return Err(io::Error::other(
                    "the stream is too long for this system's offsets",
                ));
            }
            outcome => return outcome,
        }
    }
}

impl Iterator for Window {
    type Item = Match;

    #[inline]
    fn next(&mut self) -> Option<Match> {
        let found = self
            .cursor
            .next(&self.query, &self.buffer[..self.filled], self.horizon)?;
        Some(Match::new(
            found.keyword(),
            self.gaps.in_stream(found.start())..self.gaps.in_stream(found.end()),
        ))
    }
}

impl fmt::Debug for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let held = self.gaps.in_stream(0)..self.gaps.in_stream(self.filled);
        f.debug_struct("Window")
            .field("held", &held)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{MatchKind, Searcher};

    #[test]
    fn memory_does_not_grow_with_the_text() {
        let searcher = Searcher::new(["ab", "abab", "zzz"]).unwrap();
        for kind in [MatchKind::LeftmostLongest, MatchKind::Overlapping] {
            for chunk in [b"ab".repeat(500), b"-".repeat(100_000)] {
                let mut window = Window::new(searcher.with_match_kind(kind).query);
                while window.gaps.in_stream(0) < 20 * INTAKE {
                    window.take_from(&chunk);
                    window.by_ref().for_each(drop);
                    assert!(window.buffer.capacity() < 4 * INTAKE);
                }
            }
        }
    }

    #[test]
    fn a_run_of_signs_is_not_kept() {
        let searcher = Searcher::builder().unescape(true).build(["\n"]).unwrap();
        for (sign, last, matches) in [("\\", "n", 1), ("\\", "\\n", 0), ("%", "0a", 1)] {
            let text = ["-", &sign.repeat(20 * INTAKE + 1), last].concat();
            let (mut window, mut found) = (Window::new(searcher.query.clone()), 0);
            for chunk in text.as_bytes().chunks(1001) {
                window.take_from(chunk);
                found += window.by_ref().count();
                assert!(window.filled < 4 * RUN);
            }
            window.end();
            assert_eq!(found + window.count(), matches);
        }
    }

    #[test]
    fn a_run_of_any_length_is_not_kept() {
        let mut builder = Searcher::builder();
        let searcher = builder
            .ignore_spacing(true)
            .ignore_accents(true)
            .ignore_variants(true)
            .build(["a b"])
            .unwrap();
        for (run, after) in [
            (" \n\u{a0}", "b"),
            ("\u{301}\u{20d7}", " b"),
            ("\u{200b}\u{ad}", " b"),
            (" \u{200b}", "b"),
        ] {
            for chunk_len in [7, 1023, INTAKE] {
                let text = ["-a", &run.repeat(400_000), after, "-"].concat();
                let (mut window, mut found) = (Window::new(searcher.query.clone()), Vec::new());
                for chunk in text.as_bytes().chunks(chunk_len) {
                    window.take_from(chunk);
                    found.extend(window.by_ref());
                    assert!(window.filled < 2 * RUN);
                }
                window.end();
                found.extend(window);
                assert_eq!(found, [Match::new(0, 1..text.len() - 1)]);
            }
        }
    }
}
