//! Reads files as people have them, and writes files that appear whole or not at all.
//!
//! | To | Use | Feature |
//! |---|---|---|
//! | write a file whole or not at all | [`AtomicFile`] | |
//! | rewrite a file, and lose no other writer's change | [`LockedFile`] | |
//! | run tasks on threads, with their results in order | [`parallel`] | |
//! | show untrusted bytes in a message | [`escape`] | |
//! | turn bytes into text, and back | `decode`, `Encoded` | `encoding` |
//! | undo or apply compression | `unpack`, `Packer` | `compression` |
//! | read every text in a file, be it packed or an archive | `Opener` | `archives` |

#[cfg(feature = "archives")]
mod archive;
mod atomic_file;
#[cfg(feature = "encoding")]
mod charset;
#[cfg(feature = "compression")]
mod compression;
mod escape;
mod locked_file;
pub mod parallel;
#[cfg(feature = "archives")]
mod text;

#[cfg(feature = "archives")]
pub use archive::{Archive, Limit, Member};
pub use atomic_file::AtomicFile;
#[cfg(feature = "encoding")]
pub use charset::{Decoded, Encoded, Encoding, TextError, UTF_8_MARK, UnknownEncoding, decode};
#[cfg(feature = "compression")]
pub use compression::{
    Compression, Container, Lookahead, MAX_DEPTH, Packer, UnpackError, Unpacked, unpack,
};
pub use escape::escape;
pub use locked_file::{Conflict, LockedFile};
#[cfg(feature = "archives")]
pub use text::{Content, Opener, Text};
