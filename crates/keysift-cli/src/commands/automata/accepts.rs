//! `keysift accepts`: prints the lines that an automaton accepts.

use std::io::{self, BufWriter, IsTerminal, Write};

use fca_core::automaton::{Alphabet, WordForm};

use super::source::{self, Source};
use super::text::progress_of;
use super::words::{self, Reading};
use crate::args::AcceptsArgs;
use crate::commands::Status;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;
use crate::progress::Progress;

pub(crate) fn run(args: AcceptsArgs) -> Result<Status, Error> {
    let reading = Reading {
        form: args.form(),
        encoding: args.source.encoding,
        max_line_bytes: args.line.max_line_bytes,
    };
    let source = Source::file(args.automaton, args.source, args.limits.into());
    let input = Input::from(args.file);
    source::check_flags(args.source, std::slice::from_ref(&source))?;
    source::check_distinct(&source.input, &input, "name a file of words")?;
    Destination::Stdout.spare(&input, "words")?;
    let automaton = source.read()?;
    if reading.form.is_some_and(|it| it != WordForm::Labels) && lacks_bytes(automaton.alphabet()) {
        let cause = "no label is a number from 0 to 255; leave out --bytes and --raw";
        return Err(source.refused(cause.into()));
    }

    let to_terminal = io::stdout().is_terminal();
    let progress = if to_terminal {
        Progress::hidden()
    } else {
        progress_of(&input)
    };
    let file = input.open().map_err(|cause| input.unreadable(cause))?;
    let mut lines = (reading.open(&input, file, automaton.alphabet(), &progress)?)
        .reject_unknown(args.reject_unknown);
    let mut out = BufWriter::new(crate::streams::Stdout::new());
    let mut status = Status::NotFound;
    while let Some(line) =
        (lines.next_accepted(&automaton)).map_err(|it| words::refusal(&input, it))?
    {
        status = Status::Success;
        (out.write_all(line).and_then(|()| out.write_all(b"\n"))).map_err(Error::Write)?;
        if to_terminal {
            out.flush().map_err(Error::Write)?;
        }
    }
    out.flush().map(|()| status).map_err(Error::Write)
}

/// Whether there are labels, and none of them can be a byte.
pub(super) fn lacks_bytes(alphabet: &Alphabet) -> bool {
    !alphabet.is_empty() && alphabet.symbols().all(|it| alphabet.byte(it).is_none())
}
