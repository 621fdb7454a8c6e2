//! Our own format for failure DFAs, which `docs/reference/automaton-files.md` defines.
//!
//! Every state has a line of its own, so no number in the file decides how much is allocated.

use std::io::{self, Write};

use super::error::excerpt;
use super::token::{self, Token};
use super::{ReadError, filled_lines};
use crate::automaton::{Alphabet, AutomatonError, Fdfa, FdfaBuilder, StateId, Symbol};

const VERSION: u64 = 1;
const HEADER: &str = "`fdfa` and a version";
const LABELS: &str = "`labels` and the alphabet";

pub(super) fn parse(text: &str) -> Result<Fdfa, ReadError> {
    let mut lines = filled_lines(text).filter(|(_, line)| !line.starts_with('#'));
    let mut next = |expected| {
        let (at, line) = (lines.next()).ok_or_else(|| ReadError::truncated(text, expected))?;
        let mut tokens = Vec::new();
        match token::split((at, line), &mut tokens)? {
            true => Err(ReadError::expected(at, "no `\\` at the end", line)),
            false => Ok((at, line, tokens)),
        }
    };

    let (at, line, tokens) = next(HEADER)?;
    match Vec::from_iter(tokens.iter().map(Token::bare))[..] {
        ["fdfa", version] if token::number(version) == Some(VERSION) => {}
        ["fdfa", version] if token::number(version) > Some(VERSION) => {
            let cause =
                format!("version {version} needs a later release; this one reads {VERSION}");
            return Err(ReadError::at(at, cause));
        }
        _ => return Err(ReadError::expected(at, HEADER, line)),
    }
    let (at, line, tokens) = next(LABELS)?;
    let alphabet = Alphabet::new(tokens[1..].iter().map(|it| &it.text));
    if tokens[0].bare() != "labels" || alphabet.len() != tokens.len() - 1 {
        return Err(ReadError::expected(
            at,
            "`labels` and each label once",
            line,
        ));
    }

    let mut reader = Reader::new(alphabet);
    loop {
        let (at, line, tokens) = next("`end`")?;
        match (tokens[0].bare(), &tokens[1..]) {
            ("state", [number, marks @ ..]) => reader.start_state((at, line), number, marks)?,
            ("on", [label, target]) if reader.open.is_some() => reader.add(at, label, target)?,
            ("end", []) => break,
            _ if reader.open.is_none() => return Err(ReadError::expected(at, "`state 0`", line)),
            _ => {
                return Err(ReadError::expected(
                    at,
                    "`state`, `on LABEL TARGET` or `end`",
                    line,
                ));
            }
        }
    }
    match lines.next() {
        Some((at, line)) => Err(ReadError::expected(at, "nothing after `end`", line)),
        None => reader.finish(),
    }
}

struct Reader {
    alphabet: Alphabet,
    builder: FdfaBuilder,
    /// The finality and failure arc of the state being read.
    open: Option<(bool, Option<StateId>)>,
    row: Vec<(Symbol, Option<StateId>)>,
    state_lines: Vec<u64>,
    /// For each symbol, how many states there were when it was last taken.
    taken: Vec<usize>,
    /// The highest state that an arc leads to, and a line with such an arc.
    highest: Option<(StateId, u64)>,
}

impl Reader {
    fn new(alphabet: Alphabet) -> Self {
        Self {
            builder: Fdfa::builder(alphabet.clone()),
            taken: vec![0; alphabet.len()],
            alphabet,
            open: None,
            row: Vec::new(),
            state_lines: Vec::new(),
            highest: None,
        }
    }

    fn start_state(
        &mut self,
        (at, line): (u64, &str),
        number: &Token,
        marks: &[Token],
    ) -> Result<(), ReadError> {
        self.close_state();
        let due = self.state_lines.len();
        let is_final = marks.first().is_some_and(|it| it.bare() == "final");
        let malformed =
            || ReadError::expected(at, &format!("`state {due} [final] [fail STATE]`"), line);
        let failure = match &marks[usize::from(is_final)..] {
            _ if token::number(number.bare()) != Some(due as u64) => return Err(malformed()),
            [] => None,
            [mark, target] if mark.bare() == "fail" => Some(self.target(at, target)?),
            _ => return Err(malformed()),
        };
        self.open = Some((is_final, failure));
        self.state_lines.push(at);
        Ok(())
    }

    fn add(&mut self, at: u64, label: &Token, target: &Token) -> Result<(), ReadError> {
        let refuse = |fault| ReadError::at(at, format!("{} {fault}", excerpt(&label.text)));
        let symbol =
            (self.alphabet.symbol(&label.text)).ok_or_else(|| refuse("is not among the labels"))?;
        let states = self.state_lines.len();
        if std::mem::replace(&mut self.taken[symbol.index()], states) == states {
            return Err(refuse("has two transitions from this state"));
        }
        let target = (target.bare() != "reject").then(|| self.target(at, target));
        self.row.push((symbol, target.transpose()?));
        Ok(())
    }

    fn target(&mut self, at: u64, field: &Token) -> Result<StateId, ReadError> {
        let state = token::number(field.bare()).and_then(|it| it.try_into().ok());
        let state = state.ok_or_else(|| ReadError::expected(at, "a state number", &field.text))?;
        self.highest = self.highest.max(Some((StateId::new(state), at)));
        Ok(StateId::new(state))
    }

    fn close_state(&mut self) {
        if let Some((is_final, failure)) = self.open.take() {
            self.builder
                .push_state(is_final, self.row.drain(..), failure);
        }
    }

    fn finish(mut self) -> Result<Fdfa, ReadError> {
        self.close_state();
        let highest = self.highest.unwrap_or_default();
        self.builder.build().map_err(|error| match error {
            AutomatonError::DivergentCycle { state, .. } => {
                ReadError::at(self.state_lines[state.index()], error)
            }
            // All else was checked line by line.
            _ => ReadError::at(highest.1, AutomatonError::NoSuchState(highest.0)),
        })
    }
}

pub(super) fn write(fdfa: &Fdfa, out: &mut impl Write) -> io::Result<()> {
    let labels = Vec::from_iter(fdfa.alphabet().labels().map(token::of_label));
    write!(out, "fdfa {VERSION}\nlabels")?;
    labels.iter().try_for_each(|it| write!(out, " {it}"))?;
    for state in fdfa.states() {
        let mark = if fdfa.is_final(state) { " final" } else { "" };
        write!(out, "\nstate {}{mark}", state.index())?;
        if let Some(failure) = fdfa.failure(state) {
            write!(out, " fail {}", failure.index())?;
        }
        for (symbol, target) in fdfa.transitions(state) {
            write!(out, "\non {} ", labels[symbol.index()])?;
            match target {
                Some(target) => write!(out, "{}", target.index())?,
                None => write!(out, "reject")?,
            }
        }
    }
    writeln!(out, "\nend")
}
