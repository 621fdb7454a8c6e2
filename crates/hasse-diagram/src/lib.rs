//! Lays out the Hasse diagram of a finite ordered set, and draws it as SVG or TikZ.
//!
//! An [`Order`] says which nodes lie above which. A [`DiagramBuilder`] takes the text to show at
//! them, and lays out a [`Diagram`], which gives its coordinates or draws itself.
//!
//! ```
//! use hasse_diagram::{Diagram, Order, Side};
//!
//! let order = Order::new(3, [(0, 1), (0, 2)])?;
//! let diagram = Diagram::builder(&order)
//!     .label(0, Side::Above, ["birds"])
//!     .label(1, Side::Below, ["duck", "swan"])
//!     .label(2, Side::Below, ["owl"])
//!     .build()?;
//!
//! let mut svg = Vec::new();
//! diagram.write_svg(&mut svg)?;
//! assert!(String::from_utf8(svg)?.contains(">duck, swan</text>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod builder;
mod diagram;
mod error;
mod escape;
mod geometry;
mod graph;
mod grid;
mod label;
mod order;
mod page;
mod random;
mod style;
mod svg;
mod text;
mod tikz;

pub use builder::DiagramBuilder;
pub use diagram::Diagram;
pub use error::Error;
pub use geometry::Point;
pub use label::Side;
pub use order::Order;
pub use style::StyleNames;
