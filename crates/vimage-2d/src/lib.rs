//! Finds rectilinear patterns in chip layouts, in all eight orientations.
//!
//! Shapes go into a [`Drawing`], which a [`Layout`] merges. A [`Rule`] is a window and what some
//! layers hold inside it. A [`Matcher`] finds every window of a layout that equals one of its rules.

#![forbid(unsafe_code)]

mod area;
mod drawing;
mod exact;
pub mod export;
mod found;
pub mod gds;
mod geometry;
mod layout;
mod rule;
pub mod vimage;

pub use area::Region;
pub use drawing::Drawing;
pub use exact::{Matcher, Stats};
pub use found::Match;
pub use geometry::{Layer, Orientation, ParseLayerError, Point, Rect};
pub use layout::{Layout, SlantedEdge, TooManyCrossings};
pub use rule::{Rule, RuleError, RuleLayers};
