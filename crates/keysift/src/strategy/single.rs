//! The strategy for one short keyword. Its occurrences come in every order at once, and it needs no
//! fallback.

use std::ops::ControlFlow;

use apepl_fa::order::Condition;
use fca_core::keyword::{Match, Matcher};
use qgram_filter::TunedFilter;
use qgram_filter::internal::SingleKeyword;

use super::{Collector, Input};

pub(crate) struct Single {
    keyword: SingleKeyword,
    pub(super) maps_bytes: bool,
    /// Only for an index to store.
    pub(super) filter: TunedFilter,
}

impl Single {
    /// `None` unless the filter has such a keyword, and vectors to find it with.
    pub(super) fn new(filter: &TunedFilter, byte_map: Option<fn(u8) -> u8>) -> Option<Self> {
        let mapping = byte_map.and_then(|map| filter.single(map));
        Some(Self {
            maps_bytes: mapping.is_some(),
            keyword: mapping.or_else(|| filter.single(|byte| byte))?,
            filter: filter.clone(),
        })
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.filter.memory_usage() + size_of::<SingleKeyword>()
    }

    #[inline(always)]
    pub(super) fn earliest(&self, text: &[u8]) -> Option<usize> {
        self.keyword.starts(text, 0).next()
    }

    #[inline(always)]
    pub(super) fn search(
        &self,
        input: &Input<'_>,
        collector: &mut impl Collector,
    ) -> ControlFlow<()> {
        let len = self.keyword.keyword_len();
        let span = input.span(len);
        for start in self.keyword.starts(&input.text[..span.end], span.start) {
            let found = Match::new(0, start..start + len);
            if input.is_unconditional() || input.allows(found) {
                collector.add_next(found)?;
            }
        }
        ControlFlow::Continue(())
    }
}
