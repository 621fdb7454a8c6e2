//! The signs that a file whose name does not say so is a table, and that a cell is a heading.

use keysift_table::{Row, Sample, Separator, Shape};

/// So many lines of title may stand above a table.
const TITLE_LINES: usize = 5;

/// What people call a column of keywords, in the singular.
const USUAL_HEADINGS: [&str; 37] = [
    "address",
    "company",
    "customer",
    "domain",
    "e mail",
    "email",
    "entity",
    "entry",
    "file name",
    "filename",
    "first name",
    "fqdn",
    "full name",
    "hash",
    "host",
    "hostname",
    "id",
    "indicator",
    "ioc",
    "ip",
    "keyword",
    "label",
    "last name",
    "md5",
    "name",
    "pattern",
    "phrase",
    "sequence",
    "sha1",
    "sha256",
    "term",
    "text",
    "url",
    "user",
    "username",
    "value",
    "word",
];

pub(crate) fn is_usual_heading(cell: &str) -> bool {
    let name = cell.to_lowercase().replace(['_', '-'], " ");
    let is_usual = |name: &str| {
        let singulars = [Some(name), name.strip_suffix('s'), name.strip_suffix("es")];
        singulars
            .into_iter()
            .flatten()
            .any(|it| USUAL_HEADINGS.contains(&it))
    };
    is_usual(&name) || name.split(' ').all(is_usual)
}

/// Whether these trimmed lines, which have no comments, are a table's.
///
/// They are if all split into the same number of cells. Exports also have titles, footers and short
/// rows, so an even run under a title will do, or two lines in three. That is too little where each
/// comma has a space after it, since a list of names such as `Lovelace, Ada` looks so.
pub(crate) fn is_likely(lines: &[&str], has_indicators: bool) -> bool {
    let text = lines.join("\n");
    let sample = Sample::new(&text);
    let is_quoted = |line: &&str| line.len() > 2 && line.starts_with('"') && line.ends_with('"');
    let Some(separator) = sample.separator(|_| false) else {
        return lines.len() > 1 && lines.iter().all(is_quoted);
    };
    let rows = sample.rows(separator);
    let shape = Shape::of(&rows);
    if separator == Separator::BorderedMarkdown {
        return shape.width > 1 && 2 * shape.fitting + TITLE_LINES > lines.len().min(200);
    }
    let is_prose = |line: &&str| line.split(',').skip(1).all(|it| it.starts_with(' '));
    let needs_all = separator == Separator::Comma
        && !has_indicators
        && lines.iter().all(is_prose)
        && !lines.iter().any(|it| it.contains('"'));
    let titles = rows
        .iter()
        .take_while(|row| row.len() != shape.width)
        .count();
    let is_titled = titles <= TITLE_LINES && titles + shape.fitting == shape.rows;
    let is_uneven_table =
        !needs_all && shape.fitting >= 2 && (is_titled || 3 * shape.fitting >= 2 * shape.rows);
    shape.width > 1 && (shape.fitting == shape.rows || is_uneven_table)
}

/// The row of a table of one column that may be its header: the first, or one under a title.
pub(super) fn likely_heading(rows: &[Row], column: usize) -> Option<&Row> {
    let filled = rows
        .iter()
        .filter(|row| !row.is_comment() && !row.is_blank());
    let mut above: Option<&Row> = None;
    for row in filled.take(TITLE_LINES) {
        let is_under_title =
            above.is_none_or(|it| row.line() > it.line() + 1 || it.cell(column).contains(' '));
        if is_under_title && is_usual_heading(row.cell(column)) {
            return Some(row);
        }
        above = Some(row);
    }
    None
}
