//! Every occurrence, by end, then start, then keyword.

use std::ops::{ControlFlow, Range};

use super::Cursor;
use crate::engine::IfBehind;
use crate::{Match, Searcher, words};

/// A stretch with more matches than this is searched again in shorter ones, to bound the memory.
const MOST_MATCHES: usize = 1 << 16;

/// The automaton stops after about this many matches, which then fit the second-level cache.
const MOST_IN_ORDER: usize = 1 << 13;

impl Cursor {
    /// Collects the occurrences that end in the next stretch, or shortens the stretch.
    pub(super) fn collect_overlapping(&mut self, searcher: &Searcher, text: &[u8], horizon: usize) {
        let reach = searcher.max_match_len();
        let span = self.done.saturating_sub(reach)..self.stretch_end(reach, horizon);
        if searcher.folded().behind().is_some() {
            self.collect_where_dense(searcher, text, span);
        } else {
            self.collect_and_sort(searcher, text, span, IfBehind::Stop);
        }
    }

    /// If the scan stops, nothing is collected, and the next try goes another way or less far.
    #[inline(always)]
    fn collect_and_sort(
        &mut self,
        searcher: &Searcher,
        text: &[u8],
        span: Range<usize>,
        if_behind: IfBehind,
    ) {
        let (reach, end) = (searcher.max_match_len(), span.end);
        let outcome = searcher.scan_within(text, span.clone(), if_behind, |found| {
            if found.end() > self.done {
                self.ready.push(found);
            }
            if self.ready.0.len() > MOST_MATCHES && self.stretch > reach {
                self.stretch /= 8;
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
        if outcome.is_break() {
            return self.ready.0.clear();
        }
        // Short lists sort faster for each match.
        if self.ready.0.len() < MOST_MATCHES / 64 {
            self.lengthen_stretch(reach);
        }
        if self.ready.0.len() > 1 {
            sort(&mut self.ready.0, self.done..end);
        }
        self.done = end;
    }

    /// The automaton gives the occurrences in order.
    #[inline(never)]
    fn collect_where_dense(&mut self, searcher: &Searcher, text: &[u8], span: Range<usize>) {
        let (folded, reach) = (searcher.folded(), searcher.max_match_len());
        let guarded = folded
            .built
            .guarded()
            .filter(|_| folded.is_plain(&text[span.clone()]));
        let Some((guarded, automaton)) = guarded.and_then(|it| Some((it, it.automaton()?))) else {
            return self.collect_and_sort(searcher, text, span, IfBehind::GoOn);
        };
        // The next stretch runs up through a keyword's length again, and enough matches pay for that.
        let (most, anywhere) = (MOST_IN_ORDER.max(reach), !searcher.whole_words());
        let ready = &mut self.ready;
        let outcome = automaton.scan_in_order(
            text,
            self.done..span.end,
            #[inline(always)]
            |found| {
                if ready.0.len() >= most && ready.0.last().map(Match::end) < Some(found.end()) {
                    return ControlFlow::Break(());
                }
                if anywhere || words::stands_alone(text, found.range()) {
                    ready.push(found);
                }
                ControlFlow::Continue(())
            },
        );
        let end = match (outcome, ready.0.last()) {
            (ControlFlow::Break(()), Some(last)) => {
                self.stretch = last.end() - self.done;
                last.end()
            }
            _ => {
                self.lengthen_stretch(reach);
                span.end
            }
        };
        guarded.repay(end - span.start);
        self.done = end;
    }
}

/// Sorts matches whose last bytes lie in `span`. Many are first dealt out by their ends, into about
/// as many buckets, which takes half the time of comparisons alone.
fn sort(matches: &mut [Match], span: Range<usize>) {
    if matches.len() < 64 {
        return matches.sort_unstable();
    }
    let shift = (span.len() / matches.len()).max(1).ilog2();
    let bucket = |found: &Match| (found.end() - 1 - span.start) >> shift;
    let mut places = vec![0; (span.len() >> shift) + 2];
    matches
        .iter()
        .for_each(|found| places[bucket(found) + 1] += 1);
    (1..places.len()).for_each(|index| places[index] += places[index - 1]);
    for found in Vec::from(&*matches) {
        let place = &mut places[bucket(&found)];
        matches[*place] = found;
        *place += 1;
    }
    if !matches.is_sorted() {
        matches
            .chunk_by_mut(|a, b| bucket(a) == bucket(b))
            .for_each(<[_]>::sort_unstable);
    }
}
