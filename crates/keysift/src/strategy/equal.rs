//! Which keywords have the same bytes, from the tables that a strategy has already.
//!
//! They are those that occur over the whole of one of them.

use std::ops::ControlFlow;

use fca_core::keyword::Match;
use qgram_filter::internal::{Meter, Wanted, Work};
use smallvec::SmallVec;

use super::Strategy;

/// The filter may always do this much work, which is enough for an ordinary keyword.
const LEAST_WORK: Work = 4096;

impl Strategy {
    /// The rising positions of the keywords that have these bytes.
    pub(crate) fn positions_of(&self, keyword: &[u8]) -> SmallVec<[usize; 4]> {
        if let Self::Hosts(hosts) = self {
            return hosts.positions_of(keyword);
        }
        let (mut positions, whole) = (SmallVec::new(), 0..keyword.len());
        let mut note = |found: &[Match]| {
            let equal = found.iter().filter(|it| it.range() == whole);
            positions.extend(equal.map(Match::keyword));
            ControlFlow::Continue(())
        };
        let is_complete = match self {
            // Either filter will do, since no word character touches a whole text. Where keywords
            // nest deeply, it gives up once comparing with each of them would be as quick.
            Self::Prefilter(prefilter) => {
                let mut meter = Meter {
                    excess: 0,
                    limit: LEAST_WORK + self.keywords().len() as Work,
                    per_byte: 0,
                    per_block: 0,
                };
                let filter = prefilter.filters.built().into_iter().flatten().next();
                filter.is_some_and(|filter| {
                    let (span, note) = (whole.clone(), &mut |batch: &mut [Match]| note(batch));
                    (filter.scan_metered(keyword, span, Wanted::All, &mut meter, note))
                        .is_continue()
                })
            }
            Self::Named(_, matcher) => (matcher.scan(keyword, &mut |it| note(&[it]))).is_continue(),
            Self::Single(_) | Self::Subset(_) | Self::Hosts(_) => false,
        };
        if !is_complete {
            let all = self.keywords().iter().enumerate();
            return all
                .filter_map(|(at, it)| (it == keyword).then_some(at))
                .collect();
        }
        positions.sort_unstable();
        positions
    }
}
