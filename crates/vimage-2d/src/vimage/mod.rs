//! Two-dimensional matching by v-images and a concept lattice (Venter 2021, chapter 3).
//!
//! A [`VSet`] holds the vertices of rectilinear polygons. Lines through all their corners cut the
//! plane into the pixels of a [`VImage`], and its [`Grid`] says which materials cover each pixel. A
//! [`GridMatcher`] finds small grids in a large one, in all eight orientations.
//!
//! ```
//! use vimage_2d::Orientation;
//! use vimage_2d::vimage::{Grid, GridMatcher, Options};
//!
//! let rule: Grid = "1 1.2 2".parse()?;
//! let target: Grid = "0 2   0
//!                     0 1.2 0
//!                     0 1   0".parse()?;
//! let found = GridMatcher::new([("overlap", rule)], &Options::default())?.find(&target);
//! assert_eq!((found.len(), found[0].column(), found[0].row()), (1, 1, 0));
//! assert_eq!(found[0].orientation(), Orientation::R90);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Pixels have no size, so a rule matches stretched copies of itself. And each corner of a layout
//! cuts the whole image, distant occurrences included, so on a chip the method misses most or all of
//! them. Search chips with [`LayoutMatcher`](crate::LayoutMatcher).
//!
//! | Item | In the thesis |
//! |---|---|
//! | [`VSet::image`] | `img` |
//! | [`Grid::oriented`], [`Grid::part`] | `mirror` and `rotate`, and `isub` |
//! | [`Attribute`] | printing it gives the thesis's name, and parsing it is `astoi` |
//! | [`GridMatcher::new`] | Algorithm 1; objects take KLayout's names, so `115.I1R3` is `115 m135` |
//! | [`GridMatcher::find`] | Algorithm 2 |

mod attribute;
mod descent;
mod error;
mod grid;
mod image;
mod layout;
mod matcher;
mod options;
mod pixel;
mod vset;

pub use attribute::Attribute;
pub use error::{Error, ParseError};
pub use grid::Grid;
pub use image::VImage;
pub use layout::{find_in_layout, rules_context};
pub use matcher::{GridMatch, GridMatcher, ScanStats};
pub use options::Options;
pub use pixel::{Material, Pixel};
pub use vset::{VSet, Vertex};
