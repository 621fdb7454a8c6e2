//! The engines that are made from a position-encoded lattice, and refuse one that is too large.

use apepl_fa::{LatticeLimits, LatticeMatcher};
use fca_core::keyword::KeywordSet;
use pepl::{Adfa, Construction, Direction, LimitError, Matcher, PMatch, PositionLattice};

use super::catalogue::Refusal;

const ADVICE: &str = "use fewer keywords, or the default engine";

pub(super) fn pmatch(
    keywords: KeywordSet,
    direction: Direction,
) -> Result<Box<dyn Matcher>, Refusal> {
    let lattice = PositionLattice::new(keywords, direction).map_err(refusal)?;
    Ok(Box::new(PMatch::new(&lattice)))
}

pub(super) fn adfa(
    keywords: KeywordSet,
    direction: Direction,
) -> Result<Box<dyn Matcher>, Refusal> {
    let lattice = PositionLattice::new(keywords, direction).map_err(refusal)?;
    Ok(Box::new(
        Adfa::new(&lattice, Construction::Pruned).map_err(refusal)?,
    ))
}

pub(super) fn apepl(keywords: KeywordSet) -> Result<Box<dyn Matcher>, Refusal> {
    let limit = LatticeLimits::DEFAULT_MAX_CONCEPTS;
    match LatticeMatcher::new(keywords) {
        Ok(matcher) => Ok(Box::new(matcher)),
        Err(_) => Err(format!(
            "their augmented lattice is past the limit of {limit} concepts; {ADVICE}"
        )
        .into()),
    }
}

/// The error's own advice is to raise a limit, which cannot be done from here.
fn refusal(error: LimitError) -> Refusal {
    match error {
        LimitError::Exceeded {
            quantity, limit, ..
        } => format!("they need more than {limit} {quantity}; {ADVICE}").into(),
        _ => format!("out of memory for their lattice; {ADVICE}").into(),
    }
}
