//! Where whole sequences lie in a text.

use std::ops::{ControlFlow, Range};

use keysift::Place;

use super::{SequenceSearcher, Strand};
use crate::codes::common_prefix;

/// A match of a whole sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    /// The offset of its first letter in the text, from 0.
    pub start: usize,
    /// The offset after its last letter.
    pub end: usize,
    /// The sequence's position in the list.
    pub sequence: usize,
    /// The strand on which it lies. Offsets count along the text as written on either.
    pub strand: Strand,
    /// How many letters differ.
    pub mismatches: usize,
}

impl SequenceSearcher {
    /// The matches that start in a range of a text: by start, then the longest, the closest, the
    /// forward strand and the list's order first. The searcher must not be for k-mers.
    pub fn sites(&self, text: &[u8], starts: Range<usize>) -> Vec<Site> {
        let mut sites = Vec::new();
        let _ = self.scan_sites(text, starts, |site| {
            sites.push(site);
            ControlFlow::Continue(())
        });
        // Each intact piece finds its site again.
        sites.sort_unstable_by_key(|it| (it.start, it.sequence, it.strand));
        sites.dedup();
        sites.sort_by_key(|it| {
            (
                it.start,
                std::cmp::Reverse(it.end),
                it.mismatches,
                it.strand,
            )
        });
        sites
    }

    /// Gives the same matches in any order, and each once for every piece of it that is intact.
    pub(crate) fn scan_sites(
        &self,
        text: &[u8],
        starts: Range<usize>,
        mut on_site: impl FnMut(Site) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let reach = starts.end.saturating_add(self.pieces.targets().max_len());
        let mut stretch = text[starts.start..text.len().min(reach)].to_vec();
        self.alphabet.spell_text(&mut stretch);
        self.piece_searcher().scan(&stretch, |piece| {
            for &place in self.pieces.places(piece.keyword()) {
                let found = self.whole_match(&stretch, piece.start(), place);
                let Some((span, mismatches)) = found.filter(|it| it.0.start < starts.len()) else {
                    continue;
                };
                let (sequence, strand) = self.origins.of(place.target as usize);
                // A palindrome's other strand is the same site.
                if strand == Strand::Forward
                    || self.pieces.targets().get(sequence) != Some(self.target(place))
                {
                    on_site(Site {
                        start: starts.start + span.start,
                        end: starts.start + span.end,
                        sequence,
                        strand,
                        mismatches,
                    })?;
                }
            }
            ControlFlow::Continue(())
        })
    }

    /// The match round a piece that starts at `at`, if there is one, and its mismatches.
    #[inline]
    pub(super) fn whole_match(
        &self,
        text: &[u8],
        at: usize,
        place: Place,
    ) -> Option<(Range<usize>, usize)> {
        let sequence = self.pieces.targets().get(place.target as usize)?;
        let start = at.checked_sub(place.offset as usize)?;
        let stretch = text.get(start..start + sequence.len())?;
        let (mut done, mut mismatches) = (0, 0);
        loop {
            done += common_prefix(&sequence[done..], &stretch[done..]);
            let Some(&code) = sequence.get(done) else {
                return Some((start..start + done, mismatches));
            };
            mismatches += usize::from(!self.alphabet.covers(code, stretch[done]));
            if mismatches > self.options.mismatches {
                return None;
            }
            done += 1;
        }
    }
}
