//! Our own format for failure DFAs, which `docs/reference/automaton-files.md` defines.
//!
//! Every state has a line of its own, so no number in the file decides how much is allocated.

use std::io::{self, Write};

use super::bounds::Bounds;
use super::error::excerpt;
use super::file::StateNames;
use super::lines::Lines;
use super::token::{self, Token};
use super::{AutomatonFile, BYTE_COMMENT, ReadError};
use crate::automaton::rows::Rows;
use crate::automaton::{Alphabet, AutomatonError, Fdfa, FdfaBuilder, LimitError, StateId, Symbol};
use crate::ids;

const VERSION: u64 = 1;
const HEADER: &str = "`fdfa` and a version";
const LABELS: &str = "`labels` and the alphabet";

/// Files that users keep must open whatever limits they were made under, so only their size is bounded.
const MAX_BYTES: u64 = 2 << 30;

/// The lines that are no comment.
struct Statements<'a> {
    lines: Lines<'a>,
    bounds: Bounds,
    line: String,
    bytes: u64,
    byte_mark: Option<u64>,
}

impl Statements<'_> {
    /// Goes to the next one, and returns its line's number.
    fn advance(&mut self) -> Result<Option<u64>, ReadError> {
        while let Some((at, line)) = self.lines.next()? {
            self.bytes += line.len() as u64 + 1;
            if self.bytes > MAX_BYTES {
                return Err(ReadError::TooLarge);
            } else if line == BYTE_COMMENT {
                self.byte_mark = Some(at);
            } else if !line.starts_with('#') {
                line.clone_into(&mut self.line);
                return Ok(Some(at));
            }
        }
        Ok(None)
    }

    fn next(&mut self, expected: &str) -> Result<(u64, &str, Vec<Token<'_>>), ReadError> {
        let at = self
            .advance()?
            .ok_or_else(|| self.lines.truncated(expected))?;
        let mut tokens = Vec::new();
        match token::split((at, &self.line), &mut tokens, self.bounds)? {
            true => Err(ReadError::expected(at, "no `\\` at the end", &self.line)),
            false => Ok((at, &self.line, tokens)),
        }
    }
}

pub(super) fn parse(lines: Lines, bounds: Bounds) -> Result<AutomatonFile, ReadError> {
    let mut file = Statements {
        lines,
        bounds,
        line: String::new(),
        bytes: 0,
        byte_mark: None,
    };
    let (at, line, tokens) = file.next(HEADER)?;
    match Vec::from_iter(tokens.iter().map(Token::bare))[..] {
        ["fdfa", version] if token::number(version) == Some(VERSION) => {}
        ["fdfa", version] if token::number(version) > Some(VERSION) => {
            let cause =
                format!("version {version} needs a later release; this one reads {VERSION}");
            return Err(ReadError::at(at, cause));
        }
        _ => return Err(ReadError::expected(at, HEADER, line)),
    }
    let (at, line, tokens) = file.next(LABELS)?;
    Bounds::check_labels(at, tokens.len() - 1, line.len())?;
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
        let (at, line, tokens) = file.next("`end`")?;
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
    match file.advance()? {
        Some(at) => Err(ReadError::expected(at, "nothing after `end`", &file.line)),
        None => AutomatonFile::new(reader.finish()?, StateNames::Positions, file.byte_mark),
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
        // The next state may have a transition on every symbol.
        if self.builder.reserve(self.alphabet.len()).is_err()
            || self.state_lines.try_reserve(1).is_err()
        {
            return Err(ReadError::at(at, LimitError::OutOfMemory));
        }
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

/// Writes a DFA or a failure DFA, by its rows and each state's failure arc.
pub(super) fn write<T: Copy + Default + Into<Option<StateId>>>(
    rows: &Rows<T>,
    failure: impl Fn(StateId) -> Option<StateId>,
    out: &mut impl Write,
) -> io::Result<()> {
    let labels = Vec::from_iter(rows.alphabet.labels().map(token::of_label));
    writeln!(out, "fdfa {VERSION}")?;
    if rows.alphabet.reads_bytes() {
        writeln!(out, "{BYTE_COMMENT}")?;
    }
    write!(out, "labels")?;
    labels.iter().try_for_each(|it| write!(out, " {it}"))?;
    for (state, row) in ids::first::<StateId>(rows.finals.len()).zip(rows.rows.iter()) {
        let mark = if rows.finals[state.index()] {
            " final"
        } else {
            ""
        };
        write!(out, "\nstate {}{mark}", state.index())?;
        if let Some(failure) = failure(state) {
            write!(out, " fail {}", failure.index())?;
        }
        for &(symbol, target) in row {
            write!(out, "\non {} ", labels[symbol.index()])?;
            match target.into() {
                Some(target) => write!(out, "{}", target.index())?,
                None => write!(out, "reject")?,
            }
        }
    }
    writeln!(out, "\nend")
}
