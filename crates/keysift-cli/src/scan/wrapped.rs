//! The lines of a text whose matches may run from one into the next. Each that a match touches is
//! selected.

use std::collections::VecDeque;
use std::io;
use std::ops::Range;

use keysift::{Match, Spool, Stream};
use memchr::memchr_iter;

use super::Job;
use super::lines::LineReporter;
use super::piece::Lines;
use crate::config::Report;
use crate::keywords::RepeatFilter;
use crate::parallel::Stop;
use crate::select::Findings;

/// The outer result says whether the text could be kept, and the inner whether more of it is wanted.
type Flow = io::Result<Result<(), Stop>>;

pub(super) struct WrappedLines<'a> {
    job: &'a Job<'a>,
    stream: Stream,
    spool: Spool,
    repeats: RepeatFilter,
    /// The matches that start at `seen` or later.
    ahead: VecDeque<Match>,
    /// The line ends before this offset have been dealt with.
    seen: usize,
    /// Where the open line starts, and the furthest end of a match that starts before `seen`.
    line_start: usize,
    covered: usize,
    /// Where the lines that are still to be reported start. Their findings count from there.
    reported: usize,
    selected: Vec<Range<usize>>,
    matches: Vec<Match>,
    line_count: u64,
}

impl<'a> WrappedLines<'a> {
    pub(super) fn new(job: &'a Job) -> Self {
        Self {
            job,
            stream: job.selector.searcher.stream(),
            spool: Spool::new(&job.selector.searcher),
            repeats: RepeatFilter::default(),
            ahead: VecDeque::new(),
            seen: 0,
            line_start: 0,
            covered: 0,
            reported: 0,
            selected: Vec::new(),
            matches: Vec::new(),
            line_count: 0,
        }
    }

    /// Whether no line's bytes are needed.
    fn only_counts(&self) -> bool {
        self.job.config.report.is_of_selection() && !self.job.selector.has_empty
    }

    pub(super) fn push(&mut self, part: &[u8], out: &mut LineReporter) -> Flow {
        let needed = if self.only_counts() {
            self.seen
        } else {
            self.reported
        };
        self.spool.push(part, needed)?;
        if !self.only_counts() {
            // Each match is copied when its lines are reported.
            let findings = size_of_val(&self.matches[..]) + size_of_val(&self.selected[..]);
            let held = self.spool.end() - self.reported + 4 * findings;
            self.job
                .check_buffer(held, "a line, or the lines that matches join,")?;
        }
        let (repeats, ahead) = (&mut self.repeats, &mut self.ahead);
        let searcher = &self.job.selector.searcher;
        (self.stream).push(part, |found| {
            ahead.extend(repeats.admits(found, searcher).then_some(found))
        });
        let settled = self.stream.settled();
        self.advance(settled, out)
    }

    pub(super) fn finish(mut self, out: &mut LineReporter) -> Flow {
        let searcher = &self.job.selector.searcher;
        let stream = std::mem::replace(&mut self.stream, searcher.stream());
        stream.finish(|found| {
            self.ahead
                .extend(self.repeats.admits(found, searcher).then_some(found))
        });
        let end = self.spool.end();
        if end > 0 && *self.spool.bytes(end - 1..end)? != *b"\n" {
            self.spool.push(b"\n", 0)?;
        }
        self.advance(self.spool.end(), out)
    }

    /// Goes through the text in which no more matches will start.
    fn advance(&mut self, settled: usize, out: &mut LineReporter) -> Flow {
        if self.job.selector.criteria.overlapping {
            self.ahead.make_contiguous().sort_by_key(Match::start);
        }
        let mut line_ends = Vec::new();
        while self.seen < settled {
            let Some(piece) = self.spool.pieces(self.seen..settled).next().transpose()? else {
                break;
            };
            line_ends.extend(memchr_iter(b'\n', &piece).map(|at| self.seen + at));
            self.seen += piece.len();
            // Lines are reported in runs that cut no match in two.
            let mut run = None;
            for end in line_ends.drain(..) {
                let is_selected = self.is_selected(end)?;
                let line = std::mem::replace(&mut self.line_start, end + 1)..end;
                if self.only_counts() {
                    if let stop @ Err(_) = out.pass_long_line(line.len() as u64, is_selected) {
                        return Ok(stop);
                    }
                    continue;
                }
                self.selected.extend(is_selected.then_some(line));
                self.line_count += 1;
                if self.covered <= self.line_start {
                    run = Some((self.line_start, self.line_count));
                }
            }
            self.pass_matches(self.seen);
            if let Some((end, count)) = run
                && let stop @ Err(_) = self.report(end, count, out)?
            {
                return Ok(stop);
            }
        }
        Ok(Ok(()))
    }

    fn pass_matches(&mut self, before: usize) {
        while let Some(&found) = self.ahead.front().filter(|it| it.start() < before) {
            self.ahead.pop_front();
            self.covered = self.covered.max(found.end());
            if !self.job.config.report.is_of_selection() {
                self.matches.push(found);
            }
        }
    }

    /// For the open line, which ends here.
    #[inline]
    fn is_selected(&mut self, end: usize) -> io::Result<bool> {
        self.pass_matches(end + 1);
        let selector = &self.job.selector;
        let has_match = self.covered > self.line_start
            || (selector.has_empty
                && selector.line_has_match(&self.spool.bytes(self.line_start..end)?));
        Ok(has_match != selector.criteria.invert)
    }

    /// Reports so many lines, which end at an offset.
    fn report(&mut self, end: usize, count: u64, out: &mut LineReporter) -> Flow {
        let start = std::mem::replace(&mut self.reported, end);
        let bytes = self.spool.bytes(start..end)?;
        self.line_count -= count;
        let lines = self.selected.partition_point(|line| line.start < end);
        let lines = (self.selected.drain(..lines)).map(|it| it.start - start..it.end - start);
        let own = self.matches.partition_point(|found| found.start() < end);
        let mut matches = Vec::new();
        for found in self.matches.drain(..own) {
            let mut span = found.start() - start..found.end() - start;
            // In printed lines, each one's share of a match is coloured on its own.
            if self.job.config.report == Report::Lines {
                while let Some(len) = memchr::memchr(b'\n', &bytes[span.clone()]) {
                    let share = span.start..span.start + len;
                    matches.extend((len > 0).then(|| Match::new(found.keyword(), share)));
                    span.start += len + 1;
                }
            }
            matches.extend((!span.is_empty()).then(|| Match::new(found.keyword(), span)));
        }
        let matches =
            (self.job.wants_matches() && !self.job.selector.criteria.invert).then_some(matches);
        let findings = Findings {
            lines: lines.collect(),
            matches,
        };
        Ok(out.report(&Lines {
            len: bytes.len(),
            bytes,
            count,
            findings,
        }))
    }
}
