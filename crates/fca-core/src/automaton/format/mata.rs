//! The explicit NFAs of the Mata library.

use std::io::{self, Write};
use std::iter;

use super::ReadError;
use super::error::excerpt;
use super::parts::{Names, Parts};
use super::token::{self, Token};
use crate::automaton::{Nfa, StateId, Symbol};
use crate::text;

const HEADER: &str = "`@NFA-explicit` or `@NFA`";

#[derive(Default)]
struct Reader<'a> {
    has_header: bool,
    states: Names<'a>,
    labels: Names<'a>,
    epsilons: Names<'a>,
    parts: Parts,
}

pub(super) fn parse(text: &str) -> Result<Nfa, ReadError> {
    let (mut reader, mut tokens) = (Reader::default(), Vec::new());
    let mut lines = text::lines(text);
    while let Some(line) = lines.next() {
        tokens.clear();
        let mut joins = token::split(line, &mut tokens)?;
        while joins && let Some(next) = lines.next() {
            joins = token::split(next, &mut tokens)?;
        }
        reader.take(line, &tokens)?;
    }
    if !reader.has_header {
        return Err(ReadError::truncated(text, HEADER));
    }
    let labels = (reader.labels.iter()).map(|it| (!reader.epsilons.contains(it)).then_some(it));
    Ok((reader.parts).into_nfa(reader.states.iter().len(), &Vec::from_iter(labels)))
}

impl<'a> Reader<'a> {
    fn take(&mut self, (at, line): (u64, &str), tokens: &[Token<'a>]) -> Result<(), ReadError> {
        let Some((first, rest)) = tokens.split_first() else {
            return Ok(());
        };
        let refuse = |cause: &str| Err(ReadError::at(at, cause));
        match (first.bare(), rest) {
            (key, _) if key.starts_with('@') && self.has_header => {
                return refuse("a second automaton starts here; keep one in a file");
            }
            ("@NFA" | "@NFA-explicit" | "@DFA" | "@DFA-explicit", []) => self.has_header = true,
            (key, []) if key.starts_with('@') => {
                return refuse(&format!(
                    "{} is not supported; expected {HEADER}",
                    excerpt(key)
                ));
            }
            _ if !self.has_header => return Err(ReadError::expected(at, HEADER, line)),
            (key, _) if key.starts_with('%') => self.take_list(at, key, rest)?,
            (_, [label, target]) => self.parts.arcs.push((
                self.states.add(first.text.clone()),
                self.labels.add(label.text.clone()),
                self.states.add(target.text.clone()),
            )),
            _ => return Err(ReadError::expected(at, "`source symbol target`", line)),
        }
        Ok(())
    }

    fn take_list(&mut self, at: u64, key: &str, list: &[Token<'a>]) -> Result<(), ReadError> {
        let is_operator = |it: &Token| matches!(it.bare(), "&" | "|") || it.bare().starts_with('!');
        let names = list.iter().map(|it| it.text.clone());
        let state = |name| self.states.add::<StateId>(name);
        match key {
            "%Initial" | "%Final" if list.iter().any(is_operator) => {
                return Err(ReadError::at(
                    at,
                    "a formula is not supported; list the states",
                ));
            }
            "%Initial" => self.parts.starts.extend(names.map(state)),
            "%Final" => self.parts.finals.extend(names.map(state)),
            "%Epsilon" => names.for_each(|it| _ = self.epsilons.add::<Symbol>(it)),
            "%Name" => {}
            _ if key.starts_with("%States") => names.map(state).for_each(drop),
            _ if key.starts_with("%Alphabet") => {
                names.for_each(|it| _ = self.labels.add::<Symbol>(it))
            }
            _ => {
                let keys = "%Initial, %Final, %Alphabet, %States or %Epsilon";
                return Err(ReadError::expected(at, keys, key));
            }
        }
        Ok(())
    }
}

pub(super) fn write(nfa: &Nfa, out: &mut impl Write) -> io::Result<()> {
    let labels = Vec::from_iter(nfa.alphabet().labels().map(token::of_label));
    write!(out, "@NFA-explicit\n%Alphabet-enum")?;
    labels.iter().try_for_each(|it| write!(out, " {it}"))?;
    let mut names = iter::once("eps".into()).chain((1usize..).map(|it| format!("eps{it}")));
    let epsilon = (names.find(|it| nfa.alphabet().symbol(it).is_none())).unwrap_or_default();
    if nfa.states().any(|it| !nfa.epsilon_moves(it).is_empty()) {
        write!(out, "\n%Epsilon {epsilon}")?;
    }
    let finals = Vec::from_iter(nfa.states().filter(|&it| nfa.is_final(it)));
    for (key, states) in [("Initial", nfa.starts()), ("Final", &finals)] {
        write!(out, "\n%{key}")?;
        states
            .iter()
            .try_for_each(|it| write!(out, " q{}", it.index()))?;
    }
    writeln!(out)?;
    for state in nfa.states() {
        let moves = nfa.epsilon_moves(state).iter().map(|to| (&*epsilon, to));
        let row = (nfa.transitions(state).iter()).map(|(it, to)| (&*labels[it.index()], to));
        for (label, target) in moves.chain(row) {
            writeln!(out, "q{} {label} q{}", state.index(), target.index())?;
        }
    }
    Ok(())
}
