//! The spellings of a cross and of a blank.

/// Whether a trimmed cell is a cross, or `None` if it is neither that nor a blank.
pub(super) fn is_cross(cell: &str) -> Option<bool> {
    match cell {
        "X" | "x" | "×" | "1" => Some(true),
        "" | "." | "0" => Some(false),
        _ if cell.eq_ignore_ascii_case("true") => Some(true),
        _ if cell.eq_ignore_ascii_case("false") => Some(false),
        _ => None,
    }
}

/// Whether a trimmed cell is a cross or a blank.
pub(super) fn is_mark(cell: &str) -> bool {
    is_cross(cell).is_some()
}
