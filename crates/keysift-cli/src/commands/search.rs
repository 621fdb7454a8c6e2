//! `keysift search`: passes each text from the reader through the selector to the printer.

use std::io::{self, StdoutLock};

use super::Status;
use crate::config::{Report, SearchConfig};
use crate::error::Error;
use crate::input::{FileId, Input};
use crate::keywords::EmptyKeyword;
use crate::message;
use crate::print::Printer;
use crate::select::Selector;
use crate::text::LineBuffer;

pub(super) fn run(config: SearchConfig) -> Result<Status, Error> {
    let keywords = config.searcher.load(EmptyKeyword::Note)?;
    if keywords.searcher.keywords().is_empty() && !keywords.has_empty {
        // Nothing can match, and grep then opens no text and prints no count.
        return Ok(Status::NotFound);
    }

    let report = config.report;
    let mut buffer = LineBuffer::new();
    let mut search = Search {
        report,
        selector: Selector::new(&keywords.searcher, keywords.has_empty),
        printer: Printer::new(io::stdout().lock(), config.prefixes),
        output_file: FileId::of_stdout().filter(|_| report.quotes_text()),
        found: false,
    };
    let mut failed = false;
    for input in &config.texts {
        match search.text(input, &mut buffer) {
            Ok(()) => {}
            Err(error @ Error::Write(_)) => return Err(error),
            Err(error) => {
                message::report(&error);
                failed = true;
            }
        }
        if search.is_settled() {
            return Ok(Status::Success);
        }
    }
    Ok(match (failed, search.found) {
        (true, _) => Status::Trouble,
        (false, true) => Status::Success,
        (false, false) => Status::NotFound,
    })
}

struct Search<'a> {
    report: Report,
    selector: Selector<'a>,
    printer: Printer<StdoutLock<'static>>,
    /// A file that would grow for as long as we searched it.
    output_file: Option<FileId>,
    /// Whether a line of any text has been selected.
    found: bool,
}

impl Search<'_> {
    /// Whether no further text can change the result.
    fn is_settled(&self) -> bool {
        self.found && self.report == Report::Nothing
    }

    fn text(&mut self, input: &Input, buffer: &mut LineBuffer) -> Result<(), Error> {
        let unreadable = |cause| Error::Read {
            input: input.clone(),
            cause,
        };
        let file = input.open().map_err(unreadable)?;
        if self.output_file.is_some() && self.output_file == FileId::of(&file) {
            return Err(Error::ReadsOwnOutput(input.clone()));
        }

        self.printer.begin_text(input.name());
        let mut reader = buffer.reader(file);
        let mut count = 0;
        let outcome = loop {
            match reader.next_block() {
                Ok(Some(block)) => count += self.block(block).map_err(Error::Write)?,
                Ok(None) => break Ok(()),
                Err(cause) => break Err(unreadable(cause)),
            }
            if self.is_settled() {
                break Ok(());
            }
        };
        // Like grep, give the count so far even if reading failed.
        if matches!(self.report, Report::LineCount | Report::MatchCount(_)) {
            self.printer.count(count).map_err(Error::Write)?;
        }
        outcome
    }

    /// Reports on some whole lines, and returns how many lines or matches they gave.
    fn block(&mut self, block: &[u8]) -> io::Result<u64> {
        let (selector, printer) = (&mut self.selector, &mut self.printer);
        let mut count = 0;
        let mut print = |span| {
            count += 1;
            printer.excerpt(block, span)
        };
        match self.report {
            Report::Lines => selector.lines(block).try_for_each(&mut print)?,
            Report::Matches(overlap) => selector.matches(block, overlap, &mut print)?,
            Report::LineCount => count = selector.lines(block).count() as u64,
            Report::MatchCount(overlap) => count = selector.count_matches(block, overlap),
            Report::Nothing => count = selector.selects_any(block).into(),
        }
        self.found |= count > 0 || selector.selects_all();
        printer.end_block(block)?;
        Ok(count)
    }
}
