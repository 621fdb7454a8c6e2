//! What SOG, HG and BG have in common: everything but the table and the loop over the haystack.

/// Writes the public interface of a struct with the fields `grams`, `table` and `verifier`, and
/// the method `candidates(haystack, on_candidate)`.
macro_rules! filter_interface {
    ($name:ident, $build_table:path) => {
        const _: () = {
            use std::ops::ControlFlow;

            use fca_core::keyword::{KeywordSet, Match, Matcher};
            use $crate::published::grams::Grams;
            use $crate::published::verifier::{Verdict, Verifier};
            use $crate::published::{GramLengthError, ScanStats};

            impl $name {
                /// Builds the engine, with q chosen from the number of keywords, their alphabet
                /// and the length of the shortest.
                pub fn new(keywords: KeywordSet) -> Self {
                    Self::build(Grams::choose(&keywords), keywords)
                }

                /// Builds the engine with q-grams of `q` bytes.
                ///
                /// # Errors
                ///
                /// `q` is not from 1 to 8, or a keyword is shorter than `q`.
                pub fn with_q(keywords: KeywordSet, q: usize) -> Result<Self, GramLengthError> {
                    Ok(Self::build(Grams::with_q(&keywords, q)?, keywords))
                }

                fn build(grams: Grams, keywords: KeywordSet) -> Self {
                    Self {
                        table: $build_table(&keywords, &grams),
                        grams,
                        verifier: Verifier::new(keywords),
                    }
                }

                /// The bytes in a q-gram.
                pub fn q(&self) -> usize {
                    self.grams.q()
                }

                /// Scans the haystack, and counts the positions that the filter hands to the
                /// verifier. Other scans count nothing.
                pub fn scan_stats(&self, haystack: &[u8]) -> ScanStats {
                    let mut stats = ScanStats::default();
                    let _ = self.candidates(haystack, |start| {
                        let verdict = self.verifier.verdict(haystack, start);
                        stats.count_candidate(verdict == Verdict::Match);
                        ControlFlow::Continue(())
                    });
                    stats
                }
            }

            impl Matcher for $name {
                fn keywords(&self) -> &KeywordSet {
                    self.verifier.keywords()
                }

                fn scan(
                    &self,
                    haystack: &[u8],
                    on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
                ) -> ControlFlow<()> {
                    self.candidates(haystack, |start| {
                        self.verifier.report(haystack, start, on_match)
                    })
                }

                fn memory_usage(&self) -> usize {
                    self.table.memory_usage() + self.verifier.memory_usage()
                }
            }
        };
    };
}

pub(super) use filter_interface;
