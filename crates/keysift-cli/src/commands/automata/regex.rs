//! Reads the regular expressions of `--regex`, as a DFA.

use std::io::Read;

use fca_core::automaton::{AutomatonLimits, Dfa};
use keysift_io::{Encoding, decode};
use memchr::memchr_iter;
use nfa_fca::{RegexError, Regexes};

use super::limits;
use super::text::{progress_of, unreadable};
use crate::error::Error;
use crate::input::Input;
use crate::message;

/// Far more than any DFA holds the expressions of, and a bound on an endless input.
const MAX_BYTES: u64 = 64 << 20;

pub(super) fn read(
    input: &Input,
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
        let cause = format!("a file of expressions has at most {} MiB", MAX_BYTES >> 20);
        let input = input.clone();
        return Err(Error::Refused { input, cause });
    }
    let regexes = Regexes::parse(&text).map_err(|error| refusal(input, error))?;
    drop(progress);
    for warning in regexes.warnings() {
        message::report(&format!("{input}:{}: warning: {warning}", warning.line()));
    }
    let progress = progress_of(input);
    progress.say("building the expressions' DFA".into());
    (regexes.to_dfa(limits)).map_err(|error| refusal(input, error))
}

fn refusal(input: &Input, error: RegexError) -> Error {
    let input = input.clone();
    let (line, cause) = match error {
        RegexError::Malformed { line, cause, .. } => (line, cause),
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
