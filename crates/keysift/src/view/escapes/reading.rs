//! Parts of a text with some of their escapes decoded, and the way back to the text's offsets.

use std::ops::Range;

use super::{Escape, Families};

/// A cluster of escapes, and the text round it.
pub(crate) struct Patch<'a> {
    pub(crate) escapes: &'a [Escape],
    /// The bytes that decide the occurrences which the escapes may change.
    pub(crate) bytes: Range<usize>,
    /// Where those occurrences have their anchors: their first bytes, or their last.
    pub(crate) changed: Range<usize>,
}

/// Readings of patches, one after another.
#[derive(Clone, Debug)]
pub(crate) struct Readings {
    bytes: Vec<u8>,
    /// Each decoded escape, and an empty entry at the start of each patch.
    decoded: Vec<Decoded>,
    /// Each patch's [`changed`](Patch::changed), in the offsets of these bytes.
    changed: Vec<Range<usize>>,
}

/// Where an escape lies in the readings and in the text.
#[derive(Clone, Debug)]
struct Decoded {
    seen: Range<usize>,
    original: Range<usize>,
    patch: usize,
}

impl Readings {
    /// With room for the usual patches round so many escapes.
    pub(crate) fn for_escapes(count: usize) -> Self {
        const USUAL_BYTES: usize = 64;
        Self {
            bytes: Vec::with_capacity(USUAL_BYTES * count),
            decoded: Vec::with_capacity(2 * count),
            changed: Vec::with_capacity(count),
        }
    }

    pub(crate) fn clear(&mut self) {
        self.bytes.clear();
        self.decoded.clear();
        self.changed.clear();
    }

    /// Adds a patch of a text, with the escapes of some families decoded.
    pub(crate) fn push(&mut self, text: &[u8], patch: &Patch<'_>, families: Families) {
        let (first, mut done) = (self.bytes.len(), patch.bytes.start);
        self.note(first, done..done);
        for escape in patch.escapes.iter().filter(|it| families.has(it.family)) {
            self.bytes.extend_from_slice(&text[done..escape.span.start]);
            let start = self.bytes.len();
            escape.write(&mut self.bytes);
            self.note(start, escape.span.clone());
            done = escape.span.end;
        }
        self.bytes.extend_from_slice(&text[done..patch.bytes.end]);
        let start = first + (patch.changed.start - patch.bytes.start);
        let end = self.bytes.len() - (patch.bytes.end - patch.changed.end);
        self.changed.push(start..end);
    }

    /// Notes that the bytes from `start` on stand for these of the text.
    fn note(&mut self, start: usize, original: Range<usize>) {
        self.decoded.push(Decoded {
            seen: start..self.bytes.len(),
            original,
            patch: self.changed.len(),
        });
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The bytes of the text that spell an occurrence. It is `None` if the anchor lies in a patch's
    /// margin, where the next patch may have had a part in the occurrence.
    #[inline]
    pub(crate) fn original_span(&self, seen: Range<usize>, anchor: usize) -> Option<Range<usize>> {
        let (first, last) = (seen.start, seen.end - 1);
        let at = self.decoded.partition_point(|it| it.seen.start <= first) - 1;
        let within = (self.decoded[at + 1..].iter()).take_while(|it| it.seen.start <= last);
        let (opening, closing) = (&self.decoded[at], &self.decoded[at + within.count()]);
        (self.changed[opening.patch].contains(&anchor))
            .then(|| opening.spelling(first).start..closing.spelling(last).end)
    }
}

impl Decoded {
    /// The byte or the escape that a byte of the readings comes from, if this is the last entry to begin by there.
    fn spelling(&self, seen: usize) -> Range<usize> {
        match seen.checked_sub(self.seen.end) {
            Some(past) => self.original.end + past..self.original.end + past + 1,
            None => self.original.clone(),
        }
    }
}
