//! AT&T text, as OpenFst has it for acceptors.

use std::borrow::Cow;
use std::io::{self, Write};

use hashbrown::HashMap;

use super::error::excerpt;
use super::parts::{Names, Parts};
use super::{ReadError, SymbolTable, filled_lines, symbols, token};
use crate::automaton::{Nfa, StateId, Symbol};
use crate::ids::Id;

pub(super) fn parse(text: &str, table: Option<&SymbolTable>) -> Result<Nfa, ReadError> {
    let (mut names, mut first_lines) = (Names::default(), Vec::new());
    let (mut numbers, mut arcs, mut finals) = (Vec::new(), Vec::new(), HashMap::new());
    let mut fields = Vec::new();
    for (at, line) in filled_lines(text) {
        fields.clear();
        fields.extend(line.split_whitespace().take(5));
        let mut state = |field: &str| {
            let number = token::number(field).inspect(|&it| numbers.push(it));
            number.ok_or_else(|| ReadError::expected(at, "a state number", field))
        };
        match fields[..] {
            [source, target, name, ref weight @ ..] if weight.len() < 2 => {
                let arc = (state(source)?, names.add::<Symbol>(name), state(target)?);
                first_lines.resize(names.iter().len(), at);
                arcs.extend(is_passable(at, weight)?.then_some(arc));
            }
            [last, ref weight @ ..] if weight.len() < 2 => {
                finals.insert(state(last)?, is_passable(at, weight)?);
            }
            _ => {
                let arc = "an acceptor's `source target label [weight]`";
                return Err(ReadError::expected(at, arc, line));
            }
        }
    }

    // States keep their order, but no room is made for the numbers between them.
    let start = numbers.first().copied();
    numbers.sort_unstable();
    numbers.dedup();
    let state = |number: u64| StateId::at(numbers.partition_point(|&it| it < number));
    finals.retain(|_, is_final| *is_final);
    let parts = Parts {
        starts: Vec::from_iter(start.map(state)),
        finals: finals.into_keys().map(state).collect(),
        arcs: Vec::from_iter((arcs.into_iter()).map(|(from, it, to)| (state(from), it, state(to)))),
    };
    let labels = match table {
        Some(table) => looked_up(&names, &first_lines, table)?,
        None => names.iter().map(own_label).collect(),
    };
    Ok(parts.into_nfa(numbers.len(), &labels))
}

/// An infinite weight is the semiring's zero: no arc, or no final state. Others are ignored.
fn is_passable(line: u64, weight: &[&str]) -> Result<bool, ReadError> {
    let Some(weight) = weight.first() else {
        return Ok(true);
    };
    match weight.parse::<f64>() {
        Ok(weight) if !weight.is_nan() => Ok(weight != f64::INFINITY),
        _ => Err(ReadError::expected(line, "a weight", weight)),
    }
}

type Label<'a> = Option<Cow<'a, str>>;

fn own_label(name: &str) -> Label<'_> {
    match token::number(name) {
        Some(number) => (number != 0).then(|| number.to_string().into()),
        None => (name != token::EPSILON).then(|| name.into()),
    }
}

/// The meaning of each name, and then the table's other labels. The names are the table's numbers
/// if they all can be, and otherwise its labels, as `fstprint --isymbols` writes them.
fn looked_up<'a>(
    names: &Names,
    first_lines: &[u64],
    table: &'a SymbolTable,
) -> Result<Vec<Label<'a>>, ReadError> {
    let numbers = HashMap::<_, _>::from_iter(table.names.iter().map(|(&it, name)| (&**name, it)));
    let as_number =
        |name: &str| token::number(name).filter(|it| *it == 0 || table.names.contains_key(it));
    let as_label = |name: &str| numbers.get(name).copied();
    let resolve = |find: &dyn Fn(&str) -> Option<u64>| -> Result<Vec<u64>, (u64, &str)> {
        let found = names.iter().zip(first_lines);
        found
            .map(|(name, &line)| find(name).ok_or((line, name)))
            .collect()
    };
    // The reading that gets further is the one that was meant.
    let used = resolve(&as_number)
        .or_else(|first| resolve(&as_label).map_err(|second| first.max(second)))
        .map_err(|(line, name)| {
            let cause = format!("the label {} is not in the symbol table", excerpt(name));
            ReadError::at(line, cause)
        })?;
    let label = |it: &u64| (*it != 0).then(|| token::from_field(&table.names[it]));
    Ok(used.iter().chain(table.names.keys()).map(label).collect())
}

pub(super) fn write(nfa: &Nfa, out: &mut impl Write) -> io::Result<()> {
    let labels: Vec<String> = match symbols::is_numeric(nfa.alphabet()) {
        true => nfa.alphabet().labels().map(String::from).collect(),
        false => (1..=nfa.alphabet().len())
            .map(|it| it.to_string())
            .collect(),
    };
    // The first line names the start.
    let first = match *nfa.starts() {
        [] => return Ok(()),
        [start] => Some(start),
        ref starts => {
            for start in starts {
                writeln!(out, "{}\t{}\t0", nfa.state_count(), start.index())?;
            }
            None
        }
    };
    for state in first
        .into_iter()
        .chain(nfa.states().filter(|&it| Some(it) != first))
    {
        let (source, row, moves) = (
            state.index(),
            nfa.transitions(state),
            nfa.epsilon_moves(state),
        );
        for target in moves {
            writeln!(out, "{source}\t{}\t0", target.index())?;
        }
        for (symbol, target) in row {
            writeln!(
                out,
                "{source}\t{}\t{}",
                target.index(),
                labels[symbol.index()]
            )?;
        }
        if nfa.is_final(state) {
            writeln!(out, "{source}")?;
        } else if row.is_empty() && moves.is_empty() {
            writeln!(out, "{source}\tInfinity")?;
        }
    }
    Ok(())
}
