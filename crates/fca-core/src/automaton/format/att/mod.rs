//! AT&T text, as OpenFst has it for acceptors, and as foma and HFST write them.
//!
//! The format has no comments. So a file says that it reads bytes by a loop on the label
//! [`numbers::BYTE_MARK`], at a state that no arc leads to. Other tools compile that as it is.

mod labels;
mod line;
pub(super) mod numbers;
mod states;
mod write;

pub use self::labels::AttLabels;
use self::labels::Table;
pub(super) use self::labels::is_special;
use self::line::{Entry, LineReader};
use self::states::States;
pub(super) use self::write::write;
use super::file::StateNames;
use super::lines::Lines;
use super::parts::{Names, Parts};
use super::{AutomatonFile, ReadError, ReadOptions, token};
use crate::automaton::StateId;

pub(super) fn parse(
    mut lines: Lines,
    mut options: ReadOptions,
) -> Result<AutomatonFile, ReadError> {
    let (table, bounds) = (options.symbols.map(Table::new), options.bounds);
    let table_has_mark = options.symbols.is_some_and(|it| it.reads_bytes);
    let is_mark = |label: &str| {
        token::number(label) == Some(numbers::BYTE_MARK.into())
            || (table_has_mark && label == token::BYTE_MARK)
    };
    let (mut names, mut first_lines) = (Names::default(), Vec::new());
    let (mut states, mut parts, mut mark) = (States::default(), Parts::default(), None);
    let mut reader = LineReader::new(table.as_ref(), options.drops_weights);
    while let Some((at, line)) = lines.next_untrimmed()? {
        match reader.read(at, line)? {
            (Entry::Arc(source, target, name), _) if source == target && is_mark(name) => {
                mark.get_or_insert(at);
                // The mark is written as the other labels are.
                options.att_labels =
                    (options.att_labels).or((name == token::BYTE_MARK).then_some(AttLabels::Names));
                if states.is_empty() {
                    states.add(at, source, bounds)?;
                }
            }
            (Entry::Arc(source, target, name), is_passable) => {
                let arc = (
                    states.add(at, source, bounds)?,
                    names.label(at, name)?,
                    states.add(at, target, bounds)?,
                );
                first_lines.resize(names.len(), at);
                if is_passable {
                    parts.add_arc(at, arc, bounds)?;
                }
            }
            (Entry::Final(state), is_final) => {
                parts.finals.set(states.add(at, state, bounds)?, is_final);
            }
        }
    }
    if states.is_empty() {
        let cause = "the file is empty; the automaton of no word is the line `0 Infinity`";
        return Err(ReadError::at(1, cause));
    }
    reader.finish()?;

    // The first state of the file is the start. States keep the order of their numbers.
    parts.starts.set(StateId::START, true);
    let (numbers, places) = states.sorted();
    parts.renumber(&places);
    let fields = Vec::from_iter(first_lines.into_iter().zip(names.iter()));
    let labels = match &table {
        Some(table) => table.labels(&fields, &options)?,
        None => labels::without_table(&fields, &options)?,
    };
    let nfa = parts.into_nfa(numbers.len(), &labels);
    // OpenFst's tools drop the state that has the mark, but the table keeps it.
    let mark = mark.or(table_has_mark.then_some(1));
    AutomatonFile::new(nfa, StateNames::Numbers(numbers), mark)
}
