//! The context of Algorithm 1 (Venter 2021): oriented rules, and their parts of one size.
//!
//! As printed, a rule smaller than the attribute size has no attributes and so matches everywhere.
//! Here the size is clipped to the rule. Orientations that give the same grid are one object.

use std::fmt;
use std::str::FromStr;

use fca_core::concept::Context;

use super::{Error, Grid, Options, ParseError};
use crate::Orientation;

/// A part of a rule, and where in the rule it lies. It prints as, and parses from, the thesis's name.
///
/// ```
/// let attribute: vimage_2d::vimage::Attribute = r"c=0,r=1\0,0,1\0,1,0".parse()?;
/// assert_eq!((attribute.column(), attribute.row()), (0, 1));
/// assert_eq!(attribute.grid().to_string(), "0,0,1\n0,1,0");
/// # Ok::<(), vimage_2d::vimage::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Attribute {
    column: usize,
    row: usize,
    grid: Grid,
}

impl Attribute {
    /// The rule's column in which it starts.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The rule's row in which it starts.
    pub fn row(&self) -> usize {
        self.row
    }

    /// Its pixels.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }
}

impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "c={},r={}\\", self.column, self.row)?;
        self.grid.write(f, "\\")
    }
}

impl FromStr for Attribute {
    type Err = ParseError;

    fn from_str(name: &str) -> Result<Self, ParseError> {
        let number = |text: &str, letter: &str| {
            let (key, value) = text.split_once('=')?;
            value.trim().parse().ok().filter(|_| key.trim() == letter)
        };
        let (place, pixels) = name.split_once('\\').ok_or(ParseError::Place)?;
        let (column, row) = place.split_once(',').ok_or(ParseError::Place)?;
        Ok(Self {
            column: number(column, "c").ok_or(ParseError::Place)?,
            row: number(row, "r").ok_or(ParseError::Place)?,
            grid: pixels.parse()?,
        })
    }
}

/// A rule in one orientation.
#[derive(Clone, Copy, Debug)]
pub(super) struct Object {
    pub(super) rule: usize,
    pub(super) orientation: Orientation,
    pub(super) width: usize,
    pub(super) height: usize,
}

pub(super) fn context(
    rules: &[Grid],
    options: &Options,
) -> Result<Context<Object, Attribute>, Error> {
    let size = options.attribute_size;
    if size.0 == 0 || size.1 == 0 {
        return Err(Error::EmptyAttribute);
    }
    let limit = options.max_attribute_pixels();
    let mut room = limit;
    let mut oriented: Vec<(Object, Grid)> = Vec::new();
    for (rule, drawn) in rules.iter().enumerate() {
        let first = oriented.len();
        for orientation in Orientation::ALL {
            let grid = drawn.oriented(orientation);
            if oriented[first..].iter().any(|(_, other)| *other == grid) {
                continue;
            }
            room = room
                .checked_sub(attribute_pixels(&grid, size))
                .ok_or(Error::RulesTooLarge { limit })?;
            let object = Object {
                rule,
                orientation,
                width: grid.width(),
                height: grid.height(),
            };
            oriented.push((object, grid));
        }
    }
    let rows = oriented
        .iter()
        .map(|(object, grid)| (*object, attributes(grid, size)));
    Context::from_rows(rows).map_err(|_| Error::RulesTooLarge { limit })
}

/// The context under the names that files give it: `via r90` and `c=0,r=1\0,0,1`.
pub(super) fn named(context: &Context<Object, Attribute>, names: &[impl fmt::Display]) -> Context {
    context.map_labels(
        |object| format!("{} {}", names[object.rule], object.orientation),
        Attribute::to_string,
    )
}

fn attributes(grid: &Grid, size: (usize, usize)) -> impl Iterator<Item = Attribute> {
    let (width, height) = (size.0.min(grid.width()), size.1.min(grid.height()));
    (0..=grid.width() - width).flat_map(move |column| {
        (0..=grid.height() - height).map(move |row| Attribute {
            column,
            row,
            grid: grid.part(column, row, width, height),
        })
    })
}

fn attribute_pixels(grid: &Grid, size: (usize, usize)) -> usize {
    let along = |side: usize, size: usize| size.min(side).saturating_mul(side - size.min(side) + 1);
    along(grid.width(), size.0).saturating_mul(along(grid.height(), size.1))
}
