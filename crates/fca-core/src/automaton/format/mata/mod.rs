//! The explicit NFAs of the Mata library.

mod formula;
mod write;

use hashbrown::HashSet;

pub(super) use self::write::write;
use super::error::excerpt;
use super::parts::{Names, Parts};
use super::token::{self, Token};
use super::{AutomatonFile, ReadError, ReadWarning};
use crate::automaton::{StateId, Symbol};
use crate::{ids, text};

const HEADER: &str = "`@NFA-explicit` or `@NFA`";

#[derive(Default)]
struct Reader<'a> {
    has_header: bool,
    states: Names<'a>,
    labels: Names<'a>,
    epsilons: Names<'a>,
    parts: Parts,
    /// The only states that do not accept, if a formula says so.
    non_finals: Option<HashSet<StateId>>,
    /// A listed `true` or `false`, which is a state only if an arc has it too.
    doubtful: Option<(u64, StateId)>,
    warning: Option<ReadWarning>,
}

pub(super) fn parse(text: &str) -> Result<AutomatonFile, ReadError> {
    let (mut reader, mut tokens) = (Reader::default(), Vec::new());
    let mut lines = text::lines(text);
    while let Some(line) = lines.next() {
        if line.1.trim_start().is_empty() {
            continue;
        }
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
    if let Some((at, state)) = reader.doubtful
        && !(reader.parts.arcs.iter()).any(|arc| arc.0 == state || arc.2 == state)
    {
        let cause = r"`true` or `false` is no state here; write the formula as `\true` or `\false`";
        return Err(ReadError::at(at, cause));
    }
    if let Some(non_finals) = &reader.non_finals {
        let states = ids::first::<StateId>(reader.states.iter().len());
        (reader.parts.finals).extend(states.filter(|it| !non_finals.contains(it)));
    }
    let labels = (reader.labels.iter()).map(|it| (!reader.epsilons.contains(it)).then_some(it));
    let nfa = (reader.parts).into_nfa(reader.states.iter().len(), &Vec::from_iter(labels));
    let mut file = AutomatonFile::new(nfa, reader.states.of_states());
    file.warnings.extend(reader.warning);
    Ok(file)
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
            (_, [label, target]) => self.take_arc(at, [first, label, target])?,
            _ => return Err(ReadError::expected(at, "`source symbol target`", line)),
        }
        Ok(())
    }

    fn take_arc(
        &mut self,
        at: u64,
        [source, label, target]: [&Token<'a>; 3],
    ) -> Result<(), ReadError> {
        if formula::is_constant(label) {
            return Err(unsupported(at, &label.text));
        }
        if label.text.len() > 1 && self.warning.is_none() && formula::is_formula(label) {
            let label = label.text.clone().into();
            self.warning = Some(ReadWarning::SpecialLabel { line: at, label });
        }
        let mut state = |token: &Token<'a>| match formula::is_formula(token) {
            true => Err(unsupported(at, &token.text)),
            false => Ok(self.states.add(token.text.clone())),
        };
        let arc = (
            state(source)?,
            self.labels.add(label.text.clone()),
            state(target)?,
        );
        self.parts.arcs.push(arc);
        Ok(())
    }

    fn take_formula(&mut self, at: u64, key: &str, list: &[Token<'a>]) -> Result<(), ReadError> {
        if let Some(token) = list
            .iter()
            .find(|it| it.bare().contains(char::is_whitespace))
            && key != "%Epsilon"
        {
            let expected = "plain spaces between states, or a name in quotes";
            return Err(ReadError::expected(at, expected, &token.text));
        }
        let selection = formula::parse(list).filter(|it| key == "%Final" || !it.is_complement);
        let selection = selection.ok_or_else(|| {
            unsupported(
                at,
                &Vec::from_iter(list.iter().map(|it| &*it.text)).join(" "),
            )
        })?;
        let names = selection.names.into_iter();
        if key == "%Epsilon" {
            names.for_each(|it| _ = self.epsilons.add::<Symbol>(it));
            return Ok(());
        }
        let states = names.map(|name| self.states.add::<StateId>(name));
        if key == "%Initial" {
            self.parts.starts.extend(states);
        } else if selection.is_complement {
            // Several lines name the union of their sets.
            let earlier = self.non_finals.take();
            let states = states.filter(|it| earlier.as_ref().is_none_or(|set| set.contains(it)));
            self.non_finals = Some(states.collect());
        } else {
            self.parts.finals.extend(states);
        }
        if let [word] = list
            && matches!(word.bare(), "true" | "false")
        {
            self.doubtful = Some((at, self.states.add(word.text.clone())));
        }
        Ok(())
    }

    fn take_list(&mut self, at: u64, key: &str, list: &[Token<'a>]) -> Result<(), ReadError> {
        let names = list.iter().map(|it| it.text.clone());
        let state = |name| self.states.add::<StateId>(name);
        match key {
            "%Initial" | "%Final" | "%Epsilon" => self.take_formula(at, key, list)?,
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

fn unsupported(line: u64, formula: &str) -> ReadError {
    let formula = excerpt(formula);
    let cause = format!(
        "a formula such as {formula} is not supported here; list names, in quotes if need be"
    );
    ReadError::at(line, cause)
}
