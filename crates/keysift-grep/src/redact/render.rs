//! From a text and the spans of its matches to the redacted text, a segment at a time.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::io;
use std::ops::Range;

use keysift::{Piece, Union};
use memchr::{memchr, memchr3};

use super::format::{Field, FieldKind, Lexer, is_string_content};
use super::{Redactor, TextFormat};

/// A longer line is taken in parts.
pub(super) const SEGMENT: usize = 64 << 10;

pub(super) type Take<'a> = &'a mut dyn FnMut(Piece) -> io::Result<()>;

/// Matches that overlap, by their offsets in the whole text, and the first of them.
struct Span {
    range: Range<usize>,
    first_end: usize,
    group: usize,
    keyword: usize,
    /// Where the last replaced part of it ends.
    replaced_to: Option<usize>,
}

/// Bytes that are to go, with the group and keyword whose replacement takes their place, if one does.
type Part = (Range<usize>, Option<(usize, usize)>);

pub(super) struct Renderer<'r> {
    redactor: &'r Redactor,
    lexer: Lexer,
    spans: VecDeque<Span>,
    is_joined: bool,
    /// The offset of the next segment.
    pub(super) done: usize,
    pub(super) count: u64,
    /// Those of the current field.
    parts: Vec<Part>,
}

impl<'r> Renderer<'r> {
    pub(super) fn new(redactor: &'r Redactor, format: Option<TextFormat>) -> Self {
        Self {
            redactor,
            lexer: Lexer::new(format),
            spans: VecDeque::new(),
            is_joined: true,
            done: 0,
            count: 0,
            parts: Vec::new(),
        }
    }

    /// Adds matches of one of the redactor's groups.
    pub(super) fn add(&mut self, group: usize, unions: impl Iterator<Item = Union>) {
        for union in unions {
            self.is_joined &=
                (self.spans.back()).is_none_or(|last| last.range.end <= union.range().start);
            self.spans.push_back(Span {
                range: union.range(),
                first_end: union.first().end(),
                group,
                keyword: union.first().keyword(),
                replaced_to: None,
            });
        }
    }

    pub(super) fn has_spans(&self) -> bool {
        !self.spans.is_empty()
    }

    fn join_spans(&mut self) {
        let mut spans = Vec::from(std::mem::take(&mut self.spans));
        spans.sort_by_key(|it| (it.range.start, Reverse(it.first_end)));
        spans.dedup_by(|next, last| {
            let overlaps = next.range.start < last.range.end;
            if overlaps {
                last.range.end = last.range.end.max(next.range.end);
            }
            overlaps
        });
        (self.spans, self.is_joined) = (spans.into(), true);
    }

    /// Gives out the whole segments of the text that follows those that are done. Every match that
    /// starts in it must have been added.
    pub(super) fn render(&mut self, text: &[u8], is_last: bool, take: Take) -> io::Result<()> {
        if !self.is_joined {
            self.join_spans();
        }
        let (base, mut fields) = (self.done, Vec::<Field>::new());
        let mut out = Output {
            text,
            base,
            copied: base,
            take,
        };
        loop {
            let rest = &text[self.done - base..];
            let (len, is_cut) = match memchr(b'\n', &rest[..rest.len().min(SEGMENT)]) {
                Some(at) => (at + 1, false),
                None if rest.len() > SEGMENT => (SEGMENT, true),
                None if is_last && !rest.is_empty() => (rest.len(), false),
                None => return out.keep_to(self.done),
            };
            let start = self.done;
            while self.spans.front().is_some_and(|it| it.range.end <= start) {
                self.spans.pop_front();
            }
            let is_plain = !is_cut
                && self.lexer.ends_a_record(rest, len)
                && self.is_json_irrelevant(&rest[..len]);
            self.done += match is_plain {
                true => self.lexer.pass_over(len, &mut fields),
                false => self.lexer.fields(&rest[..len], is_cut, &mut fields),
            };
            // Most fields lie before the next match.
            let next = self
                .spans
                .front()
                .map_or(usize::MAX, |it| it.range.start.saturating_sub(start));
            let passed = fields.partition_point(|(field, _)| field.end <= next);
            for (field, kind) in fields[passed..].iter().cloned() {
                let field = start + field.start..start + field.end;
                while self
                    .spans
                    .front()
                    .is_some_and(|it| it.range.end <= field.start)
                {
                    self.spans.pop_front();
                }
                if self
                    .spans
                    .front()
                    .is_some_and(|it| it.range.start < field.end)
                {
                    self.find_parts(field.clone(), kind, &out, is_cut && field.end == self.done);
                    self.write_field(field, kind, &mut out)?;
                }
            }
        }
    }

    /// Whether the next line comes out the same as JSON and as plain text. Most lines of a log do, and
    /// telling so takes a fraction of the time of finding their fields.
    fn is_json_irrelevant(&self, line: &[u8]) -> bool {
        let (start, end) = (self.done, self.done + line.len());
        let mut spans = self.spans.iter().take_while(|it| it.range.start < end);
        spans.all(|it| {
            self.redactor.replacement.suits_json()
                && start <= it.range.start
                && it.range.end <= end
                && is_string_content(line, it.range.start - start..it.range.end - start)
        })
    }

    /// The parts of the spans that lie in a field: whole escapes, and no line ends or tabs.
    fn find_parts(&mut self, field: Range<usize>, kind: FieldKind, text: &Output, is_cut: bool) {
        let (is_literal, mut at) = (self.redactor.is_literal, field.start);
        let edges_round = |edge: usize, at: usize| {
            let at = at.clamp(edge, field.end);
            let edges = kind.edges_round(
                text.bytes(field.clone()),
                edge - field.start,
                at - field.start,
            );
            field.start + edges.start..field.start + edges.end
        };
        self.parts.clear();
        for span in self
            .spans
            .iter_mut()
            .take_while(|it| it.range.start < field.end)
        {
            let mut start = edges_round(at, span.range.start).start;
            at = edges_round(start, span.range.end).end;
            while start < at {
                let rest = text.bytes(start..at);
                let next_break = (!is_literal).then(|| memchr3(b'\n', b'\r', b'\t', rest));
                let bytes = &rest[..next_break.flatten().unwrap_or(rest.len())];
                let mut part = start..start + bytes.len();
                start = part.end + 1;
                // A match that goes on from the segment before has had its replacement.
                let goes_on = span.replaced_to == Some(part.start);
                if !is_literal && !goes_on {
                    part.start = part.end - bytes.trim_ascii_start().len();
                }
                let may_go_on = is_cut && part.end == field.end;
                if !is_literal && !may_go_on {
                    part.end = part.start + text.bytes(part.clone()).trim_ascii_end().len();
                }
                if !part.is_empty() {
                    self.count += u64::from(span.replaced_to.replace(part.end).is_none());
                    self.parts
                        .push((part, (!goes_on).then_some((span.group, span.keyword))));
                }
            }
        }
    }

    fn write_field(
        &self,
        field: Range<usize>,
        kind: FieldKind,
        out: &mut Output,
    ) -> io::Result<()> {
        let Redactor {
            replacement,
            groups,
            ..
        } = self.redactor;
        let needs_quotes = !self.parts.is_empty()
            && match kind {
                FieldKind::JsonScalar => true,
                FieldKind::BareCell { separator } => replacement.needs_quotes(separator),
                _ => false,
            };
        let keep_to = |out: &mut Output, end: usize| {
            while needs_quotes && let Some(at) = memchr(b'"', out.bytes(out.copied..end)) {
                out.replace(out.copied + at..out.copied + at + 1, b"\"\"")?;
            }
            out.keep_to(end)
        };
        if needs_quotes {
            out.replace(field.start..field.start, b"\"")?;
        }
        for (part, entry) in &self.parts {
            keep_to(out, part.start)?;
            let new = entry.map(|(group, keyword)| replacement.of(&groups[group], keyword, kind));
            out.replace(part.clone(), &new.unwrap_or_default())?;
        }
        if needs_quotes {
            keep_to(out, field.end)?;
            out.replace(field.end..field.end, b"\"")?;
        }
        Ok(())
    }
}

/// A part of the text that starts at `base`, and how far it has been given out.
struct Output<'t, 'o> {
    text: &'t [u8],
    base: usize,
    copied: usize,
    take: Take<'o>,
}

impl<'t> Output<'t, '_> {
    fn bytes(&self, range: Range<usize>) -> &'t [u8] {
        &self.text[range.start - self.base..range.end - self.base]
    }

    fn keep_to(&mut self, end: usize) -> io::Result<()> {
        let kept = self.bytes(self.copied..end);
        self.copied = end;
        if kept.is_empty() {
            Ok(())
        } else {
            (self.take)(Piece::Kept(kept))
        }
    }

    fn replace(&mut self, old: Range<usize>, new: &[u8]) -> io::Result<()> {
        self.keep_to(old.start)?;
        self.copied = old.end;
        (self.take)(Piece::New(new))
    }
}
