//! The search for one short keyword, which needs no hash, table or meter. For `keysift`, and no
//! part of the stable API.

use std::cmp::Reverse;

use super::hash::{LONGEST, word_at};
use super::kernel::{Cpu, Marked};
use super::rarity::commonness;
use super::{Backend, TunedFilter};

/// How many of the keyword's bytes the kernel compares with the text, a vector of starts at a time.
const SIFTED: usize = 3;

/// The only keyword of a list. It is so short that comparing it at every start takes linear time.
#[derive(Clone, Debug)]
pub struct SingleKeyword {
    cpu: Cpu,
    len: usize,
    /// The keyword, and for each of its bytes the bits in which the text's may differ.
    wanted: [u8; LONGEST],
    ignored: [u8; LONGEST],
    is_exact: bool,
    /// Its rarest bytes.
    pub(super) columns: [Column; SIFTED],
}

/// A byte of the keyword. The text's byte must equal it once the `ignored` bits are set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    pub(super) offset: u8,
    pub(super) wanted: u8,
    pub(super) ignored: u8,
}

#[doc(hidden)]
impl TunedFilter {
    /// The quicker search, if there is just one short keyword and the back end has vectors.
    ///
    /// A byte of the text matches the one that `map` makes of it. That takes one instruction if
    /// `map` gives each byte of the keyword only for itself and for one with a bit less; any
    /// other is declined.
    pub fn single(&self, map: fn(u8) -> u8) -> Option<SingleKeyword> {
        let keyword = self.keywords.as_bytes();
        if self.keywords.len() != 1
            || keyword.len() > LONGEST
            || self.backend() == Backend::Portable
        {
            return None;
        }
        let mut differences = [0; 256];
        (0..=u8::MAX).for_each(|byte| differences[usize::from(map(byte))] |= byte ^ map(byte));
        let (mut wanted, mut ignored) = ([0; LONGEST], [0; LONGEST]);
        for (at, &byte) in keyword.iter().enumerate() {
            (wanted[at], ignored[at]) = (byte, differences[usize::from(byte)]);
            if map(byte) != byte || ignored[at].count_ones() > 1 || ignored[at] & !byte != 0 {
                return None;
            }
        }
        let column = |offset: u8| Column {
            offset,
            wanted: wanted[usize::from(offset)],
            ignored: ignored[usize::from(offset)],
        };
        Some(SingleKeyword {
            cpu: self.cpu,
            len: keyword.len(),
            columns: telling_offsets(keyword).map(column),
            is_exact: ignored == [0; LONGEST],
            wanted,
            ignored,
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

impl SingleKeyword {
    /// The keyword's length.
    #[inline]
    pub fn keyword_len(&self) -> usize {
        self.len
    }

    /// The start of each occurrence, from an offset on.
    #[inline]
    pub fn starts<'s, 'h>(&'s self, haystack: &'h [u8], from: usize) -> Starts<'s, 'h> {
        Starts {
            single: self,
            haystack,
            marked: Marked::NONE,
            done: from,
        }
    }

    #[inline(always)]
    pub(super) fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// Whether the keyword stands at a start that passed the columns.
    #[inline(always)]
    fn is_at(&self, text: &[u8], start: usize) -> bool {
        self.len <= SIFTED || self.equals(text, start)
    }

    #[inline(never)]
    fn equals(&self, text: &[u8], start: usize) -> bool {
        (0..self.len).step_by(8).all(|at| {
            let seen = word_at(text, start + at) | word_at(&self.ignored, at);
            (seen ^ word_at(&self.wanted, at)) << (64 - 8 * (self.len - at).min(8)) == 0
        })
    }
}

/// The iterator of [`SingleKeyword::starts`].
#[derive(Clone, Debug)]
pub struct Starts<'s, 'h> {
    single: &'s SingleKeyword,
    haystack: &'h [u8],
    /// Those that passed the columns, and are yet to be compared.
    marked: Marked,
    /// The first start that has not been tried.
    done: usize,
}

impl Iterator for Starts<'_, '_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let (single, text) = (self.single, self.haystack);
        loop {
            while let Some(start) = self.marked.pop() {
                if single.is_at(text, start) {
                    return Some(start);
                }
            }
            let end = (text.len() + 1).saturating_sub(single.keyword_len());
            if self.done >= end {
                return None;
            }
            self.marked = single.cpu.find_single(single, text, self.done..end);
            self.done = if self.marked.bits == 0 {
                end
            } else {
                self.marked.end()
            };
        }
    }
}
