//! One haystack on several threads.
//!
//! The threads take turns at pieces of the haystack, and search each as if it stood first. The
//! calling thread puts their matches in order, and mends the start of a piece where the match
//! before it reaches in.

use std::ops::{ControlFlow, Range};
use std::sync::mpsc::{self, Receiver, SendError, SyncSender};
use std::thread;

use fca_core::keyword::Match;

use super::leftmost::Leftmost;
use super::{Cursor, Query};
use crate::view::escapes::BackslashRun;

/// Long enough to hide the cost of handing its matches over.
const PIECE: usize = 512 << 10;

/// Matches are handed over this many at a time, and a thread runs this many batches ahead.
const BATCH: usize = 4096;
const BATCHES_AHEAD: usize = 32;

/// Matches of one piece. A batch that is not full is its last.
type Batch = Vec<Match>;

impl Query {
    pub(crate) fn par_for_each<B>(
        &self,
        haystack: &[u8],
        threads: usize,
        on_match: impl FnMut(Match) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let job = Job {
            query: self,
            haystack,
            piece: PIECE.max(self.reach().saturating_mul(8)),
        };
        job.run(threads, on_match)
    }
}

#[derive(Clone, Copy)]
struct Job<'a> {
    query: &'a Query,
    haystack: &'a [u8],
    piece: usize,
}

impl Job<'_> {
    fn pieces(self) -> impl Iterator<Item = Range<usize>> {
        let from = move |start| {
            let mut end = self.query.stretch_end(self.haystack, start, self.piece);
            // Each piece in a run would have to count back to the run's start.
            if self.query.unescapes() {
                end = BackslashRun::end(self.haystack, end);
            }
            (start < end).then_some(start..end)
        };
        std::iter::successors(from(0), move |last| from(last.end))
    }

    fn matches(self, span: Range<usize>) -> impl Iterator<Item = Match> {
        let mut cursor = Cursor::new(self.query.kind, span.start);
        std::iter::from_fn(move || cursor.next(self.query, self.haystack, span.end))
    }

    fn run<B>(
        self,
        threads: usize,
        on_match: impl FnMut(Match) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let threads = threads.min(self.haystack.len().div_ceil(self.piece));
        thread::scope(|scope| {
            let spawn = |turn: usize| {
                let (sender, receiver) = mpsc::sync_channel(BATCHES_AHEAD);
                let work = move || self.search(turn, threads, &sender);
                thread::Builder::new()
                    .spawn_scoped(scope, work)
                    .ok()
                    .map(|_| receiver)
            };
            // Threads stop when their receivers are dropped: after a break, or if one failed to start.
            match (threads > 1).then(|| (0..threads).map(spawn).collect::<Option<Vec<_>>>()) {
                Some(Some(receivers)) => self.merge(&receivers, on_match),
                _ => self.matches(0..self.haystack.len()).try_for_each(on_match),
            }
        })
    }

    fn search(
        self,
        turn: usize,
        threads: usize,
        sender: &SyncSender<Batch>,
    ) -> Result<(), SendError<Batch>> {
        for piece in self.pieces().skip(turn).step_by(threads) {
            let mut matches = self.matches(piece);
            let mut full = true;
            while full {
                let batch: Batch = matches.by_ref().take(BATCH).collect();
                full = batch.len() == BATCH;
                sender.send(batch)?;
            }
        }
        Ok(())
    }

    fn merge<B>(
        self,
        receivers: &[Receiver<Batch>],
        mut on_match: impl FnMut(Match) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let may_overlap = self.query.kind.may_overlap();
        let mut rule = Leftmost {
            free: 0,
            may_overlap,
        };
        for (piece, receiver) in self.pieces().zip(receivers.iter().cycle()) {
            let mut mending = None;
            for guess in received(receiver) {
                // A guess cut by the last match may hide others. Search on from that match until
                // it ends between two guesses: from there on, they are right.
                while guess.start() < rule.free && rule.free < guess.end() {
                    let mending = mending.get_or_insert_with(|| self.matches(rule.free..piece.end));
                    let Some(found) = mending.next() else { break };
                    rule.free = found.end();
                    on_match(found)?;
                }
                if may_overlap || rule.takes(guess) {
                    on_match(guess)?;
                }
            }
        }
        ControlFlow::Continue(())
    }
}

/// The matches of a thread's next piece.
fn received(receiver: &Receiver<Batch>) -> impl Iterator<Item = Match> {
    let next = || receiver.recv().ok();
    let mut more = true;
    let batches = std::iter::from_fn(move || {
        let batch = more.then(next)??;
        more = batch.len() == BATCH;
        Some(batch)
    });
    batches.flatten()
}

#[cfg(test)]
mod tests {
    use fca_core::keyword::testing::{Case, check};

    use super::*;
    use crate::{MatchKind, Searcher};

    #[test]
    fn any_pieces_give_the_single_threads_matches() {
        fn property(case: Case, piece: u8, threads: u8, words: bool, spacing: bool) {
            let spell = |bytes: &[u8]| match spacing {
                true => Vec::from_iter(bytes.iter().map(|byte| b"a \nb"[usize::from(byte % 4)])),
                false => bytes.to_vec(),
            };
            let searcher = Searcher::builder()
                .whole_words(words)
                .ignore_spacing(spacing)
                .build(case.keywords.iter().map(|it| spell(it)))
                .unwrap();
            for kind in [
                MatchKind::LeftmostLongest,
                MatchKind::LeftmostFirst,
                MatchKind::Overlapping,
                MatchKind::OverlappingLongest,
            ] {
                let (searcher, haystack) =
                    (&searcher.with_match_kind(kind), &spell(&case.haystack)[..]);
                let job = Job {
                    query: &searcher.query,
                    haystack,
                    piece: usize::from(piece) + 1,
                };
                let mut found = Vec::new();
                let _ = job.run(usize::from(threads % 3) + 2, |m| {
                    found.push(m);
                    ControlFlow::<()>::Continue(())
                });
                assert_eq!(found, searcher.find_iter(haystack).collect::<Vec<_>>());
            }
        }
        check(400, property as fn(Case, u8, u8, bool, bool));
    }
}
