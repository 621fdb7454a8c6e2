//! The lines round the selected ones, and the separators between their groups.

use std::ops::Range;

use memchr::memchr_iter;

use super::Job;
use super::earlier::Earlier;
use super::lines::LineReporter;
use crate::config::ContextSize;
use crate::parallel::Stop;
use crate::print::{Place, Role};

/// Whole lines, which are printed from first to last.
pub(super) struct Block<'a> {
    job: &'a Job<'a>,
    bytes: &'a [u8],
    start: Place,
    /// `line` is the number of the line at this offset.
    counted_to: usize,
    line: u64,
    /// The offset after the last line printed.
    printed_to: usize,
}

impl<'a> Block<'a> {
    pub(super) fn new(job: &'a Job, bytes: &'a [u8], start: Place) -> Self {
        Self {
            job,
            bytes,
            start,
            counted_to: 0,
            line: start.line,
            printed_to: 0,
        }
    }

    pub(super) fn place(&mut self, offset: usize) -> Place {
        if self.job.wants_line_numbers() {
            let between = &self.bytes[offset.min(self.counted_to)..offset.max(self.counted_to)];
            let count = memchr_iter(self.job.selector.criteria.line_end, between).count() as u64;
            self.line = if offset < self.counted_to {
                self.line - count
            } else {
                self.line + count
            };
            self.counted_to = offset;
        }
        Place {
            line: self.line,
            ..self.start.plus(offset)
        }
    }

    /// Goes back from `end` by up to `most` unprinted lines; gives the offset and their number.
    fn back(&self, mut end: usize, most: u64) -> (usize, u64) {
        let unprinted = &self.bytes[self.printed_to.min(end)..end];
        // No line is shorter than its line end, so then all are wanted.
        if most >= unprinted.len() as u64 {
            let lines = memchr_iter(self.job.selector.criteria.line_end, unprinted).count();
            return (end - unprinted.len(), lines as u64);
        }
        let mut count = 0;
        while count < most && end > self.printed_to {
            end = self.job.selector.line_start(self.bytes, end - 1);
            count += 1;
        }
        (end, count)
    }
}

pub(super) struct Context {
    size: ContextSize,
    /// The lines still to print after the last selected one.
    after_left: u64,
    /// The offset in the text after the last line printed.
    printed_to: Option<u64>,
    /// The same for the last selected line.
    selected_to: Option<u64>,
    /// The unprinted lines just before the current block.
    earlier: Earlier,
}

impl Context {
    pub(super) fn new(size: ContextSize) -> Self {
        Self {
            size,
            after_left: 0,
            printed_to: None,
            selected_to: None,
            earlier: Earlier::default(),
        }
    }

    pub(super) fn wants_lines(&self) -> bool {
        self.after_left > 0
    }

    /// Prints all that stands before a selected line, which the caller then prints.
    pub(super) fn lead_up_to(
        &mut self,
        line: &Range<usize>,
        block: &mut Block,
        out: &mut LineReporter,
    ) -> Result<(), Stop> {
        let last_selected = (self.selected_to).replace(block.start.plus(line.end + 1).offset);
        // To grep, the neighbouring lines that `-v` selects are one group, shown or not.
        if block.job.selector.criteria.invert
            && line.start > 0
            && last_selected == Some(block.start.plus(line.start).offset)
        {
            self.pass(Role::Selected, line, block, out);
            return Ok(());
        }
        if self.after_left > 0 && block.printed_to == 0 {
            self.printed_to = Some(block.start.offset);
        }
        self.print_after(line.start, block, out)?;
        let (start, count) = block.back(line.start, self.size.before);
        let line_end = block.job.selector.criteria.line_end;
        self.earlier.keep(self.size.before - count, line_end);
        let first = self.earlier.first_place();
        if self.printed_to != Some(first.unwrap_or(block.start.plus(start)).offset) {
            out.printer.group(last_selected.is_none())?;
        }
        std::mem::take(&mut self.earlier).for_each(line_end, |place, line| {
            out.print(Role::Context, place, line, None)
        })?;
        for line in block.job.selector.lines(block.bytes, start..line.start) {
            self.print(line, block, out)?;
        }
        self.pass(Role::Selected, line, block, out);
        self.after_left = self.size.after;
        Ok(())
    }

    fn print(
        &mut self,
        line: Range<usize>,
        block: &mut Block,
        out: &mut LineReporter,
    ) -> Result<(), Stop> {
        self.pass(Role::Context, &line, block, out);
        out.print(
            Role::Context,
            block.place(line.start),
            &block.bytes[line],
            None,
        )
    }

    /// Context goes on from the last line that was shown, as in grep.
    fn pass(&mut self, role: Role, line: &Range<usize>, block: &mut Block, out: &LineReporter) {
        if out.shows_line(role, &block.bytes[line.clone()]) {
            block.printed_to = line.end + 1;
            self.printed_to = Some(block.start.plus(block.printed_to).offset);
        }
    }

    /// Prints the after-context in the rest of a block, and keeps what a later line may need.
    pub(super) fn leave(&mut self, block: &mut Block, out: &mut LineReporter) -> Result<(), Stop> {
        let end = block.bytes.len();
        self.print_after(end, block, out)?;
        let (start, count) = block.back(end, self.size.before);
        let (job, lines) = (block.job, &block.bytes[start..end]);
        (self.earlier).keep(self.size.before - count, job.selector.criteria.line_end);
        let kept = job
            .check_buffer(
                self.earlier.weight() + lines.len(),
                "the lines kept for -B or -C",
            )
            .and_then(|()| self.earlier.push(block.place(start), lines, count));
        out.unless_failed(kept)
    }

    fn print_after(
        &mut self,
        end: usize,
        block: &mut Block,
        out: &mut LineReporter,
    ) -> Result<(), Stop> {
        while self.after_left > 0 && block.printed_to < end {
            let start = block.printed_to;
            self.print(
                start..block.job.selector.line_end(block.bytes, start),
                block,
                out,
            )?;
            self.after_left = if block.printed_to > start {
                self.after_left - 1
            } else {
                0
            };
        }
        Ok(())
    }
}
