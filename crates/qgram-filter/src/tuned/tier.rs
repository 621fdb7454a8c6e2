//! The keywords of one range of lengths, and the stages that find them.

use std::fmt;
use std::ops::{ControlFlow, Range};

use fca_core::keyword::{KeywordId, KeywordSet};

use super::bloom::{Bloom, Log2};
use super::direct::SPARSE;
use super::hash::{self, LONGEST, Seed, Shape, with_words};
use super::kernel::{self, BLOCK, Block, Cpu, Marks, Room};
use super::meter::{self, Stop, Work};
use super::plan::TierPlan;
use super::rarity::Rarity;
use super::sieve::Sieve;
use super::verify::{Search, Verifier};

#[derive(Clone)]
pub(super) struct Tier {
    pub(super) window: Shape,
    pub(super) frequent: bool,
    pub(super) sieve: Sieve,
    pub(super) windows: Bloom,
    pub(super) verifier: Verifier,
}

impl Tier {
    /// One tier for each plan. A keyword goes to the last whose window it can fill.
    pub(super) fn build_all(keywords: &KeywordSet, plans: &[TierPlan]) -> Vec<Self> {
        let tier_of: [usize; LONGEST + 1] = std::array::from_fn(|len| {
            plans
                .iter()
                .rposition(|plan| plan.window.len() <= len)
                .unwrap_or(0)
        });
        let mut members = vec![Vec::new(); plans.len()];
        for id in keywords.ids() {
            members[tier_of[keywords.span(id).len().min(LONGEST)]].push(id);
        }
        let mut rarity = Rarity::new(keywords);
        let build = |(plan, ids): (_, Vec<_>)| Self::build(keywords, &ids, plan, &mut rarity);
        plans.iter().zip(members).map(build).collect()
    }

    fn build(
        keywords: &KeywordSet,
        ids: &[KeywordId],
        plan: &TierPlan,
        rarity: &mut Rarity,
    ) -> Self {
        let window = plan.window;
        let (verifier, placed) =
            with_words!(window, W => Verifier::build::<W>(keywords, ids, window, rarity));
        let size = Self::window_filter_size(ids.len());
        let starts = placed.iter().map(|placed| placed.window_start());
        Self {
            window,
            frequent: plan.frequent,
            sieve: Sieve::build(plan.sieve, window, keywords.as_bytes(), starts),
            windows: Bloom::of_wide(size, placed.iter().map(|placed| placed.hash)),
            verifier,
        }
    }

    /// At least 16 bits a keyword, for 1% false positives; up to 128 while that stays within 16 KiB.
    pub(super) fn window_filter_size(keywords: usize) -> Log2 {
        Log2::at_least((keywords / 2).max(keywords.saturating_mul(4).min(4096)))
    }

    pub(super) fn memory_usage(&self) -> usize {
        let tables = self.sieve.memory_usage() + self.windows.memory_usage();
        size_of::<Self>() + tables + self.verifier.memory_usage()
    }

    /// At how many places a window fits in the haystack.
    #[inline(always)]
    pub(super) fn starts_in(&self, haystack: &[u8]) -> usize {
        (haystack.len() + 1).saturating_sub(self.window.len())
    }

    #[inline(always)]
    pub(super) fn window_hash(&self, haystack: &[u8], at: usize) -> u64 {
        let window = self.window;
        with_words!(window, W => hash::wide(window.read_at::<W>(haystack, at), Seed::WINDOW))
    }

    /// Reports the keywords whose windows start in a block's range, which is not empty. The windows
    /// fit in the haystack.
    #[inline(always)]
    pub(super) fn scan(
        &self,
        cpu: Cpu,
        mut starts: Range<usize>,
        search: &mut Search<'_>,
    ) -> ControlFlow<Stop> {
        let end = starts.end;
        if search.busy & self.bit() == 0 && self.sieve.finds_quickly(cpu, starts.len()) {
            starts.start = self.scan_directly(cpu, starts.clone(), search)?;
        }
        if !starts.is_empty() {
            self.scan_in_stages(cpu, starts, search)?;
        }
        match search.meter.is_over() {
            true => ControlFlow::Break(Stop::Over(end)),
            false => ControlFlow::Continue(()),
        }
    }

    /// Its bit of [`Search::busy`].
    #[inline(always)]
    fn bit(&self) -> u64 {
        1 << self.window.len()
    }

    #[inline(never)]
    fn scan_in_stages(
        &self,
        cpu: Cpu,
        starts: Range<usize>,
        search: &mut Search<'_>,
    ) -> ControlFlow<Stop> {
        let (base, mut copy) = (starts.start, Room::new());
        let block = Block::padded(&search.haystack[base..], starts.len(), &mut copy);
        let mut marks = Marks::new();
        self.sieve.mark(cpu, block, &mut marks);
        // The last probe's stride may pass the block's end, and lists are written a little ahead.
        let (mut probes, mut starts) = (
            Room::<u16, { BLOCK + 64 }>::new(),
            Room::<u16, { BLOCK + 64 }>::new(),
        );
        let probes = cpu.run(
            #[inline(always)]
            || marks.list(probes.list()),
        );
        match probes.len() > block.starts() / SPARSE {
            true => search.busy |= self.bit(),
            false => search.busy &= !self.bit(),
        }
        if probes.is_empty() {
            return ControlFlow::Continue(());
        }
        let stride = self.sieve.stride();
        search
            .meter
            .charge(meter::WINDOW * (probes.len() * stride) as Work);
        with_words!(self.window, W => {
            let starts = cpu.run(#[inline(always)] || {
                kernel::windows::<W>(&self.windows, self.window, stride, block, probes, starts.list())
            });
            self.verifier.verify::<W>(self.window, (base, block), starts, search)
        })
    }
}

impl fmt::Debug for Tier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (keywords, window) = (self.verifier.len(), self.window.len());
        write!(f, "{keywords} windows of {window}, {:?}", self.sieve)
    }
}
