//! A zip that is an office document. Its XML parts make one text, with a paragraph or cell to a line.

mod lines;
mod ooxml;
mod opendocument;
mod strings;
mod xml;

use std::io::{self, Read};

use super::seekable::Spool;
use super::walk::{Flow, Walk};
use super::zip::{Body, Entry, Zip};
use crate::{Container, UnpackError};
use lines::Lines;
use ooxml::Ooxml;
use opendocument::OpenDocument;
use strings::SharedStrings;

const SHARED_STRINGS: &[u8] = b"xl/sharedStrings.xml";

/// How the names start of the parts that a reader sees first.
const BODIES: [&[u8]; 4] = [
    b"word/document",
    b"xl/worksheets/sheet",
    b"ppt/slides/slide",
    b"content.xml",
];

/// What the members of a zip show of its being a document.
#[derive(Default)]
pub(super) struct Document {
    has_content_types: bool,
    has_office_folder: bool,
    is_open_document: bool,
}

impl Document {
    pub(super) fn notice(&mut self, body: &mut Body, entry: Entry) {
        match entry.name_raw() {
            b"[Content_Types].xml" => self.has_content_types = true,
            b"mimetype" => {
                let mut start = [0; 34];
                let read = body
                    .open(entry)
                    .and_then(|mut it| it.read_exact(&mut start));
                self.is_open_document =
                    read.is_ok() && start == *b"application/vnd.oasis.opendocument";
            }
            name => {
                let folders = [&b"word/"[..], b"xl/", b"ppt/"];
                self.has_office_folder |= folders.iter().any(|it| name.starts_with(it));
            }
        }
    }

    pub(super) fn is_one(&self) -> bool {
        self.is_open_document || (self.has_content_types && self.has_office_folder)
    }

    /// Whether [`visit`](Self::visit) deals with the member of this name.
    pub(super) fn has_taken(&self, name: &[u8]) -> bool {
        self.is_one() && (is_xml(name) || name == b"mimetype")
    }

    /// Visits the document's text, and an error for each part that cannot be read.
    pub(super) fn visit(&self, walk: &mut Walk, zip: &mut Zip) -> Flow {
        if !self.is_one() {
            return Flow::Continue(());
        }
        let (mut out, mut strings) = (Spool::new(), SharedStrings::default());
        // Cells refer to the shared strings, so those are read first.
        let turn_of = |name: &[u8]| match name {
            SHARED_STRINGS => 0,
            _ if BODIES.iter().any(|it| name.starts_with(it)) => 1,
            _ => 2,
        };
        for turn in 0..3 {
            zip.for_each(walk, |walk, body, entry| {
                if !is_xml(entry.name_raw()) || turn_of(entry.name_raw()) != turn {
                    return Flow::Continue(());
                }
                let name = entry.name_raw().to_vec();
                let read = body.open(entry).and_then(|part| {
                    let lines = Lines::new(&mut out);
                    match self.is_open_document {
                        true => xml::read(part, OpenDocument::default(), lines),
                        false => xml::read(part, Ooxml::new(&mut strings), lines),
                    }
                });
                read.map_or_else(|error| walk.fail_in(&name, blame(error)), Flow::Continue)
            })?;
        }
        if let Err(error) = strings.write_unused(&mut out) {
            walk.fail(error)?;
        }
        match out.finish() {
            Ok((mut text, _)) => walk.text(&mut text),
            Err(error) => walk.fail(error),
        }
    }
}

fn is_xml(name: &[u8]) -> bool {
    [&b".xml"[..], b".rels", b".rdf"]
        .iter()
        .any(|it| name.ends_with(it))
}

fn blame(error: io::Error) -> io::Error {
    UnpackError::blame(Container::Zip, error)
}
