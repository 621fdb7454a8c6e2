//! Where a text has content, which may be replaced, and where it has structure, which must stay.
//!
//! A text is read in segments: a line, or a part of a very long one. Where those end depends on the text
//! alone, so the result is the same however a stream is cut.

mod csv;
mod json;

use std::ops::Range;
use std::path::Path;

use keysift_io::Compression;

use csv::Csv;
use json::Json;
pub(super) use json::is_string_content;

/// The structure that redacting keeps whole. Line ends and tabs are kept in every format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextFormat {
    /// No other.
    Plain,
    /// JSON or JSON Lines. A number, `true`, `false` or `null` that holds an entry becomes a string.
    Json,
    /// Cells between the commas, semicolons, tabs or bars that the first line has.
    Csv,
}

impl TextFormat {
    pub(super) fn of_name(path: &Path) -> Option<Self> {
        let name = Compression::content_name(path);
        match name.extension()?.to_ascii_lowercase().to_str()? {
            "json" | "jsonl" | "ndjson" => Some(Self::Json),
            "csv" => Some(Self::Csv),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FieldKind {
    Text,
    /// Without its quotes.
    JsonString,
    /// A number, `true`, `false` or `null`.
    JsonScalar,
    /// Without its quotes.
    QuotedCell,
    BareCell {
        separator: u8,
    },
}

impl FieldKind {
    /// From one edge of a character or an escape in a field, the last edge that is not past `at`, and the
    /// first that is not before it.
    pub(super) fn edges_round(self, field: &[u8], mut edge: usize, at: usize) -> Range<usize> {
        let sign = match self {
            Self::JsonString => b'\\',
            Self::QuotedCell => b'"',
            _ => return at..at,
        };
        while let Some(skipped) = field.get(edge..at).and_then(|it| memchr::memchr(sign, it)) {
            let start = edge + skipped;
            edge = start
                + if field[start..].starts_with(b"\\u") {
                    6
                } else {
                    2
                };
            if edge > at {
                return start..edge.min(field.len());
            }
        }
        at.max(edge)..at.max(edge)
    }
}

/// A stretch of content, by its offsets in its segment.
pub(super) type Field = (Range<usize>, FieldKind);

/// Follows one text from segment to segment.
pub(super) enum Lexer {
    Plain,
    Json(Json),
    Csv(Csv),
}

impl Lexer {
    pub(super) fn new(format: Option<TextFormat>) -> Self {
        match format {
            None => Self::Json(Json::new(false)),
            Some(TextFormat::Json) => Self::Json(Json::new(true)),
            Some(TextFormat::Csv) => Self::Csv(Csv::default()),
            Some(TextFormat::Plain) => Self::Plain,
        }
    }

    /// Lists the fields of the next segment, and returns its length. If `is_cut`, the line goes on after
    /// these bytes, and the segment may end earlier so as to cut nothing that must be seen whole.
    pub(super) fn fields(&mut self, bytes: &[u8], is_cut: bool, fields: &mut Vec<Field>) -> usize {
        fields.clear();
        let len = match self {
            Self::Plain => None,
            Self::Json(json) => json.fields(bytes, is_cut, fields),
            Self::Csv(csv) => Some(csv.fields(bytes, is_cut, fields)),
        };
        len.unwrap_or_else(|| as_text(bytes.len(), fields))
    }

    /// Whether the first `len` bytes are a line of JSON on which no later line depends. A `{` can
    /// follow a `}` only where a new value starts.
    pub(super) fn ends_a_record(&self, bytes: &[u8], len: usize) -> bool {
        matches!(self, Self::Json(_))
            && matches!(bytes[..len], [.., b'}', b'\n'] | [.., b'}', b'\r', b'\n'])
            && bytes.get(len) == Some(&b'{')
    }

    /// Takes such a line as plain text, and returns its length.
    pub(super) fn pass_over(&mut self, len: usize, fields: &mut Vec<Field>) -> usize {
        if let Self::Json(json) = self {
            json.start_anew();
        }
        as_text(len, fields)
    }
}

/// Makes one field of a segment, and returns its length.
fn as_text(len: usize, fields: &mut Vec<Field>) -> usize {
    fields.clear();
    fields.push((0..len, FieldKind::Text));
    len
}
