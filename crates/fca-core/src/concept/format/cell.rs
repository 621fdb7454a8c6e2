//! The spellings of a cross and of a blank.

/// Whether a trimmed cell is a cross, or `None` if it is neither that nor a blank.
pub(super) fn is_cross(cell: &str) -> Option<bool> {
    plain(cell).or_else(|| match cell {
        "✓" | "✔" | "1,0" => Some(true),
        "0,0" => Some(false),
        _ if cell.eq_ignore_ascii_case("yes") => Some(true),
        _ if cell.eq_ignore_ascii_case("no") => Some(false),
        _ if cell.starts_with("1.0") || cell.starts_with("0.0") => match cell.parse() {
            Ok(1.0) => Some(true),
            Ok(0.0) => Some(false),
            _ => None,
        },
        _ => None,
    })
}

/// Whether a trimmed cell is a cross or a blank.
pub(super) fn is_mark(cell: &str) -> bool {
    is_cross(cell).is_some()
}

/// Whether it is a mark that nobody would name an attribute by, as they might by `yes` or `1.0`.
pub(super) fn is_plain_mark(cell: &str) -> bool {
    plain(cell).is_some()
}

fn plain(cell: &str) -> Option<bool> {
    match cell {
        "X" | "x" | "×" | "1" => Some(true),
        "" | "." | "0" => Some(false),
        _ if cell.eq_ignore_ascii_case("true") => Some(true),
        _ if cell.eq_ignore_ascii_case("false") => Some(false),
        _ => None,
    }
}
