//! Replaces and redacts keywords in texts, files and folders.
//!
//! | To | Use |
//! |---|---|
//! | remove names from a text, however they are spelt | [`Redactor`] |
//! | replace or redact in a text that may be compressed or in another encoding, or in one file | [`Rewriter`] |
//! | do so in many files, in place or into copies | [`Batch`] |
//! | list files as grep does | [`walk`] |

mod error;
mod files;
mod preview;
mod redact;
mod rewriter;
mod text;
pub mod walk;

pub use error::Error;
pub use files::{Batch, Event, Summary};
pub use redact::{BuildError, Redactor, RedactorBuilder, TextFormat};
pub use rewriter::Rewriter;
