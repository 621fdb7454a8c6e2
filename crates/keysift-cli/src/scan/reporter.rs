//! Joins the pieces of a text: searches the lines that run from one into the next.

use std::io::{self, ErrorKind};
use std::mem;

use super::lines::LineReporter;
use super::piece::{Lines, Piece};
use super::wrapped::WrappedLines;
use super::{Job, Outcome};
use crate::config::{Binary, Crossing, Report};
use crate::parallel::Stop;
use crate::print::{Event, Printer};
use crate::select::{Density, Extent, LongLine, StreamedMatch};

/// A line that will not be printed is held up to this length, beyond the longest match and its context.
const HELD_BYTES: usize = 128 << 10;

pub(super) struct Reporter<'a, 'p> {
    job: &'a Job<'a>,
    lines: LineReporter<'a, 'p>,
    is_live: bool,
    /// Whether `-I` has ended the search.
    is_skipped: bool,
    /// The line whose end has not come: held, or else searched as it passes.
    held: Vec<u8>,
    long_line: Option<LongLine<'a>>,
    open_len: u64,
    most_held: usize,
    /// In place of all that.
    wrapped: Option<WrappedLines<'a>>,
}

impl<'a, 'p> Reporter<'a, 'p> {
    pub(super) fn new(job: &'a Job, printer: &'a mut Printer<'p>, is_live: bool) -> Self {
        let most_held = if job.spans_lines() {
            0
        } else if job.config.report == Report::Lines
            || job.config.context.is_some()
            || job.config.excerpt.is_some()
            || (job.selector.criteria.extent == Extent::Line && job.selector.reach().is_none())
        {
            usize::MAX
        } else {
            HELD_BYTES + job.selector.reach().unwrap_or(0)
        };
        Self {
            job,
            lines: LineReporter::new(job, printer),
            is_live,
            is_skipped: false,
            held: Vec::new(),
            long_line: None,
            open_len: 0,
            most_held,
            wrapped: (job.crossing == Crossing::WithLines).then(|| WrappedLines::new(job)),
        }
    }

    /// Stops if no more of the text can change the result.
    pub(super) fn check_wanted(&self) -> Result<(), Stop> {
        self.lines.check_wanted()
    }

    /// If the search has stopped at a NUL, takes the error that `read_on` finds in the rest of the
    /// text. Damage to compressed data makes a text look binary long before a checksum shows it.
    pub(super) fn look_for_damage(&mut self, read_on: impl FnOnce() -> Option<io::Error>) {
        let outcome = &mut self.lines.outcome;
        if self.is_skipped || outcome.binary_matched {
            outcome.failure = outcome.failure.take().or_else(read_on);
        }
    }

    /// Whether nothing needs searching before the next line end.
    pub(super) fn is_skipping(&self) -> bool {
        self.long_line.as_ref().is_some_and(LongLine::is_settled)
    }

    pub(super) fn take(&mut self, piece: Piece) -> Result<(), Stop> {
        self.lines.outcome.bytes += piece.len as u64;
        if piece.is_binary {
            if self.job.config.binary == Binary::Skip {
                (
                    self.lines.outcome.selected_lines,
                    self.lines.outcome.matches,
                ) = (0, 0);
                self.is_skipped = true;
                return Err(Stop);
            }
            self.lines.turn_binary()?;
        }
        match &mut self.wrapped {
            Some(wrapped) => {
                let flow = wrapped.push(&piece.head, &mut self.lines);
                self.lines.unless_failed(flow)??;
            }
            None => self.extend_line(&piece.head, piece.head_has_match)?,
        }
        if let Some((lines, tail)) = piece.rest {
            if !piece.is_first {
                self.end_line()?;
            }
            self.lines.report(&lines)?;
            self.extend_line(&tail, None)?;
        }
        (self.lines.printer).send(if self.is_live {
            Event::Pause
        } else {
            Event::Progress
        })
    }

    /// Also gives the offset after the last selected line, if `-m` ended the search there.
    pub(super) fn finish(mut self, at_end_of_text: bool) -> (Outcome, Option<u64>) {
        // Nothing is left to stop.
        match self.wrapped.take() {
            Some(wrapped) if at_end_of_text => {
                let flow = wrapped.finish(&mut self.lines);
                let _ = self.lines.unless_failed(flow);
            }
            _ if at_end_of_text && self.open_len > 0 => _ = self.end_line(),
            _ => {}
        }
        self.lines.finish()
    }

    fn extend_line(&mut self, part: &[u8], has_match: Option<bool>) -> Result<(), Stop> {
        self.open_len += part.len() as u64;
        if self.open_len <= self.most_held as u64 {
            if self.most_held == usize::MAX {
                let fits = (self.job).check_buffer(self.held.len() + part.len(), "a line");
                self.lines.unless_failed(fits)?;
            }
            return self.hold(part);
        }
        let (job, lines) = (self.job, &mut self.lines);
        let mut flow = Ok(());
        let mut on_match = |found: StreamedMatch| {
            if flow.is_ok() {
                flow = lines.report_streamed(&found);
            }
        };
        let line = (self.long_line)
            .get_or_insert_with(|| LongLine::new(&job.selector, job.wants_matches()));
        let held = mem::take(&mut self.held);
        let pushed = (line.push(&held, None, &mut on_match))
            .and_then(|()| line.push(part, has_match, &mut on_match));
        if line.is_selected() && job.config.report.needs_one_line() {
            return self.lines.pass_long_line(self.open_len, true);
        }
        self.lines.unless_failed(pushed).and(flow)
    }

    fn hold(&mut self, part: &[u8]) -> Result<(), Stop> {
        let refusal = |_| io::Error::new(ErrorKind::OutOfMemory, "a line is too long for memory");
        let reserved = self.held.try_reserve(part.len()).map_err(refusal);
        self.lines.unless_failed(reserved)?;
        self.held.extend_from_slice(part);
        Ok(())
    }

    fn end_line(&mut self) -> Result<(), Stop> {
        let len = mem::take(&mut self.open_len);
        if let Some(line) = self.long_line.take() {
            let mut flow = Ok(());
            let selected = line.finish(|found| {
                if flow.is_ok() {
                    flow = self.lines.report_streamed(&found);
                }
            });
            let selected = self.lines.unless_failed(selected)?;
            return flow.and_then(|()| self.lines.pass_long_line(len, selected));
        }
        self.hold(&[self.job.selector.criteria.line_end])?;
        let flow = (self.lines).report(&Lines::new(self.job, &self.held, &mut Density::default()));
        self.held.clear();
        flow
    }
}
