//! The engines that are compared, behind one interface.

use std::ops::ControlFlow;

use anyhow::Result;
use keysift::Searcher;
use sublinear_taxonomy::{
    BitParallelSuffix, BuildError, KeywordSet, Match, Matcher, Member, MultiBndm, Observable,
    Sunday, WuManber,
};

use crate::bench::textbook::AcDfa;

/// Which plots an engine is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    Peer,
    Skeleton,
    OneKeyword,
    Extension,
}

pub(super) struct Entry {
    pub(super) name: &'static str,
    pub(super) family: Family,
    pub(super) build: Build,
}

/// Gives `None` for a set that the engine does not take.
type Build = fn(KeywordSet) -> Result<Option<Box<dyn Engine>>>;

const fn entry(name: &'static str, family: Family, build: Build) -> Entry {
    Entry {
        name,
        family,
        build,
    }
}

/// The places of the peers in [`ENGINES`]. They take every set.
pub(super) const DFA: usize = 0;
pub(super) const DEFAULT: usize = 1;

#[rustfmt::skip]
pub(super) static ENGINES: &[Entry] = &[
    entry("AC DFA", Family::Peer, |set| Ok(Some(Box::new(AcDfa::new(set))))),
    entry("keysift", Family::Peer, |set| Ok(Some(Box::new(Searcher::new(set.iter())?)))),
    entry("commentz-walter", Family::Skeleton, |set| member(Member::COMMENTZ_WALTER.build(set))),
    entry("fan-su", Family::Skeleton, |set| member(Member::FAN_SU.build(set))),
    entry("set-horspool", Family::Skeleton, |set| member(Member::SET_HORSPOOL.build(set))),
    entry("sbdm", Family::Skeleton, |set| member(Member::SBDM.build(set))),
    entry("sbom", Family::Skeleton, |set| member(Member::SBOM.build(set))),
    entry("boyer-moore", Family::OneKeyword, |set| member(Member::BOYER_MOORE.build(set))),
    entry("horspool", Family::OneKeyword, |set| member(Member::HORSPOOL.build(set))),
    entry("bdm", Family::OneKeyword, |set| member(Member::BDM.build(set))),
    entry("bom", Family::OneKeyword, |set| member(Member::BOM.build(set))),
    entry("wu-manber", Family::Extension, |set| member(WuManber::new(set))),
    entry("multi-bndm", Family::Extension, |set| member(MultiBndm::new(set))),
    entry("sunday", Family::Extension, |set| member(Sunday::new(set))),
    entry("bit-parallel-suffix", Family::Extension, |set| member(BitParallelSuffix::new(set))),
];

pub(super) trait Engine {
    /// Reports every occurrence, in any order.
    fn search(&self, text: &[u8], on_match: &mut dyn FnMut(Match));

    fn memory(&self) -> usize;

    /// For the engines that count them.
    fn symbols_read(&self, _text: &[u8]) -> Option<u64> {
        None
    }
}

fn member<M: Observable + 'static>(
    built: Result<M, BuildError>,
) -> Result<Option<Box<dyn Engine>>> {
    Ok(built.ok().map(|matcher| Box::new(Observed(matcher)) as _))
}

fn to_the_end(on_match: &mut dyn FnMut(Match)) -> impl FnMut(Match) -> ControlFlow<()> {
    |found| {
        on_match(found);
        ControlFlow::Continue(())
    }
}

impl Engine for AcDfa {
    fn search(&self, text: &[u8], on_match: &mut dyn FnMut(Match)) {
        let _ = self.scan(text, &mut to_the_end(on_match));
    }

    fn memory(&self) -> usize {
        self.memory_usage()
    }
}

impl Engine for Searcher {
    fn search(&self, text: &[u8], on_match: &mut dyn FnMut(Match)) {
        let _ = self.scan(text, to_the_end(on_match));
    }

    fn memory(&self) -> usize {
        self.memory_usage()
    }
}

struct Observed<M>(M);

impl<M: Observable> Engine for Observed<M> {
    fn search(&self, text: &[u8], on_match: &mut dyn FnMut(Match)) {
        let _ = self.0.scan(text, &mut to_the_end(on_match));
    }

    fn memory(&self) -> usize {
        self.0.memory_usage()
    }

    fn symbols_read(&self, text: &[u8]) -> Option<u64> {
        Some(self.0.scan_stats(text).symbols_read())
    }
}
