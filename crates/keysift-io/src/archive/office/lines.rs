//! The lines of a document that are being put together.
//!
//! A note or a text box may sit in the middle of a word. It is a line of its own, which is written
//! before the paragraph round it, so that the word stays whole.

use std::io::{self, Write};

use crate::Limit;

pub(super) struct Lines<'a> {
    out: &'a mut dyn Write,
    /// The open lines, outermost first, and where each starts.
    text: String,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(out: &'a mut dyn Write) -> Self {
        Self {
            out,
            text: String::new(),
            starts: Vec::new(),
        }
    }

    pub(super) fn open(&mut self) {
        self.starts.push(self.text.len());
    }

    /// The innermost open line so far.
    pub(super) fn current(&self) -> &str {
        &self.text[self.starts.last().copied().unwrap_or(0)..]
    }

    pub(super) fn push(&mut self, text: &str) -> io::Result<()> {
        Limit::Paragraph.check((self.text.len() + text.len()) as u64)?;
        self.text.push_str(text);
        Ok(())
    }

    /// Ends the innermost line, and gives it without writing it.
    pub(super) fn take(&mut self) -> String {
        self.text.split_off(self.starts.pop().unwrap_or(0))
    }

    pub(super) fn close(&mut self) -> io::Result<()> {
        let line = self.take();
        self.write(&line)
    }

    pub(super) fn close_all(&mut self) -> io::Result<()> {
        (0..=self.starts.len()).try_for_each(|_| self.close())
    }

    /// Writes a whole line, unless it is blank.
    pub(super) fn write(&mut self, line: &str) -> io::Result<()> {
        if line.trim_ascii().is_empty() {
            return Ok(());
        }
        self.out.write_all(line.as_bytes())?;
        self.out.write_all(b"\n")
    }
}
