//! Finds rectilinear patterns in chip layouts, in all eight orientations.
//!
//! Shapes go into a [`Drawing`], which a [`Layout`] merges. A [`Rule`] is a window and what some
//! layers hold inside it. A [`LayoutMatcher`] finds every window of a layout that equals one of its rules.
//! A [`ChipSearch`] does so tile by tile in a chip of any size, and also finds stretched copies.
//! [`vimage`] has the method of Venter (2021).
//!
//! The default feature `chips` adds two modules: `gds` reads layouts and rules from GDSII and OASIS, and
//! `export` writes the matches. Without it, a [`ChipSearch`] takes only a flat [`Layout`].
//!
//! ```
//! use vimage_2d::{Drawing, Layer, Layout, LayoutMatcher, Rect, Rule};
//!
//! let (metal, mut drawing) = (Layer::new(68, 20), Drawing::new());
//! drawing.add_rect(metal, Rect::new(0, 0, 500, 100));
//! drawing.add_rect(metal, Rect::new(900, 0, 1000, 700));
//! let layout = Layout::new(drawing)?;
//! let rule = Rule::clip("line end", &layout, Rect::new(400, -50, 600, 150), &[metal], None)?;
//! assert_eq!(LayoutMatcher::new(&[rule])?.find(&layout).len(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod area;
mod drawing;
mod exact;
#[cfg(feature = "chips")]
pub mod export;
mod found;
#[cfg(feature = "chips")]
pub mod gds;
mod geometry;
mod grid_rules;
mod layout;
mod length;
mod rule;
mod tiles;
mod unit;
pub mod vimage;

pub use area::Region;
pub use drawing::Drawing;
pub use exact::{LayoutMatcher, ScanStats, Tolerance};
/// The crate whose types this one uses.
pub use fca_core;
pub use fca_core::concept::{Context, Lattice};
pub use found::{Gaps, Match};
pub use geometry::{Layer, Orientation, ParseLayerError, Point, Rect};
pub use grid_rules::GridError;
pub use layout::{Layout, SlantedEdge, TooManyCrossings};
pub use length::{Length, LengthError};
pub use rule::{Rule, RuleError, RuleLayers};
pub use tiles::{ChipSearch, Matches, SearchError, SearchOptions};
pub use unit::Unit;
