//! The text of Office Open XML: .docx, .xlsx, .pptx and their kin.
//!
//! A paragraph is made of the `t` elements in it. Any other element's text is a line of its own.

use std::io;

use super::lines::Lines;
use super::strings::SharedStrings;
use super::xml::{Dialect, Tag};
use crate::Limit;

/// What an open element does with the text in it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Joins the runs in it.
    Paragraph,
    /// Adds to the paragraph round it.
    Run,
    /// Adds to one of [`Ooxml::unseen`].
    Unseen(usize),
    /// Is a line of its own.
    Value,
    /// Has the number of a shared string.
    Reference,
    /// Has a measure or a count, which nobody typed.
    Layout,
}

pub(super) struct Ooxml<'a> {
    strings: &'a mut SharedStrings,
    roles: Vec<Role>,
    /// The paragraph's deleted text, and the codes of its fields. Both are split into runs as well.
    unseen: [String; 2],
    /// The text since the last tag. An entity comes apart from the text round it.
    text: String,
    paragraphs: usize,
    is_shared_cell: bool,
}

impl<'a> Ooxml<'a> {
    pub(super) fn new(strings: &'a mut SharedStrings) -> Self {
        Self {
            strings,
            roles: Vec::new(),
            unseen: Default::default(),
            text: String::new(),
            paragraphs: 0,
            is_shared_cell: false,
        }
    }
}

/// The attributes of an element that hold what somebody typed.
fn typed_attributes(tag: &Tag) -> &'static [&'static str] {
    match tag.name() {
        "Relationship" if tag.get("TargetMode").is_some_and(|it| it == "External") => &["Target"],
        "sheet" | "definedName" | "cmAuthor" | "author" | "cacheField" => &["name"],
        "comment" | "ins" | "del" | "moveFrom" | "moveTo" => &["author"],
        "person" => &["author", "displayName"],
        "docPr" | "cNvPr" => &["title", "descr"],
        "hyperlink" | "hlinkClick" => &["tooltip", "display"],
        "dataValidation" => &["promptTitle", "prompt", "errorTitle", "error"],
        "fldSimple" => &["instr"],
        "textpath" => &["string"],
        "listItem" => &["displayText"],
        "docVar" | "listEntry" | "alias" | "tblCaption" | "tblDescription" => &["val"],
        // The values that a pivot table keeps of its source.
        "s" | "n" => &["v"],
        _ => &[],
    }
}

impl Dialect for Ooxml<'_> {
    fn start(&mut self, tag: &Tag, parent: &str, lines: &mut Lines) -> io::Result<()> {
        // Text beside an element is either indentation or foreign XML.
        lines.write(&std::mem::take(&mut self.text))?;
        tag.write_attributes(typed_attributes(tag), lines)?;
        match (tag.name(), parent) {
            ("tab" | "ptab", "r") => lines.push("\t")?,
            ("br" | "cr", _) => lines.push("\n")?,
            ("noBreakHyphen", _) => lines.push("-")?,
            ("c", _) => self.is_shared_cell = tag.get("t").is_some_and(|it| it == "s"),
            _ => {}
        }
        let role = match tag.name() {
            // The last three are a reading above a word, in two forms, and text that was moved away.
            "p" | "si" | "is" | "text" | "rPh" | "rt" | "moveFrom" => Role::Paragraph,
            "t" if self.paragraphs > 0 => Role::Run,
            "delText" if self.paragraphs > 0 => Role::Unseen(0),
            "instrText" | "delInstrText" if self.paragraphs > 0 => Role::Unseen(1),
            "v" if parent == "c" && self.is_shared_cell => Role::Reference,
            "posOffset" | "align" | "pctWidth" | "pctHeight" | "col" | "colOff" | "row"
            | "rowOff" | "i4" | "revision"
                if !tag.prefix().is_empty() =>
            {
                Role::Layout
            }
            "Company" | "Manager" | "HyperlinkBase" | "Template" => Role::Value,
            _ if parent == "Properties" => Role::Layout,
            _ => Role::Value,
        };
        self.paragraphs += usize::from(role == Role::Paragraph);
        self.roles.push(role);
        if role == Role::Paragraph {
            lines.open();
        }
        Ok(())
    }

    fn text(&mut self, text: &str, _: &mut Lines) -> io::Result<()> {
        self.text.push_str(text);
        let held = self.text.len() + self.unseen[0].len() + self.unseen[1].len();
        Limit::Paragraph.check(held as u64)
    }

    fn end(&mut self, name: &str, lines: &mut Lines) -> io::Result<()> {
        let text = std::mem::take(&mut self.text);
        match self.roles.pop().unwrap_or(Role::Value) {
            Role::Run => lines.push(&text)?,
            Role::Unseen(which) => self.unseen[which].push_str(&text),
            Role::Value if name.ends_with("Header") || name.ends_with("Footer") => {
                lines.write(&without_codes(&text))?;
            }
            Role::Value => lines.write(&text)?,
            Role::Reference => {
                let string = text
                    .trim()
                    .parse()
                    .ok()
                    .and_then(|it| self.strings.show(it));
                lines.write(string.unwrap_or_default())?;
            }
            Role::Layout => {}
            Role::Paragraph => {
                self.paragraphs -= 1;
                let line = lines.take();
                match name {
                    "si" => self.strings.add(&unescaped(&line), lines)?,
                    "is" | "text" => lines.write(&unescaped(&line))?,
                    _ => lines.write(&line)?,
                }
                lines.write(&text)?;
                for unseen in &mut self.unseen {
                    lines.write(&std::mem::take(unseen))?;
                }
            }
        }
        // Each deletion and each field is a line, or two of them would make up a word.
        if name == "fldChar" {
            lines.write(&std::mem::take(&mut self.unseen[1]))?;
        } else if name == "t" {
            lines.write(&std::mem::take(&mut self.unseen[0]))?;
        }
        Ok(())
    }
}

/// A workbook spells a control character as `_x000D_`, and the start of such a spelling as `_x005F_`.
fn unescaped(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, rest)) = text.split_once("_x") {
        plain.push_str(before);
        let digits = rest.get(..5).and_then(|it| it.strip_suffix('_'));
        let c = digits.and_then(|it| char::from_u32(u32::from_str_radix(it, 16).ok()?));
        match c {
            Some(c) => plain.push(c),
            None => plain.push_str("_x"),
        }
        text = &rest[c.map_or(0, |_| 5)..];
    }
    plain + text
}

/// A sheet's header has codes for its three sections, for fonts and for fields: `&C&"Arial"&12Ann`.
fn without_codes(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, code)) = text.split_once('&') {
        plain.push_str(before);
        let mut rest = code.chars();
        let first = rest.next();
        text = rest.as_str();
        match first {
            Some('"') => text = text.split_once('"').map_or(text, |(_, rest)| rest),
            Some('K') => text = text.get(6..).unwrap_or(text),
            Some('0'..='9') => text = text.trim_start_matches(|c: char| c.is_ascii_digit()),
            Some('B' | 'I' | 'U' | 'E' | 'S' | 'X' | 'Y') | None => {}
            Some('L' | 'C' | 'R') => plain.extend((!plain.is_empty()).then_some('\n')),
            Some('P' | 'N' | 'D' | 'T' | 'A' | 'F' | 'Z' | 'G') => plain.push(' '),
            Some('&') => plain.push('&'),
            Some(other) => plain.extend(['&', other]),
        }
    }
    plain + text
}
