//! A JSON value that is parsed only when asked for, and knows its line.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::concept::format::{Malformation, ReadError, text};

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    file: &'a str,
    /// A part of the file.
    raw: &'a str,
}

/// The members of a JSON object.
pub(super) struct Members<'a> {
    owner: Node<'a>,
    members: BTreeMap<String, &'a RawValue>,
}

impl<'a> Node<'a> {
    pub(super) fn root(file: &'a str) -> Result<Self, ReadError> {
        match serde_json::from_str::<&RawValue>(file) {
            Ok(raw) => Ok(Self {
                file,
                raw: raw.get(),
            }),
            Err(error) => {
                let message = error.to_string();
                let cause = message.split(" at line ").next().unwrap_or_default();
                Err(Malformation::syntax("JSON", cause).at(error.line().max(1) as u64))
            }
        }
    }

    fn child(self, value: &'a RawValue) -> Self {
        let raw = value.get();
        Self { raw, ..self }
    }

    pub(super) fn is_list(self) -> bool {
        self.raw.starts_with('[')
    }

    pub(super) fn is_object(self) -> bool {
        self.raw.starts_with('{')
    }

    pub(super) fn is_number(self) -> bool {
        self.raw
            .starts_with(|c: char| c == '-' || c.is_ascii_digit())
    }

    pub(super) fn list(self) -> Result<Vec<Self>, ReadError> {
        let items: Vec<&RawValue> =
            serde_json::from_str(self.raw).map_err(|_| self.not("a list"))?;
        Ok(items.into_iter().map(|it| self.child(it)).collect())
    }

    pub(super) fn members(self) -> Result<Members<'a>, ReadError> {
        let members = serde_json::from_str(self.raw).map_err(|_| self.not("a JSON object"))?;
        Ok(Members {
            owner: self,
            members,
        })
    }

    /// A string, or a number as it is spelled.
    pub(super) fn name(self) -> Result<String, ReadError> {
        match self.is_number() {
            true => Ok(self.raw.into()),
            false => serde_json::from_str(self.raw).map_err(|_| self.not("a name")),
        }
    }

    pub(super) fn number(self) -> Option<usize> {
        self.raw.parse().ok()
    }

    /// The error for finding this in place of something else.
    pub(super) fn not(self, expected: &'static str) -> ReadError {
        self.refuse(Malformation::unexpected(expected, self.raw))
    }

    pub(super) fn refuse(self, cause: Malformation) -> ReadError {
        let offset = self.raw.as_ptr().addr() - self.file.as_ptr().addr();
        cause.at(text::line_at(self.file, offset))
    }
}

impl<'a> Members<'a> {
    pub(super) fn get(&self, key: &str) -> Option<Node<'a>> {
        self.members.get(key).map(|it| self.owner.child(it))
    }

    /// `expected` says what has this key.
    pub(super) fn need(&self, key: &str, expected: &'static str) -> Result<Node<'a>, ReadError> {
        self.get(key).ok_or_else(|| self.owner.not(expected))
    }
}
