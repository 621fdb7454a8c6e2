//! The search for one short keyword, which needs no hash, table or meter. For `keysift`, and no
//! part of the stable API.

use std::cmp::Reverse;

use super::hash::LONGEST;
use super::kernel::{Cpu, Marked};
use super::rarity::commonness;
use super::{Backend, TunedFilter};

/// How many of the keyword's bytes the kernel compares with the text, a vector of starts at a time.
const SIFTED: usize = 3;

/// The only keyword of a list. It is so short that comparing it at every start takes linear time.
#[derive(Clone, Debug)]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub struct Lone {
    cpu: Cpu,
    keyword: Box<[u8]>,
    ignores_case: bool,
    /// Its rarest bytes.
    pub(super) taps: [Tap; SIFTED],
}

/// A byte of the keyword. The text's byte must equal it once the `ignored` bits are set.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub(super) struct Tap {
    pub(super) offset: u8,
    pub(super) wanted: u8,
    pub(super) ignored: u8,
}

#[doc(hidden)]
impl TunedFilter {
    /// The quicker search, if there is just one short keyword and the back end has vectors.
    pub fn lone(&self, ignore_ascii_case: bool) -> Option<Lone> {
        let keyword = self.keywords.as_bytes();
        let suits = self.keywords.len() == 1 && keyword.len() <= LONGEST;
        (suits && self.backend() != Backend::Portable).then(|| {
            let offsets = telling_offsets(keyword);
            let tap = |index: usize| {
                let byte = keyword[usize::from(offsets[index])];
                let ignored = u8::from(ignore_ascii_case && byte.is_ascii_alphabetic()) << 5;
                Tap {
                    offset: offsets[index],
                    wanted: byte | ignored,
                    ignored,
                }
            };
            Lone {
                cpu: self.cpu,
                keyword: keyword.into(),
                ignores_case: ignore_ascii_case && keyword.iter().any(u8::is_ascii_alphabetic),
                taps: std::array::from_fn(tap),
            }
        })
    }
}

/// Where the keyword's rarest bytes are. Nearby bytes predict each other, so of equally rare ones
/// the farthest from those already chosen says most. Too short a keyword repeats its first byte.
fn telling_offsets(keyword: &[u8]) -> [u8; SIFTED] {
    let mut chosen = [0; SIFTED];
    for count in 0..SIFTED {
        let apart = |at: u8| chosen[..count].iter().map(|&it| at.abs_diff(it)).min();
        let others = (0..keyword.len() as u8).filter(|&at| apart(at) != Some(0));
        let best =
            others.min_by_key(|&at| (commonness(keyword[usize::from(at)]), Reverse(apart(at))));
        chosen[count] = best.unwrap_or(0);
    }
    chosen
}

#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
impl Lone {
    /// The keyword's length.
    #[inline]
    pub fn keyword_len(&self) -> usize {
        self.keyword.len()
    }

    /// The start of each occurrence, from the left.
    #[inline]
    pub fn starts<'s, 'h>(&'s self, haystack: &'h [u8]) -> Starts<'s, 'h> {
        Starts {
            lone: self,
            haystack,
            marked: Marked::NONE,
            done: 0,
        }
    }

    #[inline(always)]
    pub(super) fn ignores_case(&self) -> bool {
        self.ignores_case
    }

    /// Whether the keyword stands at a start that passed the taps.
    #[inline(always)]
    fn is_at(&self, text: &[u8], start: usize) -> bool {
        self.keyword.len() <= SIFTED || self.equals(&text[start..][..self.keyword.len()])
    }

    #[inline(never)]
    fn equals(&self, text: &[u8]) -> bool {
        match self.ignores_case {
            true => text.eq_ignore_ascii_case(&self.keyword),
            false => *text == *self.keyword,
        }
    }
}

/// The iterator of [`Lone::starts`].
#[derive(Clone, Debug)]
pub struct Starts<'s, 'h> {
    lone: &'s Lone,
    haystack: &'h [u8],
    /// Those that passed the taps, and are yet to be compared.
    marked: Marked,
    /// The first start that has not been tried.
    done: usize,
}

impl Iterator for Starts<'_, '_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let (lone, text) = (self.lone, self.haystack);
        loop {
            while let Some(start) = self.marked.pop() {
                if lone.is_at(text, start) {
                    return Some(start);
                }
            }
            let end = (text.len() + 1).saturating_sub(lone.keyword_len());
            if self.done >= end {
                return None;
            }
            self.marked = lone.cpu.find_lone(lone, text, self.done..end);
            self.done = if self.marked.bits == 0 {
                end
            } else {
                self.marked.end()
            };
        }
    }
}
