//! Keeps a spreadsheet from running a name in a CSV file as a formula.

use std::borrow::Cow;

use crate::escape;

/// Apostrophes are looked through, so that a name's own is never taken for a guard.
fn needs_guard(name: &str) -> bool {
    escape::is_formula(name.trim_start_matches('\''))
}

/// The name, after a `'` if it starts like a formula.
pub(super) fn guarded(name: &str) -> Cow<'_, str> {
    match needs_guard(name) {
        true => format!("'{name}").into(),
        false => name.into(),
    }
}

/// The inverse of [`guarded`].
pub(super) fn unguarded(cell: &str) -> &str {
    (cell.strip_prefix('\'').filter(|name| needs_guard(name))).unwrap_or(cell)
}
