//! A part of a text with some of its escapes decoded, and the way back to its offsets.

use std::ops::Range;

use super::{Escape, Families};

#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    bytes: Vec<u8>,
    /// Where the part starts in the text.
    base: usize,
    decoded: Vec<Decoded>,
}

/// Where an escape lies in the reading and in the text.
#[derive(Clone, Debug)]
struct Decoded {
    seen: Range<usize>,
    original: Range<usize>,
}

impl Reading {
    /// Reads a part of a text that has these escapes, and decodes those of some families.
    pub(crate) fn set(
        &mut self,
        text: &[u8],
        part: Range<usize>,
        escapes: &[Escape],
        families: Families,
    ) {
        self.bytes.clear();
        self.decoded.clear();
        self.base = part.start;
        let mut done = part.start;
        for escape in escapes.iter().filter(|it| families.has(it.family)) {
            self.bytes.extend_from_slice(&text[done..escape.span.start]);
            let start = self.bytes.len();
            escape.write(&mut self.bytes);
            self.decoded.push(Decoded {
                seen: start..self.bytes.len(),
                original: escape.span.clone(),
            });
            done = escape.span.end;
        }
        self.bytes.extend_from_slice(&text[done..part.end]);
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The bytes of the text that spell a span of the reading, which is not empty.
    pub(crate) fn original_span(&self, seen: Range<usize>) -> Range<usize> {
        let (first, last) = (seen.start, seen.end - 1);
        let begun = self.decoded.partition_point(|it| it.seen.start <= first);
        let within = (self.decoded[begun..].iter()).take_while(|it| it.seen.start <= last);
        self.spelling(first, begun).start..self.spelling(last, begun + within.count()).end
    }

    /// The byte or the escape that one byte of the reading comes from, if so many escapes begin by there.
    fn spelling(&self, seen: usize, begun: usize) -> Range<usize> {
        let at = match self.decoded[..begun].last() {
            Some(last) if seen < last.seen.end => return last.original.clone(),
            Some(last) => last.original.end + (seen - last.seen.end),
            None => self.base + seen,
        };
        at..at + 1
    }
}
