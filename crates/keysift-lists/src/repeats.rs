//! Drops most copies of a repeated keyword from a list, for speed.

use hashbrown::{HashMap, HashSet};
use keysift::{KeywordLimits, KeywordSet, KeywordSetBuilder};

use crate::Cause;

/// Keywords are remembered this many at a time, which stays in the cache. A list with more different
/// ones may keep a few copies of each, and that costs little.
const REMEMBERED: usize = 1 << 15;

/// The keywords in order, without those that repeat a recent one. Each copy would be found on its
/// own, and a list cut from a log can have a million. It also gives the position of each copy that is
/// dropped, with that of the keyword which it repeats.
pub(crate) fn without_repeats(
    set: KeywordSet,
    limits: KeywordLimits,
) -> Result<(KeywordSet, Vec<(u32, u32)>), Cause> {
    // A sample finds any keyword with enough copies to matter, and spares most lists a copy.
    let mut sampled = HashSet::with_capacity(set.len().min(REMEMBERED));
    let positions = (0..set.len()).step_by(set.len() / REMEMBERED + 1);
    if positions
        .filter_map(|at| set.get(at))
        .all(|keyword| sampled.insert(keyword))
    {
        return Ok((set.clone(), Vec::new()));
    }
    let (mut firsts, mut kept, mut repeats) =
        (HashMap::new(), KeywordSetBuilder::new(limits), Vec::new());
    for (at, keyword) in (0..).zip(set.iter()) {
        if firsts.len() == REMEMBERED {
            firsts.clear();
        }
        match *firsts.entry(keyword).or_insert(at) {
            first if first == at => kept.push(keyword)?,
            first => {
                repeats.try_reserve(1)?;
                repeats.push((at, first));
            }
        }
    }
    Ok((kept.finish(), repeats))
}
