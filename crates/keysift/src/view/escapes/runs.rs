//! Runs of backslashes, in which only the distance from the start tells where an escape begins.

use std::ops::Range;

/// The known start of a run in one text. A search that goes through a long run keeps it, so that it
/// does not count back to the start for every stretch.
#[derive(Clone, Debug, Default)]
pub(crate) struct BackslashRun(Range<usize>);

impl BackslashRun {
    /// An offset from which escapes can be read: this one, or the one before it if the backslash there
    /// may begin an escape.
    pub(crate) fn escape_start(&mut self, text: &[u8], at: usize) -> usize {
        let known = self.0.clone();
        if (known.start..=known.end).contains(&at) {
            return at - (at - known.start) % 2;
        }
        let floor = if known.end < at { known.end } else { 0 };
        let start = match text[floor..at].iter().rposition(|&byte| byte != b'\\') {
            Some(other) => floor + other + 1,
            None => floor.min(known.start),
        };
        // A longer run is kept while the search is near enough to come back to it.
        if at - start + at.abs_diff(known.end) >= known.len() {
            self.0 = start..at;
        }
        at - (at - start) % 2
    }

    /// The first offset from this one on that lies in no run.
    pub(crate) fn end(text: &[u8], at: usize) -> usize {
        at + text[at..].iter().take_while(|&&it| it == b'\\').count()
    }
}
