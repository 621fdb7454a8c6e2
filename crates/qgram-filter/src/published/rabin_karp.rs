//! Rabin-Karp for many keywords (Salmela, 2007): the verifier, run at every
//! position.

use std::ops::{ControlFlow, Range};

use fca_core::keyword::{KeywordSet, Match, Matcher};

use super::ScanStats;
use super::verifier::{Verdict, Verifier};

/// Multi-pattern Rabin-Karp with two-level hashing.
///
/// At each position it hashes the next bytes and tests one bit; only if that is set does it search
/// the keywords' sorted hashes. Keywords of unequal length take up to five hashes a position. It
/// never skips, and needs less memory than the q-gram filters.
///
/// ```
/// use qgram_filter::{KeywordSet, Matcher, RabinKarp};
///
/// let engine = RabinKarp::new(KeywordSet::new(["he", "she", "hers"])?);
/// let found: Vec<_> = engine.find_all(b"ushers").iter().map(|m| m.range()).collect();
/// assert_eq!(found, [1..4, 2..4, 2..6]);
/// # Ok::<(), qgram_filter::KeywordError>(())
/// ```
#[derive(Clone, Debug)]
pub struct RabinKarp {
    verifier: Verifier,
}

impl RabinKarp {
    /// Builds the engine.
    pub fn new(keywords: KeywordSet) -> Self {
        Self {
            verifier: Verifier::new(keywords),
        }
    }

    /// Scans the haystack, and counts the positions whose hash equals a keyword's. Other scans
    /// count nothing.
    pub fn scan_stats(&self, haystack: &[u8]) -> ScanStats {
        let mut stats = ScanStats::default();
        for start in self.starts(haystack) {
            match self.verifier.verdict(haystack, start) {
                Verdict::NoEqualHash => {}
                verdict => stats.count_candidate(verdict == Verdict::Match),
            }
        }
        stats
    }

    fn starts(&self, haystack: &[u8]) -> Range<usize> {
        0..(haystack.len() + 1).saturating_sub(self.keywords().min_len())
    }
}

impl Matcher for RabinKarp {
    fn keywords(&self) -> &KeywordSet {
        self.verifier.keywords()
    }

    fn scan(
        &self,
        haystack: &[u8],
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.starts(haystack)
            .try_for_each(|start| self.verifier.report(haystack, start, on_match))
    }

    fn memory_usage(&self) -> usize {
        self.verifier.memory_usage()
    }
}
