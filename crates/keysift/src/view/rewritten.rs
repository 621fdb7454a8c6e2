//! A text in a view that rewrites whole characters, and the way back to its offsets.
//!
//! It goes a slab at a time. The first pass changes all that keeps its length, which is nearly all
//! of any text, and marks the rest. The second copies what lies between the marks.

use wide::u8x16;

use super::chars::{Chars, MOST_CHARS, Memo};
use super::offsets::{Offsets, Shift};
use super::{CaseMode, TextView, ascii, variants};
use crate::utf8;

/// A bit for each of a block's bytes fills a word.
const BLOCK: usize = 64;

const SLAB: usize = 4096;

#[derive(Clone, Debug, Default)]
pub(super) struct Rewritten {
    bytes: Vec<u8>,
    shifts: Vec<Shift>,
    /// A bit for each offset inside what one segment became, if that is several characters.
    inside: Vec<u64>,
    /// The offsets on either side of a sign that became letters, and those of zero-width spaces.
    breaks: Vec<usize>,
    /// Whole blocks, and one more for copies to run into.
    slab: Vec<u8>,
    marks: Vec<Marks>,
}

/// The bytes of a block that the first pass leaves to the second.
#[derive(Clone, Copy, Debug, Default)]
struct Marks {
    /// ASCII white space after other white space.
    dropped: u64,
    /// The first of a character.
    unusual: u64,
}

/// Where the second pass is: the text before `done` has been rewritten.
struct Place<'a> {
    view: TextView,
    memo: Memo,
    text: &'a [u8],
    done: usize,
}

impl Rewritten {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The offsets, if the text was the part of another from `base` on.
    pub(super) fn offsets(&self, base: usize) -> Offsets<'_> {
        Offsets {
            base,
            shifts: &self.shifts,
            inside: &self.inside,
            breaks: &self.breaks,
        }
    }

    /// Invalid bytes stay as they are.
    pub(super) fn set(&mut self, view: TextView, text: &[u8]) {
        self.bytes.clear();
        self.shifts.clear();
        self.inside.clear();
        self.breaks.clear();
        self.bytes.reserve(text.len().min(SLAB) + BLOCK);
        let memo = Memo::of(view);
        let mut place = Place {
            view,
            memo,
            text,
            done: 0,
        };
        while place.done < text.len() {
            let end = text.len().min(place.done + SLAB);
            let end = utf8::split_char(text, end).map_or(end, |split| split.start);
            match self.fill_slab(&place, end) {
                true if view.ignores_spacing && self.marks.iter().all(|it| it.unusual == 0) => {
                    self.squeeze(&mut place, end);
                }
                true => self.copy_between_marks(&mut place, end),
                false => self.copy(&mut place, 0, end),
            }
        }
    }

    /// The first pass. It says whether it has marked anything.
    fn fill_slab(&mut self, place: &Place, end: usize) -> bool {
        let (view, part) = (place.view, &place.text[place.done..end]);
        let blocks = part.len().div_ceil(BLOCK);
        self.slab
            .resize(self.slab.len().max(BLOCK * (blocks + 1)), 0);
        let slab = &mut self.slab[..BLOCK * (blocks + 1)];
        let is_ascii = if view.case == CaseMode::Sensitive {
            ascii::map(part, &mut slab[..part.len()], |byte| byte)
        } else {
            ascii::fold(part, &mut slab[..part.len()])
        };
        if is_ascii && !view.ignores_spacing {
            return false;
        }
        slab[part.len()..].fill(0);
        self.marks.clear();
        self.marks.resize(blocks, Marks::default());
        if view.ignores_spacing {
            let mut before = u64::from(self.bytes.last() == Some(&b' '));
            for (block, marks) in slab.as_chunks_mut().0.iter_mut().zip(&mut self.marks) {
                let spaces = make_spaces(block);
                (marks.dropped, before) = (spaces & (spaces << 1 | before), spaces >> 63);
            }
        }
        if !is_ascii {
            for (index, marks) in self.marks.iter_mut().enumerate() {
                let block = slab[BLOCK * index..].first_chunk_mut();
                marks.unusual = block.map_or(0, |block| replace_chars(block, place.memo));
            }
        }
        self.marks.iter().any(|it| it.dropped | it.unusual != 0)
    }

    /// The second pass.
    fn copy_between_marks(&mut self, place: &mut Place, end: usize) {
        let start = place.done;
        for index in 0..self.marks.len() {
            let Marks { dropped, unusual } = self.marks[index];
            let mut firsts = dropped & !(dropped << 1) | unusual;
            while firsts != 0 {
                let bit = firsts.trailing_zeros();
                let at = start + BLOCK * index + bit as usize;
                firsts &= firsts - 1;
                if at < place.done {
                    continue;
                }
                self.copy(place, place.done - start, at);
                match (dropped >> bit).trailing_ones() {
                    0 => {
                        self.rewrite_segment(place);
                        if place.view.ignores_variants
                            && place.text[..place.done].ends_with(variants::ZERO_WIDTH_SPACE)
                        {
                            self.breaks.push(self.bytes.len());
                        }
                    }
                    run => {
                        place.done += run as usize;
                        self.note_shift(place.done);
                    }
                }
            }
        }
        if place.done < end {
            self.copy(place, place.done - start, end);
        }
    }

    /// The second pass where only white space is marked. Most blocks have at most two runs, and
    /// going through two in any case leaves no branch that depends on the text.
    fn squeeze(&mut self, place: &mut Place, end: usize) {
        let (start, mut len) = (std::mem::replace(&mut place.done, end), self.bytes.len());
        self.bytes.resize(len + end - start + 2 * BLOCK, 0);
        for (index, marks) in self.marks.iter().enumerate() {
            let block = &self.slab[BLOCK * index..][..2 * BLOCK];
            let out = &mut self.bytes[len..][..2 * BLOCK];
            out[..BLOCK].copy_from_slice(&block[..BLOCK]);
            let (mut dropped, mut removed) = (marks.dropped, 0);
            for run in 1.. {
                let carried = dropped.wrapping_add(dropped & dropped.wrapping_neg());
                let [from, to] = [dropped, carried].map(|bits| bits.trailing_zeros() as usize);
                out[from - removed..][..BLOCK].copy_from_slice(&block[to..][..BLOCK]);
                let count = self.shifts.len() + usize::from(dropped != 0);
                self.shifts.push(Shift {
                    seen: len + from - removed,
                    original: start + BLOCK * index + to,
                });
                self.shifts.truncate(count);
                (removed, dropped) = (removed + to - from, dropped & carried);
                if (run >= 2) & (dropped == 0) {
                    break;
                }
            }
            len += BLOCK - removed;
        }
        self.bytes
            .truncate(len - (BLOCK * self.marks.len() - (end - start)));
    }

    /// Takes the text up to `end` from the slab, where it starts at `from`.
    #[inline(always)]
    fn copy(&mut self, place: &mut Place, from: usize, end: usize) {
        let len = end - std::mem::replace(&mut place.done, end);
        if len > BLOCK {
            return self.bytes.extend_from_slice(&self.slab[from..from + len]);
        }
        // A fixed length needs no call, and no branch that depends on the text.
        let kept = self.bytes.len() + len;
        self.bytes.extend_from_slice(&self.slab[from..from + BLOCK]);
        self.bytes.truncate(kept);
    }

    /// The view's end stands for this offset.
    #[inline(always)]
    fn note_shift(&mut self, original: usize) {
        let seen = self.bytes.len();
        match self.shifts.last_mut() {
            Some(last) if last.seen == seen => last.original = original,
            _ => self.shifts.push(Shift { seen, original }),
        }
    }

    /// Rewrites the segment of the next character, which is not ASCII.
    #[inline(never)]
    fn rewrite_segment(&mut self, place: &mut Place) {
        let (view, text, mut start) = (place.view, place.text, place.done);
        let before = start
            .checked_sub(1)
            .and_then(|at| utf8::char_covering(text, at));
        // Dropped characters count towards the most, so that a stream can leave out the middle of a run.
        let mut dropped = 0;
        let first = loop {
            match bstr::decode_utf8(&text[place.done..]) {
                (Some(it), len) if view.drops(it) => {
                    (place.done, dropped) = (place.done + len, dropped + 1);
                }
                (first, _) => break first,
            }
        };
        let before = before
            .map(|(_, it)| it)
            .filter(|&it| !view.drops(it) && first.is_some_and(|first| view.continues(it, first)));
        if dropped > 0 && before.is_none() {
            return self.note_shift(place.done);
        }
        let Some(first) = first else {
            return;
        };
        let mut chars = Chars::from_iter([first]);
        place.done += first.len_utf8();
        // Had the character before changed its length, it would have taken this one with it.
        match before {
            Some(_) if first.is_whitespace() => _ = self.bytes.pop(),
            Some(base) => {
                chars.insert(0, base);
                chars.truncate(MOST_CHARS.saturating_sub(dropped).max(1));
                start -= base.len_utf8();
                self.bytes.truncate(self.bytes.len() - base.len_utf8());
            }
            None => {}
        }
        while let (Some(next), len) = bstr::decode_utf8(&text[place.done..])
            && (view.continues(first, next) || view.drops(next))
        {
            place.done += len;
            if view.drops(next) {
                dropped += 1;
            } else if chars.len() + dropped < MOST_CHARS && !next.is_whitespace() {
                chars.push(next);
            }
        }
        let seen = self.bytes.len();
        self.push_rewritten(&chars, place);
        if self.bytes.len() - seen != place.done - start || before.is_some() {
            self.note_shift(place.done);
        }
    }

    fn push_rewritten(&mut self, chars: &[char], place: &Place) {
        let known = match *chars {
            [only] => u16::try_from(only).map_or(0, |code| place.memo.get(code)),
            _ => 0,
        };
        let seen = self.bytes.len();
        let mut push = |it: char| self.bytes.extend(it.encode_utf8(&mut [0; 4]).as_bytes());
        if let Some(known) = char::from_u32(known.into()).filter(|_| known != 0) {
            return push(known);
        }
        let rewritten = place.view.rewrite_chars(chars);
        rewritten.iter().copied().for_each(push);
        let is_sign = place.view.ignores_variants && variants::is_spelt_out(chars[0]);
        if is_sign {
            self.breaks.extend([seen, self.bytes.len()]);
        }
        match (chars, &rewritten[..]) {
            // The first pass would miss the breaks round a sign that it knew.
            (&[only], &[new]) if !place.view.joins(only) && !is_sign => {
                place.memo.note(only, new);
            }
            (_, [_]) => {}
            _ => {
                self.inside.resize(self.bytes.len() / 64 + 1, 0);
                (seen + 1..self.bytes.len()).for_each(|at| self.inside[at / 64] |= 1 << (at % 64));
            }
        }
    }
}

/// A bit for each byte of a block that the test leaves with its highest bit set.
#[inline(always)]
fn bits(block: &mut [u8; BLOCK], test: impl Fn(&mut u8x16) -> u8x16) -> u64 {
    let parts = block.as_chunks_mut::<16>().0.iter_mut().enumerate();
    parts.fold(0, |bits, (index, part)| {
        let mut bytes = u8x16::from(*part);
        let passed = test(&mut bytes).to_bitmask();
        *part = bytes.to_array();
        bits | u64::from(passed) << (16 * index)
    })
}

/// Turns ASCII's white space into spaces, and says where those are.
#[inline(always)]
fn make_spaces(block: &mut [u8; BLOCK]) -> u64 {
    bits(block, |bytes| {
        let spaces = ascii::white_space(*bytes);
        *bytes = spaces.select(u8x16::splat(b' '), *bytes);
        spaces
    })
}

/// Replaces the characters that start in a block and are known to keep their length. It says where
/// the others start.
#[inline(always)]
fn replace_chars(bytes: &mut [u8; 2 * BLOCK], memo: Memo) -> u64 {
    let leads = |block| bits(block, |bytes| *bytes & (*bytes + *bytes));
    let (mut leads, mut unusual) = (bytes.first_chunk_mut().map_or(0, leads), 0);
    let (low, tail) = (
        |byte: u8| u16::from(byte & 0x3f),
        |code: u16| 0x80 | (code & 0x3f) as u8,
    );
    while leads != 0 {
        let at = leads.trailing_zeros() as usize % BLOCK;
        leads &= leads - 1;
        match bytes[at..at + 3] {
            [a @ 0xc2..0xe0, b @ 0x80..0xc0, _] => match memo.get(low(a) << 6 | low(b)) {
                new @ 0x80..0x800 => {
                    bytes[at..at + 2].copy_from_slice(&[0xc0 | (new >> 6) as u8, tail(new)])
                }
                _ => unusual |= 1 << at,
            },
            [0xe0, ..0xa0, _] => {}
            [a @ 0xe0..0xf0, b @ 0x80..0xc0, c @ 0x80..0xc0] => {
                match memo.get(low(a) << 12 | low(b) << 6 | low(c)) {
                    new @ 0x800.. => {
                        let new = [0xe0 | (new >> 12) as u8, tail(new >> 6), tail(new)];
                        bytes[at..at + 3].copy_from_slice(&new);
                    }
                    _ => unusual |= 1 << at,
                }
            }
            [0xf0..=0xff, 0x80..0xc0, _] => unusual |= 1 << at,
            _ => {}
        }
    }
    unusual
}
