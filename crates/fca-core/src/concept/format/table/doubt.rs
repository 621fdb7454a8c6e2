//! Notices a table that is not what it was taken for.

use hashbrown::{HashMap, HashSet};

use super::header::Header;
use super::values::Column;
use crate::concept::format::{ContextReader, Malformation, Parts, ReadError, ReadWarning, cell};

/// Refuses a table whose first column is surely an attribute, and warns where it may be one.
pub(super) fn check_objects(
    header: &Header,
    parts: &mut Parts,
    options: &ContextReader,
) -> Result<(), ReadError> {
    let names = &parts.objects;
    let is_bare = header.corner() == Some("");
    if names.is_empty() {
        parts
            .warnings
            .extend((!is_bare).then_some(ReadWarning::NoRows));
        return Ok(());
    }
    let Some(corner) = header.corner() else {
        return Ok(());
    };
    let are_marks = names.iter().all(|name| cell::is_mark(name));
    if !are_marks && !options.scales() {
        return Ok(());
    }
    let repeats = names.len() - HashSet::<&String>::from_iter(names).len();
    if are_marks && names.len() > 2 && repeats > 0 && !is_bare {
        return Err(Malformation::NoObjectNames.at(header.line));
    }
    // Two objects may well be `0` and `1`, and a few may share a name.
    let is_key = is_bare || corner.to_ascii_lowercase().ends_with("id");
    if repeats * 10 > names.len() || (!is_key && (are_marks || are_measures(names))) {
        let column = corner.into();
        parts.warnings.push(ReadWarning::MaybeNoNames { column });
    }
    Ok(())
}

/// Whether these are numbers, and do not count the rows.
fn are_measures(names: &[String]) -> bool {
    let whole = Option::<Vec<u64>>::from_iter(names.iter().map(|it| it.parse().ok()));
    let count_rows = whole.is_some_and(|it| {
        it.windows(2)
            .all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    });
    names.iter().all(|it| is_number(it)) && !count_rows
}

fn is_number(text: &str) -> bool {
    text.parse::<f64>().is_ok_and(f64::is_finite)
}

/// Whether most columns have a name that could be one of their values.
pub(super) fn lacks_header(columns: &[Column]) -> bool {
    let is_value = |column: &&Column| {
        let all = |test: fn(&str) -> bool| {
            test(&column.name) && column.values.iter().all(|it| test(&it.text))
        };
        column.values.iter().any(|it| it.text == column.name)
            || all(is_number)
            || all(cell::is_mark)
    };
    !columns.is_empty() && 2 * columns.iter().filter(is_value).count() >= columns.len()
}

/// Single letters are codes, whose case may well matter.
pub(super) fn similar_values(column: &Column) -> Option<ReadWarning> {
    let mut seen = HashMap::new();
    let words = column.values.iter().map(|it| &it.text);
    words
        .filter(|it| it.len() > 1 && !cell::is_mark(it))
        .find_map(|text| {
            let other = seen.insert(text.trim_end_matches('.').to_lowercase(), text)?;
            Some(ReadWarning::SimilarValues {
                column: column.name.clone(),
                values: [other.clone(), text.clone()],
            })
        })
}

pub(super) fn total_row(objects: &[String]) -> Option<ReadWarning> {
    let name = objects.last()?.clone();
    let is_total = ["total", "totals", "grand total", "sum"].contains(&&*name.to_lowercase());
    is_total.then_some(ReadWarning::MaybeTotal { name })
}
