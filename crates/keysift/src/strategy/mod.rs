//! The lowest layer: finding the occurrences that pass the boundary, in one stretch of text.
//!
//! [`choose`](choose::choose) picks a [`Strategy`] when a searcher is built. A strategy compares
//! bytes as they are, and knows nothing of match kinds, streams or files.

mod choose;
mod engine;
mod equal;
mod hosts;
mod input;
mod prefilter;
mod single;
mod subset;

use std::ops::ControlFlow;

pub(crate) use apepl_fa::order::Preference;
pub(crate) use choose::{Choice, Tables, choose, choose_for_hosts};
pub use engine::Engine;
use fca_core::keyword::{KeywordSet, Matcher};
pub(crate) use hosts::HostList;
use hosts::Hosts;
pub(crate) use input::{Collector, Cuts, Input, Order, Terms};
pub use prefilter::Fallback;
pub(crate) use prefilter::Prefilter;
use qgram_filter::TunedFilter;
use single::Single;
pub(crate) use subset::Subset;

/// How a searcher finds occurrences, from [`Searcher::strategy`](crate::Searcher::strategy).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StrategyKind {
    /// The rarest bytes of the only keyword are compared with the text.
    SingleKeyword,
    /// A filter of q-grams rules out most of the text.
    Prefilter,
    /// That filter, probed only round bytes that most keywords have, such as a host name's dot.
    Anchors,
    /// Each word of the text is looked up.
    Tokens,
    /// An engine that was asked for by name.
    NamedEngine,
}

impl std::fmt::Display for StrategyKind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::SingleKeyword => "single keyword",
            Self::Prefilter => "prefilter",
            Self::Anchors => "anchors",
            Self::Tokens => "tokens",
            Self::NamedEngine => "named engine",
        })
    }
}

pub(crate) enum Strategy {
    Single(Box<Single>),
    /// With or without anchors and tokens.
    Prefilter(Box<Prefilter>),
    Named(Engine, Box<dyn Matcher>),
    Subset(Box<Subset>),
    Hosts(Box<Hosts>),
}

impl Strategy {
    /// Gives the collector the input's occurrences, until it breaks.
    #[inline(always)]
    pub(crate) fn search(
        &self,
        input: &Input<'_>,
        collector: &mut impl Collector,
    ) -> ControlFlow<()> {
        match self {
            Self::Single(single) => single.search(input, collector),
            Self::Prefilter(prefilter) => prefilter.search(input, collector),
            Self::Named(_, matcher) => engine::search(&**matcher, input, collector),
            Self::Subset(subset) => subset.search(input, collector),
            Self::Hosts(hosts) => hosts.search(input, collector),
        }
    }

    /// From a quick look: an offset before which nothing starts, or `None` if nothing occurs.
    #[inline(always)]
    pub(crate) fn earliest(&self, text: &[u8]) -> Option<usize> {
        match self {
            Self::Single(single) => single.earliest(text),
            Self::Prefilter(prefilter) => prefilter.earliest(text),
            Self::Named(..) | Self::Subset(_) | Self::Hosts(_) => Some(0),
        }
    }

    /// Whether anything occurs, whatever the boundary, if a quick look tells.
    #[inline(always)]
    pub(crate) fn has_occurrence(&self, text: &[u8]) -> Option<bool> {
        match self {
            Self::Single(single) => Some(single.earliest(text).is_some()),
            Self::Prefilter(prefilter) => prefilter.has_occurrence(text),
            Self::Named(..) | Self::Subset(_) | Self::Hosts(_) => None,
        }
    }

    /// The keywords that it compares with the text.
    pub(crate) fn keywords(&self) -> &KeywordSet {
        match self {
            Self::Single(single) => single.filter.keywords(),
            Self::Prefilter(prefilter) => &prefilter.filters.keywords,
            Self::Named(_, matcher) => matcher.keywords(),
            Self::Subset(subset) => subset.strategy.keywords(),
            Self::Hosts(hosts) => hosts.keywords(),
        }
    }

    /// Whether it applies the [byte map](Choice::byte_map) itself, and so needs no rewritten text.
    pub(crate) fn maps_bytes(&self) -> bool {
        matches!(self, Self::Single(single) if single.maps_bytes)
    }

    /// The tables that an index stores: the filter's, and those for tokens.
    pub(crate) fn tables(&self, terms: &Terms) -> Option<(&TunedFilter, Option<&TunedFilter>)> {
        match self {
            Self::Single(single) => Some((&single.filter, None)),
            Self::Prefilter(prefilter) => prefilter.tables(terms),
            Self::Hosts(hosts) => hosts.names.tables(terms),
            Self::Named(..) | Self::Subset(_) => None,
        }
    }

    /// What an index stores before those, under the host boundary.
    pub(crate) fn host_list(&self) -> Option<&HostList> {
        match self {
            Self::Hosts(hosts) => Some(&hosts.list),
            _ => None,
        }
    }

    /// Never `auto`, but what that became.
    pub(crate) fn engine(&self) -> Engine {
        match self {
            Self::Single(single) => Engine::running(single.filter.backend()),
            Self::Prefilter(prefilter) => Engine::running(prefilter.filters.backend),
            Self::Named(engine, _) => engine.clone(),
            Self::Subset(subset) => subset.strategy.engine(),
            Self::Hosts(hosts) => hosts.names.engine(),
        }
    }

    pub(crate) fn kind(&self, terms: &Terms) -> StrategyKind {
        match self {
            Self::Single(_) => StrategyKind::SingleKeyword,
            Self::Prefilter(prefilter) => prefilter.kind(terms),
            Self::Named(..) => StrategyKind::NamedEngine,
            Self::Subset(subset) => subset.strategy.kind(terms),
            Self::Hosts(hosts) => hosts.names.kind(terms),
        }
    }

    pub(crate) fn fallback(&self) -> Fallback {
        match self {
            Self::Prefilter(prefilter) => prefilter.fallback(),
            Self::Subset(subset) => subset.strategy.fallback(),
            Self::Hosts(hosts) => hosts.names.fallback(),
            Self::Single(_) | Self::Named(..) => Fallback::Unneeded,
        }
    }

    /// The bytes that it counts against [`Terms::spare_memory`].
    pub(crate) fn counted_memory(&self) -> usize {
        match self {
            Self::Prefilter(prefilter) => prefilter.table_memory(),
            Self::Hosts(hosts) => hosts.names.counted_memory(),
            _ => 0,
        }
    }

    /// The bytes that it holds, its keywords included.
    pub(crate) fn memory_usage(&self) -> usize {
        match self {
            Self::Single(single) => single.memory_usage(),
            Self::Prefilter(prefilter) => self.keywords().memory_usage() + prefilter.table_memory(),
            Self::Named(_, matcher) => matcher.memory_usage(),
            Self::Subset(subset) => subset.memory_usage(),
            Self::Hosts(hosts) => hosts.list.memory_usage() + hosts.names.memory_usage(),
        }
    }
}
