//! Pairs: a row for each cross, with an object and an attribute. A third cell may say whether there
//! is a cross at all, and a row with no attribute only names its object.

use super::names::NameTable;
use super::rows::{self, Row};
use super::{ContextReader, Malformation, Parts, ReadError, ReadWarning, cell};

/// What people call the two columns.
const HEADINGS: [&str; 20] = [
    "object",
    "objects",
    "obj",
    "order",
    "id",
    "name",
    "transaction",
    "user",
    "source",
    "from",
    "attribute",
    "attributes",
    "attr",
    "product",
    "item",
    "feature",
    "property",
    "tag",
    "target",
    "to",
];

/// The header is among this many rows.
const HEAD_ROWS: usize = 5;

/// With fewer, a first pair that shares nothing with the others is no surprise.
const FEWEST_TO_DOUBT: usize = 8;

pub(super) fn parse(text: &str, options: &ContextReader) -> Result<Parts, ReadError> {
    let mut rows = rows::filled(rows::split(text).1);
    let mut head: Vec<Row> = rows.by_ref().take(HEAD_ROWS).collect::<Result<_, _>>()?;
    let texts = |row: &Row| Vec::from_iter(row.cells().take(row.width()).map(String::from));
    // What stands above a header is a title.
    let titles = match options.header {
        Some(false) => None,
        Some(true) => head.iter().position(|row| row.width() > 1),
        None => (head.iter().position(|row| is_header(&texts(row))))
            .filter(|&at| head[..at].iter().any(|row| row.width() == 1)),
    };
    let mut rows = head.drain(titles.unwrap_or(0)..).map(Ok).chain(rows);
    let Some(first) = rows.next().transpose()? else {
        return Parts::default().unless_empty("an object and an attribute");
    };
    let headings = Vec::from_iter(first.cells().map(String::from));
    let skipped = options.skipped_among(&headings)?;
    let width = first.width();
    let kept = |row: &Row| -> Vec<String> {
        // Under a third column an empty cell is a blank, and elsewhere it is padding.
        let cells = row.cells().take(row.width().max(width)).enumerate();
        (cells
            .filter(|it| !skipped.contains(&it.0))
            .map(|it| it.1.into()))
        .collect()
    };
    let has_header = match options.header {
        Some(has_header) => has_header,
        None => {
            let is_named = |name: &String| name.parse::<usize>().is_err();
            options.skipped.iter().any(is_named) || is_header(&kept(&first))
        }
    };
    let line = first.line();
    let mut pairs = Pairs::default();
    for row in (!has_header).then_some(Ok(first)).into_iter().chain(rows) {
        let row = row?;
        pairs
            .add(&kept(&row))
            .map_err(|cause| cause.at(row.line()))?;
    }

    let mut parts = pairs.parts;
    (parts.objects, parts.attributes) = (pairs.objects.into_names(), pairs.attributes.into_names());
    if parts.attributes.is_empty() {
        return Err(Malformation::NoSeparator.at(line));
    }
    let shares_nothing = parts.crosses.iter().skip(1).all(|&(g, m)| g != 0 && m != 0);
    let is_long = parts.crosses.len() >= FEWEST_TO_DOUBT;
    if options.header.is_none() && !has_header && shares_nothing && is_long {
        parts.warnings.push(ReadWarning::MaybeHeader { line });
    }
    Ok(parts)
}

fn is_header(cells: &[String]) -> bool {
    let is_heading = |cell: &String| {
        let cell = cell.to_lowercase();
        HEADINGS.contains(&&*cell) || cell.ends_with("_id") || cell.ends_with(" id")
    };
    match cells {
        [object, attribute] => is_heading(object) && is_heading(attribute),
        [object, attribute, mark] => {
            is_heading(object) && is_heading(attribute) && !cell::is_mark(mark)
        }
        _ => false,
    }
}

#[derive(Default)]
struct Pairs {
    objects: NameTable,
    attributes: NameTable,
    parts: Parts,
}

impl Pairs {
    fn add(&mut self, cells: &[String]) -> Result<(), Malformation> {
        let (object, attribute, mark) = match cells {
            [] => return Ok(()),
            [object] => (object, "", ""),
            [object, attribute] => (object, attribute.as_str(), "1"),
            [object, attribute, mark] => (object, attribute.as_str(), mark.as_str()),
            [_, _, _, more, ..] => return Err(Malformation::unexpected("the pair's end", more)),
        };
        let object = (!object.is_empty()).then(|| self.objects.add(object));
        let attribute = (!attribute.is_empty()).then(|| self.attributes.add(attribute));
        let unknown = || Malformation::unexpected("the pair's end, a cross or a blank", mark);
        match (object, attribute, cell::is_cross(mark).ok_or_else(unknown)?) {
            (None, ..) => return Err(Malformation::unexpected("an object's name", "")),
            (Some(object), Some(attribute), true) => self.parts.cross(object, attribute),
            _ => {}
        }
        Ok(())
    }
}
