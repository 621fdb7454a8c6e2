//! From a user's list files to keywords and their tags.
//!
//! A [`ListReader`] tells each file's [`Format`] by its name and content. Where a file has one
//! reasonable reading, it is read that way. Where it has two, the [`Error`] carries the
//! [`Setting`]s that decide.
//!
//! This reads a threat feed with its tags, and searches a compressed log for it:
//!
//! ```
//! use keysift::{Boundary, Searcher};
//! use keysift_lists::ListReader;
//!
//! # use std::io::Write;
//! # let folder = tempfile::tempdir()?;
//! # let (feed, log) = (folder.path().join("feed.csv"), folder.path().join("proxy.log.gz"));
//! # let mut packer = keysift_io::Packer::new(Some(keysift_io::Compression::Gzip), Vec::new())?;
//! # packer.write_all(b"GET https://cdn.bad.test/\nGET https://notbad.test/\n")?;
//! # std::fs::write(&log, packer.finish()?)?;
//! std::fs::write(&feed, "Seen in May\nindicator;threat\nbad[.]test;c2\n")?;
//! let lists = ListReader::new().column("indicator").boundary(Boundary::host()).read([&feed])?;
//! let searcher = lists.build(&Searcher::builder())?;
//!
//! let mut threats = Vec::new();
//! for found in searcher.stream_find_iter(keysift_io::unpack(std::fs::File::open(&log)?)?) {
//!     threats.extend(searcher.listings(found?.keyword())[0].tag("threat"));
//! }
//! assert_eq!(threats, [b"c2"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod collector;
mod detect;
mod entry;
mod error;
mod foreign;
mod formats;
mod lists;
mod map;
mod reader;
mod repeats;
mod setting;
mod source;

pub use entry::hex::{HexError, decode_hex};
pub use entry::indicator::refanged;
pub use error::{Cause, Error, Unsupported};
pub use keysift_io::Encoding;
pub use lists::Lists;
pub use map::{Map, MapOptions};
pub use reader::{ListReader, Purpose};
pub use setting::{Column, Format, InvalidSetting, Setting};
pub use source::{List, files_below};
