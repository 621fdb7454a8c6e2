//! The context of a keyword list.

use apepl_fa::{AugmentError, AugmentedLattice, AugmentedWord};
use fca_core::concept::Context;
use fca_core::keyword::{Direction, KeywordSet};
use pepl::{LatticeLimits, LimitError, PositionLattice, PrefixLattice};

use crate::args::KeywordLattice;

const ADVICE: &str = "raise --max-concepts";

/// The context, or why there is none.
pub(super) fn context(
    keywords: &KeywordSet,
    kind: KeywordLattice,
    max_concepts: usize,
) -> Result<Context, String> {
    let limits = LatticeLimits::default().max_concepts(max_concepts);
    let excess = |error| match error {
        LimitError::Exceeded {
            quantity, limit, ..
        } => format!("more than {limit} {quantity}; {ADVICE}"),
        other => other.to_string(),
    };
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
            let context =
                AugmentedLattice::context_of(keywords, limits).map_err(|error| match error {
                    AugmentError::WordsTooLarge { limit, .. } => {
                        format!("more than {limit} crosses in the context; {ADVICE}")
                    }
                    other => other.to_string(),
                })?;
            let word =
                |word: &AugmentedWord| match (word.padding(), label(&keywords[word.keyword()])) {
                    ([], keyword) => keyword,
                    (padding, keyword) => format!("({}){keyword}", label(padding)),
                };
            Ok(context.map_labels(word, ToString::to_string))
        }
    }
}

/// The bytes as a name that every format can hold. `\xNN` spells a backslash, a control character,
/// white space at either end, and a byte that is no character.
fn label(bytes: &[u8]) -> String {
    let spell = |bytes: &[u8]| String::from_iter(bytes.iter().map(|byte| format!("\\x{byte:02x}")));
    let (mut label, mut end) = (String::new(), 0);
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            let start = end;
            end += character.len_utf8();
            let at_edge = start == 0 || end == bytes.len();
            match character == '\\'
                || character.is_control()
                || (at_edge && character.is_whitespace())
            {
                true => label += &spell(&bytes[start..end]),
                false => label.push(character),
            }
        }
        end += chunk.invalid().len();
        label += &spell(chunk.invalid());
    }
    label
}
