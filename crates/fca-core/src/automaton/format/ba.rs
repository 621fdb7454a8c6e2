//! The `.ba` format of RABIT and GOAL.

use std::io::Write;

use super::bounds::Bounds;
use super::file::StateNames;
use super::lines::Lines;
use super::parts::{Names, Parts};
use super::{AutomatonFile, ReadError, WriteError};
use crate::automaton::Nfa;
use crate::ids;

const ARC: &str = "`label,source->target`";

/// The format has no comments. So a file says that it reads bytes by an accepting state of this name,
/// which no arc leads to.
const BYTE_MARK: &str = "[reads bytes]";

pub(super) fn parse(mut lines: Lines, bounds: Bounds) -> Result<AutomatonFile, ReadError> {
    let (mut states, mut labels, mut parts) =
        (Names::default(), Names::default(), Parts::default());
    let (mut start, mut first_final, mut mark) = (None, None::<(u64, String)>, None);
    let listed =
        |states: &mut Names, at, name: &str| match is_damaged_arc(name) && !states.contains(name) {
            true => Err(ReadError::expected(at, ARC, name)),
            false => states.state(at, name, bounds),
        };
    while let Some((at, line)) = lines.next()? {
        if line.contains("->") {
            // What looked like an accepting state was a damaged arc.
            if let Some((at, line)) = first_final {
                return Err(ReadError::expected(at, ARC, &line));
            }
            let [label, source, target] =
                arc(line).ok_or_else(|| ReadError::expected(at, ARC, line))?;
            let arc = (
                states.state(at, source, bounds)?,
                labels.label(at, label)?,
                states.state(at, target, bounds)?,
            );
            parts.add_arc(at, arc, bounds)?;
        } else if start.is_none() && parts.arcs.is_empty() {
            start = Some((at, line.trim().to_owned()));
        } else {
            first_final.get_or_insert_with(|| (at, line.into()));
            match line.trim() {
                BYTE_MARK if !states.contains(BYTE_MARK) => mark = Some(at),
                name => parts.finals.set(listed(&mut states, at, name)?, true),
            }
        }
    }
    let start = (start.map(|(at, name)| listed(&mut states, at, &name))).transpose()?;
    let start = start.or(parts.arcs.first().map(|arc| arc.0));
    (parts.starts).set(
        start.ok_or_else(|| lines.truncated("a state or an arc"))?,
        true,
    );
    if first_final.is_none() {
        parts.finals.extend(ids::first(states.len()));
    }
    let nfa = parts.into_nfa(states.len(), &Vec::from_iter(labels.iter().map(Some)));
    AutomatonFile::new(nfa, StateNames::Words(states), mark)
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
    finals.iter().try_for_each(|it| writeln!(out, "[{it}]"))?;
    if nfa.alphabet().reads_bytes() {
        writeln!(out, "{BYTE_MARK}")?;
    }
    Ok(())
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
