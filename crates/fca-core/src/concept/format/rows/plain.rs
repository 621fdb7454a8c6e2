//! The tables that are no CSV: Markdown's, and those with spaces between the cells.

use csv::StringRecord;

use super::Row;
use crate::concept::format::{Malformation, ReadError};
use crate::text;

/// Whether a trimmed line is like `|---|:-:|` or `+---+---+`.
pub(super) fn is_rule(line: &str) -> bool {
    line.contains(['|', '+'])
        && (line.contains("--") || line.contains(":-") || line.contains("-|-"))
        && line.chars().all(|c| "|+-: ".contains(c))
}

/// A table with borders may stand among prose.
pub(super) fn markdown(text: &str) -> impl Iterator<Item = Result<Row, ReadError>> {
    let lines = text::lines(text).map(|(number, line)| (number, line.trim()));
    let cells = || (lines.clone().map(|it| it.1)).filter(|it| it.contains('|') && !is_rule(it));
    let has_left = cells().all(|it| it.starts_with('|'));
    let has_right = cells().all(|it| it.ends_with('|')) && has_left;
    let mut headers = 0;
    lines.filter_map(move |(line, text)| {
        if is_rule(text) {
            // Markdown rules only the line under a header. Tables with `+` have any number.
            headers += usize::from(!text.contains('+'));
            let second = Malformation::unexpected("one table", "the header of a second");
            return (headers > 1).then(|| Err(second.at(line)));
        }
        let text = if has_left {
            text.strip_prefix('|')?
        } else {
            text
        };
        let text = (text.strip_suffix('|').filter(|_| has_right)).unwrap_or(text);
        // No text holds a NUL, so it can stand for an escaped `|`.
        let text = text.replace("\\|", "\0");
        let record = text.split('|').map(|it| it.replace('\0', "|")).collect();
        Some(Ok(Row { line, record }))
    })
}

pub(super) fn spaced(text: &str) -> impl Iterator<Item = Result<Row, ReadError>> {
    text::lines(text).map(|(line, text)| match words(text) {
        Some(record) => Ok(Row { line, record }),
        None => Err(Malformation::UnclosedQuote.at(line)),
    })
}

/// Within quotes, a quote is doubled or follows a backslash.
fn words(line: &str) -> Option<StringRecord> {
    let (mut record, mut word) = (StringRecord::new(), String::new());
    let mut rest = line.chars().peekable();
    while let Some(first) = rest.find(|&c| c != ' ') {
        word.clear();
        if first == '"' {
            loop {
                match rest.next()? {
                    '"' | '\\' if rest.next_if_eq(&'"').is_some() => word.push('"'),
                    '"' => break,
                    c => word.push(c),
                }
            }
        } else {
            word.push(first);
        }
        word.extend(rest.by_ref().take_while(|&c| c != ' '));
        record.push_field(&word);
    }
    Some(record)
}
