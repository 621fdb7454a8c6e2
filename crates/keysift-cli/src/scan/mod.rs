//! Searches one text.
//!
//! The text is cut into blocks of a fixed size, wherever its lines end. Any thread can make a
//! [`piece`] of a block, by searching the lines that lie wholly in it. [`feed`] brings the pieces
//! in order to the [`reporter`], which searches the lines between them and prints.

mod context;
mod earlier;
mod feed;
mod lines;
mod opaque;
mod open;
mod piece;
mod reporter;
mod wrapped;

use std::io;

use keysift_io::{TextError, UnpackError};

use crate::config::{Binary, Crossing, Report, ScanConfig};
use crate::fasta;
use crate::input::{FileId, Input};
use crate::message::escape;
use crate::parallel::{Sink, Stop};
use crate::print::{Event, Printer, Role, Style};
use crate::select::Selector;
use crate::text::{Source, Text};
use crate::walk::Walk;
use opaque::Opaque;
pub(crate) use piece::Workspace;
use reporter::Reporter;

/// What is the same for every text and every thread.
pub(crate) struct Job<'a> {
    pub(crate) config: &'a ScanConfig,
    pub(crate) style: &'a Style,
    /// Picks among the members of archives.
    pub(crate) walk: &'a Walk,
    pub(crate) selector: Selector,
    /// Under `--fasta`, where records take the place of lines.
    pub(crate) finder: Option<&'a fasta::Finder>,
    pub(crate) crossing: Crossing,
    /// A file that would grow for as long as we searched it.
    pub(crate) output_file: Option<FileId>,
}

/// What the search of a text came to.
#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) selected_lines: u64,
    pub(crate) matches: u64,
    pub(crate) bytes: u64,
    /// Whether something was left unprinted because the text is binary.
    pub(crate) binary_matched: bool,
    pub(crate) failure: Option<io::Error>,
}

/// What a text is called.
struct Subject<'a> {
    /// For messages.
    input: &'a Input,
    /// For results.
    name: &'a [u8],
    /// The exact names of its archive and of itself, if it is a member.
    member: Option<(&'a [u8], &'a [u8])>,
    /// Whether it is worth a line of `-c` or `-L` only if it has a match.
    is_incidental: bool,
}

impl Job<'_> {
    fn search_text(
        &self,
        subject: Subject,
        text: io::Result<Text<Source>>,
        threads: usize,
        workspace: &mut Workspace,
        sink: Sink<Event>,
    ) -> Result<(), Stop> {
        let Subject { input, name, .. } = subject;
        let len = text.as_ref().ok().and_then(Text::len);
        let mut printer = Printer::new(self.style, name, len, sink);
        printer.member = subject.member;
        let outcome = match text {
            Ok(text) => match self.finder {
                Some(finder) => fasta::search(self, finder, input, text, threads, &mut printer)?,
                None => self.search_lines(&subject, text, threads, workspace, &mut printer),
            },
            // What could not be unpacked has no count, and is not known to be without a match.
            Err(cause) if UnpackError::of(&cause).is_some() && !self.skips(&cause) => {
                return printer.send(Event::Failed(input.unreadable(cause)));
            }
            Err(cause) => Outcome {
                failure: Some(cause),
                ..Outcome::default()
            },
        };

        let outcome = match outcome.failure {
            Some(cause) if Opaque::is_cause_of(&cause) && !self.skips(&cause) => {
                return printer.send(Event::Failed(input.unreadable(cause)));
            }
            _ => outcome,
        };

        let selected = outcome.selected_lines > 0;
        if outcome.binary_matched {
            printer.send(Event::Note(format!(
                "{}: binary file matches",
                escape(name)
            )))?;
        }
        if let Some(cause) = outcome.failure.filter(|it| !self.skips(it)) {
            printer.send(Event::Failed(input.unreadable(cause)))?;
        }
        // Like grep, give the result so far even if reading failed.
        match self.config.report {
            _ if subject.is_incidental && !selected => {}
            Report::LineCount => printer.count(outcome.selected_lines)?,
            Report::MatchCount => printer.count(outcome.matches)?,
            Report::Name { if_selected } if if_selected == selected => printer.name()?,
            _ => {}
        }
        let bytes = outcome.bytes;
        printer.send(Event::Searched { selected, bytes })
    }

    /// Whether `-I` passes over a text with this error. Damage may hide a text, so it never does that.
    fn skips(&self, error: &io::Error) -> bool {
        use UnpackError::{Encrypted, Trailing, Unreadable, Unsupported};
        let is_opaque = matches!(
            UnpackError::of(error),
            Some(Unreadable(_) | Encrypted | Unsupported(_) | Trailing(_))
        );
        self.config.binary == Binary::Skip
            && (is_opaque || Opaque::is_cause_of(error) || TextError::of(error).is_some())
    }

    fn search_lines(
        &self,
        subject: &Subject,
        text: Text<Source>,
        threads: usize,
        workspace: &mut Workspace,
        printer: &mut Printer,
    ) -> Outcome {
        let shared_file = text
            .plain
            .clone()
            .filter(|_| matches!(subject.input, Input::Stdin));
        let mut reporter = Reporter::new(self, printer, text.is_live);
        let ending = feed::feed(self, subject.name, text, threads, workspace, &mut reporter);
        // A text that is cut off still has the start of its last line searched.
        let (mut outcome, resume) = reporter.finish(ending.is_ok());
        let left = shared_file.map_or(Ok(()), |file| file.leave_at(resume));
        outcome.failure = (outcome.failure).or(ending.unwrap_or(Ok(())).and(left).err());
        outcome
    }

    /// Refuses to hold so many bytes of a text, if they are past the limit.
    fn check_buffer(&self, bytes: usize, what: &str) -> io::Result<()> {
        let limit = self.config.max_buffer;
        match bytes <= limit {
            true => Ok(()),
            false => Err(io::Error::other(format!(
                "{what} would pass the limit of {limit} bytes; raise --max-buffer"
            ))),
        }
    }

    /// Whether the matches in selected lines are needed, and not just the lines.
    fn wants_matches(&self) -> bool {
        match self.config.report {
            Report::Lines => self.style.palette.shows_matches_in(Role::Selected),
            report => report.is_of_matches(),
        }
    }

    /// Whether lines cannot be searched one by one.
    fn spans_lines(&self) -> bool {
        self.crossing != Crossing::Never
    }

    fn wants_line_numbers(&self) -> bool {
        self.style.line_numbers || self.config.report == Report::Json
    }

    fn looks_for_nul(&self) -> bool {
        self.config.binary != Binary::Text && self.selector.criteria.line_end != 0
    }
}
