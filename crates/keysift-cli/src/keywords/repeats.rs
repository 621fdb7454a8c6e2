//! Drops repeated keywords. No output tells them apart, but each would be found on its own, and a
//! list cut from a log can repeat one a million times.

use hashbrown::HashSet;
use keysift::{KeywordError, KeywordLimits, KeywordSet};

/// Keywords are remembered this many at a time, which stays in the cache. A list with more different
/// ones may keep a few copies of each, and that costs little.
const REMEMBERED: usize = 1 << 15;

/// The keywords in order, without those that repeat a recent one.
pub(super) fn without_repeats(
    set: KeywordSet,
    limits: KeywordLimits,
) -> Result<KeywordSet, KeywordError> {
    let firsts = || {
        let mut seen = HashSet::with_capacity(set.len().min(REMEMBERED));
        set.iter().filter(move |&keyword| {
            if seen.len() == REMEMBERED {
                seen.clear();
            }
            seen.insert(keyword)
        })
    };
    // A few repeats in a long list are not worth a copy of it.
    if set.len() - firsts().count() <= set.len() / REMEMBERED {
        return Ok(set);
    }
    KeywordSet::with_limits(firsts(), limits)
}
