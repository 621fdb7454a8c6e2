//! Reads the regular expressions of `--regex`, as a DFA.

use std::io::Read;

use fca_core::automaton::{AutomatonLimits, Dfa};
use keysift_io::{Encoding, decode};
use memchr::memchr_iter;
use nfa_fca::{RegexError, RegexFormat, RegexOptions, RegexSetting, UnsupportedRegex};

use super::limits;
use super::text::{progress_of, unreadable};
use crate::args::RegexArgs;
use crate::error::Error;
use crate::input::Input;

/// Far more than any DFA holds the expressions of, and a bound on an endless input.
const MAX_BYTES: u64 = 64 << 20;

/// How many lines that cannot be used an error shows for each remedy.
const SHOWN_LINES: usize = 10;

/// The file of `--regex`, if it is given, and how to read it.
pub(super) fn options(
    args: &RegexArgs,
    skips_unsupported: bool,
) -> Result<Option<(Input, RegexOptions)>, Error> {
    let options = (RegexOptions::default().format(args.regex_format))
        .ignore_buffer_flags(args.ignore_buffer_flags)
        .skip_unsupported(skips_unsupported);
    let advice = match &args.regex[..] {
        [] => return Ok(None),
        [_] if args.ignore_buffer_flags && args.regex_format == Some(RegexFormat::Bare) => {
            "--ignore-buffer-flags has no effect with --regex-format bare, where no line has flags"
        }
        [file] => return Ok(Some((file.clone().into(), options))),
        _ => "--regex takes one file; join them",
    };
    Err(Error::Usage(advice.into()))
}

pub(super) fn read(
    input: &Input,
    options: RegexOptions,
    limits: AutomatonLimits,
    encoding: Option<Encoding>,
) -> Result<Dfa, Error> {
    let progress = progress_of(input);
    let mut text = Vec::new();
    (input.open())
        .and_then(|file| input.unpacked(file))
        .map(|file| decode(file, encoding))
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut text))
        .map_err(|cause| unreadable(input, 1 + memchr_iter(b'\n', &text).count() as u64, cause))?;
    if text.len() as u64 > MAX_BYTES {
        let cause = format!(
            "a file of expressions has a limit of {} MiB",
            MAX_BYTES >> 20
        );
        let input = input.clone();
        return Err(Error::Refused { input, cause });
    }
    let regexes = options
        .parse(&text)
        .map_err(|error| refusal(input, error))?;
    drop(text);
    for skipped in regexes.skipped() {
        progress.report(&format!("skipped {input}:{}: {skipped}", skipped.line()));
    }
    progress.say("building the expressions' DFA".into());
    (regexes.to_dfa(limits)).map_err(|error| refusal(input, error))
}

fn refusal(input: &Input, error: RegexError) -> Error {
    let input = input.clone();
    let (line, cause) = match error {
        RegexError::Unsupported(lines) => return Error::Usage(unsupported(&input, &lines)),
        RegexError::TooMany { line, limit, .. } => (
            line,
            format!("the file has more than the limit of {limit} expressions"),
        ),
        RegexError::TooLarge { line, limit, .. } => (
            line,
            format!(
                "with their repeats written out, the expressions up to here have more than the limit of {limit} parts"
            ),
        ),
        RegexError::Alone { line, cause, .. } => (line, limits::of_automaton(cause)),
        RegexError::Together { line, cause, .. } => {
            let cause = limits::of_automaton(cause);
            (
                line,
                format!("with the lines before this one, {cause}, or split the file"),
            )
        }
        other => {
            let cause = other.to_string();
            return Error::Refused { input, cause };
        }
    };
    Error::Malformed { input, line, cause }
}

/// The first lines of each kind, with the flag that makes them usable.
fn unsupported(input: &Input, lines: &[UnsupportedRegex]) -> String {
    let mut message = Vec::new();
    for (setting, advice) in [
        (None, None),
        (
            Some(RegexSetting::BareFormat),
            Some(
                "--regex-format bare takes every line as it stands, and --regex-format slashes only /pattern/flags",
            ),
        ),
        (
            Some(RegexSetting::IgnoreBufferFlags),
            Some("--ignore-buffer-flags searches for these in the whole text"),
        ),
    ] {
        let mut alike = lines.iter().filter(|it| it.setting() == setting).peekable();
        let advice = advice.filter(|_| alike.peek().is_some());
        let shown = alike.by_ref().take(SHOWN_LINES);
        message.extend(shown.map(|it| format!("{input}:{}: {it}", it.line())));
        message.extend(
            Some(alike.count())
                .filter(|&it| it > 0)
                .map(|it| format!("and {it} more")),
        );
        message.extend(advice.map(String::from));
    }
    message.push(match lines.len() {
        1 => "--skip-unsupported goes on without this line, if another is left".into(),
        count => {
            format!("--skip-unsupported goes on without these {count} lines, if another is left")
        }
    });
    message.join("\n")
}
