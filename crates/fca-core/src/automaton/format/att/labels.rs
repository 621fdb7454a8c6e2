//! What the label fields of a file mean.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::numbers;
use crate::automaton::format::error::excerpt;
use crate::automaton::format::{ReadError, ReadOptions, ReadSetting, SymbolTable, token};

/// The names for ε of OpenFst, foma and HFST.
pub(super) const EPSILONS: [&str; 3] = [token::EPSILON, "@0@", "@_EPSILON_SYMBOL_@"];

/// Which column of its [`SymbolTable`] the labels of AT&T text are from. Needs the feature `formats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AttLabels {
    /// The numbers, as we and a plain `fstprint` write them.
    Numbers,
    /// The names, as `fstprint --isymbols` writes them.
    Names,
}

/// `None` is ε.
type Label<'a> = Option<Cow<'a, str>>;

/// A field's first line, and its text.
type Field<'a> = (u64, &'a str);

pub(super) fn without_table<'a>(
    fields: &[Field<'a>],
    options: &ReadOptions,
) -> Result<Vec<Label<'a>>, ReadError> {
    let is_literal = options.att_labels == Some(AttLabels::Numbers);
    let label = |&(line, field): &Field<'a>| match (token::number(field), field) {
        (Some(0), _) => Ok(None),
        (Some(number), _) if !is_literal && numbers::is_hashed(number) => {
            let cause = format!("{number} stands for a label in a symbol table, which is missing");
            Err(ReadError::undecided(line, cause, ReadSetting::Symbols))
        }
        (Some(number), _) => Ok(Some(
            match numbers::character(number).filter(|_| !is_literal) {
                Some(character) => character.to_string().into(),
                None => number.to_string().into(),
            },
        )),
        (_, "@_SPACE_@") => Ok(Some(" ".into())),
        (_, "@_TAB_@") => Ok(Some("\t".into())),
        _ if EPSILONS.contains(&field) => Ok(None),
        _ => check_plain((line, field), options).map(|()| Some(field.into())),
    };
    fields.iter().map(label).collect()
}

/// Whether foma and HFST take it for any other symbol, or for a flag diacritic.
pub(in crate::automaton::format) fn is_special(field: &str) -> bool {
    matches!(
        field,
        "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@" | "@_DEFAULT_SYMBOL_@"
    ) || matches!(field.as_bytes(), [b'@', kind, b'.', .., b'@'] if b"PNRDCUE".contains(kind))
}

fn check_plain((line, name): Field, options: &ReadOptions) -> Result<(), ReadError> {
    match is_special(name) && !options.has_plain_labels {
        true => Err(ReadError::special_label(
            line,
            name,
            "a wildcard or a flag of foma and HFST",
        )),
        false => Ok(()),
    }
}

/// A symbol table that is looked up in both directions.
pub(super) struct Table<'a> {
    table: &'a SymbolTable,
    numbers: HashMap<&'a str, u64>,
}

impl<'a> Table<'a> {
    pub(super) fn new(table: &'a SymbolTable) -> Self {
        let entries = table.names.iter().map(|(&number, name)| (&**name, number));
        let epsilons = EPSILONS.map(|name| (name, 0)).into_iter();
        let numbers = epsilons.chain(entries).collect();
        Self { table, numbers }
    }

    pub(super) fn has_entry(&self, name: &str, number: &str) -> bool {
        token::number(number).is_some_and(|it| self.numbers.get(name) == Some(&it))
    }

    /// The meaning of each field, and then the table's other labels. Unless told, the fields are the
    /// table's numbers or its names, whichever they all can be.
    pub(super) fn labels(
        &self,
        fields: &[Field],
        options: &ReadOptions,
    ) -> Result<Vec<Label<'a>>, ReadError> {
        let resolve = |reading| self.resolve(fields, reading);
        let used = match options.att_labels {
            Some(reading) => resolve(reading),
            None => match [AttLabels::Numbers, AttLabels::Names].map(resolve) {
                [Ok(numbers), Ok(names)] => {
                    let differing = (0..fields.len()).find(|&at| numbers[at] != names[at]);
                    match differing.map(|at| fields[at]) {
                        Some(field) if !Self::is_ours(&numbers) => return Err(ambiguous(field)),
                        _ => Ok(numbers),
                    }
                }
                [Ok(used), _] | [_, Ok(used)] => Ok(used),
                // The reading that gets further is the one that was meant.
                [Err(first), Err(second)] => Err(first.max(second)),
            },
        };
        let used = used.map_err(|(line, field)| {
            let cause = format!("the label {} is not in the symbol table", excerpt(field));
            ReadError::at(line, cause)
        })?;
        let names = &self.table.names;
        for (&(line, _), number) in fields.iter().zip(&used).filter(|it| *it.1 != 0) {
            check_plain((line, &names[number]), options)?;
        }
        let label = |it: &u64| (*it != 0).then(|| token::from_field(&names[it]));
        Ok(used.iter().chain(names.keys()).map(label).collect())
    }

    /// Whether the fields hold a number that we give a character or a hash. As a name, that would be chance.
    fn is_ours(used: &[u64]) -> bool {
        (used.iter()).any(|&it| numbers::character(it).is_some() || numbers::is_hashed(it))
    }

    /// Each field's number, or the first field that has none.
    fn resolve<'f>(&self, fields: &[Field<'f>], reading: AttLabels) -> Result<Vec<u64>, Field<'f>> {
        let number = |field: &str| match reading {
            AttLabels::Numbers => {
                token::number(field).filter(|it| *it == 0 || self.table.names.contains_key(it))
            }
            AttLabels::Names => self.numbers.get(field).copied(),
        };
        fields.iter().map(|&it| number(it.1).ok_or(it)).collect()
    }
}

fn ambiguous((line, field): Field) -> ReadError {
    let field = excerpt(field);
    let cause =
        format!("{field} is one label as a number of the symbol table, and another as a name");
    ReadError::undecided(line, cause, ReadSetting::AttLabels)
}
