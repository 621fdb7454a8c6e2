//! Notices, once all its values are known, a table of values that may not be what it was taken for.

use super::header::Header;
use super::names;
use super::values::Column;
use crate::concept::format::columns::NameColumn;
use crate::concept::format::error::quoted;
use crate::concept::format::number::is_number;
use crate::concept::format::{Ambiguity, ContextReader, ReadError, Setting, cell};

pub(super) fn check(
    header: &Header,
    columns: &[Column],
    objects: &[String],
    options: &ContextReader,
) -> Result<(), ReadError> {
    if options.header.is_none() && !header.has_usual_corner() && may_lack_header(columns, options) {
        return Err(Ambiguity::first_row().at(header.line));
    }
    // The first rows may all differ in a column that repeats itself further down.
    if let Some(column) = header.names
        && options.names == NameColumn::Unstated
        && options.selection.kept.is_empty()
        && header.corner() != Some("")
        && names::repeat(objects)
    {
        return Err(names::doubt(&header.headings, column, None).at(header.line));
    }
    match options.missing {
        Some(_) => Ok(()),
        None => columns.iter().try_for_each(check_missing),
    }
}

/// Whether the headings look like their columns' values, and none plainly does not.
fn may_lack_header(columns: &[Column], options: &ContextReader) -> bool {
    let holds_only = |column: &Column, test: fn(&str) -> bool| {
        column.values.len() > 0 && column.values.texts.iter().all(test)
    };
    let is_heading = |column: &Column| {
        let name = &*column.name;
        !(options.is_missing(name) || is_number(name) || cell::is_mark(name))
            && (holds_only(column, is_number) || holds_only(column, cell::is_mark))
    };
    let is_number_like = |column: &Column| is_number(&column.name) && holds_only(column, is_number);
    let is_value = |column: &&Column| {
        column.values.texts.position(&column.name).is_some()
            || (cell::is_plain_mark(&column.name) && holds_only(column, cell::is_mark))
            || (column.name.len() > 1
                && cell::is_mark(&column.name)
                && holds_only(column, cell::is_mark))
    };
    // Years head many tables.
    let names = || columns.iter().map(|it| it.name.as_str());
    let are_years =
        columns.len() > 1 && names().all(|it| it.len() == 4) && names::count_up(names());
    let values = columns.iter().filter(is_value).count();
    !are_years
        && !columns.iter().any(is_heading)
        && (columns.iter().any(is_number_like) || (values > 0 && 2 * values >= columns.len()))
}

/// Refuses to take a value for missing where it looks like the column's other values: `NA` among
/// codes of countries or regions, and `?` or `.` among other punctuation.
fn check_missing(column: &Column) -> Result<(), ReadError> {
    let values = || column.values.texts.iter();
    let most = |test: fn(&str) -> bool| {
        let alike = values().filter(|it| test(it)).count();
        2 * alike >= column.values.len() && !values().all(cell::is_mark)
    };
    let is_code = |it: &str| {
        (it.len() == 2 && it.bytes().all(|byte| byte.is_ascii_uppercase()))
            || matches!(it, "EMEA" | "APAC" | "LATAM")
    };
    let is_sign =
        |it: &str| it.len() == 1 && it.bytes().all(|byte| byte.is_ascii_punctuation()) && it != "-";
    let doubtful = column.missing.iter().find(|it| match it.text {
        "NA" => most(is_code),
        "?" | "." => most(is_sign),
        _ => false,
    });
    doubtful.map_or(Ok(()), |value| {
        let doubt = Ambiguity::of(format!(
            "{} under {}",
            quoted(value.text),
            quoted(&column.name)
        ))
        .may_be("a missing value", Setting::Missing(value.text.into()))
        .may_be("a value like the others", Setting::Missing(String::new()));
        Err(doubt.at(value.line))
    })
}
