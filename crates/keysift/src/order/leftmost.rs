//! Matches that do not overlap: the best one at each start, taken greedily from the left.

use std::ops::{ControlFlow, Range};

use apepl_fa::order::Preference;

use super::best::rank;
use super::{Cursor, MatchKind};
use crate::engine::IfBehind;
use crate::{Match, Searcher, words};

/// Up to this many occurrences are sorted, and more go to a table.
const FEW: usize = 32;

impl Cursor {
    /// Collects the matches that start in the next stretch.
    pub(super) fn collect_leftmost(&mut self, searcher: &Searcher, text: &[u8], horizon: usize) {
        let reach = searcher.max_match_len();
        let starts = self.done..self.stretch_end(reach, horizon);
        let span = starts.start..text.len().min(starts.end.saturating_add(reach));
        let job = Job {
            searcher,
            text,
            starts,
            span,
        };
        if searcher.folded().behind().is_some() || self.choose(&job, IfBehind::Stop).is_break() {
            self.choose_where_dense(&job);
        }
        self.done = job
            .starts
            .end
            .max(self.ready.0.last().map_or(0, Match::end));
        self.lengthen_stretch(reach);
    }

    fn preference(&self) -> Preference {
        match self.kind {
            MatchKind::LeftmostFirst => Preference::First,
            _ => Preference::Longest,
        }
    }

    /// Chooses among all the occurrences.
    #[inline(always)]
    fn choose(&mut self, job: &Job<'_>, if_behind: IfBehind) -> ControlFlow<()> {
        let preference = self.preference();
        job.searcher
            .scan_within(job.text, job.span.clone(), if_behind, |found| {
                if found.start() < job.starts.end {
                    self.offer(found, job, preference);
                }
                ControlFlow::Continue(())
            })?;
        if self.ready.0.len() > 1 {
            self.thin_out(job.starts.start, preference);
        }
        ControlFlow::Continue(())
    }

    /// The first occurrence past the few moves them all to the table. They stay in the list, whose
    /// length thus shows where the occurrences are.
    #[inline(always)]
    fn offer(&mut self, found: Match, job: &Job<'_>, preference: Preference) {
        match (self.ready.0.len(), &mut self.best) {
            (..FEW, _) => self.ready.push(found),
            (held, Some(best)) if held > FEW => best.offer(found, preference),
            (_, best) => {
                self.ready.push(found);
                let best = best.get_or_insert_default();
                best.reset(job.starts.clone());
                self.ready
                    .0
                    .iter()
                    .for_each(|&held| best.offer(held, preference));
            }
        }
    }

    /// Leaves the matches among the occurrences that were offered.
    fn thin_out(&mut self, mut from: usize, preference: Preference) {
        let ready = &mut self.ready;
        match &self.best {
            Some(best) if ready.0.len() > FEW => {
                ready.0.clear();
                while let Some(found) = best.first_from(from) {
                    ready.push(found);
                    from = found.end();
                }
            }
            _ => {
                ready
                    .0
                    .sort_unstable_by_key(|&found| (found.start(), rank(found, preference)));
                ready.0.dedup_by(|later, kept| later.start() < kept.end());
            }
        }
    }

    /// The reversed automaton never sees the occurrences that matches hide.
    #[inline(never)]
    fn choose_where_dense(&mut self, job: &Job<'_>) {
        let (folded, text) = (job.searcher.folded(), job.text);
        self.ready.0.clear();
        let guarded = folded
            .built
            .guarded()
            .filter(|_| folded.is_plain(&text[job.span.clone()]));
        let Some((guarded, reversed)) = guarded.and_then(|it| Some((it, it.reversed()?))) else {
            let _ = self.choose(job, IfBehind::GoOn);
            return;
        };
        let (preference, anywhere) = (self.preference(), !job.searcher.whole_words());
        let may_start = |at| anywhere || words::may_start(text, at);
        let may_end = |at| anywhere || words::may_end(text, at);
        let (starts, keep) = (job.starts.clone(), |found| self.ready.push(found));
        reversed.scan_leftmost(text, starts, preference, (may_start, may_end), keep);
        guarded.repay(job.span.len());
    }
}

/// One stretch of a text.
struct Job<'a> {
    searcher: &'a Searcher,
    text: &'a [u8],
    starts: Range<usize>,
    /// Holds every occurrence that starts there.
    span: Range<usize>,
}
