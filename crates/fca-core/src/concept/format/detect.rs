//! Tells a file's format from its content, and names the kinds of file that hold no context.

use super::{ContextFormat, burmeister, fimi, json, matrix, table};

/// How files start that people bring in place of a context.
const BINARY: [(&[u8], &str); 5] = [
    (
        b"PK\x03\x04",
        "a workbook or ZIP archive; save the table as CSV",
    ),
    (b"\xd0\xcf\x11\xe0", "an Office file; save the table as CSV"),
    (b"%PDF-", "a PDF file"),
    (b"PAR1", "a Parquet file; save the table as CSV"),
    (
        b"SQLite format 3\0",
        "an SQLite database; save the table as CSV",
    ),
];

/// The same for the first line of a text that is no comment, in any case.
const TEXT: [(&str, &str); 6] = [
    ("<!doctype html", "a web page"),
    ("<html", "a web page"),
    ("@relation ", "Weka's ARFF; save the table as CSV"),
    ("\\begin{", "LaTeX"),
    ("\\documentclass", "LaTeX"),
    (
        "version https://git-lfs",
        "a Git LFS pointer; fetch the file itself",
    ),
];

pub(super) fn binary_kind(start: &[u8]) -> Option<&'static str> {
    let found = BINARY.iter().find(|(magic, _)| start.starts_with(magic));
    found.map(|&(_, kind)| kind)
}

pub(super) fn foreign_kind(text: &str) -> Option<&'static str> {
    let mut lines = text.lines().map(str::trim);
    let first = lines.find(|it| !it.is_empty() && !it.starts_with('%'))?;
    let starts =
        |magic: &str| (first.get(..magic.len())).is_some_and(|it| it.eq_ignore_ascii_case(magic));
    let found = TEXT.iter().find(|(magic, _)| starts(magic));
    found.map(|&(_, kind)| kind)
}

/// The format that the text declares by its start, whatever the file's name.
pub(super) fn declared(text: &str) -> Option<ContextFormat> {
    if table::is_declared(text) {
        return None;
    }
    let text = text.trim();
    let is_tag = |rest: &str| rest.starts_with(char::is_alphabetic) && rest.ends_with('>');
    let is_json = |rest: &str| rest.trim_start().starts_with(['"', '{']) || json::is_valid(text);
    if burmeister::is_likely(text) {
        Some(ContextFormat::Burmeister)
    } else if (text.strip_prefix('<')).is_some_and(|it| it.starts_with(['?', '!']) || is_tag(it)) {
        Some(ContextFormat::ConExp)
    } else {
        let rest = text.strip_prefix(['{', '[']);
        rest.is_some_and(is_json).then_some(ContextFormat::Json)
    }
}

/// The format of a text that declares none. `named` is what the file's name says.
pub(super) fn likely(text: &str, named: Option<ContextFormat>) -> ContextFormat {
    use ContextFormat::{Baskets, Fimi, Matrix, TabTable, Table};

    let usual = match named {
        Some(Fimi) if fimi::has_no_number(text) => Baskets,
        Some(format) => format,
        None if fimi::is_likely(text) => Fimi,
        None => Table,
    };
    let is_matrix = match usual {
        Fimi if fimi::is_likely(text) => matrix::width(text).is_some_and(|it| is_no_fimi(text, it)),
        Fimi | Baskets | Table | TabTable => matrix::width(text) > Some(1),
        _ => false,
    };
    if is_matrix { Matrix } else { usual }
}

/// Whether a matrix of digits cannot be meant as item numbers: a row has an item twice, or is one
/// number with a leading zero.
fn is_no_fimi(text: &str, width: usize) -> bool {
    text.lines()
        .any(|line| match line.split_whitespace().count() {
            1 => width > 1 && line.trim_start().starts_with('0'),
            items => items > 2,
        })
}

/// The text without a Markdown code fence around it. The lines keep their numbers.
pub(super) fn unfenced(text: &str) -> &str {
    let inside = text.strip_prefix("```").and_then(|rest| {
        let rest = &rest[rest.find('\n')?..];
        rest.trim_end().strip_suffix("```")
    });
    inside.unwrap_or(text)
}
