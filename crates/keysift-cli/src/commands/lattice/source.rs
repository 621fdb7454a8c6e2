//! Reads the context that a command works on, and names the flag that helps where that goes wrong.

use std::fmt::Display;

use fca_core::concept::{Context, Malformation, ReadError, ReadWarning};
use keysift_io::Compression;

use crate::args::{ContextArgs, Reading};
use crate::commands::automata;
use crate::error::Error;
use crate::input::Input;
use crate::message::ENCODING_ADVICE;
use crate::progress::Progress;

pub(super) fn read(input: &Input, args: &ContextArgs) -> Result<Context, Error> {
    let name = input.path().map(Compression::content_name);
    let reader = match args
        .reading(name.as_deref())
        .map_err(|it| Error::Usage(it.into()))?
    {
        Reading::Context(reader) => reader,
        Reading::Automaton(format) => {
            return automata::read_context(input, Some(format), args.encoding);
        }
    };
    // A person who is typing the context should not be interrupted.
    let progress = match input {
        Input::Stdin if std::io::IsTerminal::is_terminal(&std::io::stdin()) => Progress::hidden(),
        _ => Progress::start(),
    };
    progress.say(format!("reading {input}"));
    let read = || reader.read(input.unpacked(progress.track(input.open()?))?);
    let (context, warnings) = read().map_err(|error| refusal(input.clone(), error))?;
    for warning in warnings {
        let warning = advised(&warning, against_doubt(&warning));
        progress.report(&format!("{input}: warning: {warning}"));
    }
    Ok(context)
}

fn advised(trouble: &impl Display, advice: Option<&str>) -> String {
    advice.map_or(trouble.to_string(), |it| format!("{trouble}; {it}"))
}

fn refusal(input: Input, error: ReadError) -> Error {
    let advice = match error {
        ReadError::Io(cause) => return Error::Read { input, cause },
        ReadError::Malformed { line, cause, .. } => {
            let cause = advised(&cause, against_fault(&cause));
            return Error::Malformed { input, line, cause };
        }
        ReadError::Inapplicable { .. } => Some("leave out that flag, or give --input-format"),
        ReadError::UnscaledColumn { .. } => Some("for a table without names, add --no-names"),
        ReadError::TooManyCrosses { .. } => {
            Some("give it levels or --cuts, or raise --max-crosses")
        }
        _ => None,
    };
    let cause = advised(&error, advice);
    Error::Refused { input, cause }
}

fn against_fault(fault: &Malformation) -> Option<&'static str> {
    Some(match fault {
        Malformation::UnknownCell { .. } => {
            "a table of values takes --scale or --skip-column, and a list --input-format pairs or baskets"
        }
        Malformation::NotText | Malformation::Encoding { .. } => ENCODING_ADVICE,
        Malformation::RaggedRow { .. } => "lists of items take --input-format baskets",
        Malformation::Unexpected {
            expected: "an item number",
            ..
        } => "for named items or a table, give --input-format",
        Malformation::NoHeader => "add --no-header, or --header if these are attributes' names",
        Malformation::NoObjectNames => "add --no-names",
        Malformation::OffScale { .. } => "list the levels, or name it with --missing",
        _ => return None,
    })
}

fn against_doubt(doubt: &ReadWarning) -> Option<&'static str> {
    Some(match doubt {
        ReadWarning::MaybeNoNames { .. } => "if it is, add --no-names",
        ReadWarning::MaybeNoHeader { .. } => "say which with --no-header or --header",
        ReadWarning::MaybeHeader { .. } => "say which with --header or --no-header",
        ReadWarning::KeyColumns { .. } => {
            "leave it out with --skip-column, or group it with --cuts"
        }
        ReadWarning::BlankLines { .. } => "--keep-blank-lines counts them too",
        ReadWarning::MaybeMatrix => "say which with --input-format matrix or dat",
        ReadWarning::NamedItems => "say so with --input-format baskets",
        ReadWarning::OneColumn => "see --no-names and --input-format",
        ReadWarning::NoRows => "if its first line is data, add --no-header",
        _ => return None,
    })
}
