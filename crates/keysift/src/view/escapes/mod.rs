//! Escapes, such as `\u00ed` and `%40`: where a text has them, and the text that they stand for.
//!
//! Unlike the other views, this one leaves the keywords as they are, and gives a text several
//! *readings*. Each decodes some [families](Families) of escapes, and the other views then apply to it.

mod reading;
mod runs;
mod syntax;

use std::ops::Range;

use memchr::{memchr, memchr2, memchr3};
pub(crate) use reading::{Patch, Readings};
pub(crate) use runs::BackslashRun;
pub(crate) use syntax::{Escape, LONGEST, MOST_SHRINKING};

/// A set of kinds of escape. Each kind begins with its own *sign*.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Families(u8);

impl Families {
    const BACKSLASH: Self = Self(1);
    const PERCENT: Self = Self(2);
    const PLUS: Self = Self(4);
    const SYSLOG: Self = Self(8);
    const HTML: Self = Self(16);

    /// The signs, in the order of the bits.
    const SIGNS: [u8; 5] = *b"\\%+#&";

    /// Those whose signs stand among these bytes.
    pub(crate) fn signed_in(bytes: &[u8]) -> Self {
        let held = (0..Self::SIGNS.len()).filter(|&bit| memchr(Self::SIGNS[bit], bytes).is_some());
        Self(held.map(|bit| 1 << bit).sum())
    }

    fn has(self, family: Self) -> bool {
        self.0 & family.0 != 0
    }

    /// What to decode in each reading of a text with these escapes, beside reading it as it is written.
    ///
    /// An encoder leaves the signs of other families alone, so a sign that a keyword holds may stand for
    /// itself. HTML is also read alone, as it leaves even backslashes: `CORP\ren&eacute;`.
    pub(crate) fn readings(escapes: &[Escape], in_keywords: Self) -> impl Iterator<Item = Self> {
        let present = escapes.iter().fold(0, |all, it| all | it.family.0);
        let is_wanted = move |&decoded: &u8| {
            decoded & !present == 0
                && (present & !decoded & !in_keywords.0 == 0 || decoded == Self::HTML.0)
        };
        (1..=present).filter(is_wanted).map(Self)
    }
}

/// The escapes that lie in a part of a text, from left to right. The part must not start with the
/// second byte of an escaped backslash. A `+` counts only if `with_plus` is set.
pub(crate) fn find(
    text: &[u8],
    part: Range<usize>,
    with_plus: bool,
) -> impl Iterator<Item = Escape> {
    let text = &text[..part.end];
    let or_end = |from: usize, found: Option<usize>| found.map_or(text.len(), |at| from + at);
    let plus = if with_plus { b'+' } else { b'#' };
    // One call looks for three bytes at most, so the next sign is the nearer of two.
    let first = move |from| or_end(from, memchr3(b'\\', b'%', b'&', &text[from..]));
    let second = move |from| or_end(from, memchr2(b'#', plus, &text[from..]));
    let mut next = [first(part.start), second(part.start)];
    std::iter::from_fn(
        #[inline(always)]
        move || {
            loop {
                let at = Some(next[0].min(next[1])).filter(|&at| at < text.len())?;
                let escape = Escape::at(text, at);
                let done = escape.as_ref().map_or(at + 1, |it| it.span.end);
                if next[0] < done {
                    next[0] = first(done);
                }
                if next[1] < done {
                    next[1] = second(done);
                }
                if escape.is_some() {
                    return escape;
                }
            }
        },
    )
}

/// A span of a text with the whole of each escape that it cuts.
#[inline]
pub(crate) fn widened(text: &[u8], span: Range<usize>, escapes: &[Escape]) -> Range<usize> {
    let cut_by = |at: usize| {
        // Nearly every edge has white space or punctuation beside it, which spares it the search.
        if !text
            .get(at.wrapping_sub(1)..=at)
            .is_some_and(syntax::may_be_inside)
        {
            return at..at;
        }
        let next = escapes.get(escapes.partition_point(|it| it.span.end <= at));
        next.filter(|it| it.span.start < at)
            .map_or(at..at, |it| it.span.clone())
    };
    cut_by(span.start).start..cut_by(span.end).end
}
