//! The context of a keyword list.

use fca_core::concept::Context;
use fca_core::keyword::{Direction, KeywordSet};
use keysift::augmented::{AugmentError, AugmentedLattice, AugmentedWord};
use pepl::{LatticeLimits, LimitError, PositionLattice, PrefixLattice};

use crate::args::KeywordLattice;

/// The context, or what there is too much of.
pub(super) fn context(
    keywords: &KeywordSet,
    kind: KeywordLattice,
    max_concepts: usize,
) -> Result<Context, String> {
    let limits = LatticeLimits::default().max_concepts(max_concepts);
    let excess = |error: LimitError| format!("more than {} {}", error.limit(), error.quantity());
    let positions = |direction| {
        let context = PositionLattice::context_of(keywords, direction, limits).map_err(excess)?;
        Ok(context.map_labels(|&id| label(&keywords[id]), ToString::to_string))
    };
    match kind {
        KeywordLattice::Forward => positions(Direction::Forward),
        KeywordLattice::Reversed => positions(Direction::Reversed),
        KeywordLattice::Prefix => {
            let context = PrefixLattice::context_of(keywords, limits).map_err(excess)?;
            let prefix = |bytes: &Vec<u8>| {
                if bytes.is_empty() {
                    "ε".into()
                } else {
                    label(bytes)
                }
            };
            Ok(context.map_labels(prefix, prefix))
        }
        KeywordLattice::Augmented => {
            let context = AugmentedLattice::context_of(keywords, max_concepts).map_err(
                |error| match error {
                    AugmentError::WordsTooLarge { limit, .. } => {
                        format!("more than {limit} crosses in the context")
                    }
                    other => other.to_string(),
                },
            )?;
            let word =
                |word: &AugmentedWord| match (word.padding(), label(&keywords[word.keyword()])) {
                    ([], keyword) => keyword,
                    (padding, keyword) => format!("({}){keyword}", label(padding)),
                };
            Ok(context.map_labels(word, ToString::to_string))
        }
    }
}

/// The bytes as text, with those that are no character spelt as `\xNN`.
fn label(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks
        .map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii()))
        .collect()
}
