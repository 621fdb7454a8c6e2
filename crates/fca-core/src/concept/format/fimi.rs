//! The format of the FIMI workshops: a line of item numbers for each object.
//!
//! The attributes are the numbers that occur, in order. The objects are numbered from 1.

use std::io::Write;

use hashbrown::HashMap;

use super::{Ambiguity, Budget, Malformation, Parts, ReadError, WriteError, cell, text};
use crate::concept::Context;

/// An object without items. A blank line may be a slip, so this one is not quite blank; to other
/// programs it is an empty transaction.
const NO_ITEMS: &str = " ";

/// The lines that are no comments.
fn transactions(text: &str) -> impl Iterator<Item = (u64, &str)> {
    text::lines(text).filter(|(_, line)| !line.trim_start().starts_with('#'))
}

/// Whether there are words, and none is a number or a cross.
pub(super) fn has_no_number(text: &str) -> bool {
    let ends_word = |c: char| c.is_whitespace() || ",;|".contains(c);
    let words = transactions(text).flat_map(|(_, line)| line.split(ends_word));
    let mut words = words.filter(|it| !it.is_empty()).peekable();
    words.peek().is_some()
        && words.all(|word| word.parse::<f64>().is_err() && !cell::is_plain_mark(word))
}

pub(super) fn is_likely(text: &str) -> bool {
    let first = transactions(text).find(|(_, line)| !line.trim().is_empty());
    // A tab at the start is the empty corner of a table.
    first.is_some_and(|(_, line)| {
        !line.starts_with('\t') && line.split_whitespace().all(|word| item(word).is_some())
    })
}

fn item(word: &str) -> Option<u64> {
    word.parse().ok().filter(|_| !word.starts_with('+'))
}

pub(super) fn parse<'a>(
    text: &str,
    keeps_blank_lines: Option<bool>,
    budget: &'a Budget,
) -> Result<Parts<'a>, ReadError> {
    let (mut parts, mut seen) = (Parts::new(budget), HashMap::new());
    let mut first_blank = None;
    for (line, words) in transactions(text) {
        let object = parts.objects.len();
        if keeps_blank_lines != Some(true) && words != NO_ITEMS && words.trim().is_empty() {
            first_blank = first_blank.or((object > 0).then_some(line));
            continue;
        }
        if let (Some(line), None) = (first_blank, keeps_blank_lines) {
            return Err(Ambiguity::blank_line().at(line));
        }
        for word in words.split_whitespace() {
            let unexpected = || Malformation::unexpected("an item number", word).at(line);
            let next = seen.len();
            let attribute = *seen
                .entry(item(word).ok_or_else(unexpected)?)
                .or_insert(next);
            if attribute == next {
                budget.spend_on_name(word.len())?;
            }
            parts.cross(object, attribute)?;
        }
        parts.add_numbered_object()?;
    }
    let mut items = Vec::from_iter(seen);
    items.sort_unstable();
    let mut positions = vec![0; items.len()];
    for (position, (number, first_seen)) in items.into_iter().enumerate() {
        positions[first_seen] = position as u32;
        parts.attributes.push(number.to_string());
    }
    parts.renumber_attributes(&positions);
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
