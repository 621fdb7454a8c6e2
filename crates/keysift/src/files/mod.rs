//! Files as people have them: compressed, in any encoding, and lists of keywords in any shape.
//!
//! This is what the front ends share, and no part of the stable API.

pub mod lists;

use std::fmt::Display;
use std::fs::File;
use std::io;

pub(crate) use keysift_io::escape;

/// A file that a user has named. It displays as messages are to show it.
pub trait Named: Display {
    fn open(&self) -> io::Result<File>;

    /// Its exact name, for results.
    fn name(&self) -> &[u8];
}
