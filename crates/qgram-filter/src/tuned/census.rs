//! What each stage lets through on a given text. For the workspace's experiments, and no part of
//! the stable API.

use super::TunedFilter;
use super::tier::Tier;

/// One tier's tables and counts.
#[derive(Clone, Debug)]
pub struct Census {
    /// The keywords, the window and the sieve, in words.
    pub plan: String,
    /// The bytes of the sieve, the window filter and the hash table.
    pub bytes: [usize; 3],
    /// The starts in the text, those that pass the sieve, and those that pass the window filter too.
    pub starts: [usize; 3],
    /// The starts whose window belongs to a match of up to 128 bytes.
    pub matching: usize,
}

#[doc(hidden)]
impl TunedFilter {
    /// Counts by plain loops, so it is far slower than a scan.
    pub fn census(&self, haystack: &[u8]) -> Vec<Census> {
        self.tiers
            .iter()
            .map(|tier| self.count(tier, haystack))
            .collect()
    }

    fn count(&self, tier: &Tier, haystack: &[u8]) -> Census {
        let (all, mut marks, mut windows, mut matching) = (tier.starts_in(haystack), 0, 0, 0);
        let mut from = 0;
        while from < all {
            let marked = tier.sieve.find(self.cpu, haystack, from..all);
            for at in marked.starts() {
                let (hash, keywords) = (tier.window_hash(haystack, at), self.keywords.as_bytes());
                marks += 1;
                if tier.windows.may_hold(hash) {
                    windows += 1;
                    matching += usize::from(tier.verifier.matches_at(
                        hash,
                        keywords,
                        (haystack, at),
                        &mut { usize::MAX },
                    ));
                }
            }
            from = if marked.bits == 0 { all } else { marked.end() };
        }
        Census {
            plan: format!("{tier:?}"),
            bytes: [
                tier.sieve.memory_usage(),
                tier.windows.memory_usage(),
                tier.verifier.memory_usage(),
            ],
            starts: [all, marks, windows],
            matching,
        }
    }
}
