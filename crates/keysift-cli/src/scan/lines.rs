//! Counts and prints the selected lines of a text, or their matches, up to the limit of `-m`.

use std::io;
use std::ops::Range;

use keysift::Match;

use super::context::{Block, Context};
use super::piece::Lines;
use super::{Job, Outcome};
use crate::config::{Binary, Report};
use crate::parallel::Stop;
use crate::print::{Excerpt, Place, Printer, Role};
use crate::select::StreamedMatch;

pub(super) struct LineReporter<'a, 'p> {
    job: &'a Job<'a>,
    pub(super) printer: &'a mut Printer<'p>,
    pub(super) outcome: Outcome,
    /// Where the next line starts.
    next: Place,
    most_lines: u64,
    after_last_selected: u64,
    context: Option<Context>,
    /// Whether the text has turned out binary where parts of it would be printed.
    is_unprintable: bool,
}

impl<'a, 'p> LineReporter<'a, 'p> {
    pub(super) fn new(job: &'a Job, printer: &'a mut Printer<'p>) -> Self {
        let config = job.config;
        let needed = if config.report.needs_one_line() {
            1
        } else {
            u64::MAX
        };
        Self {
            job,
            printer,
            outcome: Outcome::default(),
            next: Place { line: 1, offset: 0 },
            most_lines: config.max_count.min(needed),
            after_last_selected: 0,
            context: config.context.map(Context::new),
            is_unprintable: false,
        }
    }

    pub(super) fn check_wanted(&self) -> Result<(), Stop> {
        let wants_lines = self.context.as_ref().is_some_and(Context::wants_lines);
        (self.lines_left() > 0 || wants_lines)
            .then_some(())
            .ok_or(Stop)
    }

    /// Ends the search of the text on an error, which is then its outcome's.
    pub(super) fn unless_failed<T>(&mut self, result: io::Result<T>) -> Result<T, Stop> {
        result.map_err(|cause| {
            self.outcome.failure = Some(cause);
            Stop
        })
    }

    pub(super) fn turn_binary(&mut self) -> Result<(), Stop> {
        self.is_unprintable = self.job.config.report.quotes_text();
        self.context = None;
        self.check_wanted()
    }

    pub(super) fn finish(self) -> (Outcome, Option<u64>) {
        let read = self.outcome.bytes;
        let resume =
            (self.lines_left() == 0).then(|| match self.job.config.report.needs_one_line() {
                true => read,
                false => self.after_last_selected.min(read),
            });
        (self.outcome, resume)
    }

    pub(super) fn report(&mut self, lines: &Lines) -> Result<(), Stop> {
        let selected = &lines.findings.lines[..];
        let selected = &selected[..self.lines_left().min(selected.len() as u64) as usize];
        if let (Some(first), Some(last)) = (selected.first(), selected.last()) {
            self.after_last_selected = self.next.plus(first.end + 1).offset;
            self.refuse_binary()?;
            self.outcome.selected_lines += selected.len() as u64;
            self.after_last_selected = self.next.plus(last.end + 1).offset;
        }
        if !self.job.config.report.is_of_selection() {
            let mut context = self.context.take();
            self.print_all(lines, selected, context.as_mut())?;
            self.context = context;
        }
        self.next = self.next.plus(lines.len);
        self.next.line += lines.count;
        self.check_wanted()
    }

    /// Reports a match in the line that starts at `next`, which is too long to hold.
    pub(super) fn report_streamed(&mut self, found: &StreamedMatch) -> Result<(), Stop> {
        self.refuse_binary()?;
        let place = Place {
            line: self.next.line + found.line_ends,
            offset: self.next.offset + found.found.start() as u64,
        };
        let bytes = match self.job.config.report {
            Report::Matches => self.unless_failed(found.bytes())?,
            _ => Default::default(),
        };
        let excerpt = Excerpt::of(&bytes, 0..bytes.len(), 0);
        self.report_match(Role::Selected, place, excerpt, found.found)
    }

    pub(super) fn pass_long_line(&mut self, len: u64, selected: bool) -> Result<(), Stop> {
        self.next.line += 1;
        self.next.offset += len + 1;
        if selected {
            self.after_last_selected = self.next.offset;
            self.refuse_binary()?;
            self.outcome.selected_lines += 1;
        }
        self.check_wanted()
    }

    fn lines_left(&self) -> u64 {
        self.most_lines - self.outcome.selected_lines
    }

    /// Takes a selected line that cannot be printed as the last.
    fn refuse_binary(&mut self) -> Result<(), Stop> {
        if self.is_unprintable {
            self.outcome.binary_matched = true;
            self.outcome.selected_lines += 1;
            return Err(Stop);
        }
        Ok(())
    }

    fn print_all(
        &mut self,
        lines: &Lines,
        selected: &[Range<usize>],
        mut context: Option<&mut Context>,
    ) -> Result<(), Stop> {
        let mut block = Block::new(self.job, &lines.bytes, self.next);
        let mut matches = lines.findings.matches.as_deref();
        for line in selected {
            if let Some(context) = &mut context {
                context.lead_up_to(line, &mut block, self)?;
            }
            let known = matches.as_mut().map(|rest| {
                let count = rest.iter().take_while(|found| found.start() <= line.end);
                let own;
                (own, *rest) = rest.split_at(count.count());
                (own, line.start)
            });
            let place = block.place(line.start);
            // A match that is printed on its own takes the lines that it runs into with it.
            let end = match known.and_then(|(own, _)| own.iter().map(Match::end).max()) {
                Some(end) if end > line.end => {
                    self.job.selector.line_end(&lines.bytes, end).max(end)
                }
                _ => line.end,
            };
            self.print(Role::Selected, place, &lines.bytes[line.start..end], known)?;
        }
        context.map_or(Ok(()), |context| context.leave(&mut block, self))
    }

    /// To grep, what is not text in the locale is binary, and only that is left out.
    #[inline]
    fn shows(&self, bytes: &[u8]) -> bool {
        let locale = self.job.selector.criteria.grep;
        locale.is_none_or(|it| self.job.config.binary == Binary::Text || it.is_text(bytes))
    }

    /// Whether all that is to be printed of a line is shown.
    #[inline]
    pub(super) fn shows_line(&self, role: Role, line: &[u8]) -> bool {
        let is_shown = |found: Match| self.shows(&line[found.range()]).then_some(()).ok_or(());
        self.shows(line)
            || (self.job.config.report != Report::Lines
                && ((role == Role::Selected) == self.job.selector.criteria.invert
                    || (self.job.selector.matches(line, is_shown)).is_ok()))
    }

    fn withhold(&mut self) -> Result<(), Stop> {
        self.outcome.binary_matched |= self.job.config.binary == Binary::Mention;
        Ok(())
    }

    /// `known` has the line's matches, if they have been found, and the line's start in their terms.
    pub(super) fn print(
        &mut self,
        role: Role,
        place: Place,
        line: &[u8],
        known: Option<(&[Match], usize)>,
    ) -> Result<(), Stop> {
        let job = self.job;
        let prints_lines = job.config.report == Report::Lines;
        if prints_lines && !self.shows(line) {
            return self.withhold();
        }
        // grep shows no matches in the context that follows the last line of `-m`.
        let shows_matches = (role == Role::Selected) != job.selector.criteria.invert
            && (!prints_lines || job.style.palette.shows_matches_in(role));
        if job.selector.slips.takes_line_end && shows_matches && job.selector.line_has_match(line) {
            return self.print_with_line_end(role, place, line);
        }
        if prints_lines {
            self.printer.start_line(role, place, line);
        }
        let (mut is_cut, mut printed) = (false, 0);
        let mut on_match = |keyword, span: Range<usize>| {
            if prints_lines {
                let before = &line[std::mem::replace(&mut printed, span.end)..span.start];
                return self.printer.up_to_match(role, before, &line[span]);
            }
            is_cut |= !self.shows(&line[span.clone()]);
            if is_cut {
                return self.withhold();
            }
            let mut excerpt = Excerpt::of(line, span.clone(), job.config.excerpt.unwrap_or(0));
            excerpt.after = &excerpt.after[..job.selector.line_end(excerpt.after, 0)];
            self.report_match(
                role,
                place.plus(span.start),
                excerpt,
                Match::new(keyword, span),
            )
        };
        match known {
            Some((matches, base)) => matches.iter().try_for_each(|found| {
                on_match(found.keyword(), found.start() - base..found.end() - base)
            })?,
            None if shows_matches => {
                (job.selector).matches(line, |found| on_match(found.keyword(), found.range()))?;
            }
            None => {}
        }
        if prints_lines {
            self.printer.end_line(role, line, printed)?;
        }
        Ok(())
    }

    /// Prints a line that is one match, and its end as part of that.
    fn print_with_line_end(&mut self, role: Role, place: Place, line: &[u8]) -> Result<(), Stop> {
        let line = [line, &[self.job.selector.criteria.line_end]].concat();
        let all = 0..line.len();
        match self.job.config.report {
            Report::Lines => {
                self.printer.start_line(role, place, &line);
                self.printer.up_to_match(role, b"", &line)?;
                self.printer.end_line(role, &line, line.len())
            }
            _ => self.report_match(
                role,
                place,
                Excerpt::of(&line, all.clone(), 0),
                Match::new(0, all),
            ),
        }
    }

    #[inline]
    fn report_match(
        &mut self,
        role: Role,
        place: Place,
        excerpt: Excerpt,
        found: Match,
    ) -> Result<(), Stop> {
        let keyword = found.keyword();
        self.outcome.matches += 1;
        if self.job.config.excerpt.is_some() && self.job.config.report == Report::Json {
            // The object is made whole, and a byte may take six in it.
            let len: usize = excerpt.parts().iter().map(|part| part.len()).sum();
            let fits = self
                .job
                .check_buffer(len.saturating_mul(6), "an excerpt in JSON");
            self.unless_failed(fits)?;
        }
        match self.job.config.report {
            Report::Matches if !self.shows(excerpt.matched) => self.withhold(),
            Report::Matches => self.printer.excerpt(role, place, excerpt),
            Report::Tally | Report::Unmatched => self.printer.tally(keyword),
            Report::Json => self.printer.json(|object| {
                let searcher = &self.job.selector.searcher;
                let listed = searcher.keywords().get(keyword);
                object
                    .number("line", place.line)
                    .number("start", place.offset)
                    .number("end", place.plus(found.range().len()).offset)
                    .bytes("keyword", listed.unwrap_or_default())
                    .origin(&searcher.listings(keyword));
                if self.job.config.excerpt.is_some() {
                    object.bytes("excerpt", &excerpt.parts().concat());
                }
            }),
            _ => Ok(()),
        }
    }
}
