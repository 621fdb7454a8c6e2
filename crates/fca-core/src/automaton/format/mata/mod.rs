//! The explicit NFAs of the Mata library.

mod formula;
mod write;

pub(super) use self::write::write;
use super::bounds::Bounds;
use super::error::excerpt;
use super::file::StateNames;
use super::lines::Lines;
use super::parts::{Names, Parts, StateSet};
use super::token::{self, Token};
use super::{AutomatonFile, BYTE_COMMENT, ReadError, ReadOptions};
use crate::automaton::StateId;
use crate::ids;

const HEADER: &str = "`@NFA-explicit` or `@NFA`";

#[derive(Default)]
struct Reader {
    bounds: Bounds,
    has_plain_labels: bool,
    has_header: bool,
    states: Names,
    labels: Names,
    epsilons: Names,
    parts: Parts,
    /// The only states that do not accept, if a formula says so.
    non_finals: Option<StateSet>,
    /// A listed `true` or `false`, which is a state only if an arc has it too.
    doubtful: Option<(u64, StateId)>,
}

pub(super) fn parse(mut lines: Lines, options: &ReadOptions) -> Result<AutomatonFile, ReadError> {
    let (bounds, has_plain_labels) = (options.bounds, options.has_plain_labels);
    let mut reader = Reader {
        bounds,
        has_plain_labels,
        ..Reader::default()
    };
    let mut mark = None;
    while let Some((at, line)) = lines.next()? {
        if line == BYTE_COMMENT {
            mark = Some(at);
        }
        let mut tokens = Vec::new();
        if !token::split((at, line), &mut tokens, bounds)? {
            reader.take((at, line), &tokens)?;
            continue;
        }
        drop(tokens);
        let joined = join(line.into(), &mut lines, bounds)?;
        let mut tokens = Vec::new();
        token::split((at, &joined), &mut tokens, bounds)?;
        reader.take((at, &joined), &tokens)?;
    }
    if !reader.has_header {
        return Err(lines.truncated(HEADER));
    }
    if let Some((at, state)) = reader.doubtful
        && !(reader.parts.arcs.iter()).any(|arc| arc.0 == state || arc.2 == state)
    {
        let cause = r"`true` or `false` is no state here; write the formula as `\true` or `\false`";
        return Err(ReadError::at(at, cause));
    }
    if let Some(non_finals) = &reader.non_finals {
        let states = ids::first(reader.states.len());
        (reader.parts.finals).extend(states.filter(|&it| !non_finals.contains(it)));
    }
    let labels = (reader.labels.iter()).map(|it| (!reader.epsilons.contains(it)).then_some(it));
    let nfa = (reader.parts).into_nfa(reader.states.len(), &Vec::from_iter(labels));
    AutomatonFile::new(nfa, StateNames::Words(reader.states), mark)
}

/// A line that ends in `\`, with those that it is joined to.
fn join(mut joined: String, lines: &mut Lines, bounds: Bounds) -> Result<String, ReadError> {
    loop {
        joined.pop();
        let Some((at, next)) = lines.next_adjacent()? else {
            return Ok(joined);
        };
        if joined.len() + next.len() >= bounds.line_bytes() {
            return Err(ReadError::long_line(at, bounds.line_bytes()));
        }
        joined.extend([" ", next.trim_ascii()]);
        if !token::split((at, next), &mut Vec::new(), bounds)? {
            return Ok(joined);
        }
    }
}

impl Reader {
    fn take(&mut self, (at, line): (u64, &str), tokens: &[Token]) -> Result<(), ReadError> {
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

    fn take_arc(&mut self, at: u64, [source, label, target]: [&Token; 3]) -> Result<(), ReadError> {
        if formula::is_constant(label) {
            return Err(unsupported(at, &label.text));
        }
        if label.text.len() > 1 && !self.has_plain_labels && formula::is_formula(label) {
            return Err(ReadError::special_label(at, &label.text, "a formula"));
        }
        let mut state = |token: &Token| match formula::is_formula(token) {
            true => Err(unsupported(at, &token.text)),
            false => self.states.state(at, &token.text, self.bounds),
        };
        let arc = (
            state(source)?,
            self.labels.label(at, &label.text)?,
            state(target)?,
        );
        self.parts.add_arc(at, arc, self.bounds)
    }

    fn take_formula(&mut self, at: u64, key: &str, list: &[Token]) -> Result<(), ReadError> {
        if let Some(token) = list
            .iter()
            .find(|it| it.bare().contains(char::is_whitespace))
            && key != "%Epsilon"
        {
            let expected = "plain spaces between states, or a name in quotes";
            return Err(ReadError::expected(at, expected, &token.text));
        }
        token::check_count(at, formula::size(list), self.bounds)?;
        let selection = formula::parse(list).filter(|it| key == "%Final" || !it.is_complement);
        let selection = selection.ok_or_else(|| {
            unsupported(
                at,
                &Vec::from_iter(list.iter().take(100).map(|it| &*it.text)).join(" "),
            )
        })?;
        let mut names = selection.names.iter();
        if key == "%Epsilon" {
            return names.try_for_each(|it| self.epsilons.label(at, it).map(drop));
        }
        let states = names.map(|name| self.states.state(at, name, self.bounds));
        let states = states.collect::<Result<Vec<_>, _>>()?.into_iter();
        if key == "%Initial" {
            self.parts.starts.extend(states);
        } else if selection.is_complement {
            // Several lines name the union of their sets.
            let earlier = self.non_finals.take();
            let states = states.filter(|&it| earlier.as_ref().is_none_or(|set| set.contains(it)));
            self.non_finals.insert(StateSet::default()).extend(states);
        } else {
            self.parts.finals.extend(states);
        }
        if let [word] = list
            && matches!(word.bare(), "true" | "false")
        {
            self.doubtful = Some((at, self.states.state(at, &word.text, self.bounds)?));
        }
        Ok(())
    }

    fn take_list(&mut self, at: u64, key: &str, list: &[Token]) -> Result<(), ReadError> {
        let mut names = list.iter().map(|it| &*it.text);
        match key {
            "%Initial" | "%Final" | "%Epsilon" => self.take_formula(at, key, list)?,
            "%Name" => {}
            _ if key.starts_with("%States") => {
                names.try_for_each(|it| self.states.state(at, it, self.bounds).map(drop))?
            }
            _ if key.starts_with("%Alphabet") => {
                names.try_for_each(|it| self.labels.label(at, it).map(drop))?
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
