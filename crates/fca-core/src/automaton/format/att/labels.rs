//! What the label fields of a file mean.

use std::borrow::Cow;

use hashbrown::HashMap;

use crate::automaton::format::error::excerpt;
use crate::automaton::format::{ReadError, ReadWarning, SymbolTable, token};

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
    warnings: &mut Vec<ReadWarning>,
) -> Vec<Label<'a>> {
    let special = fields.iter().find(|it| is_special(it.1));
    warnings.extend(special.map(|&(line, label)| ReadWarning::SpecialLabel {
        line,
        label: label.into(),
    }));
    let label = |&(_, field): &Field<'a>| match (token::number(field), field) {
        (Some(number), _) => (number != 0).then(|| number.to_string().into()),
        (_, "@_SPACE_@") => Some(" ".into()),
        (_, "@_TAB_@") => Some("\t".into()),
        _ => (!EPSILONS.contains(&field)).then(|| field.into()),
    };
    fields.iter().map(label).collect()
}

/// Whether foma and HFST take it for any other symbol, or for a flag diacritic.
fn is_special(field: &str) -> bool {
    matches!(field, "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@")
        || matches!(field.as_bytes(), [b'@', kind, b'.', .., b'@'] if b"PNRDCU".contains(kind))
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
    /// table's numbers if they all can be, and otherwise its names.
    pub(super) fn labels(
        &self,
        fields: &[Field],
        reading: Option<AttLabels>,
        warnings: &mut Vec<ReadWarning>,
    ) -> Result<Vec<Label<'a>>, ReadError> {
        let resolve = |reading| self.resolve(fields, reading);
        let used = match reading {
            Some(reading) => resolve(reading),
            None => match [AttLabels::Numbers, AttLabels::Names].map(resolve) {
                [Ok(numbers), Ok(names)] => {
                    let differing = (0..fields.len()).find(|&at| numbers[at] != names[at]);
                    let line = differing.map(|at| fields[at].0);
                    warnings.extend(line.map(|line| ReadWarning::AmbiguousLabels { line }));
                    Ok(numbers)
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
        let label = |it: &u64| (*it != 0).then(|| token::from_field(&names[it]));
        Ok(used.iter().chain(names.keys()).map(label).collect())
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
