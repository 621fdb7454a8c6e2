//! The work of a scan.

/// How much work a scan did.
///
/// ```
/// use pepl::{Direction, KeywordSet, PMatch, PositionLattice};
///
/// let pepl = PositionLattice::new(KeywordSet::new(["a", "b", "c"])?, Direction::Forward)?;
/// let stats = PMatch::new(&pepl).scan_stats(b"b");
/// assert_eq!((stats.probes(), stats.attempts()), (1, 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ScanStats {
    probes: u64,
    attempts: u64,
}

impl ScanStats {
    /// The reads of a byte of the haystack.
    pub fn probes(&self) -> u64 {
        self.probes
    }

    /// The concepts ([`PMatch`](crate::PMatch)) or transitions ([`Adfa`](crate::Adfa)) that were
    /// decided. The thesis tries them one by one; here a probe decides all that test one position.
    pub fn attempts(&self) -> u64 {
        self.attempts
    }
}

/// Where a scan reports its work. With `()` the reports compile to nothing.
pub(super) trait Meter {
    #[inline(always)]
    fn count_probe(&mut self) {}

    #[inline(always)]
    fn count_attempts(&mut self, _attempts: usize) {}
}

impl Meter for () {}

impl Meter for ScanStats {
    fn count_probe(&mut self) {
        self.probes += 1;
    }

    fn count_attempts(&mut self, attempts: usize) {
        self.attempts += attempts as u64;
    }
}
