//! The text of OpenDocument: .odt, .ods, .odp and their kin.
//!
//! A paragraph is made of all the text in it, but for notes and shapes. Any other element's text is
//! a line of its own.

use std::io;

use super::lines::Lines;
use super::xml::{Dialect, Tag};
use crate::Limit;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Paragraph,
    /// Adds to the paragraph round it.
    Span,
    /// Is a line of its own.
    Value,
    /// Has a setting of the editor, which nobody typed.
    Setting,
}

#[derive(Default)]
pub(super) struct OpenDocument {
    roles: Vec<Role>,
    /// The value of the open cell, until a paragraph in it shows the same.
    value: Option<String>,
    /// Whether the last character was white space, of which a run counts as one space.
    is_after_space: bool,
}

impl OpenDocument {
    fn is_in_paragraph(&self) -> bool {
        matches!(self.roles.last(), Some(Role::Paragraph | Role::Span))
    }
}

impl Dialect for OpenDocument {
    fn start(&mut self, tag: &Tag, _: &str, lines: &mut Lines) -> io::Result<()> {
        let typed: &[&str] = match tag.name() {
            "a" => &["href", "title"],
            "table" | "named-range" => &["name"],
            "table-cell" | "covered-table-cell" => &["formula"],
            "user-field-decl" | "hidden-text" => &["string-value"],
            _ => &[],
        };
        tag.write_attributes(typed, lines)?;
        if tag.name().ends_with("table-cell") {
            lines.write(&self.value.take().unwrap_or_default())?;
            self.value = ["value", "date-value", "string-value"]
                .iter()
                .find_map(|it| tag.get(it));
        }
        let is_aside = matches!(tag.name(), "note" | "ruby-text")
            || matches!(tag.prefix(), "draw" | "dr3d" | "office");
        let role = match tag.name() {
            "p" | "h" => Role::Paragraph,
            "config-item" if tag.get("type").is_some_and(|it| it != "string") => Role::Setting,
            _ if self.is_in_paragraph() && !is_aside => Role::Span,
            _ => Role::Value,
        };
        self.roles.push(role);
        if role != Role::Span {
            self.is_after_space = true;
            lines.open();
            return Ok(());
        }
        let space = match tag.name() {
            "tab" => "\t".into(),
            "line-break" => "\n".into(),
            "s" => {
                let count = tag.get("c").and_then(|it| it.parse().ok()).unwrap_or(1);
                Limit::Paragraph.check(count)?;
                " ".repeat(count as usize)
            }
            _ => return Ok(()),
        };
        self.is_after_space = false;
        lines.push(&space)
    }

    fn text(&mut self, text: &str, lines: &mut Lines) -> io::Result<()> {
        if !self.is_in_paragraph() {
            // Indentation would pile up in the elements round a long document.
            let is_indentation = text.contains('\n') && text.trim_ascii().is_empty();
            return lines.push(if is_indentation { "" } else { text });
        }
        for (at, word) in text.split([' ', '\t', '\r', '\n']).enumerate() {
            if at > 0 && !std::mem::replace(&mut self.is_after_space, true) {
                lines.push(" ")?;
            }
            self.is_after_space &= word.is_empty();
            lines.push(word)?;
        }
        Ok(())
    }

    fn end(&mut self, name: &str, lines: &mut Lines) -> io::Result<()> {
        match self.roles.pop() {
            Some(Role::Span) => return Ok(()),
            Some(Role::Setting) => drop(lines.take()),
            _ => {
                self.value.take_if(|value| value == lines.current());
                lines.close()?;
            }
        }
        self.is_after_space = false;
        if name.ends_with("table-cell") {
            lines.write(&self.value.take().unwrap_or_default())?;
        }
        Ok(())
    }
}
