//! The matchers that Cleophas, Watson and Zwaan (2004) name as future work.
//!
//! Each slides a window and reads it from its end, as the skeleton does, but is no choice of guard
//! and shift: it reads blocks, keeps its automaton in a word, or looks past the window.
//!
//! All four only find where a keyword may end, and leave the rest to one verifier. Their windows
//! are no longer than the shortest keyword. At worst a scan reads the longest keyword's length for
//! each byte of text.

/// Gives a type its `new` and its `Matcher`. It has `with_limits`, `table_bytes` and a `verifier`.
macro_rules! matcher {
    ($name:ident) => {
        impl $name {
            /// Builds the tables, under the default limits.
            ///
            /// # Errors
            ///
            /// The tables would pass the memory limit.
            pub fn new(keywords: $crate::KeywordSet) -> Result<Self, $crate::BuildError> {
                Self::with_limits(keywords, $crate::TableLimits::default())
            }
        }

        impl $crate::Matcher for $name {
            fn keywords(&self) -> &$crate::KeywordSet {
                self.verifier.keywords()
            }

            fn scan(
                &self,
                haystack: &[u8],
                on_match: &mut dyn FnMut($crate::Match) -> std::ops::ControlFlow<()>,
            ) -> std::ops::ControlFlow<()> {
                $crate::Observable::scan_observed(self, haystack, &mut (), on_match)
            }

            fn memory_usage(&self) -> usize {
                self.table_bytes() + self.verifier.memory_usage()
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("keywords", self.verifier.keywords())
                    .finish_non_exhaustive()
            }
        }
    };
}

mod bit_parallel_suffix;
mod block;
mod block_length;
mod multi_bndm;
mod positions;
mod sunday;
mod verifier;
mod wu_manber;

pub use bit_parallel_suffix::BitParallelSuffix;
pub use multi_bndm::MultiBndm;
pub use sunday::Sunday;
pub use wu_manber::WuManber;
