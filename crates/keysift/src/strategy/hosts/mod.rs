//! The strategy of the host boundary, under which a keyword stands for the thing that it names.
//!
//! Addresses and ranges are found by looking up each address of the text. The other keywords, the
//! *names*, go to an ordinary strategy, which sees the text in lower case.

mod case;
mod list;

use std::ops::ControlFlow;

pub(crate) use case::Unfolded;
use fca_core::keyword::{KeywordSet, Match};
pub(crate) use list::{HostList, Lower};
use smallvec::SmallVec;

use super::{Collector, Input, Order, Strategy};
use crate::address::{self, AddressRange, Found};

pub(crate) struct Hosts {
    pub(super) list: HostList,
    /// The strategy for the list's names.
    pub(super) names: Strategy,
    /// Whether the text view leaves case as it is.
    sees_case: bool,
}

impl Hosts {
    pub(crate) fn around(names: Strategy, list: HostList, sees_case: bool) -> Strategy {
        Strategy::Hosts(Box::new(Self {
            list,
            names,
            sees_case,
        }))
    }

    pub(super) fn keywords(&self) -> &KeywordSet {
        &self.list.keywords
    }

    /// The rising positions of the keywords that name the same thing as these bytes.
    pub(super) fn positions_of(&self, keyword: &[u8]) -> SmallVec<[usize; 4]> {
        if let Ok(range) = AddressRange::of_keyword(keyword) {
            return self.list.ranges.equal_to(range);
        }
        let names = self.names.positions_of(&keyword.to_ascii_lowercase());
        let has_path = |other| case::has_path_of(keyword, other);
        (names.into_iter().map(|name| self.list.position(name)))
            .filter(|&at| self.keywords().get(at).is_some_and(has_path))
            .collect()
    }

    #[inline(never)]
    pub(super) fn search(
        &self,
        input: &Input<'_>,
        collector: &mut dyn Collector,
    ) -> ControlFlow<()> {
        // The names come first, since their strategy may retract all that the collector has.
        if !self.list.names().is_empty() {
            self.search_names(input, collector)?;
        }
        if !self.list.ranges.is_empty() {
            self.search_addresses(input, collector)?;
        }
        ControlFlow::Continue(())
    }

    fn search_names(&self, input: &Input<'_>, collector: &mut dyn Collector) -> ControlFlow<()> {
        let (base, near) = input.narrowed(self.list.names().max_len());
        let list = &self.list;
        let collector = &mut AsListed {
            list,
            base,
            collector,
        };
        let (text, lowered) = (near.text, self.sees_case.then(|| case::lowered(near.text)));
        let input = Input {
            text: lowered.as_deref().unwrap_or(text),
            unfolded: Some(Unfolded { text, list }),
            ..near
        };
        self.names.search(&input, collector)
    }

    fn search_addresses(
        &self,
        input: &Input<'_>,
        collector: &mut dyn Collector,
    ) -> ControlFlow<()> {
        let (ranges, (base, near)) = (&self.list.ranges, input.narrowed(address::LONGEST));
        let wants_all = matches!(input.order, Order::Any | Order::ByEnd);
        let mut addresses = Vec::new();
        if near.breaks.is_empty() {
            let part = near.span(address::LONGEST);
            address::scan(near.text, part, ranges.has_ipv6(), |found| {
                ranges.prefetch(&found);
                addresses.push(found);
            });
        } else {
            addresses = addresses_round_breaks(&near, ranges.has_ipv6());
        }
        ranges.prepare(&mut addresses);
        for found in addresses.iter().filter(|it| near.owns(it.span.clone())) {
            let span = base + found.span.start..base + found.span.end;
            let mut add = |keyword| collector.add(Match::new(keyword, span.clone()));
            if wants_all {
                ranges.holding(found, add)?;
            } else if let ControlFlow::Break(narrowest) = ranges.holding(found, ControlFlow::Break)
            {
                add(narrowest)?;
            }
        }
        ControlFlow::Continue(())
    }
}

/// The addresses of the whole text and of each part between two word breaks, once each. An address may
/// go on across a zero-width space, and may end at the footnote mark of `192.0.2.1¹`.
#[cold]
fn addresses_round_breaks(input: &Input<'_>, wants_ipv6: bool) -> Vec<Found> {
    let (wanted, len, mut all) = (input.span(address::LONGEST), input.text.len(), Vec::new());
    for part in std::iter::once(0..len).chain(input.breaks.parts(len)) {
        let within = |at: usize| at.clamp(part.start, part.end) - part.start;
        let span = within(wanted.start)..within(wanted.end);
        address::scan(&input.text[part.clone()], span, wants_ipv6, |mut found| {
            found.span = part.start + found.span.start..part.start + found.span.end;
            all.push(found);
        });
    }
    all.sort_by_key(|it| (it.span.start, it.span.end));
    all.dedup_by(|a, b| a.span == b.span);
    all
}

/// Gives the names' occurrences their keywords' positions, and the offsets of the whole text.
struct AsListed<'a> {
    list: &'a HostList,
    base: usize,
    collector: &'a mut dyn Collector,
}

impl AsListed<'_> {
    #[inline(always)]
    fn restored(&self, found: Match) -> Match {
        let span = self.base + found.start()..self.base + found.end();
        Match::new(self.list.position(found.keyword()), span)
    }
}

impl Collector for AsListed<'_> {
    fn add(&mut self, found: Match) -> ControlFlow<()> {
        self.collector.add(self.restored(found))
    }

    fn add_next(&mut self, found: Match) -> ControlFlow<(), usize> {
        // With addresses still to come, the occurrences have no order.
        if !self.list.ranges.is_empty() {
            return self.add(found).map_continue(|()| found.start() + 1);
        }
        let next = self.collector.add_next(self.restored(found))?;
        ControlFlow::Continue(next.saturating_sub(self.base))
    }

    fn retract(&mut self) {
        self.collector.retract();
    }

    fn can_retract(&self) -> bool {
        self.collector.can_retract()
    }
}
