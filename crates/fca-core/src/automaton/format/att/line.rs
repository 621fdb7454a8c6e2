//! The fields of a line.
//!
//! An acceptor's arc is `source target label [weight]`, and a transducer's has an output label before
//! the weight. Nothing in the file says which it holds.

use super::labels::{self, Table};
use crate::automaton::format::error::excerpt;
use crate::automaton::format::{ReadError, ReadSetting, token};

pub(super) enum Entry<'a> {
    Arc(u64, u64, &'a str),
    Final(u64),
}

/// A fourth field that is a number and no infinite weight, with its line and the label before it.
type Fourth = (u64, Box<str>, Box<str>);

#[derive(Default)]
pub(super) struct LineReader<'a> {
    table: Option<&'a Table<'a>>,
    drops_weights: bool,
    /// Whether some arc has its label twice, as a transducer's may.
    has_outputs: bool,
    /// Whether some arc has only three fields, as no transducer's does.
    has_short_arcs: bool,
    /// The first 0 after a label. It is no weight worth keeping, but among outputs it is ε.
    first_zero: Option<Fourth>,
    /// The first number after an equal one. Among short arcs it is a weight.
    first_repeat: Option<Fourth>,
}

impl<'a> LineReader<'a> {
    pub(super) fn new(table: Option<&'a Table<'a>>, drops_weights: bool) -> Self {
        Self {
            table,
            drops_weights,
            ..Self::default()
        }
    }

    /// What a line says, and `false` if its weight is infinite: the semiring's zero, which cancels it.
    pub(super) fn read<'l>(
        &mut self,
        at: u64,
        line: &'l str,
    ) -> Result<(Entry<'l>, bool), ReadError> {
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
                let first = || (at, label.into(), fourth.into());
                match number {
                    _ if self.is_same_label(label, fourth) => {
                        self.has_outputs |= number != Some(0.0);
                        if number.is_some_and(|it| it != 0.0) {
                            self.first_repeat.get_or_insert_with(first);
                        }
                    }
                    Some(f64::INFINITY) => return Ok((entry, false)),
                    _ if self.drops_weights => {}
                    Some(0.0) => _ = self.first_zero.get_or_insert_with(first),
                    Some(_) => return Err(weight_or_output(at, fourth)),
                    None => return Err(transducer(at, label, fourth)),
                }
                more.first()
            }
            (Entry::Arc(..), []) => {
                self.has_short_arcs = true;
                None
            }
            (Entry::Final(_), _) => rest.first(),
        };
        let Some(field) = weight else {
            return Ok((entry, true));
        };
        let weight =
            self::weight(field).ok_or_else(|| ReadError::expected(at, "a weight", field))?;
        if weight != 0.0 && weight != f64::INFINITY && !self.drops_weights {
            return Err(weighted(at, field));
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

    /// Checks what only all lines together show.
    pub(super) fn finish(self) -> Result<(), ReadError> {
        match (self.first_repeat, self.first_zero) {
            _ if self.drops_weights => Ok(()),
            (Some((at, _, weight)), _) if self.has_short_arcs => Err(weighted(at, &weight)),
            (_, Some((at, input, output))) if self.has_outputs => {
                Err(transducer(at, &input, &output))
            }
            _ => Ok(()),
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

fn weighted(line: u64, weight: &str) -> ReadError {
    let cause = format!("the weight {} would be dropped", excerpt(weight));
    ReadError::undecided(line, cause, ReadSetting::DropWeights)
}

fn weight_or_output(line: u64, fourth: &str) -> ReadError {
    let fourth = excerpt(fourth);
    let cause = format!("{fourth} is a weight or a transducer's output, and would be dropped");
    ReadError::undecided(line, cause, ReadSetting::DropWeights)
}

fn transducer(line: u64, input: &str, output: &str) -> ReadError {
    let (input, output) = (excerpt(input), excerpt(output));
    let cause = format!(
        "this is a transducer's arc from {input} to {output}, whose output would be dropped"
    );
    ReadError::undecided(line, cause, ReadSetting::DropWeights)
}
