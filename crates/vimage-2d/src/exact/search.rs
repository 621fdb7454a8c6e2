//! One search: the layout's corners are dealt out to threads, and their matches put in order.

use std::num::NonZeroUsize;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::attribute::{Class, LayerId};
use super::concepts::PatternId;
use super::grid::{Grid, Site};
use super::judge::Judge;
use super::walk::Walk;
use super::{LayoutMatcher, ScanStats};
use crate::area::Sheet;
use crate::{Layout, Match, Rect};

/// The corners that a thread takes at a time: many tiles' worth.
const SHARE: usize = 4096;

/// A match of a known rule, packed so that it sorts by its window and then its orientation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Found(u128);

impl Found {
    pub(super) fn new(window: Rect, pattern: PatternId) -> Self {
        let parts = [
            window.x0.abs_diff(i32::MIN),
            window.y0.abs_diff(i32::MIN),
            window.width(),
            pattern.0,
        ];
        Self(
            parts
                .into_iter()
                .fold(0, |packed, part| packed << 32 | u128::from(part)),
        )
    }

    fn unpack(self, matcher: &LayoutMatcher) -> Match {
        let coordinate = |shift: u32| i32::MIN.wrapping_add_unsigned((self.0 >> shift) as u32);
        let (x, y) = (coordinate(96), coordinate(64));
        let pattern = &matcher.patterns[self.0 as u32 as usize];
        let Rect { x0, y0, x1, y1 } = pattern.window;
        Match::new(
            pattern.rule,
            Rect::new(x, y, x + (x1 - x0), y + (y1 - y0)),
            pattern.orientation,
        )
    }
}

/// Each of the matcher's layers, and all their corners.
pub(super) fn sheets_and_sites<'a>(
    matcher: &LayoutMatcher,
    layout: &'a Layout,
    empty: &'a Sheet,
) -> (Vec<&'a Sheet>, Vec<Site>) {
    let sheets = Vec::from_iter(
        matcher
            .layers
            .iter()
            .map(|&layer| layout.sheet(layer).unwrap_or(empty)),
    );
    let mut sites = Vec::with_capacity(sheets.iter().map(|sheet| sheet.corners().len()).sum());
    for (layer, sheet) in (0..).map(LayerId).zip(&sheets) {
        sites.extend(sheet.corners().iter().map(|corner| Site {
            at: corner.at,
            class: Class {
                layer,
                kind: corner.kind,
            },
        }));
    }
    (sheets, sites)
}

/// Runs `work` on each thread, with the sites that fall to it.
pub(super) fn share_out<T: Send>(
    sites: &[Site],
    threads: NonZeroUsize,
    work: impl Fn(&mut dyn Iterator<Item = &[Site]>) -> T + Sync,
) -> Vec<T> {
    let next_share = AtomicUsize::new(0);
    let next = || {
        sites
            .chunks(SHARE)
            .nth(next_share.fetch_add(1, Ordering::Relaxed))
    };
    let work = || work(&mut std::iter::from_fn(next));
    thread::scope(|scope| {
        // If the system has no more threads, those that it gave do all the work.
        let others = (1..threads.get().min(sites.len().div_ceil(SHARE)))
            .map_while(|_| thread::Builder::new().spawn_scoped(scope, work).ok());
        let others = Vec::from_iter(others);
        let mut parts = vec![work()];
        parts.extend(
            others
                .into_iter()
                .map(|other| other.join().unwrap_or_else(|panic| resume_unwind(panic))),
        );
        parts
    })
}

/// It is `None` if a thread finds more than `most` matches.
pub(super) fn run(
    matcher: &LayoutMatcher,
    layout: &Layout,
    threads: NonZeroUsize,
    most: usize,
) -> Option<(Vec<Match>, ScanStats)> {
    let empty = Sheet::default();
    let (sheets, sites) = sheets_and_sites(matcher, layout, &empty);
    let grid = Grid::new(sites, matcher.tree.cell_size, matcher.tiling.size);
    let parts = share_out(grid.sites(), threads, |shares| {
        let (mut walk, mut judge) = (
            Walk::new(&matcher.tree, &grid),
            Judge::new(matcher, &sheets),
        );
        let mut comparisons = 0;
        for &site in shares.flatten() {
            let candidates = walk.candidates(site);
            comparisons += candidates.len() as u64;
            judge.decide(site.at, candidates);
            if judge.found_count > most {
                return None;
            }
        }
        Some((
            judge.finish(),
            ScanStats {
                probes: walk.probes,
                comparisons,
            },
        ))
    });
    let mut parts = Option::<Vec<_>>::from_iter(parts)?;

    let mut matches = Vec::with_capacity(parts.iter().flat_map(|part| &part.0).map(Vec::len).sum());
    for rule in 0..matcher.templates.len() {
        let runs = parts
            .iter_mut()
            .flat_map(|part| std::mem::take(&mut part.0[rule]));
        let mut found = Vec::from_iter(runs);
        found.sort();
        found.dedup_by_key(|found| found.0 >> 32);
        matches.extend(found.into_iter().map(|found| found.unpack(matcher)));
    }
    let stats = ScanStats {
        probes: parts.iter().map(|part| part.1.probes).sum(),
        comparisons: parts.iter().map(|part| part.1.comparisons).sum(),
    };
    Some((matches, stats))
}
