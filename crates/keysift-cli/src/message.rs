//! Messages on standard error.

use std::fmt::Display;
use std::io::{self, Write};

/// Writes a message after the program's name.
pub(crate) fn report(message: &impl Display) {
    let lines: Vec<_> = (message.to_string().lines())
        .map(|line| escape(line.as_bytes()))
        .collect();
    let text = format!("keysift: {}\n", lines.join("\n"));
    // If standard error fails there is nowhere left to say so.
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Spells out invalid UTF-8, and the characters that a terminal would obey rather than show.
pub(crate) fn escape(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            let reorders_text = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            if c.is_control() || reorders_text {
                text.extend(c.escape_default());
            } else {
                text.push(c);
            }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}
