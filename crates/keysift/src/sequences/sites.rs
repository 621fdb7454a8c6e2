//! Where whole sequences lie in a text.

use std::ops::{ControlFlow, Range};

use super::codes::common_prefix;
use super::pieces::Place;
use super::{SequenceSearcher, Strand};

/// A match of a whole sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    pub start: usize,
    pub end: usize,
    /// Its position in the list.
    pub sequence: usize,
    pub strand: Strand,
    pub mismatches: usize,
}

impl SequenceSearcher {
    /// The matches that start in a range of a text: by start, then the longest, the closest, the
    /// forward strand and the list's order first. The searcher must not be for k-mers.
    pub fn sites(&self, text: &[u8], starts: Range<usize>) -> Vec<Site> {
        self.sites_within(text, starts, usize::MAX)
            .unwrap_or_default()
    }

    /// The same, or `None` as soon as the pieces have led to more than `most` sites.
    pub(super) fn sites_within(
        &self,
        text: &[u8],
        starts: Range<usize>,
        most: usize,
    ) -> Option<Vec<Site>> {
        let reach = starts.end.saturating_add(self.targets.max_len());
        let mut stretch = text[starts.start..text.len().min(reach)].to_vec();
        self.options.alphabet.spell_text(&mut stretch);
        let mut sites = Vec::new();
        let flow = self.pieces.searcher.scan(&stretch, |piece| {
            for &place in self.pieces.places(piece.keyword()) {
                let found = self.whole_match(&stretch, piece.start(), place);
                if let Some((span, mismatches)) = found.filter(|it| it.0.start < starts.len()) {
                    let (sequence, strand) = self.origins.of(place.target as usize);
                    sites.push(Site {
                        start: starts.start + span.start,
                        end: starts.start + span.end,
                        sequence,
                        strand,
                        mismatches,
                    });
                }
            }
            match sites.len() > most {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        flow.continue_value()?;
        // Each intact piece finds its site again, and a palindrome's other strand is the same site.
        sites.sort_unstable_by_key(|it| (it.start, it.sequence, it.strand, it.mismatches));
        sites.dedup_by(|next, last| {
            (next.start, next.sequence) == (last.start, last.sequence)
                && (next.strand == last.strand || self.is_palindrome(next.sequence))
        });
        sites.sort_by_key(|it| {
            (
                it.start,
                std::cmp::Reverse(it.end),
                it.mismatches,
                it.strand,
            )
        });
        Some(sites)
    }

    fn is_palindrome(&self, sequence: usize) -> bool {
        self.targets.get(sequence) == self.targets.get(sequence + self.list.sequences.len())
    }

    /// The match round a piece that starts at `at`, if there is one, and its mismatches.
    #[inline]
    pub(super) fn whole_match(
        &self,
        text: &[u8],
        at: usize,
        place: Place,
    ) -> Option<(Range<usize>, usize)> {
        let sequence = self.targets.get(place.target as usize)?;
        let start = at.checked_sub(place.offset as usize)?;
        let stretch = text.get(start..start + sequence.len())?;
        let (mut done, mut mismatches) = (0, 0);
        loop {
            done += common_prefix(&sequence[done..], &stretch[done..]);
            let Some(&code) = sequence.get(done) else {
                return Some((start..start + done, mismatches));
            };
            mismatches += usize::from(!self.options.alphabet.covers(code, stretch[done]));
            if mismatches > self.options.mismatches {
                return None;
            }
            done += 1;
        }
    }
}
