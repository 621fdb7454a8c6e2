//! Whether each row has a match. The best way depends on how many rows have one.

use std::ops::ControlFlow::{Break, Continue};

use keysift::{Boundary, CaseMode, Searcher};
use pyo3::PyResult;

use crate::batch::SHORT_BYTES;
use crate::work::Watch;

/// Chosen by the rows that a thread tested last.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Tester {
    /// Few rows match, so all are searched at once.
    #[default]
    Joined,
    /// Many do, and the first half of a row often tells.
    FrontsFirst,
    /// Nearly all do, and each is left at its first match.
    OneByOne,
}

impl Tester {
    pub(crate) fn test(
        &mut self,
        searcher: &Searcher,
        separator: Option<u8>,
        rows: &[&[u8]],
        watch: &mut Watch,
    ) -> PyResult<Vec<bool>> {
        let mut answers = vec![false; rows.len()];
        let joins = *self != Self::OneByOne && rows.iter().all(|it| it.len() < SHORT_BYTES);
        let mut is_done = false;
        if let Some(separator) = separator.filter(|_| joins) {
            if *self == Self::FrontsFirst && ignores_context(searcher) {
                let fronts = rows.iter().map(|it| &it[..it.len() / 2]);
                mark(searcher, separator, fronts, &mut answers, watch)?;
            }
            let rows = rows.iter().copied();
            is_done = mark(searcher, separator, rows, &mut answers, watch)?;
        }
        if !is_done {
            for (row, answer) in rows.iter().zip(&mut answers) {
                *answer = *answer || watch.is_match(searcher, row)?;
            }
        }
        *self = match 8 * answers.iter().filter(|&&it| it).count() / rows.len().max(1) {
            0..3 => Self::Joined,
            3..7 => Self::FrontsFirst,
            _ => Self::OneByOne,
        };
        Ok(answers)
    }
}

/// Whether a match in a part of a text is one in the whole.
fn ignores_context(searcher: &Searcher) -> bool {
    *searcher.boundary() == Boundary::default()
        && matches!(
            searcher.case_mode(),
            CaseMode::Sensitive | CaseMode::AsciiInsensitive
        )
        && !(searcher.normalizes() || searcher.unescapes() || searcher.ignores_spacing())
}

/// Searches the rows that have no match yet, joined. It gives up, and says so, where nested keywords
/// have more occurrences than the rows have bytes.
fn mark<'t>(
    searcher: &Searcher,
    separator: u8,
    rows: impl Iterator<Item = &'t [u8]>,
    answers: &mut [bool],
    watch: &mut Watch,
) -> PyResult<bool> {
    let (mut joined, mut ends) = (Vec::new(), Vec::new());
    for (row, answer) in rows.zip(answers).filter(|it| !*it.1) {
        joined.extend_from_slice(row);
        joined.push(separator);
        ends.push((joined.len(), answer));
    }
    let mut left = joined.len();
    let outcome = searcher.scan(&joined, |found| {
        let at = ends.partition_point(|it| it.0 <= found.start());
        *ends[at].1 = true;
        left -= 1;
        if left == 0 { Break(()) } else { Continue(()) }
    });
    watch.pass(joined.len()).map(|()| outcome.is_continue())
}
