//! AT&T text, as OpenFst has it for acceptors, and as foma and HFST write them.

mod labels;
mod line;
pub(super) mod numbers;
mod write;

use hashbrown::HashMap;

pub use self::labels::AttLabels;
use self::labels::Table;
use self::line::{Entry, LineReader};
pub(super) use self::write::write;
use super::file::StateNames;
use super::parts::{Names, Parts};
use super::{AutomatonFile, ReadError, SymbolTable};
use crate::automaton::{StateId, Symbol};
use crate::ids::Id;
use crate::text;

pub(super) fn parse(
    text: &str,
    table: Option<&SymbolTable>,
    reading: Option<AttLabels>,
) -> Result<AutomatonFile, ReadError> {
    let table = table.map(Table::new);
    let (mut names, mut first_lines) = (Names::default(), Vec::new());
    let (mut numbers, mut arcs, mut finals) = (Vec::new(), Vec::new(), HashMap::new());
    let mut reader = LineReader::new(table.as_ref());
    for (at, line) in text::lines(text).filter(|(_, line)| !line.trim_start().is_empty()) {
        match reader.read(at, line)? {
            (Entry::Arc(source, target, name), is_passable) => {
                // A state's arcs mostly come together, and many have the same target.
                let last = arcs.last().map(|&(source, _, target)| (source, target));
                numbers.extend(last.is_none_or(|it| it.0 != source).then_some(source));
                numbers.extend(last.is_none_or(|it| it.1 != target).then_some(target));
                let arc = (source, names.add::<Symbol>(name), target);
                first_lines.resize(names.iter().len(), at);
                arcs.extend(is_passable.then_some(arc));
            }
            (Entry::Final(state), is_final) => {
                numbers.push(state);
                finals.insert(state, is_final);
            }
        }
    }
    let mut warnings = Vec::from_iter(reader.finish()?);

    // States keep their order, but no room is made for the numbers between them.
    let start = numbers.first().copied();
    numbers.sort_unstable();
    numbers.dedup();
    let state = |number: u64| match numbers.get(number as usize) == Some(&number) {
        true => StateId::at(number as usize),
        false => StateId::at(numbers.partition_point(|&it| it < number)),
    };
    finals.retain(|_, is_final| *is_final);
    let parts = Parts {
        starts: Vec::from_iter(start.map(state)),
        finals: finals.into_keys().map(state).collect(),
        arcs: Vec::from_iter((arcs.into_iter()).map(|(from, it, to)| (state(from), it, state(to)))),
    };
    let names = Vec::from_iter(first_lines.into_iter().zip(names.iter()));
    let labels = match &table {
        Some(table) => table.labels(&names, reading, &mut warnings)?,
        None => labels::without_table(&names, &mut warnings),
    };
    let nfa = parts.into_nfa(numbers.len(), &labels);
    numbers.shrink_to_fit();
    let file = AutomatonFile::new(nfa, StateNames::Numbers(numbers));
    Ok(AutomatonFile { warnings, ..file })
}
