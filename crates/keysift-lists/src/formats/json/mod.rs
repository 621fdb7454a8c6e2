//! Lists that are JSON: an array of strings, or any values with members of a wanted name.

mod walk;

use std::cell::Cell;
use std::io::{self, BufReader, Read};

use serde::de::{DeserializeSeed, IgnoredAny};
use serde_json::Deserializer;

use crate::collector::Collector;
use crate::source::Text;
use crate::{Cause, Column, Error};
use walk::{Value, Walk};

/// The most bytes between two values, and so in one string. The parser would hold a longer one whole.
const VALUE_BYTES: usize = 64 << 20;

/// A word list may start with a bracket, but not with one and then a quote.
pub(crate) fn is_likely(text: &Text, is_named: bool) -> bool {
    let start = text.start.trim_start();
    let inside = start.trim_start_matches(|c: char| c == '[' || c == '{' || c.is_whitespace());
    let is_valid = || {
        Deserializer::from_str(start)
            .into_iter::<IgnoredAny>()
            .all(|it| it.is_ok() || it.is_err_and(|it| it.is_eof()))
    };
    let opening = &start[..start.len() - inside.len()];
    // A list of signs may have `[`, `{` and `"` on lines of their own.
    let has_string = inside.starts_with('"')
        && inside
            .lines()
            .next()
            .is_some_and(|it| it.matches('"').count() > 1);
    // Under such a name, a comment is a fault for the parser to report.
    let has_comment = is_named && (start.starts_with("//") || start.starts_with("/*"));
    has_comment
        || !opening.is_empty() && (is_named || has_string || (start.contains('"') && is_valid()))
}

/// Where the parser is.
#[derive(Default)]
struct Position {
    line_ends: Cell<u64>,
    since_value: Cell<usize>,
}

/// The parser asks for a byte at a time.
struct Tracked<'a>(BufReader<Box<dyn Read>>, &'a Position);

impl Read for Tracked<'_> {
    #[inline]
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let (len, position) = (self.0.read(out)?, self.1);
        let line_ends = out[..len].iter().filter(|&&it| it == b'\n').count();
        position
            .line_ends
            .set(position.line_ends.get() + line_ends as u64);
        if position
            .since_value
            .replace(position.since_value.get() + len)
            > VALUE_BYTES
        {
            return Err(io::Error::other(
                "a value of JSON is past the limit of 64 MiB",
            ));
        }
        Ok(len)
    }
}

pub(crate) fn read(text: Text, out: &mut Collector) -> Result<(), Error> {
    let position = Position::default();
    let mut parser =
        Deserializer::from_reader(Tracked(BufReader::new(text.into_reader()), &position));
    let mut walk = Walk::new(out, &position);
    // There may be several values, as in JSON Lines.
    let mut read_all = || loop {
        match parser.end() {
            Err(more) if more.is_syntax() => Value::top(&mut walk).deserialize(&mut parser)?,
            end => return end,
        }
    };
    if let Err(error) = read_all() {
        let cause = match walk.failure {
            Some(cause) => cause,
            None if error.is_io() => io::Error::from(error).into(),
            None => Cause::Malformed(format!("not valid JSON: {error}")),
        };
        return Err(cause.at(position.line_ends.get() + 1));
    }
    let Walk {
        found,
        members,
        has_objects,
        ..
    } = walk;
    match out
        .reader
        .columns
        .iter()
        .find(|it| matches!(it, Column::Named(_)))
    {
        _ if !has_objects => Ok(()),
        _ if members.is_empty() => Err(Cause::Malformed(
            "no member of the JSON is a string, so none can be a keyword".into(),
        )
        .into()),
        None => Err(Cause::SeveralColumns(members).into()),
        Some(column) if found.is_empty() => Err(Cause::NoSuchColumn {
            column: column.clone(),
            columns: members,
        }
        .into()),
        Some(_) => {
            out.use_columns(found, members);
            Ok(())
        }
    }
}
