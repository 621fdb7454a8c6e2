//! What a strategy is asked, and where it puts the answer.

use std::ops::{ControlFlow, Range};

use apepl_fa::order::{Condition, Preference};
use fca_core::keyword::Match;

use super::hosts::Unfolded;
use crate::boundary::{Boundary, WordBreaks};
use crate::utf8::split_char;

/// The options that clones of a searcher may differ in, as far as a strategy needs them.
#[derive(Clone, Debug)]
pub(crate) struct Terms {
    pub(crate) boundary: Boundary,
    /// The most bytes for the default strategy's tables, of which searches may add some.
    pub(crate) spare_memory: usize,
}

/// The order that would suit the collector. It also says which occurrences belong to a stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    /// Those whose last bytes lie in it, in any order.
    Any,
    /// The same, but one will do. It is asked of a whole text, so any rule that gives each
    /// occurrence to one of its stretches would serve.
    First,
    /// The same as `Any`, for a collector that chooses one at each start. So it must not get the
    /// ranges that a narrower one beats.
    Contending,
    /// The same by end, then start, then keyword.
    ByEnd,
    /// Those that start in it, by start. At each start the preferred one will do.
    ByStart(Preference),
}

impl Order {
    /// The byte of an occurrence that says which stretch it belongs to.
    #[inline(always)]
    pub(crate) fn anchor(self, span: &Range<usize>) -> usize {
        match self {
            Self::ByStart(_) => span.start,
            _ => span.end - 1,
        }
    }
}

/// Whether an occurrence may begin or end inside a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cuts {
    Allowed,
    Forbidden,
    Required,
}

/// One stretch of a text. The text has all that its occurrences cover, and their boundary's context.
#[derive(Clone)]
pub(crate) struct Input<'a> {
    pub(crate) text: &'a [u8],
    pub(crate) stretch: Range<usize>,
    pub(crate) order: Order,
    pub(crate) terms: &'a Terms,
    pub(crate) cuts: Cuts,
    /// A bit for each offset where no occurrence may begin or end, as far as the last.
    pub(crate) barred: &'a [u64],
    pub(crate) breaks: WordBreaks<'a>,
    /// Under the host strategy, the text before that put it in lower case.
    pub(crate) unfolded: Option<Unfolded<'a>>,
}

impl Input<'_> {
    /// The bytes that the stretch's occurrences lie in, if none is longer than `longest`.
    #[inline(always)]
    pub(super) fn span(&self, longest: usize) -> Range<usize> {
        let (Range { start, end }, overhang) = (self.stretch.clone(), longest.saturating_sub(1));
        match self.order {
            Order::ByStart(_) => start..self.text.len().min(end.saturating_add(overhang)),
            _ => start.saturating_sub(overhang)..end,
        }
    }

    /// The same with only the text that such occurrences and their context lie in, and where that starts.
    pub(super) fn narrowed(&self, longest: usize) -> (usize, Self) {
        let (span, context) = (self.span(longest), self.terms.boundary.context_len());
        // A word of `barred` stays whole.
        let words = span.start.saturating_sub(context) / 64;
        let base = 64 * words;
        let narrowed = Self {
            text: &self.text[base..self.text.len().min(span.end + context)],
            stretch: self.stretch.start - base..self.stretch.end - base,
            barred: self.barred.get(words..).unwrap_or_default(),
            breaks: self.breaks.after(base),
            ..self.clone()
        };
        (base, narrowed)
    }

    /// Whether an occurrence over these bytes belongs to the stretch, and cuts nothing that it must not.
    #[inline(always)]
    pub(super) fn owns(&self, span: Range<usize>) -> bool {
        self.stretch.contains(&self.order.anchor(&span))
            && (self.may_cut_anywhere() || self.allows_cuts(span))
    }

    /// Whether every occurrence that passes is made of whole tokens of this text.
    #[inline(always)]
    pub(super) fn keeps_words_whole(&self) -> bool {
        self.terms.boundary.keeps_words_whole() && self.breaks.is_empty()
    }

    /// The text that the boundary sees round a span, and the span's place in that.
    #[inline(always)]
    fn surroundings(&self, span: Range<usize>) -> (&[u8], Range<usize>) {
        if self.breaks.is_empty() {
            return (self.text, span);
        }
        let part = self.breaks.round(span.clone(), self.text.len());
        let place = span.start - part.start..span.end - part.start;
        (&self.text[part], place)
    }

    #[inline(always)]
    fn passes_boundary(&self, found: Match) -> bool {
        let (text, span) = self.surroundings(found.range());
        self.terms.boundary.allows(text, span) && self.is_confirmed(found)
    }

    #[inline(always)]
    fn is_confirmed(&self, found: Match) -> bool {
        self.unfolded.is_none_or(|it| it.confirms(found))
    }

    #[inline(always)]
    pub(super) fn is_unconditional(&self) -> bool {
        self.terms.boundary.is_anywhere() && self.may_cut_anywhere()
    }

    #[inline(always)]
    fn may_cut_anywhere(&self) -> bool {
        self.cuts == Cuts::Allowed && self.barred.is_empty()
    }

    #[inline(always)]
    fn is_barred(&self, at: usize) -> bool {
        (self.barred.get(at / 64)).is_some_and(|bits| bits >> (at % 64) & 1 != 0)
    }

    /// The one filter, for strategies that find more than was asked. It moves the occurrences that
    /// were to the front, and gives those.
    #[inline(always)]
    pub(super) fn wanted<'m>(&self, batch: &'m mut [Match]) -> &'m mut [Match] {
        #[inline(always)]
        fn retain(batch: &mut [Match], keep: impl Fn(Match) -> bool) -> &mut [Match] {
            let mut kept = 0;
            while batch.get(kept).is_some_and(|&found| keep(found)) {
                kept += 1;
            }
            for index in kept + 1..batch.len() {
                batch[kept] = batch[index];
                kept += usize::from(keep(batch[index]));
            }
            &mut batch[..kept]
        }
        let (first, len) = (self.stretch.start, self.stretch.len());
        let own = match self.order {
            Order::ByStart(_) => retain(batch, |found| found.start().wrapping_sub(first) < len),
            _ => retain(batch, |found| (found.end() - 1).wrapping_sub(first) < len),
        };
        let passed = match self.terms.boundary.is_anywhere() {
            true => own,
            false => retain(
                own,
                #[inline(always)]
                |found| self.passes_boundary(found),
            ),
        };
        match self.may_cut_anywhere() {
            true => passed,
            false => retain(passed, |found| self.allows_cuts(found.range())),
        }
    }

    #[inline(never)]
    fn allows_cuts(&self, span: Range<usize>) -> bool {
        let ends = [span.start, span.end];
        let cuts = || ends.iter().any(|&at| split_char(self.text, at).is_some());
        !ends.iter().any(|&at| self.is_barred(at))
            && (self.cuts == Cuts::Allowed || cuts() == (self.cuts == Cuts::Required))
    }
}

impl Condition for Input<'_> {
    #[inline(always)]
    fn may_start(&self, at: usize) -> bool {
        let (text, place) = self.surroundings(at..at);
        self.terms.boundary.may_start(text, place.start) && !self.is_barred(at)
    }

    #[inline(always)]
    fn may_end(&self, at: usize) -> bool {
        let (text, place) = self.surroundings(at..at);
        self.terms.boundary.may_end(text, place.end) && !self.is_barred(at)
    }

    #[inline(always)]
    fn allows(&self, found: Match) -> bool {
        self.passes_boundary(found) && (self.may_cut_anywhere() || self.allows_cuts(found.range()))
    }
}

/// Takes the occurrences of one stretch: all through `add`, or all through `add_next`.
pub(crate) trait Collector {
    /// Takes one in any order.
    fn add(&mut self, found: Match) -> ControlFlow<()>;

    /// Takes several in any order, and may overwrite them.
    #[inline(always)]
    fn add_all(&mut self, batch: &mut [Match]) -> ControlFlow<()> {
        batch.iter().try_for_each(|&found| self.add(found))
    }

    /// Takes the next in the input's order, for good. In order of starts, the answer is the next start
    /// that is wanted, which lies after this one's; the strategy may skip to it.
    fn add_next(&mut self, found: Match) -> ControlFlow<(), usize>;

    /// Forgets what `add` took, since the strategy begins the stretch again another way.
    fn retract(&mut self);

    /// Whether it can. If not, the strategy first makes sure that it will not need to.
    fn can_retract(&self) -> bool {
        true
    }
}
