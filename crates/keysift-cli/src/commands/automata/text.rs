//! What reading automata, expressions and words have in common.

use std::io::{self, IsTerminal};

use crate::input::{Input, Source};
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

/// Decodes a text, and drops its byte-order mark.
pub(super) fn as_text(source: Source<'_>) -> io::Result<Source<'_>> {
    Ok(Box::new(keysift_io::decode(source, None)))
}
