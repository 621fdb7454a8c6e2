//! Messages on standard error.

use std::fmt::Display;
use std::io::{self, Write};

pub(crate) use keysift_io::escape;

/// Writes a message after the program's name.
pub(crate) fn report(message: &impl Display) {
    let lines: Vec<_> = (message.to_string().lines())
        .map(|line| escape(line.as_bytes()))
        .collect();
    let text = format!("keysift: {}\n", lines.join("\n"));
    // If standard error fails there is nowhere left to say so.
    let _ = io::stderr().write_all(text.as_bytes());
}

/// For a context, an automaton or a file of words that does not decode.
pub(crate) const ENCODING_ADVICE: &str = "name its encoding with --encoding, or save it as UTF-8";
