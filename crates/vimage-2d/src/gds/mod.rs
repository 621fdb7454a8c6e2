//! Reads GDSII and OASIS files and flattens their cells.
//!
//! A [`Library`] holds a file's cells with the hierarchy intact. [`Library::flatten`] expands one of
//! them into a [`Drawing`](crate::Drawing), and [`Library::rules`] makes a rule of each top cell.
//! A [`Chip`] is a cell that is too large for that.
//!
//! ```
//! use vimage_2d::gds::{FlattenLimits, Library, ReadOptions};
//! use vimage_2d::{Layer, Layout, Rect};
//!
//! let metal = Layer::new(68, 20);
//! # let mut writer = vimage_2d::gds::Writer::new(1e-9);
//! # writer.cell("chip").rect(metal, Rect::new(0, 0, 500, 140));
//! # let bytes = writer.finish();
//! # let file = bytes.as_slice();
//! let library = Library::read_with(file, &ReadOptions::default().layers(&[metal]))?;
//! let top = library.top_cells().next().ok_or("no cells")?;
//! let drawing = library.flatten(top, &[metal], FlattenLimits::default())?;
//! assert_eq!(Layout::new(drawing)?.bounds(), Some(Rect::new(0, 0, 500, 140)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod absent;
mod chip;
mod error;
mod flatten;
mod flaw;
mod kind;
mod library;
mod options;
mod path;
mod plan;
mod read;
mod reference;
mod rules;
mod save;
mod transform;
mod view;
// Saving rules takes only a part of it.
#[cfg_attr(not(feature = "testing"), allow(dead_code, unreachable_pub))]
mod writer;

pub use absent::AbsentLayer;
pub use chip::Chip;
pub use error::{FlattenError, ReadError, RulesError};
pub use flatten::FlattenLimits;
pub use library::Library;
pub use options::ReadOptions;
pub use save::{SaveError, rules_to_gdsii};
pub(crate) use view::{Fingerprint, Keys, View};
#[cfg(feature = "testing")]
#[doc(hidden)]
pub use writer::{PathEnds, Placement, Writer};
