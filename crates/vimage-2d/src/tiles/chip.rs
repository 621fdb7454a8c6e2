//! Searches the tiles of a chip on threads, each distinct tile once, and adds up what they hold.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, TrySendError};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::matches::Node;
use super::partition::{Partition, Tile, with_halo};
use super::{ChipSearch, Matches, SearchError, SearchOptions};
use crate::found::Finds;
use crate::gds::Chip;
use crate::{Layout, Point};

/// With the repeats of tiles, a list may have so many times as many matches as it holds.
const REPEATS: u64 = 25;

/// What is kept of a tile.
struct Searched {
    origin: Point,
    /// The rules that match, each with how often.
    counts: Vec<(usize, usize)>,
    finds: Finds,
}

impl ChipSearch {
    /// Every match in a chip.
    ///
    /// # Errors
    ///
    /// A limit is passed.
    pub fn find(&self, chip: &Chip) -> Result<Matches, SearchError> {
        let (nodes, origin, tiles) = self.search(chip, true)?;
        let (counts, limit) = (self.add_up(&nodes, &tiles), self.options.max_matches);
        if counts
            .iter()
            .fold(0, |sum: u64, &it| sum.saturating_add(it))
            / REPEATS
            > limit as u64
        {
            return Err(SearchError::TooManyMatches { limit });
        }
        let tiles = tiles.into_iter().map(|it| (it.finds, it.origin));
        Ok(Matches::new(nodes, origin, tiles.collect(), counts))
    }

    /// How many matches each rule has in a chip. No list of them is made.
    ///
    /// # Errors
    ///
    /// A limit is passed.
    pub fn count(&self, chip: &Chip) -> Result<Vec<u64>, SearchError> {
        self.search(chip, false)
            .map(|(nodes, _, tiles)| self.add_up(&nodes, &tiles))
    }

    fn add_up(&self, nodes: &[Node], tiles: &[Searched]) -> Vec<u64> {
        let mut counts = vec![0_u64; self.matcher.rule_count()];
        for (tile, copies) in tiles.iter().zip(occurrences(nodes, tiles.len())) {
            for &(rule, count) in &tile.counts {
                counts[rule] = counts[rule].saturating_add(copies.saturating_mul(count as u64));
            }
        }
        counts
    }

    /// This thread cuts the chip, and searches a tile itself whenever the others have enough.
    fn search(
        &self,
        chip: &Chip,
        keeps_finds: bool,
    ) -> Result<(Vec<Node>, Point, Vec<Searched>), SearchError> {
        chip.check_size()?;
        let SearchOptions {
            threads,
            tile_shapes,
            max_matches,
            ..
        } = self.options;
        let (results, held, has_failed) = (
            Mutex::new(Vec::new()),
            AtomicUsize::new(0),
            AtomicBool::new(false),
        );
        let work = |tile: Tile| {
            let number = tile.number;
            let result = self.search_tile(chip, tile, keeps_finds).and_then(|it| {
                let weight = it.finds.weight();
                let fits = held.fetch_add(weight, Relaxed) + weight <= max_matches;
                fits.then_some(it)
                    .ok_or(SearchError::TooManyMatches { limit: max_matches })
            });
            has_failed.fetch_or(result.is_err(), Relaxed);
            results
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .push((number, result));
        };
        let (sender, receiver) = mpsc::sync_channel(2 * (threads.get() - 1));
        let receiver = Mutex::new(receiver);
        let help = || {
            let next = || {
                receiver
                    .lock()
                    .ok()?
                    .recv()
                    .ok()
                    .filter(|_| !has_failed.load(Relaxed))
            };
            std::iter::from_fn(next).for_each(work);
        };
        let partition = thread::scope(|scope| {
            // If the system has no more threads, those that it gave do all the work.
            (1..threads.get()).try_for_each(|_| {
                thread::Builder::new()
                    .spawn_scoped(scope, help)
                    .ok()
                    .map(drop)
            });
            let (work, has_failed) = (&work, &has_failed);
            let partition =
                Partition::run(chip, self.matcher.halo(None), tile_shapes, move |tile| {
                    if let Err(TrySendError::Full(tile) | TrySendError::Disconnected(tile)) =
                        sender.try_send(tile)
                    {
                        work(tile);
                    }
                    !has_failed.load(Relaxed)
                });
            help();
            partition
        });
        let mut results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
        results.sort_unstable_by_key(|it| it.0);
        let tiles = results
            .into_iter()
            .map(|it| it.1)
            .collect::<Result<_, _>>()?;
        let (nodes, origin) = partition.expect("only a tile that fails stops the partition");
        Ok((nodes, origin, tiles))
    }

    fn search_tile(
        &self,
        chip: &Chip,
        Tile { core, view, .. }: Tile,
        keeps_finds: bool,
    ) -> Result<Searched, SearchError> {
        let layers = self.layers();
        let windows = Vec::from_iter(
            layers
                .iter()
                .map(|&it| with_halo(core, self.matcher.halo(Some(it)))),
        );
        let window = |layer| {
            layers
                .binary_search(&layer)
                .map_or(crate::Rect::round(&[]), |at| windows[at])
        };
        let layout = Layout::new(chip.draw(&view, &window)?)?;
        // A tile that could not be cut may be the only one.
        let threads = if view.size / 4 > self.options.tile_shapes {
            self.options.threads
        } else {
            NonZeroUsize::MIN
        };
        let finds = self
            .matcher
            .finds(&layout, threads, self.options.max_matches)?
            .owned_by(core);
        let runs = finds.matches.chunk_by(|a, b| a.rule() == b.rule());
        Ok(Searched {
            origin: Point::new(core.x0, core.y0),
            counts: runs.map(|run| (run[0].rule(), run.len())).collect(),
            finds: if keeps_finds { finds } else { Finds::default() },
        })
    }
}

/// How often each tile occurs. Saturates.
fn occurrences(nodes: &[Node], tiles: usize) -> Vec<u64> {
    let (mut of_nodes, mut of_tiles) = (vec![0_u64; nodes.len()], vec![0; tiles]);
    of_nodes[nodes.len() - 1] = 1;
    for (at, node) in nodes.iter().enumerate().rev() {
        match *node {
            Node::Empty => {}
            Node::Tile(number) => of_tiles[number] = of_nodes[at],
            Node::Cut(parts, _) => {
                parts
                    .iter()
                    .for_each(|it| of_nodes[it.0] = of_nodes[it.0].saturating_add(of_nodes[at]));
            }
        }
    }
    of_tiles
}
