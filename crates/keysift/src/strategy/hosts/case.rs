//! The part of a keyword that keeps its case under the host boundary: a URL's path, and what follows it.

use fca_core::keyword::Match;

use super::HostList;

/// Where that part begins. It is the keyword's length if there is none.
pub(super) fn path_start(keyword: &[u8]) -> usize {
    let next_mark = |from: usize| {
        memchr::memchr3(b'/', b'?', b'#', &keyword[from..]).map_or(keyword.len(), |at| from + at)
    };
    let first = next_mark(0);
    match keyword.split_at(first) {
        ([] | [.., b':'], [b'/', b'/', ..]) => next_mark(first + 2),
        _ => first,
    }
}

/// Whether some bytes that equal a keyword in lower case also have its path as it is.
pub(super) fn has_path_of(keyword: &[u8], found: &[u8]) -> bool {
    found == keyword || found.ends_with(&keyword[path_start(keyword)..])
}

/// A text as it was before it was put in lower case.
#[derive(Clone, Copy)]
pub(crate) struct Unfolded<'a> {
    pub(super) text: &'a [u8],
    pub(super) list: &'a HostList,
}

impl Unfolded<'_> {
    /// Whether an occurrence of one of the list's names has that name's path.
    #[inline(never)]
    pub(crate) fn keeps_path(&self, found: Match) -> bool {
        (self.list.keywords.get(self.list.position(found.keyword())))
            .is_some_and(|keyword| has_path_of(keyword, &self.text[found.range()]))
    }
}
