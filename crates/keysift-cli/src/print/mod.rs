//! Results in grep's format and ours.
//!
//! Each text has a [`Printer`], on any thread. Its [`Event`]s go, in order, to the one [`Output`].

mod color;
mod excerpt;
mod json;
mod output;
mod stats;
mod tally;

use std::mem;

use crate::parallel::{Sink, Stop};
use color::Color;
pub(crate) use color::Palette;
pub(crate) use excerpt::Excerpt;
pub(crate) use json::JsonLine;
pub(crate) use output::{Event, Output};
pub(crate) use stats::Stats;
pub(crate) use tally::{Tally, cells};

const BATCH_BYTES: usize = 64 << 10;

pub(crate) struct Style {
    pub(crate) names: bool,
    /// The same for the members of an archive, which are several even if it is the only operand.
    pub(crate) member_names: bool,
    /// Whether a NUL follows a name, in place of a separator or a line feed.
    pub(crate) null_after_name: bool,
    pub(crate) line_numbers: bool,
    pub(crate) byte_offsets: bool,
    /// Whether numbers are padded, and a tab follows the prefixes.
    pub(crate) tabs: bool,
    pub(crate) line_end: u8,
    pub(crate) group_separator: Option<Vec<u8>>,
    pub(crate) palette: Palette,
}

impl Style {
    fn separate_groups(&self, out: &mut Vec<u8>) {
        if let Some(separator) = &self.group_separator {
            self.palette.separator.paint(separator, out);
            out.push(b'\n');
        }
    }
}

/// Where a line or a match starts in its text.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) line: u64,
    pub(crate) offset: u64,
}

impl Place {
    /// The place so many bytes further along the line.
    pub(crate) fn plus(self, bytes: usize) -> Self {
        Self {
            offset: self.offset + bytes as u64,
            ..self
        }
    }
}

/// Why a line is printed. The value is the separator after its prefixes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Selected = b':' as isize,
    Context = b'-' as isize,
}

pub(crate) struct Printer<'a> {
    style: &'a Style,
    name: &'a [u8],
    /// The exact names of the text's archive and of the text, if it is a member.
    pub(crate) member: Option<(&'a [u8], &'a [u8])>,
    /// The fewest characters for a line number or an offset.
    width: usize,
    out: Vec<u8>,
    tallied: Vec<usize>,
    sink: Sink<'a, Event>,
}

impl<'a> Printer<'a> {
    /// For a text of this length, if that is known.
    pub(crate) fn new(
        style: &'a Style,
        name: &'a [u8],
        len: Option<u64>,
        sink: Sink<'a, Event>,
    ) -> Self {
        let largest = len.map_or(i64::MAX as u64, |len| len + u64::from(style.line_numbers));
        Self {
            width: if style.tabs {
                largest.max(1).ilog10() as usize + 1
            } else {
                0
            },
            style,
            name,
            member: None,
            out: Vec::new(),
            tallied: Vec::new(),
            sink,
        }
    }

    /// Prints the prefixes of a line, whose matches and end the caller prints next.
    pub(crate) fn start_line(&mut self, role: Role, place: Place, line: &[u8]) {
        let has_end = line.last() == Some(&self.style.line_end);
        self.prefixes(role, place, line.len() > usize::from(has_end));
    }

    /// Prints the next part of a line, and then a match in its colour.
    pub(crate) fn up_to_match(
        &mut self,
        role: Role,
        before: &[u8],
        matched: &[u8],
    ) -> Result<(), Stop> {
        let (line_color, match_color) = self.style.palette.for_role(role);
        self.out.extend_from_slice(&line_color.on);
        self.quote(before)?;
        self.quote_in(match_color, matched)?;
        self.send_if_full()
    }

    /// Prints a line from the offset `done` on. It gets a line end if it has none.
    pub(crate) fn end_line(
        &mut self,
        role: Role,
        line: &[u8],
        mut done: usize,
    ) -> Result<(), Stop> {
        let (line_color, _) = self.style.palette.for_role(role);
        let end = line.strip_suffix(b"\r").unwrap_or(line).len();
        if line_color.is_set() && done < end {
            self.quote_in(line_color, &line[done..end])?;
            done = end;
        }
        self.quote(&line[done..])?;
        let has_end = line.last() == Some(&self.style.line_end);
        self.out.extend((!has_end).then_some(self.style.line_end));
        self.send_if_full()
    }

    /// Prints a match on a line of its own.
    pub(crate) fn excerpt(&mut self, role: Role, place: Place, text: Excerpt) -> Result<(), Stop> {
        self.prefixes(role, place, true);
        let (_, match_color) = self.style.palette.for_role(role);
        self.quote(text.before)?;
        self.quote_in(match_color, text.matched)?;
        self.quote(text.after)?;
        self.end_with(self.style.line_end)
    }

    /// Prints fields with tabs between them.
    pub(crate) fn row(&mut self, fields: &[&[u8]]) -> Result<(), Stop> {
        self.name_prefix(Role::Selected);
        for (position, field) in fields.iter().enumerate() {
            self.out.extend((position > 0).then_some(b'\t'));
            self.out.extend_from_slice(field);
        }
        self.end_with(b'\n')
    }

    /// Prints an object with the text's `path` and then the members that `fill` adds.
    pub(crate) fn json(&mut self, fill: impl FnOnce(&mut JsonLine)) -> Result<(), Stop> {
        let mut object = JsonLine::new(&mut self.out);
        object.bytes("path", self.name);
        if let Some((archive, member)) = self.member {
            object.bytes("archive", archive).bytes("member", member);
        }
        fill(&mut object);
        object.end();
        self.send_if_full()
    }

    /// Counts a match of the keyword with this position in the list.
    pub(crate) fn tally(&mut self, keyword: usize) -> Result<(), Stop> {
        self.tallied.push(keyword);
        self.send_if_full()
    }

    /// Starts a group of lines with their context.
    pub(crate) fn group(&mut self, is_first_of_text: bool) -> Result<(), Stop> {
        if is_first_of_text {
            return self.send(Event::FirstGroup);
        }
        self.style.separate_groups(&mut self.out);
        Ok(())
    }

    /// Prints the total for the text.
    pub(crate) fn count(&mut self, count: u64) -> Result<(), Stop> {
        self.name_prefix(Role::Selected);
        (self.out).extend_from_slice(itoa::Buffer::new().format(count).as_bytes());
        self.end_with(b'\n')
    }

    /// Prints the text's name on a line of its own.
    pub(crate) fn name(&mut self) -> Result<(), Stop> {
        self.style.palette.name.paint(self.name, &mut self.out);
        self.end_with(if self.style.null_after_name { 0 } else { b'\n' })
    }

    /// Sends an event after all that has been printed.
    pub(crate) fn send(&mut self, event: Event) -> Result<(), Stop> {
        if !self.out.is_empty() {
            let out = mem::take(&mut self.out);
            (self.sink)(Event::Bytes(out))?;
        }
        if !self.tallied.is_empty() {
            let (keywords, text) = (mem::take(&mut self.tallied), self.name.into());
            (self.sink)(Event::Tallied { keywords, text })?;
        }
        (self.sink)(event)
    }

    /// Prints a part of the text. A long one goes out in batches, so that it is never held twice.
    #[inline]
    fn quote(&mut self, mut text: &[u8]) -> Result<(), Stop> {
        while let Some((batch, rest)) = text.split_at_checked(BATCH_BYTES) {
            self.out.extend_from_slice(batch);
            self.send(Event::Progress)?;
            text = rest;
        }
        self.out.extend_from_slice(text);
        Ok(())
    }

    #[inline]
    fn quote_in(&mut self, color: &Color, text: &[u8]) -> Result<(), Stop> {
        self.out.extend_from_slice(&color.on);
        self.quote(text)?;
        self.out.extend_from_slice(color.off);
        Ok(())
    }

    fn prefixes(&mut self, role: Role, place: Place, has_text: bool) {
        let style = self.style;
        self.name_prefix(role);
        if style.line_numbers {
            self.number_prefix(role, place.line, &style.palette.line_number);
        }
        if style.byte_offsets {
            self.number_prefix(role, place.offset, &style.palette.byte_offset);
        }
        if style.tabs && has_text && (self.shows_name() || style.line_numbers || style.byte_offsets)
        {
            self.out.push(b'\t');
        }
    }

    fn shows_name(&self) -> bool {
        self.style.names || (self.style.member_names && self.member.is_some())
    }

    fn name_prefix(&mut self, role: Role) {
        let palette = &self.style.palette;
        if self.shows_name() {
            palette.name.paint(self.name, &mut self.out);
            if self.style.null_after_name {
                self.out.push(0);
            } else {
                palette.separator.paint(&[role as u8], &mut self.out);
            }
        }
    }

    fn number_prefix(&mut self, role: Role, number: u64, color: &Color) {
        match self.width {
            0 => color.paint(itoa::Buffer::new().format(number).as_bytes(), &mut self.out),
            width => color.paint(format!("{number:width$}").as_bytes(), &mut self.out),
        }
        (self.style.palette.separator).paint(&[role as u8], &mut self.out);
    }

    fn end_with(&mut self, byte: u8) -> Result<(), Stop> {
        self.out.push(byte);
        self.send_if_full()
    }

    #[inline]
    fn send_if_full(&mut self) -> Result<(), Stop> {
        if self.out.len() + size_of_val(&self.tallied[..]) < BATCH_BYTES {
            return Ok(());
        }
        self.send(Event::Progress)
    }
}
