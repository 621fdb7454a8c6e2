//! What reading automata, expressions and words have in common.

use std::io::{self, BufRead, IsTerminal};

use encoding_rs::UTF_8;
use fca_core::encoding::{Content, unmarked_utf16};
use keysift::files::charset;

use crate::input::Input;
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

/// Decodes UTF-16, and drops a byte-order mark.
pub(super) fn as_text(mut source: charset::Source<'_>) -> io::Result<charset::Source<'_>> {
    let start = source.fill_buf()?;
    let encoding = charset::marked(start)?.or_else(|| unmarked_utf16(start, Content::AnyBytes));
    if let Some(encoding) = encoding.filter(|&it| it != UTF_8) {
        source = charset::decoded(source, encoding);
    }
    charset::skip_mark(&mut source)?;
    Ok(source)
}
