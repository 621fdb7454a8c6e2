//! The fields of a line.
//!
//! An acceptor's arc is `source target label [weight]`, and a transducer's has an output label before
//! the weight. Nothing in the file says which it holds.

use super::labels::{self, Table};
use crate::automaton::format::error::excerpt;
use crate::automaton::format::{ReadError, ReadWarning, token};

pub(super) enum Entry<'a> {
    Arc(u64, u64, &'a str),
    Final(u64),
}

#[derive(Default)]
pub(super) struct LineReader<'a> {
    table: Option<&'a Table<'a>>,
    /// Whether some line's fourth field can only be an output.
    has_outputs: bool,
    /// The first fourth field that was dropped as a number, with its line and the label before it.
    first_dropped: Option<(u64, &'a str, &'a str)>,
    first_weight: Option<u64>,
}

impl<'a> LineReader<'a> {
    pub(super) fn new(table: Option<&'a Table<'a>>) -> Self {
        Self {
            table,
            ..Self::default()
        }
    }

    /// What a line says, and `false` if its weight is infinite: the semiring's zero, which cancels it.
    pub(super) fn read(&mut self, at: u64, line: &'a str) -> Result<(Entry<'a>, bool), ReadError> {
        let state = |field| {
            token::number(field).ok_or_else(|| ReadError::expected(at, "a state number", field))
        };
        let (fields, count) = split(line);
        let (entry, rest) = match fields[..count] {
            [source, target, label, ref rest @ ..] if rest.len() <= 2 => {
                (Entry::Arc(state(source)?, state(target)?, label), rest)
            }
            [last, ref rest @ ..] if rest.len() <= 1 => (Entry::Final(state(last)?), rest),
            _ => {
                let arc = "an acceptor's `source target label [weight]`";
                return Err(ReadError::expected(at, arc, line.trim_ascii()));
            }
        };
        let weight = match (&entry, rest) {
            (&Entry::Arc(.., label), &[fourth, ref more @ ..]) => {
                let number = weight(fourth).filter(|_| more.is_empty());
                if self.is_same_label(label, fourth) {
                    self.has_outputs |= number.is_none();
                    more.first()
                } else if number.ok_or_else(|| transducer(at, label, fourth))? == f64::INFINITY {
                    return Ok((entry, false));
                } else {
                    self.first_dropped.get_or_insert((at, label, fourth));
                    None
                }
            }
            _ => rest.first(),
        };
        let Some(field) = weight else {
            return Ok((entry, true));
        };
        let weight =
            self::weight(field).ok_or_else(|| ReadError::expected(at, "a weight", field))?;
        if weight != 0.0 && weight != f64::INFINITY {
            self.first_weight.get_or_insert(at);
        }
        Ok((entry, weight != f64::INFINITY))
    }

    /// `fstprint` writes a label's name on the side that it has a table for, and its number on the other.
    fn is_same_label(&self, input: &str, output: &str) -> bool {
        let is_named = |name, number| self.table.is_some_and(|it| it.has_entry(name, number));
        let is_epsilon = |name| labels::EPSILONS.contains(name);
        input == output
            || is_named(input, output)
            || (weight(output).is_none() && is_named(output, input))
            || (is_epsilon(&input) && (is_epsilon(&output) || output == "0"))
    }

    /// What was dropped from all lines.
    pub(super) fn finish(self) -> Result<Option<ReadWarning>, ReadError> {
        match self.first_dropped {
            Some((at, input, output)) if self.has_outputs => Err(transducer(at, input, output)),
            Some((line, ..)) => Ok(Some(ReadWarning::FourthField { line })),
            None => Ok(self.first_weight.map(|line| ReadWarning::Weight { line })),
        }
    }
}

/// Up to six fields, and their number. As in OpenFst, white space beyond ASCII parts none.
fn split(line: &str) -> ([&str; 6], usize) {
    let (mut fields, mut count) = ([""; 6], 0);
    for (place, field) in fields.iter_mut().zip(line.split_ascii_whitespace()) {
        (*place, count) = (field, count + 1);
    }
    // foma writes a space as it is, on both sides and between tabs.
    if matches!(count, 2 | 3)
        && line.contains(' ')
        && line.split('\t').skip(2).take(2).eq([" ", " "])
    {
        return ([fields[0], fields[1], " ", " ", fields[2], ""], count + 2);
    }
    (fields, count)
}

fn weight(field: &str) -> Option<f64> {
    field.parse().ok().filter(|it: &f64| !it.is_nan())
}

fn transducer(line: u64, input: &str, output: &str) -> ReadError {
    let (input, output) = (excerpt(input), excerpt(output));
    let cause = format!(
        "this is a transducer's arc, from {input} to {output}; keep one side with `fstproject`"
    );
    ReadError::at(line, cause)
}
