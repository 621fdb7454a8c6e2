//! Goes through JSON as it is parsed, and holds no more than the scalar members of the open objects.

use std::fmt;
use std::ops::Range;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use super::Position;
use crate::collector::Collector;
use crate::entry::composite::misp_parts;
use crate::error::{SHOWN_COLUMNS, excerpt};
use crate::{Cause, Column};

pub(super) struct Walk<'w, 'r> {
    out: &'w mut Collector<'r>,
    position: &'w Position,
    /// The names and values of the open objects' members, one after another.
    text: String,
    held: Vec<Member>,
    /// The wanted columns that have had a string, and the first names of any members that have.
    pub(super) found: Vec<Column>,
    pub(super) members: Vec<String>,
    pub(super) has_objects: bool,
    /// An error of ours, which the parser cannot carry.
    pub(super) failure: Option<Cause>,
}

/// A scalar of an open object: a member's value, or a wanted string in a member's array.
struct Member {
    name: Range<usize>,
    value: Range<usize>,
    line: u64,
    is_keyword: bool,
    is_tag: bool,
}

impl<'w, 'r> Walk<'w, 'r> {
    pub(super) fn new(out: &'w mut Collector<'r>, position: &'w Position) -> Self {
        out.start_untagged();
        Self {
            out,
            position,
            text: String::new(),
            held: Vec::new(),
            found: Vec::new(),
            members: Vec::new(),
            has_objects: false,
            failure: None,
        }
    }

    fn hold(&mut self, text: &str) -> Result<Range<usize>, Cause> {
        self.out
            .check_room(self.text.len() + text.len() + size_of_val(&self.held[..]))?;
        self.text.try_reserve(text.len())?;
        self.text.push_str(text);
        Ok(self.text.len() - text.len()..self.text.len())
    }

    fn scalar(&mut self, place: Place, value: &str, may_be_keyword: bool) -> Result<(), Cause> {
        let line = self.position.line_ends.get() + 1;
        self.position.since_value.set(0);
        let Some(name) = place.member else {
            return self.out.add_cell(value, line, || None).map(drop);
        };
        let spelt = &self.text[name.clone()];
        let is_named = |column: &&Column| {
            column
                .name()
                .is_some_and(|it| it == spelt || it.eq_ignore_ascii_case(spelt))
        };
        let wanted = self
            .out
            .reader
            .columns
            .iter()
            .find(is_named)
            .filter(|_| may_be_keyword);
        self.found
            .extend(wanted.filter(|it| !self.found.contains(it)).cloned());
        if may_be_keyword
            && self.members.len() <= SHOWN_COLUMNS
            && !self.members.iter().any(|it| it == spelt)
        {
            let shown = excerpt(spelt);
            self.members
                .extend((!self.members.contains(&shown)).then_some(shown));
        }
        let (is_keyword, is_tag) = (wanted.is_some(), !place.is_in_array);
        if is_keyword || is_tag {
            let value = self.hold(value)?;
            self.held.try_reserve(1)?;
            self.held.push(Member {
                name,
                value,
                line,
                is_keyword,
                is_tag,
            });
        }
        Ok(())
    }

    /// Adds the keywords of an object that has ended, whose members are held from this one on.
    fn end_object(&mut self, first: usize) -> Result<(), Cause> {
        let (text, members) = (&self.text, &self.held[first..]);
        let tags = Vec::from_iter(members.iter().enumerate().filter(|it| it.1.is_tag));
        let kind = tags
            .iter()
            .find(|it| &text[it.1.name.clone()] == "type")
            .map(|it| &text[it.1.value.clone()]);
        for (at, keyword) in members.iter().enumerate().filter(|it| it.1.is_keyword) {
            let siblings = || {
                tags.iter()
                    .filter(|it| it.0 != at)
                    .flat_map(|(_, it)| [&it.name, &it.value])
                    .map(|it| Some(&text[it.clone()]))
            };
            let kind = kind.filter(|_| &text[keyword.name.clone()] == "value");
            for part in misp_parts(&text[keyword.value.clone()], kind) {
                self.out.add_cell(part, keyword.line, siblings)?;
            }
        }
        self.held.truncate(first);
        Ok(())
    }

    fn pass_on<T, E: de::Error>(&mut self, outcome: Result<T, Cause>) -> Result<T, E> {
        outcome.map_err(|cause| {
            self.failure = Some(cause);
            E::custom("stopped")
        })
    }
}

/// What a value belongs to.
#[derive(Clone, Default)]
struct Place {
    /// The name of the nearest member round it. With none, it is an entry of a plain array.
    member: Option<Range<usize>>,
    is_in_array: bool,
}

pub(super) struct Value<'v, 'w, 'r>(&'v mut Walk<'w, 'r>, Place);

impl<'v, 'w, 'r> Value<'v, 'w, 'r> {
    pub(super) fn top(walk: &'v mut Walk<'w, 'r>) -> Self {
        Self(walk, Place::default())
    }

    fn scalar<E: de::Error>(self, value: &str, may_be_keyword: bool) -> Result<(), E> {
        let outcome = self.0.scalar(self.1, value, may_be_keyword);
        self.0.pass_on(outcome)
    }

    /// Exports write an id as a number, and redacting must not leave it.
    fn number<E: de::Error>(self, value: &str) -> Result<(), E> {
        let may_be_keyword = self.0.out.reader.is_for_redacting;
        self.scalar(value, may_be_keyword)
    }
}

impl<'de> DeserializeSeed<'de> for Value<'_, '_, '_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        self.0.position.since_value.set(0);
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Value<'_, '_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.scalar(&value.to_string(), false)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.number(&value.to_string())
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        self.number(&value.to_string())
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        self.number(&serde_json::Value::from(value).to_string())
    }

    fn visit_str<E: de::Error>(self, value: &str) -> Result<(), E> {
        self.scalar(value, true)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let Self(walk, outer) = self;
        if outer.member.is_none() && outer.is_in_array {
            let rows = Cause::Malformed(
                "the JSON has arrays in an array, whose columns have no names; save it as CSV"
                    .into(),
            );
            return walk.pass_on(Err(rows));
        }
        let place = Place {
            is_in_array: true,
            ..outer
        };
        while items
            .next_element_seed(Value(walk, place.clone()))?
            .is_some()
        {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        let walk = self.0;
        if !std::mem::replace(&mut walk.has_objects, true) {
            walk.out.start_tagged(&[]);
        }
        let (first, text_len) = (walk.held.len(), walk.text.len());
        while let Some(name) = members.next_key::<String>()? {
            let (held, name) = (walk.held.len(), walk.hold(&name));
            let name = walk.pass_on(name)?;
            members.next_value_seed(Value(
                walk,
                Place {
                    member: Some(name.clone()),
                    is_in_array: false,
                },
            ))?;
            if walk.held.len() == held {
                walk.text.truncate(name.start);
            }
        }
        let outcome = walk.end_object(first);
        walk.text.truncate(text_len);
        walk.pass_on(outcome)
    }
}
