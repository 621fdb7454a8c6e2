//! How well a filter did.

/// How many positions of a haystack passed a filter, and how many of them in vain.
///
/// A position counts once, however many keywords start there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ScanStats {
    candidates: u64,
    false_positives: u64,
}

impl ScanStats {
    /// The positions that the filter could not rule out.
    pub fn candidates(&self) -> u64 {
        self.candidates
    }

    /// The candidates at which no keyword starts.
    pub fn false_positives(&self) -> u64 {
        self.false_positives
    }

    pub(super) fn count_candidate(&mut self, matched: bool) {
        self.candidates += 1;
        self.false_positives += u64::from(!matched);
    }
}
