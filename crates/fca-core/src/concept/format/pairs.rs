//! Pairs: a row for each cross, with an object and an attribute. A third cell may say whether there
//! is a cross at all, and a row with no attribute only names its object.

use super::body::{Body, Cells};
use super::columns::Chosen;
use super::error::quoted;
use super::names::Tally;
use super::rows::{Row, Sheet};
use super::{Ambiguity, Budget, ContextReader, Malformation, Parts, ReadError, Setting, cell};

/// What people call the column of objects.
const OBJECT_HEADINGS: [&str; 8] = [
    "object",
    "objects",
    "obj",
    "order",
    "transaction",
    "user",
    "source",
    "from",
];

/// What they call that of attributes.
const ATTRIBUTE_HEADINGS: [&str; 10] = [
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

/// The first pair is among this many rows, comments included.
const HEAD_ROWS: usize = 64;

/// A header that only its words give away is among this many rows.
const TITLE_ROWS: usize = 5;

/// With fewer, a first pair that shares nothing with the others is no surprise.
const FEWEST_TO_DOUBT: usize = 8;

pub(super) fn parse<'a>(
    text: &str,
    options: &ContextReader,
    budget: &'a Budget,
) -> Result<Parts<'a>, ReadError> {
    let sheet = Sheet::new(text);
    let mut head = sheet.head_below(0, HEAD_ROWS)?;
    head.retain(|row| !sheet.is_remark(row));
    let stated = (options.header).or(options.selection.uses_headings().then_some(true));
    // What stands above a header is a title.
    let titles = match stated {
        Some(false) => None,
        Some(true) => head.iter().position(|row| row.width() > 1),
        None => (head
            .iter()
            .take(TITLE_ROWS)
            .position(|row| is_header(&Vec::from_iter(row.cells().take(row.width())))))
        .filter(|&at| head[..at].iter().any(|row| row.width() == 1)),
    };
    let Some(first) = head.get(titles.unwrap_or(0)) else {
        return Parts::new(budget).unless_empty("an object and an attribute");
    };
    let chosen = (options.selection).among(&Vec::from_iter(first.cells().map(String::from)))?;
    let first_cells = taken_cells(first, first.width(), &chosen);
    let has_header = stated.unwrap_or_else(|| is_header(&first_cells));
    if has_header && chosen.kept.is_empty() {
        check_order(&first_cells, first.line())?;
    }
    let body = Body {
        sheet,
        below: first.line() - u64::from(!has_header),
        cells: Cells::Items,
        names: None,
        has_blank_objects: false,
        has_comments: true,
        header: has_header.then_some(first),
        keeps_extra_rows: options.keeps_extra_rows,
    };
    let mut pairs = Pairs {
        objects: Tally::default(),
        attributes: Tally::default(),
        parts: Parts::new(budget),
    };
    body.for_each(|row, _| pairs.add(&taken_cells(row, first.width(), &chosen), row.line()))?;

    let Pairs {
        objects,
        attributes,
        mut parts,
    } = pairs;
    if attributes.len() == 0 {
        return Err(Malformation::NoSeparator.at(first.line()));
    }
    if stated.is_none() && !has_header && may_be_header(&first_cells, &parts.crosses, &attributes) {
        return Err(Ambiguity::first_row().at(first.line()));
    }
    parts.name_objects(&objects, options.spellings)?;
    parts.name_attributes(&attributes, options.spellings)?;
    Ok(parts)
}

/// Under a third column an empty cell is a blank, and past the first row's `width` it is padding.
fn taken_cells<'r>(row: &'r Row, width: usize, chosen: &Chosen) -> Vec<&'r str> {
    let len = row.len().min(row.width().max(width));
    let cell = |column| row.cell(column);
    match &chosen.kept[..] {
        [] => (0..len).filter(|&it| chosen.takes(it)).map(cell).collect(),
        kept => kept
            .iter()
            .copied()
            .filter(|&it| chosen.takes(it))
            .map(cell)
            .collect(),
    }
}

/// The heading in lower case, without an ending such as `_id`.
fn stem(heading: &str) -> String {
    let lower = heading.to_lowercase();
    let stem = lower.strip_suffix("_id").or(lower.strip_suffix(" id"));
    stem.unwrap_or(&lower).into()
}

fn is_heading(cell: &str) -> bool {
    let stem = stem(cell);
    let mut usual = OBJECT_HEADINGS
        .iter()
        .chain(&ATTRIBUTE_HEADINGS)
        .chain(&["id", "name"]);
    stem != cell.to_lowercase() || usual.any(|it| *it == stem)
}

/// Refuses a header such as `item,user`, whose first column is usually the attribute.
fn check_order(header: &[&str], line: u64) -> Result<(), ReadError> {
    let [first, second, rest @ ..] = header else {
        return Ok(());
    };
    if !ATTRIBUTE_HEADINGS.contains(&&*stem(first)) || !OBJECT_HEADINGS.contains(&&*stem(second)) {
        return Ok(());
    }
    let order = |columns: [&str; 2]| Setting::KeepColumn([&columns[..], rest].concat().join(","));
    let doubt = Ambiguity::of("the objects")
        .may_be(format!("under {}", quoted(first)), order([first, second]))
        .may_be(format!("under {}", quoted(second)), order([second, first]));
    Err(doubt.at(line))
}

fn is_header(cells: &[&str]) -> bool {
    match cells {
        [object, attribute] => is_heading(object) && is_heading(attribute),
        [object, attribute, mark] => {
            is_heading(object) && is_heading(attribute) && !cell::is_mark(mark)
        }
        _ => false,
    }
}

/// Whether the first pair shares neither name with another, and that is a surprise: the list is
/// long, or every other attribute recurs, or one of the two names is a usual heading.
fn may_be_header(first: &[&str], crosses: &[(u32, u32)], attributes: &Tally) -> bool {
    let shares_nothing =
        matches!(crosses, [(0, 0), _, ..]) && crosses[1..].iter().all(|&(g, m)| g != 0 && m != 0);
    shares_nothing
        && (crosses.len() >= FEWEST_TO_DOUBT
            || attributes.iter().skip(1).all(|it| it.count > 1)
            || first.iter().any(|it| is_heading(it)))
}

struct Pairs<'a> {
    objects: Tally,
    attributes: Tally,
    parts: Parts<'a>,
}

impl Pairs<'_> {
    fn add(&mut self, cells: &[&str], line: u64) -> Result<(), ReadError> {
        let refuse = |expected, found| Err(Malformation::unexpected(expected, found).at(line));
        let (object, attribute, mark) = match *cells {
            [] => return Ok(()),
            [object] => (object, "", ""),
            [object, attribute] => (object, attribute, "1"),
            [object, attribute, mark] => (object, attribute, mark),
            [_, _, _, more, ..] => return refuse("the pair's end", more),
        };
        let Some(is_cross) = cell::is_cross(mark) else {
            return refuse("the pair's end, a cross or a blank", mark);
        };
        if object.is_empty() {
            return refuse("an object's name", "");
        }
        let object = self.objects.add(object, line, self.parts.budget)?;
        if !attribute.is_empty() {
            let attribute = self.attributes.add(attribute, line, self.parts.budget)?;
            if is_cross {
                self.parts.cross(object, attribute)?;
            }
        }
        Ok(())
    }
}
