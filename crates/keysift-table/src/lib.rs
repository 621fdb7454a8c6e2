//! The rows of a CSV-like table: its separator, its title and its header.
//!
//! A [`Sample`] of the first lines tells how a table was saved. [`Rows`] then streams the whole of it.
//!
//! ```
//! use keysift_table::{Rows, Sample, Separator};
//!
//! let text = "city;share\n\"Washington; D.C.\";0,2\n";
//! let separator = Sample::new(text).separator(|_| false);
//! assert_eq!(separator, Some(Separator::Semicolon));
//!
//! let rows = Result::<Vec<_>, _>::from_iter(Rows::new(text.as_bytes(), Separator::Semicolon))?;
//! assert!(rows[1].cells().eq(["Washington; D.C.", "0,2"]));
//! # Ok::<(), keysift_table::Error>(())
//! ```

mod error;
mod header;
mod lines;
mod markdown;
mod row;
mod rows;
mod sample;
mod separator;

pub use error::{Error, Fault};
pub use header::{Header, columns_named, header_position};
pub use lines::{Lines, is_comment};
pub use row::Row;
pub use rows::Rows;
pub use sample::{Sample, Shape};
pub use separator::Separator;
