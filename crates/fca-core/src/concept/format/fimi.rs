//! The format of the FIMI workshops: a line of item numbers for each object.
//!
//! The attributes are the numbers that occur, in order. The objects are numbered from 1.

use std::collections::HashMap;
use std::io::Write;

use super::{Malformation, Parts, ReadError, WriteError};
use crate::concept::Context;
use crate::text;

/// An object without items. Blank lines are skipped, so this one is not quite blank; to other
/// programs it is an empty transaction.
const NO_ITEMS: &str = " ";

fn transactions(text: &str) -> impl Iterator<Item = (u64, &str)> {
    let is_data = |line: &str| !line.is_empty() && !line.starts_with('#');
    text::lines(text).filter(move |&(_, line)| line == NO_ITEMS || is_data(line.trim()))
}

pub(super) fn is_likely(text: &str) -> bool {
    let first = transactions(text).find(|&(_, line)| line != NO_ITEMS);
    // A tab at the start is the empty corner of a table.
    first.is_some_and(|(_, line)| {
        !line.starts_with('\t') && line.split_whitespace().all(|word| item(word).is_some())
    })
}

fn item(word: &str) -> Option<u64> {
    word.parse().ok().filter(|_| !word.starts_with('+'))
}

pub(super) fn parse(text: &str) -> Result<Parts, ReadError> {
    let (mut parts, mut seen) = (Parts::default(), HashMap::new());
    for (object, (line, words)) in transactions(text).enumerate() {
        for word in words.split_whitespace() {
            let unexpected = || Malformation::unexpected("an item number", word).at(line);
            let next = seen.len();
            let attribute = *seen
                .entry(item(word).ok_or_else(unexpected)?)
                .or_insert(next);
            parts.crosses.push((object, attribute));
        }
        parts.objects.push((object + 1).to_string());
    }
    let mut items = Vec::from_iter(seen);
    items.sort_unstable();
    let mut positions = vec![0; items.len()];
    for (position, (number, first_seen)) in items.into_iter().enumerate() {
        positions[first_seen] = position;
        parts.attributes.push(number.to_string());
    }
    for (_, attribute) in &mut parts.crosses {
        *attribute = positions[*attribute];
    }
    Ok(parts)
}

pub(super) fn write(context: &Context, out: &mut impl Write) -> Result<(), WriteError> {
    if let Some(unused) = (context.attribute_ids()).find(|&m| context.objects_of(m).is_empty()) {
        let name = context[unused].clone();
        return Err(WriteError::UnusedAttribute { name });
    }
    let names = context.attributes();
    // Names that are rising numbers are kept.
    let numbers = Option::<Vec<u64>>::from_iter(names.iter().map(|name| item(name)))
        .filter(|numbers| numbers.is_sorted_by(|a, b| a < b))
        .unwrap_or_else(|| (1..).take(names.len()).collect());
    for object in context.object_ids() {
        match context.attributes_of(object) {
            [] => write!(out, "{NO_ITEMS}")?,
            [first, rest @ ..] => {
                write!(out, "{}", numbers[first.index()])?;
                (rest.iter()).try_for_each(|m| write!(out, " {}", numbers[m.index()]))?;
            }
        }
        writeln!(out)?;
    }
    Ok(())
}
