//! Reads the context that a command works on, and names the flag that helps where that goes wrong.

use std::fmt::Display;

use fca_core::concept::{
    Context, DecimalMark, Malformation, ReadError, ReadWarning, Setting, Spellings,
};
use keysift_io::Compression;

use crate::args::{ContextArgs, Reading, format_name};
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
        let warning = advised(&warning, against_slowness(&warning));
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
        ReadError::Ambiguous { line, cause, .. } => {
            let flags = Vec::from_iter(cause.settings().filter_map(flag));
            let cause = format!("{cause}; say which with {}", flags.join(" or "));
            return Error::Malformed { input, line, cause };
        }
        ReadError::TooMuchMemory { .. } => Some("raise --max-context-memory"),
        ReadError::Inapplicable { .. } => Some("leave out that flag, or give --input-format"),
        ReadError::UnscaledColumn { .. } => {
            Some("see --keep-column, --skip-column and --name-column")
        }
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
        Malformation::NoBlanks { .. } => {
            "if it does, name it with --missing; if not, spell all crosses alike"
        }
        Malformation::UnnamedColumn { .. } => {
            "name it, or leave it out with --skip-column; if that is not the header, give --header-line"
        }
        Malformation::OffScale { .. } => "list the levels, or name it with --missing",
        _ => return None,
    })
}

fn against_slowness(warning: &ReadWarning) -> Option<&'static str> {
    matches!(warning, ReadWarning::KeyColumns { .. })
        .then_some("to save time, leave it out with --skip-column, or group it with --cuts")
}

/// A reader's setting as the user would type it.
fn flag(setting: &Setting) -> Option<String> {
    let verb = |keeps: bool| if keeps { "keep" } else { "skip" };
    Some(match setting {
        Setting::Format(format) => format!("--input-format {}", format_name(*format)?),
        Setting::NameColumn(name) if name.starts_with('-') => {
            format!("--name-column={}", word(name))
        }
        Setting::NameColumn(name) => format!("--name-column {}", word(name)),
        Setting::KeepColumn(names) => format!("--keep-column {}", word(names)),
        Setting::NoNames => "--no-names".into(),
        Setting::Header(true) => "--header".into(),
        Setting::Header(false) => "--no-header".into(),
        Setting::HeaderLine(line) => format!("--header-line {line}"),
        Setting::KeepExtraRows(keeps) => format!("--{}-extra-rows", verb(*keeps)),
        Setting::KeepBlankLines(keeps) => format!("--{}-blank-lines", verb(*keeps)),
        Setting::Missing(value) => format!("--missing {}", word(value)),
        Setting::DecimalMark(DecimalMark::Point) => "--decimal-mark point".into(),
        Setting::DecimalMark(DecimalMark::Comma) => "--decimal-mark comma".into(),
        Setting::Spellings(column, spellings) => {
            let verb = if *spellings == Spellings::Merge {
                "merge"
            } else {
                "keep"
            };
            let column = column.as_deref().map(|it| format!("={}", word(it)));
            format!("--{verb}-spellings{}", column.unwrap_or_default())
        }
        Setting::Context(number) => format!("--context-number {number}"),
        _ => return None,
    })
}

/// Text from the file as one word of a shell's command line.
fn word(text: &str) -> String {
    match !text.is_empty()
        && text
            .chars()
            .all(|c| c.is_alphanumeric() || "_-.,".contains(c))
    {
        true => text.into(),
        false => format!("'{}'", text.replace('\'', r"'\''").replace('\n', r"\n")),
    }
}
