//! Baskets: a line of named items for each object.

use super::names::NameTable;
use super::{Parts, ReadError, rows};

pub(super) fn parse(text: &str) -> Result<Parts, ReadError> {
    let (mut parts, mut items) = (Parts::default(), NameTable::default());
    for (object, row) in rows::filled(rows::split(text).1).enumerate() {
        (row?.filled()).for_each(|(_, item)| parts.cross(object, items.add(item)));
        parts.objects.push((object + 1).to_string());
    }
    parts.attributes = items.into_names();
    parts.unless_empty("a line of items")
}
