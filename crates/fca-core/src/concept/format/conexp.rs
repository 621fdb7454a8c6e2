//! The XML of Concept Explorer. Its diagrams and settings are skipped.
//!
//! The file is read as a stream, and no entity is known but XML's own five, so none can expand.

use std::io::{self, Write};

use hashbrown::HashMap;
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::{Ambiguity, Budget, Malformation, Parts, ReadError, Setting, text};
use crate::concept::Context;
use crate::escape;

const EXPECTED: &str = "a ConExp context";

/// The element that is open.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    System,
    Contexts,
    Context,
    Attributes,
    Attribute,
    AttributeName,
    Objects,
    Object,
    ObjectName,
    Intent,
    Other,
}

struct Document<'a> {
    open: Vec<Place>,
    /// The contexts so far, and the number of the one to read.
    contexts: usize,
    wanted: usize,
    /// Each identifier's attribute.
    identifiers: HashMap<String, usize>,
    parts: Parts<'a>,
}

/// What an open element takes, here and in the parser.
const ELEMENT_BYTES: usize = 32;

/// Reads the context with this number, or else the only one.
pub(super) fn parse<'a>(
    text: &str,
    number: Option<usize>,
    budget: &'a Budget,
) -> Result<Parts<'a>, ReadError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let line = |offset: u64| text::line_at(text, offset as usize);
    let mut document = Document {
        open: Vec::new(),
        contexts: 0,
        wanted: number.unwrap_or(1),
        identifiers: HashMap::new(),
        parts: Parts::new(budget),
    };
    loop {
        let start = reader.buffer_position();
        match reader.read_event() {
            Ok(Event::Eof) => break,
            Ok(event) => document.take(&event).map_err(|stop| match stop {
                Stop::Malformed(cause) => cause.at(line(start)),
                Stop::Other(error) => error,
            })?,
            Err(error) => return Err(invalid(error).at(line(reader.error_position()))),
        }
        budget.check(document.open.len() * ELEMENT_BYTES)?;
        if number.is_none() && document.contexts > 1 {
            let doubt = Ambiguity::of("the context to read")
                .may_be("the first", Setting::Context(1))
                .may_be("the one that starts here", Setting::Context(2));
            return Err(doubt.at(line(start)));
        }
    }
    let mut parts = document.parts;
    if !document.open.is_empty() {
        let expected = "a closing tag";
        return Err(Malformation::Truncated { expected }.at(line(text.trim_end().len() as u64)));
    }
    match (document.wanted, document.contexts) {
        (_, 0) => return Err(Malformation::other_format(EXPECTED, "XML that holds none").at(1)),
        (number, count) if (1..=count).contains(&number) => {}
        (number, count) => return Err(ReadError::NoSuchContext { number, count }),
    }
    for name in parts.objects.iter_mut().chain(&mut parts.attributes) {
        *name = name.trim().into();
    }
    Ok(parts)
}

/// Why reading stops. A fault's line is counted only once there is one.
#[derive(Debug, thiserror::Error)]
enum Stop {
    #[error(transparent)]
    Malformed(#[from] Malformation),
    #[error(transparent)]
    Other(#[from] ReadError),
}

impl Document<'_> {
    fn take(&mut self, event: &Event) -> Result<(), Stop> {
        match event {
            Event::Start(tag) => {
                let place = self.enter(tag)?;
                self.open.push(place);
            }
            Event::End(_) => _ = self.open.pop(),
            Event::Text(text) => self.spell(text)?,
            Event::CData(text) => self.spell(text)?,
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &**name);
                self.spell(&unescape(&reference).map_err(invalid)?)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn enter(&mut self, tag: &BytesStart) -> Result<Place, Stop> {
        let name = tag.local_name();
        Ok(match (self.open.last(), name.as_ref()) {
            (None, "ConceptualSystem") => Place::System,
            (None, name) => {
                let found = format!("XML of another kind: <{name}>");
                return Err(Malformation::other_format(EXPECTED, &found).into());
            }
            (Some(Place::System), "Contexts") => Place::Contexts,
            (Some(Place::Contexts), "Context") => {
                self.contexts += 1;
                match value(tag, "Type")? {
                    _ if self.contexts != self.wanted => Place::Other,
                    Some(kind) if kind != "Binary" => {
                        return Err(Malformation::unexpected("a Binary context", &kind).into());
                    }
                    _ => Place::Context,
                }
            }
            (Some(Place::Context), "Attributes") => Place::Attributes,
            (Some(Place::Attributes), "Attribute") => {
                let position = self.parts.attributes.len();
                let identifier = value(tag, "Identifier")?.unwrap_or_else(|| position.to_string());
                if self
                    .identifiers
                    .insert(identifier.clone(), position)
                    .is_some()
                {
                    return Err(Malformation::unexpected("a new identifier", &identifier).into());
                }
                self.parts.budget.spend_on_name(identifier.len())?;
                self.parts.add_attribute(String::new())?;
                Place::Attribute
            }
            (Some(Place::Attribute), "Name") => Place::AttributeName,
            (Some(Place::Context), "Objects") => Place::Objects,
            (Some(Place::Objects), "Object") => {
                self.parts.add_object(String::new())?;
                Place::Object
            }
            (Some(Place::Object), "Name") => Place::ObjectName,
            (Some(Place::Object), "Intent") => Place::Intent,
            (Some(Place::Intent), "HasAttribute") => {
                let identifier = value(tag, "AttributeIdentifier")?.unwrap_or_default();
                let unknown = || Malformation::unexpected("an attribute's identifier", &identifier);
                let attribute = *self.identifiers.get(&identifier).ok_or_else(unknown)?;
                self.parts.cross(self.parts.objects.len() - 1, attribute)?;
                Place::Other
            }
            (Some(Place::System | Place::Contexts | Place::Other), _)
            | (_, "Description" | "Name") => Place::Other,
            // Within the context, what is not understood might be its crosses.
            (_, name) => {
                return Err(
                    Malformation::unexpected("an element of a ConExp context", name).into(),
                );
            }
        })
    }

    fn spell(&mut self, text: &str) -> Result<(), ReadError> {
        let name = match self.open.last() {
            Some(Place::AttributeName) => self.parts.attributes.last_mut(),
            Some(Place::ObjectName) => self.parts.objects.last_mut(),
            _ => None,
        };
        if let Some(name) = name {
            // Trimming makes a second copy.
            self.parts.budget.spend_each(text.len(), 2)?;
            name.push_str(text);
        }
        Ok(())
    }
}

fn value(tag: &BytesStart, key: &str) -> Result<Option<String>, Malformation> {
    let Some(attribute) = tag.try_get_attribute(key).map_err(invalid)? else {
        return Ok(None);
    };
    Ok(Some(
        unescape(&attribute.value).map_err(invalid)?.trim().into(),
    ))
}

fn invalid(error: impl std::error::Error) -> Malformation {
    Malformation::syntax("XML", &error.to_string())
}

pub(super) fn write(context: &Context, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<ConceptualSystem><Version MajorNumber="1" MinorNumber="0"/>"#
    )?;
    writeln!(
        out,
        r#"<Contexts><Context Identifier="0" Type="Binary"><Attributes>"#
    )?;
    for (id, name) in context.attributes().iter().enumerate() {
        let name = escape::xml(name);
        writeln!(
            out,
            r#"<Attribute Identifier="{id}"><Name>{name}</Name></Attribute>"#
        )?;
    }
    writeln!(out, "</Attributes><Objects>")?;
    for object in context.object_ids() {
        write!(
            out,
            "<Object><Name>{}</Name><Intent>",
            escape::xml(&context[object])
        )?;
        for attribute in context.attributes_of(object) {
            write!(
                out,
                r#"<HasAttribute AttributeIdentifier="{}"/>"#,
                attribute.index()
            )?;
        }
        writeln!(out, "</Intent></Object>")?;
    }
    writeln!(out, "</Objects></Context></Contexts>")?;
    writeln!(
        out,
        r#"<RecalculationPolicy Value="Clear"/><Lattices/></ConceptualSystem>"#
    )
}
