//! Finding many small grids in a large one.

use fca_core::concept::{Context, Lattice};

use super::attribute::{self, Object};
use super::descent::Descent;
use super::{Attribute, Error, Grid, Options};
use crate::Orientation;

/// Finds rules, which are grids, in all eight orientations. They share their probes through the
/// concept lattice of their [`Attribute`]s. The [module](super) has an example.
#[derive(Clone, Debug)]
pub struct GridMatcher {
    names: Vec<String>,
    context: Context<Object, Attribute>,
    lattice: Lattice,
    pub(super) descent: Descent,
}

impl GridMatcher {
    /// A matcher for these named rules.
    ///
    /// # Errors
    ///
    /// The attribute size has a side of 0, or the attributes or the lattice are past their limit.
    pub fn new(
        rules: impl IntoIterator<Item = (impl Into<String>, Grid)>,
        options: &Options,
    ) -> Result<Self, Error> {
        let rules = rules.into_iter().map(|(name, grid)| (name.into(), grid));
        let (names, grids): (Vec<_>, Vec<_>) = rules.unzip();
        let context = attribute::context(&grids, options)?;
        let limit = options.max_concepts;
        let lattice = context.concepts().max_concepts(limit).lattice();
        let lattice = lattice.map_err(|_| Error::TooManyConcepts { limit })?;
        Ok(Self {
            descent: Descent::new(&context, &lattice),
            names,
            context,
            lattice,
        })
    }

    /// The rules' context. Objects are named like `via r90`, and attributes like `c=0,r=1\0,0,1`.
    pub fn context(&self) -> Context {
        attribute::named(&self.context, &self.names)
    }

    /// The lattice of [`context`](Self::context).
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// Every match, sorted by rule, row and column. Where several orientations of a rule cover the
    /// same pixels, only the first is reported.
    pub fn find(&self, target: &Grid) -> Vec<GridMatch> {
        self.find_with_stats(target).0
    }

    /// Every match, and the work that it took.
    pub fn find_with_stats(&self, target: &Grid) -> (Vec<GridMatch>, ScanStats) {
        let mut found = Vec::new();
        let probes = self.descent.scan(target, |object, column, row| {
            found.push(GridMatch {
                rule: object.rule,
                row,
                column,
                width: object.width,
                height: object.height,
                orientation: object.orientation,
            });
        });
        found.sort_unstable();
        found.dedup_by_key(|found| (found.rule, found.row, found.column, found.width));
        (found, ScanStats { probes })
    }
}

/// The work of one search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ScanStats {
    probes: u64,
}

impl ScanStats {
    /// How often a pixel of the target was read.
    pub fn probes(&self) -> u64 {
        self.probes
    }
}

/// A place in a grid where a rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GridMatch {
    rule: usize,
    row: usize,
    column: usize,
    width: usize,
    height: usize,
    orientation: Orientation,
}

impl GridMatch {
    /// The rule's position among those given.
    pub fn rule(&self) -> usize {
        self.rule
    }

    /// The leftmost column.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The top row.
    pub fn row(&self) -> usize {
        self.row
    }

    /// The columns covered.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The rows covered.
    pub fn height(&self) -> usize {
        self.height
    }

    /// How the rule lies.
    pub fn orientation(&self) -> Orientation {
        self.orientation
    }
}
