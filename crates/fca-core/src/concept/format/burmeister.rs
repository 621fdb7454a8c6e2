//! The format of Burmeister's ConImp: `B`, a line for the context's name, the numbers of objects and
//! of attributes, their names, and a row of `X` and `.` for each object. Blank lines mean nothing.

use std::io::{self, Write};

use super::{Budget, Malformation, Parts, ReadError, cell, text};
use crate::concept::Context;

/// A line's number and its trimmed text.
type Line<'a> = (u64, &'a str);

fn filled_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let trimmed = text::lines(text).map(|(number, line)| (number, line.trim()));
    trimmed.filter(|(_, line)| !line.is_empty())
}

pub(super) fn is_likely(text: &str) -> bool {
    matches!(filled_lines(text).next(), Some((_, "B" | "b")))
}

pub(super) fn parse<'a>(text: &str, budget: &'a Budget) -> Result<Parts<'a>, ReadError> {
    if !is_likely(text) {
        let expected = "the B that starts a Burmeister file";
        return Err(match filled_lines(text).next() {
            Some((number, line)) => Malformation::unexpected(expected, line).at(number),
            None => Malformation::Truncated { expected }.at(1),
        });
    }
    // The list of lines may have room for twice as many.
    budget.spend_each(filled_lines(text).count(), 2 * size_of::<Line>())?;
    let lines = Vec::from_iter(filled_lines(text));
    let end = lines[lines.len() - 1].0;
    let from = |start: usize| parse_from_counts(&lines[start..], end, budget);
    let is_number = |at: usize| (lines.get(at)).is_some_and(|line| line.1.parse::<u64>().is_ok());
    let follows = |at: usize| (lines.get(at)).is_some_and(|line| line.0 == lines[at - 1].0 + 1);
    // The name's line may be blank or missing, and the name, like an object's, may be a number.
    if is_number(1) {
        match follows(1) && is_number(2) && is_number(3) && follows(3) {
            true => from(2).or_else(|error| from(1).or(Err(error))),
            false => from(1),
        }
    } else if follows(1) || (is_number(2) && is_number(3)) {
        from(2)
    } else {
        from(1)
    }
}

/// A number of the header. Nothing is allocated on its word.
#[derive(Clone, Copy)]
struct Count {
    line: u64,
    stated: u64,
}

impl Count {
    fn parse(line: Option<&Line>, expected: &'static str, end: u64) -> Result<Self, ReadError> {
        let &(line, text) = line.ok_or(Malformation::Truncated { expected }.at(end))?;
        match text.parse() {
            Ok(stated) => Ok(Self { line, stated }),
            Err(_) => Err(Malformation::unexpected(expected, text).at(line)),
        }
    }

    fn wrong(self, what: &'static str, found: usize) -> ReadError {
        let (stated, found) = (self.stated, found as u64);
        Malformation::WrongCount {
            what,
            stated,
            found,
        }
        .at(self.line)
    }
}

fn parse_from_counts<'a>(
    lines: &[Line],
    end: u64,
    budget: &'a Budget,
) -> Result<Parts<'a>, ReadError> {
    let objects = Count::parse(lines.first(), "the number of objects", end)?;
    let attributes = Count::parse(lines.get(1), "the number of attributes", end)?;
    let body = &lines[2..];
    let names = objects.stated.saturating_add(attributes.stated);
    // Without attributes the rows are blank lines.
    let rows = objects.stated * attributes.stated.min(1);
    if names.saturating_add(rows) != body.len() as u64 {
        return Err(miscount(objects, attributes, body));
    }

    let (names, rows) = body.split_at(names as usize);
    let (objects, attributes) = names.split_at(objects.stated as usize);
    let mut parts = Parts::new(budget);
    (objects.iter()).try_for_each(|&(_, name)| parts.add_object(name.into()))?;
    (attributes.iter()).try_for_each(|&(_, name)| parts.add_attribute(name.into()))?;
    for (object, &(line, row)) in rows.iter().enumerate() {
        let (expected, found) = (parts.attributes.len(), cells(row).count());
        if found != expected {
            return Err(Malformation::RaggedRow { expected, found }.at(line));
        }
        for (attribute, value) in cells(row).enumerate() {
            parts.mark(object, attribute, value, line)?;
        }
    }
    Ok(parts)
}

fn cells(row: &str) -> impl Iterator<Item = &str> {
    row.matches(|c: char| !c.is_whitespace())
}

/// Says which count is wrong, going by the rows at the end of the file.
fn miscount(objects: Count, attributes: Count, body: &[Line]) -> ReadError {
    let marks = |&(_, row): &Line| cells(row).all(cell::is_mark).then(|| cells(row).count());
    let widths = Vec::from_iter(body.iter().rev().map_while(marks));
    let fits = |&width: &usize| width as u64 == attributes.stated;
    // The last row may be cut short, and the last names may look like rows.
    let is_row = |width: &&usize| fits(width) || **width == widths[0];
    let rows = &widths[..widths.iter().take_while(is_row).count()];
    let names = objects.stated.saturating_add(attributes.stated);
    let both = |stated| Count { stated, ..objects };
    match rows {
        [] => {
            let lines = names.saturating_add(objects.stated * attributes.stated.min(1));
            both(lines).wrong("lines of names and crosses", body.len())
        }
        [width, ..] if !rows.iter().any(fits) => attributes.wrong("attributes", *width),
        _ if rows.len() as u64 != objects.stated => objects.wrong("rows of crosses", rows.len()),
        _ => both(names).wrong("names of objects and attributes", body.len() - rows.len()),
    }
}

pub(super) fn write(context: &Context, out: &mut impl Write) -> io::Result<()> {
    let (objects, attributes) = (context.objects(), context.attributes());
    writeln!(out, "B\n\n{}\n{}\n", objects.len(), attributes.len())?;
    for name in objects.iter().chain(attributes) {
        writeln!(out, "{name}")?;
    }
    for object in context.object_ids() {
        let mut row = vec![b'.'; attributes.len()];
        for attribute in context.attributes_of(object) {
            row[attribute.index()] = b'X';
        }
        out.write_all(&row)?;
        writeln!(out)?;
    }
    Ok(())
}
