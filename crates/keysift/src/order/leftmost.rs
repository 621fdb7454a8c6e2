//! Matches that do not overlap: the best one at each start, taken greedily from the left.

use std::ops::{ControlFlow, Range};

use apepl_fa::Automaton;
use apepl_fa::order::Preference;

use super::best::rank;
use super::{Cursor, MatchKind, Unshadowed};
use crate::engine::IfBehind;
use crate::{Match, Searcher, words};

/// Up to this many occurrences are sorted, and more go to a table.
const FEW: usize = 32;

/// How a stretch's occurrences are held.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Held {
    /// In the list, where each lies after the one before. They are thus the matches.
    InOrder,
    /// In the list.
    Unsorted,
    /// In the table.
    ByStart,
}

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
        self.choose_in(&job);
        self.done = job
            .starts
            .end
            .max(self.ready.0.last().map_or(0, Match::end));
        self.lengthen_stretch(reach);
    }

    #[inline(always)]
    fn choose_in(&mut self, job: &Job<'_>) {
        if job.searcher.folded().behind().is_some() || self.choose(job, IfBehind::Stop).is_break() {
            self.choose_where_dense(job);
        }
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
        let mut held = Held::InOrder;
        job.searcher
            .scan_within(job.text, job.span.clone(), if_behind, |found| {
                if found.start() < job.starts.end {
                    held = self.offer(found, held, job);
                }
                ControlFlow::Continue(())
            })?;
        if held != Held::InOrder {
            self.thin_out(held, job.starts.start);
        }
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn offer(&mut self, found: Match, held: Held, job: &Job<'_>) -> Held {
        let follows = self
            .ready
            .0
            .last()
            .is_none_or(|last| last.end() <= found.start());
        let preference = self.preference();
        match (held, &mut self.best) {
            (Held::ByStart, Some(best)) => best.offer(found, preference),
            (Held::InOrder, _) if follows => self.ready.push(found),
            _ if self.ready.0.len() < FEW => {
                self.ready.push(found);
                return Held::Unsorted;
            }
            (_, best) => {
                let best = best.get_or_insert_default();
                best.reset(job.starts.clone());
                self.ready
                    .0
                    .drain(..)
                    .chain([found])
                    .for_each(|found| best.offer(found, preference));
                return Held::ByStart;
            }
        }
        held
    }

    /// Leaves the matches among the occurrences that were offered.
    fn thin_out(&mut self, held: Held, mut from: usize) {
        let (preference, ready) = (self.preference(), &mut self.ready);
        match &self.best {
            Some(best) if held == Held::ByStart => {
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

    /// The automata never see the occurrences that matches hide.
    #[inline(never)]
    fn choose_where_dense(&mut self, job: &Job<'_>) {
        let (folded, text) = (job.searcher.folded(), job.text);
        self.ready.0.clear();
        let guarded = folded
            .built
            .guarded()
            .filter(|_| folded.is_plain(&text[job.span.clone()]));
        let (preference, anywhere) = (self.preference(), !job.searcher.whole_words());
        if guarded.is_some()
            && preference == Preference::First
            && anywhere
            && let Some(fewer) = folded.unshadowed.get_or_init(|| Unshadowed::new(folded))
        {
            return self.choose_among(fewer, job);
        }
        let borders = (
            #[inline(always)]
            |at| anywhere || words::may_start(text, at),
            #[inline(always)]
            |at| anywhere || words::may_end(text, at),
        );
        let mut starts = job.starts.clone();
        if let Some(guarded) = guarded.filter(|_| job.span.len() <= Automaton::SHORT)
            && let Some(automaton) = guarded.small_automaton()
        {
            let text = &text[..job.span.end];
            starts.start = automaton.scan_leftmost(
                text,
                starts.clone(),
                preference,
                borders,
                #[inline(always)]
                |found| self.ready.push(found),
            );
            if starts.is_empty() {
                return guarded.repay(job.span.len());
            }
        }
        let Some((guarded, reversed)) = guarded.and_then(|it| Some((it, it.reversed()?))) else {
            self.ready.0.clear();
            let _ = self.choose(job, IfBehind::GoOn);
            return;
        };
        reversed.scan_leftmost(
            text,
            starts,
            preference,
            borders,
            #[inline(always)]
            |found| self.ready.push(found),
        );
        guarded.repay(job.span.len());
    }

    /// That searcher keeps its own accounts, so the whole list's filter is not tried again.
    fn choose_among(&mut self, fewer: &Unshadowed, job: &Job<'_>) {
        if fewer
            .searcher
            .folded()
            .earliest(&job.text[job.span.clone()])
            .is_none()
        {
            return;
        }
        self.choose_in(&Job {
            searcher: &fewer.searcher,
            ..job.clone()
        });
        for found in &mut self.ready.0 {
            *found = fewer.as_listed(*found);
        }
    }
}

/// One stretch of a text.
#[derive(Clone)]
struct Job<'a> {
    searcher: &'a Searcher,
    text: &'a [u8],
    starts: Range<usize>,
    /// Holds every occurrence that starts there.
    span: Range<usize>,
}
