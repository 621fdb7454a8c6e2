//! A search with a tolerance, threads and limits. For a whole chip, `partition` cuts it into tiles,
//! `chip` flattens and searches each distinct one on threads, and [`matches`] puts their results together.

#[cfg(feature = "chips")]
mod chip;
mod matches;
#[cfg(feature = "chips")]
mod partition;

use std::num::NonZeroUsize;

use fca_core::concept::Context;
pub use matches::Matches;
use matches::Node;

use crate::{Layer, Layout, LayoutMatcher, Point, Rule, RuleError, Tolerance, TooManyCrossings};

/// Why a search cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// A rule cannot be searched for.
    #[error(transparent)]
    Rule(#[from] RuleError),
    /// A tile cannot be flattened.
    #[cfg(feature = "chips")]
    #[error(transparent)]
    Flatten(#[from] crate::gds::FlattenError),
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
}
