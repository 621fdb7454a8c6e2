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
    // A sample finds any keyword with enough copies to matter, and spares most lists a copy.
    let mut seen = HashSet::with_capacity(set.len().min(REMEMBERED));
    let positions = (0..set.len()).step_by(set.len() / REMEMBERED + 1);
    if positions
        .filter_map(|at| set.get(at))
        .all(|keyword| seen.insert(keyword))
    {
        return Ok(set.clone());
    }
    seen.clear();
    let firsts = set.iter().filter(|&keyword| {
        if seen.len() == REMEMBERED {
            seen.clear();
        }
        seen.insert(keyword)
    });
    KeywordSet::with_limits(firsts, limits)
}
