//! What reading automata, expressions and words have in common.

use std::io::{self, IsTerminal};

use keysift_io::TextError;

use crate::error::Error;
use crate::input::Input;
use crate::message::ENCODING_ADVICE;
use crate::progress::Progress;

/// Progress, unless it would disturb someone who is typing the input.
pub(super) fn progress_of(input: &Input) -> Progress {
    let is_typed = matches!(input, Input::Stdin) && io::stdin().is_terminal();
    let progress = if is_typed {
        Progress::hidden()
    } else {
        Progress::start()
    };
    progress.say(format!("reading {input}"));
    progress
}

pub(super) fn not_text(input: &Input, line: u64, cause: TextError) -> Error {
    Error::Malformed {
        input: input.clone(),
        line,
        cause: format!("{cause}; {ENCODING_ADVICE}"),
    }
}

/// For an error that came in place of this line.
pub(super) fn unreadable(input: &Input, line: u64, cause: io::Error) -> Error {
    match TextError::of(&cause) {
        Some(cause) => not_text(input, line, cause),
        None => input.unreadable(cause),
    }
}
