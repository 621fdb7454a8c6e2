//! Reads one XML part of a document in bounded memory, and lets its dialect say what is text.

use std::borrow::Cow;
use std::io::{self, Read};

use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};

use super::lines::Lines;
use crate::{Limit, decode};

/// What the elements of a family of formats mean. Names come without their prefixes.
pub(super) trait Dialect {
    /// `parent` is the name of the element round this one.
    fn start(&mut self, tag: &Tag, parent: &str, lines: &mut Lines) -> io::Result<()>;

    fn text(&mut self, text: &str, lines: &mut Lines) -> io::Result<()>;

    fn end(&mut self, name: &str, lines: &mut Lines) -> io::Result<()>;
}

pub(super) struct Tag<'a>(BytesStart<'a>);

impl Tag<'_> {
    pub(super) fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    pub(super) fn prefix(&self) -> &str {
        self.0.name().prefix().map_or("", |it| it.into_inner())
    }

    /// The value of the attribute of this name, with its entities resolved.
    pub(super) fn get(&self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes();
        let mut attributes = attributes.with_checks(false).map_while(Result::ok);
        let value = attributes
            .find(|it| it.key.local_name().into_inner() == name)?
            .value;
        Some(unescape(&value).map_or_else(|_| value.to_string(), Cow::into_owned))
    }

    /// Writes a line for each of these attributes that the element has.
    pub(super) fn write_attributes(&self, names: &[&str], lines: &mut Lines) -> io::Result<()> {
        (names.iter().filter_map(|name| self.get(name))).try_for_each(|it| lines.write(&it))
    }
}

pub(super) fn read(part: impl Read, mut dialect: impl Dialect, mut lines: Lines) -> io::Result<()> {
    let outcome = read_events(part, &mut dialect, &mut lines);
    // The paragraph in which an error lies is still searched.
    outcome.and(lines.close_all())
}

fn read_events(part: impl Read, dialect: &mut impl Dialect, lines: &mut Lines) -> io::Result<()> {
    let mut reader = quick_xml::Reader::from_reader(decode(part, None).take(0));
    reader.config_mut().expand_empty_elements = true;
    // The names of the open elements, each after a space.
    let (mut buffer, mut path) = (Vec::new(), String::new());
    let last = |path: &str| path.rfind(' ').unwrap_or(0);
    loop {
        buffer.clear();
        // The parser holds a whole tag or run of text at once.
        let room = Limit::Paragraph.bound() + 1;
        reader.get_mut().set_limit(room);
        let event = reader.read_event_into(&mut buffer);
        Limit::Paragraph.check(room - reader.get_ref().limit())?;
        match event.map_err(explain)? {
            Event::Start(tag) => {
                let tag = Tag(tag);
                let parent = path[last(&path)..].rsplit([' ', ':']).next();
                dialect.start(&tag, parent.unwrap_or_default(), lines)?;
                path.extend([" ", tag.0.name().into_inner()]);
                Limit::XmlNesting.check(path.len() as u64)?;
            }
            Event::End(tag) => {
                path.truncate(last(&path));
                dialect.end(tag.local_name().into_inner(), lines)?;
            }
            Event::Text(text) => dialect.text(&text.xml10_content(), lines)?,
            Event::CData(text) => dialect.text(&text.xml10_content(), lines)?,
            Event::GeneralRef(name) => {
                let text = match (name.resolve_char_ref(), resolve_predefined_entity(&name)) {
                    (Ok(Some(c)), _) => c.to_string(),
                    (_, Some(text)) => text.into(),
                    _ => return Err(io::Error::other("its XML has an unknown entity")),
                };
                dialect.text(&text, lines)?;
            }
            Event::Comment(text) => lines.write(&text.xml10_content())?,
            Event::Eof if path.is_empty() => return Ok(()),
            Event::Eof => return Err(io::ErrorKind::UnexpectedEof.into()),
            _ => {}
        }
    }
}

fn explain(error: quick_xml::Error) -> io::Error {
    match error {
        quick_xml::Error::Io(cause) => {
            std::sync::Arc::try_unwrap(cause).unwrap_or_else(io::Error::other)
        }
        // The parser's own message may quote megabytes.
        _ => io::Error::other("its XML is not well formed"),
    }
}
