//! The `.ba` format of RABIT and GOAL.

use std::io::Write;

use super::parts::{Names, Parts};
use super::{AutomatonFile, ReadError, WriteError, filled_lines};
use crate::automaton::{Nfa, StateId};
use crate::ids;

const ARC: &str = "`label,source->target`";

pub(super) fn parse(text: &str) -> Result<AutomatonFile, ReadError> {
    let (mut states, mut labels, mut parts) =
        (Names::default(), Names::default(), Parts::default());
    let (mut start, mut finals) = (None, Vec::new());
    for (index, (at, line)) in filled_lines(text).enumerate() {
        if line.contains("->") {
            // What looked like an accepting state was a damaged arc.
            if let Some(&(at, line)) = finals.first() {
                return Err(ReadError::expected(at, ARC, line));
            }
            let [label, source, target] =
                arc(line).ok_or_else(|| ReadError::expected(at, ARC, line))?;
            (parts.arcs).push((states.add(source), labels.add(label), states.add(target)));
        } else if index == 0 {
            start = Some((at, line.trim()));
        } else {
            finals.push((at, line.trim()));
        }
    }
    let mut state = |(at, name)| match is_damaged_arc(name) && !states.contains(name) {
        true => Err(ReadError::expected(at, ARC, name)),
        false => Ok(states.add::<StateId>(name)),
    };
    let start = start.map(&mut state).transpose()?;
    let start = start.or(parts.arcs.first().map(|arc| arc.0));
    (parts.starts).push(start.ok_or_else(|| ReadError::truncated(text, "a state or an arc"))?);
    parts.finals = finals.into_iter().map(state).collect::<Result<_, _>>()?;
    let count = states.iter().len();
    if parts.finals.is_empty() {
        parts.finals.extend(ids::first::<StateId>(count));
    }
    let nfa = parts.into_nfa(count, &Vec::from_iter(labels.iter().map(Some)));
    Ok(AutomatonFile::new(nfa, states.of_states()))
}

fn arc(line: &str) -> Option<[&str; 3]> {
    let (label, ends) = line.split_once(',')?;
    let (source, target) = ends.split_once("->")?;
    let fields = [label.trim_ascii(), source.trim(), target.trim()];
    (!fields.contains(&"") && !target.contains("->")).then_some(fields)
}

/// A state's name has its commas in brackets.
fn is_damaged_arc(name: &str) -> bool {
    (name.split_once(',')).is_some_and(|(label, _)| !label.contains(['[', '(', '{', '<']))
}

/// The format has one start and no ε, so a state is written with all that its closure has.
pub(super) fn write(nfa: &Nfa, out: &mut impl Write) -> Result<(), WriteError> {
    nfa.alphabet().labels().try_for_each(check_label)?;
    let fresh = nfa.state_count();
    let (start, merged) = match nfa.starts() {
        [start] => (start.index(), None),
        starts => (fresh, Some((fresh, starts.to_vec()))),
    };
    writeln!(out, "[{start}]")?;
    let (mut finals, mut row) = (Vec::new(), Vec::new());
    for (source, members) in merged
        .into_iter()
        .chain(nfa.states().map(|it| (it.index(), vec![it])))
    {
        let closure = nfa.epsilon_closure(members);
        row.extend(closure.iter().flat_map(|&it| nfa.transitions(it)).copied());
        row.sort_unstable();
        row.dedup();
        for (symbol, target) in row.drain(..) {
            let label = nfa.alphabet().label(symbol);
            writeln!(out, "{label},[{source}]->[{}]", target.index())?;
        }
        finals.extend(closure.iter().any(|&it| nfa.is_final(it)).then_some(source));
    }
    // With none listed, all would accept.
    if finals.is_empty() {
        finals.push(fresh + 1);
    }
    Ok(finals.iter().try_for_each(|it| writeln!(out, "[{it}]"))?)
}

fn check_label(label: &str) -> Result<(), WriteError> {
    let reason = match label {
        "" => "is empty",
        _ if label.contains(',') => "has a comma",
        _ if label.contains(['\n', '\r', '\0']) => "has a line break or a NUL",
        _ if label.trim() != label => "starts or ends with white space",
        _ => return Ok(()),
    };
    let label = label.into();
    Err(WriteError::Label { label, reason })
}
