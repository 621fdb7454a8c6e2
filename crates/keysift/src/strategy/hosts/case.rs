//! Case under the host boundary: text is searched in lower case, and a URL's path is then compared as it was.

use fca_core::keyword::Match;

use super::HostList;
use crate::address::AddressRange;

/// A copy in ASCII's lower case, made with the widest vectors that the CPU has.
#[allow(unsafe_code)]
pub(super) fn lowered(text: &[u8]) -> Vec<u8> {
    #[inline(always)]
    fn portable(text: &[u8]) -> Vec<u8> {
        let mut copy = Vec::with_capacity(text.len());
        for (place, byte) in copy.spare_capacity_mut().iter_mut().zip(text) {
            place.write(byte.to_ascii_lowercase());
        }
        // SAFETY: the loop has written that many bytes. It stands here, and not inside `collect`, so
        // that it is compiled for the caller's vectors.
        unsafe { copy.set_len(text.len()) };
        copy
    }
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx512bw")]
        fn avx512(text: &[u8]) -> Vec<u8> {
            portable(text)
        }
        #[target_feature(enable = "avx2")]
        fn avx2(text: &[u8]) -> Vec<u8> {
            portable(text)
        }
        if is_x86_feature_detected!("avx512bw") {
            // SAFETY: the CPU has the feature that the function is compiled for.
            return unsafe { avx512(text) };
        } else if is_x86_feature_detected!("avx2") {
            // SAFETY: as above.
            return unsafe { avx2(text) };
        }
    }
    portable(text)
}

/// Where the part that keeps its case begins. It is the keyword's length if there is none.
fn path_start(keyword: &[u8]) -> usize {
    let next_mark = |from: usize| {
        memchr::memchr3(b'/', b'?', b'#', &keyword[from..]).map_or(keyword.len(), |at| from + at)
    };
    let first = next_mark(0);
    match keyword.split_at(first) {
        ([] | [.., b':'], [b'/', b'/', ..]) => next_mark(first + 2),
        _ => first,
    }
}

/// Whether some bytes that equal a keyword in lower case also have its path as it is. The two digits
/// of an escape such as `%2F` have no case.
pub(super) fn has_path_of(keyword: &[u8], found: &[u8]) -> bool {
    let is_escape = |at: usize| matches!(keyword.get(at..), Some([b'%', a, b, ..]) if a.is_ascii_hexdigit() && b.is_ascii_hexdigit());
    let agrees = |at: usize| {
        keyword.get(at) == found.get(at)
            || is_escape(at.wrapping_sub(1))
            || is_escape(at.wrapping_sub(2))
    };
    found == keyword || (path_start(keyword)..keyword.len()).all(agrees)
}

/// A text as it was before it was put in lower case.
#[derive(Clone, Copy)]
pub(crate) struct Unfolded<'a> {
    pub(super) text: &'a [u8],
    pub(super) list: &'a HostList,
}

impl Unfolded<'_> {
    /// Whether an occurrence is of a name, not of an address that was left among those, and has its path.
    #[inline(never)]
    pub(crate) fn confirms(&self, found: Match) -> bool {
        (self.list.keywords.get(self.list.position(found.keyword()))).is_some_and(|keyword| {
            has_path_of(keyword, &self.text[found.range()])
                && AddressRange::of_keyword(keyword).is_err()
        })
    }
}
