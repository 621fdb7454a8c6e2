//! The spellings of a cross and of a blank.

/// The most bytes in one of the words below.
const LONGEST_WORD: usize = 12;

/// Whether a trimmed cell is a cross, or `None` if it is neither that nor a blank.
pub(super) fn is_cross(cell: &str) -> Option<bool> {
    plain(cell).or_else(|| match cell {
        "✓" | "✔" | "✔\u{fe0f}" | "✅" | "☑" | "+" | "1,0" => Some(true),
        "☐" | "-" | "–" | "—" | "0,0" => Some(false),
        _ if matches!(
            cell.as_bytes(),
            [b'0' | b'1', b'.' | b'e' | b'E', b'0' | b'+', ..]
        ) =>
        {
            match cell.parse() {
                Ok(1.0) => Some(true),
                Ok(0.0) => Some(false),
                _ => None,
            }
        }
        _ if cell.len() <= LONGEST_WORD && cell.starts_with(char::is_alphabetic) => {
            word(cell).or_else(|| word(&cell.to_lowercase()))
        }
        _ => None,
    })
}

/// Yes and no as people type them, and true and false as spreadsheets save them in other languages.
fn word(lower: &str) -> Option<bool> {
    match lower {
        "yes" | "y" | "t" | "ja" | "j" | "oui" | "si" | "sí" | "sì" | "sim" | "да" | "是" => {
            Some(true)
        }
        "no" | "n" | "f" | "nein" | "nee" | "non" | "não" | "нет" | "否" => Some(false),
        "wahr" | "vrai" | "verdadero" | "verdadeiro" | "vero" | "waar" | "prawda" | "истина" => {
            Some(true)
        }
        "falsch" | "faux" | "falso" | "onwaar" | "fałsz" | "ложь" => Some(false),
        _ => None,
    }
}

/// Whether it is an `x`, which beside a tick may stand for no.
pub(super) fn is_x(cell: &str) -> bool {
    matches!(cell, "X" | "x" | "×")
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
