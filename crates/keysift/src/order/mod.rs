//! Puts an engine's unordered occurrences in order, a stretch of text at a time.

mod iter;
mod leftmost;
mod overlapping;

pub use iter::{FindIter, FindOverlappingIter};

/// The length of the next stretch of text.
///
/// It starts short, so that asking for one early match does not search far, and doubles.
#[derive(Clone, Debug)]
struct Stretch {
    len: usize,
    /// Neighbouring stretches overlap by a match's length. Being no shorter keeps the work linear.
    shortest: usize,
}

impl Stretch {
    const FIRST: usize = 512;
    const LONGEST: usize = 32 << 10;

    fn new(reach: usize) -> Self {
        Self {
            len: Self::FIRST.max(reach),
            shortest: reach.max(1),
        }
    }

    fn grow(&mut self) {
        self.len = self.len.saturating_mul(2);
        self.len = self
            .len
            .min(Self::LONGEST.max(self.shortest.saturating_mul(4)));
    }

    fn can_shrink(&self) -> bool {
        self.len > self.shortest
    }

    fn shrink(&mut self) {
        self.len = (self.len / 8).max(self.shortest);
    }
}
