//! Opens a file of words, and names the flag that helps where a line cannot be judged.

use std::fs::File;

use fca_core::automaton::{Alphabet, WordError, WordFault, WordForm, Words};
use keysift_io::Encoding;

use super::text::unreadable;
use crate::error::Error;
use crate::input::Input;
use crate::progress::Progress;

/// What the flags say about a file of words.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) form: Option<WordForm>,
    pub(super) encoding: Option<Encoding>,
    pub(super) max_line_bytes: usize,
}

impl Reading {
    pub(super) fn open(
        self,
        input: &Input,
        file: File,
        alphabet: &Alphabet,
        progress: &Progress,
    ) -> Result<Words<'static>, Error> {
        (input.unpacked(progress.track(file)))
            .and_then(|text| Words::new(text, alphabet, self.form, self.encoding))
            .map(|words| words.max_line_bytes(self.max_line_bytes))
            .map_err(|cause| unreadable(input, 1, cause))
    }
}

pub(super) fn refusal(input: &Input, error: WordError) -> Error {
    let line = error.line();
    let cause = match error.into_fault() {
        WordFault::Io(cause) => return unreadable(input, line, cause),
        it @ WordFault::LabelsOrBytes { .. } => format!("{it}; say which with --bytes or --labels"),
        it @ WordFault::UnknownByte { .. } => format!(
            "{it}; compress the keywords again without --keyword-bytes, or reject such lines with --reject-unknown"
        ),
        it @ WordFault::OnlyReturns => {
            format!("{it}; save it with line feeds, or take it as one line with `accepts --raw`")
        }
        it @ WordFault::TooLong { .. } => format!("{it}; raise --max-line-bytes"),
        other => other.to_string(),
    };
    let input = input.clone();
    Error::Malformed { input, line, cause }
}
