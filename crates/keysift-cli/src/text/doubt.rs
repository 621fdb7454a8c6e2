//! Signs that the bytes searched are not the text that the user has in mind.

use std::sync::{Arc, Mutex, PoisonError};

use fca_core::encoding::{Content, unmarked_utf16};
use keysift_io::{Container, Encoding};

use super::PackedMember;

/// How much of a text [`looks_like_utf16`] looks at.
pub(super) const SAMPLE_BYTES: usize = 4096;

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Doubt {
    #[error("packed with {}, and searched as it is; {}", .0, advice(*.0))]
    Packed(Container),
    #[error(transparent)]
    Member(PackedMember),
    #[error("read as UTF-16 for its first two bytes; --encoding none searches its bytes")]
    NotUtf16,
    #[error("looks like UTF-16 but is searched as bytes; try --encoding {0}")]
    Unmarked(&'static str),
    #[error("in UTF-32, and searched as bytes; save it as UTF-8, or give --encoding none")]
    Utf32,
}

impl Doubt {
    pub(crate) fn is_of_packing(&self) -> bool {
        matches!(self, Self::Packed(_) | Self::Member(_))
    }
}

fn advice(container: Container) -> &'static str {
    match container {
        Container::Compressed(_) => "-z unpacks it",
        _ => "unpack it first, since -z cannot",
    }
}

/// A text's doubts, shared with the thread that reads it.
#[derive(Clone, Default)]
pub(crate) struct Doubts(Arc<Mutex<Vec<Doubt>>>);

impl Doubts {
    pub(super) fn add(&self, doubt: Doubt) {
        (self.0.lock().unwrap_or_else(PoisonError::into_inner)).push(doubt);
    }

    /// Those since the last call.
    pub(crate) fn take(&self) -> Vec<Doubt> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

/// Whether the start of a file with this encoding's mark could be a text in it.
pub(crate) fn looks_like_utf16(start: &[u8], encoding: Encoding) -> bool {
    let body = start
        .get(2..start.len().min(SAMPLE_BYTES))
        .unwrap_or_default();
    if unmarked_utf16(body, Content::AnyBytes).is_some_and(|it| it.name() == encoding.to_string()) {
        return true;
    }
    let read = match encoding.to_string() == "UTF-16LE" {
        true => u16::from_le_bytes,
        false => u16::from_be_bytes,
    };
    let mut units = Vec::from_iter(body.as_chunks().0.iter().map(|&unit| read(unit)));
    // The sample may end inside a pair.
    units.pop_if(|unit| (0xd800..0xdc00).contains(unit));
    let is_text = |it: char| !it.is_control() || it.is_whitespace();
    let is_ascii = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    char::decode_utf16(units).all(|it| it.is_ok_and(is_text))
        && (body.len() < 6 || !body.iter().all(is_ascii))
}
