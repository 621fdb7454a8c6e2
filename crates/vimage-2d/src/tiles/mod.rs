//! Searching a whole chip: [`partition`] cuts it into tiles, threads flatten and search each distinct
//! one, and [`matches`] puts their results together.

mod matches;
mod partition;

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, TrySendError};
use std::sync::{Mutex, PoisonError};
use std::thread;

use fca_core::concept::Context;
pub use matches::Matches;
use partition::{Node, Partition, Tile, with_halo};

use crate::found::Finds;
use crate::gds::{Chip, FlattenError};
use crate::{Layer, Layout, LayoutMatcher, Point, Rule, RuleError, Tolerance, TooManyCrossings};

/// Why a search cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// A rule cannot be searched for.
    #[error(transparent)]
    Rule(#[from] RuleError),
    /// A tile cannot be flattened.
    #[error(transparent)]
    Flatten(#[from] FlattenError),
    /// A tile cannot be merged.
    #[error(transparent)]
    Merge(#[from] TooManyCrossings),
    /// A rule would pass [`SearchOptions::max_copies`].
    #[error(
        "at this tolerance, rule '{rule}' has more than {limit} stretched copies to try at one place"
    )]
    #[non_exhaustive]
    TooManyCopies {
        /// The rule's name.
        rule: String,
        /// The limit.
        limit: u64,
    },
    /// The rules would pass [`SearchOptions::max_corners`].
    #[error("the rules together have more than the limit of {limit} corners")]
    #[non_exhaustive]
    TooManyCorners {
        /// The limit.
        limit: usize,
    },
    /// The result would pass [`SearchOptions::max_matches`].
    #[error("the matches are too many to hold under the limit of {limit}")]
    #[non_exhaustive]
    TooManyMatches {
        /// The limit.
        limit: usize,
    },
}

/// How a [`ChipSearch`] works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SearchOptions {
    pub(crate) tolerance: Tolerance,
    pub(crate) max_copies: u64,
    threads: NonZeroUsize,
    pub(crate) max_matches: usize,
    pub(crate) max_corners: usize,
    tile_shapes: usize,
}

/// An exact search on one thread.
impl Default for SearchOptions {
    fn default() -> Self {
        Self {
            tolerance: Tolerance::default(),
            max_copies: Self::DEFAULT_MAX_COPIES,
            threads: NonZeroUsize::MIN,
            max_matches: Self::DEFAULT_MAX_MATCHES,
            max_corners: Self::DEFAULT_MAX_CORNERS,
            tile_shapes: 1 << 15,
        }
    }
}

impl SearchOptions {
    /// The default for [`max_copies`](Self::max_copies).
    pub const DEFAULT_MAX_COPIES: u64 = 100_000;
    /// The default for [`max_matches`](Self::max_matches).
    pub const DEFAULT_MAX_MATCHES: usize = 40_000_000;
    /// The default for [`max_corners`](Self::max_corners).
    pub const DEFAULT_MAX_CORNERS: usize = 1_000_000;
    /// With the repeats of tiles, a list may have so many times as many matches as it holds.
    const REPEATS: u64 = 25;

    /// Also finds the rules' stretched copies.
    #[must_use]
    pub fn tolerance(self, tolerance: Tolerance) -> Self {
        Self { tolerance, ..self }
    }

    /// Searches on up to this many threads. The result is the same.
    #[must_use]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads, ..self }
    }

    /// Allows so many stretched copies of a rule to be tried at one corner of the layout.
    #[must_use]
    pub fn max_copies(self, max_copies: u64) -> Self {
        Self { max_copies, ..self }
    }

    /// Allows a list to hold so many matches, of 24 bytes each, and as many bytes of gaps in place of
    /// some. With the repeats of tiles it may stand for 25 times as many. Counting holds only a tile's.
    /// A thread may find an eighth as many in one tile or flat layout, and always 131,072.
    #[must_use]
    pub fn max_matches(self, max_matches: usize) -> Self {
        Self {
            max_matches,
            ..self
        }
    }

    /// Allows all the rules together so many corners. Preparing one takes up to about a kilobyte.
    #[must_use]
    pub fn max_corners(self, max_corners: usize) -> Self {
        Self {
            max_corners,
            ..self
        }
    }

    /// Cuts a chip until its tiles have about so many shapes, which sets the memory that a thread needs.
    #[must_use]
    pub fn tile_shapes(self, tile_shapes: usize) -> Self {
        Self {
            tile_shapes,
            ..self
        }
    }
}

/// Finds rules, exactly or stretched, in a chip of any size. Geometry that repeats is searched once.
///
/// ```
/// use vimage_2d::{ChipSearch, Drawing, Layer, Layout, Rect, Rule, SearchOptions, Tolerance};
///
/// let (metal, mut drawing) = (Layer::new(68, 20), Drawing::new());
/// drawing.add_rect(metal, Rect::new(0, 0, 100, 100));
/// drawing.add_rect(metal, Rect::new(500, 0, 610, 100));
/// let layout = Layout::new(drawing)?;
/// let dot = Rule::clip("dot", &layout, Rect::new(-50, -50, 150, 150), &[metal], None)?;
/// let search = ChipSearch::new(&[dot], SearchOptions::default().tolerance(Tolerance::units(10)))?;
/// let matches = search.find_in_layout(&layout)?;
/// let (wider, gaps) = matches.iter().last().unwrap();
/// assert_eq!((wider.window(), gaps.unwrap().x()), (Rect::new(450, -50, 660, 150), &[110][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ChipSearch {
    matcher: LayoutMatcher,
    options: SearchOptions,
}

/// What is kept of a tile.
struct Searched {
    origin: Point,
    /// The rules that match, each with how often.
    counts: Vec<(usize, usize)>,
    finds: Finds,
}

impl ChipSearch {
    /// Prepares rules for any number of searches.
    ///
    /// # Errors
    ///
    /// A rule has no corner inside its window or too many stretched copies, or the rules have too many corners.
    pub fn new(rules: &[Rule], options: SearchOptions) -> Result<Self, SearchError> {
        Ok(Self {
            matcher: LayoutMatcher::stretching(rules, &options)?,
            options,
        })
    }

    /// The layers that some rule compares, in order. A chip needs no others.
    pub fn layers(&self) -> &[Layer] {
        self.matcher.layers()
    }

    /// As [`LayoutMatcher::context`]. Under a tolerance, an attribute is a corner within a range.
    pub fn context(&self) -> Context<String, String> {
        self.matcher.context()
    }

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
            / SearchOptions::REPEATS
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

    /// Every match in a layout that is flat already.
    ///
    /// # Errors
    ///
    /// A limit is passed.
    pub fn find_in_layout(&self, layout: &Layout) -> Result<Matches, SearchError> {
        let (finds, origin) = (
            self.matcher
                .finds(layout, self.options.threads, self.options.max_matches)?,
            Point::new(i32::MIN, i32::MIN),
        );
        let counts = (0..self.matcher.rule_count())
            .map(|rule| finds.of_rule(rule).len() as u64)
            .collect();
        Ok(Matches::new(
            vec![Node::Tile(0)],
            origin,
            vec![(finds, origin)],
            counts,
        ))
    }

    fn add_up(&self, nodes: &[Node], tiles: &[Searched]) -> Vec<u64> {
        let mut counts = vec![0_u64; self.matcher.rule_count()];
        for (tile, occurrences) in tiles.iter().zip(matches::occurrences(nodes, tiles.len())) {
            for &(rule, count) in &tile.counts {
                counts[rule] =
                    counts[rule].saturating_add(occurrences.saturating_mul(count as u64));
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
