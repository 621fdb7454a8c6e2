//! What takes the place of a match: one text, or a pseudonym for each entry.

use std::borrow::Cow;

use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;

use super::Group;
use super::format::FieldKind;

/// Among a million entries, two share a token of this many bytes once in about 37 million lists.
const TOKEN_BYTES: usize = 8;

pub(super) enum Replacement {
    /// The text as it is, and as it is written between the quotes of JSON and of CSV.
    Text {
        plain: String,
        json: String,
        csv: String,
    },
    Pseudonyms(Hmac<Sha256>),
}

impl Replacement {
    pub(super) fn text(text: &str) -> Self {
        let quoted = serde_json::Value::from(text).to_string();
        Self::Text {
            plain: text.into(),
            json: quoted[1..quoted.len() - 1].into(),
            csv: text.replace('"', "\"\""),
        }
    }

    pub(super) fn pseudonyms(key: &[u8]) -> Option<Self> {
        Hmac::new_from_slice(key)
            .ok()
            .filter(|_| !key.is_empty())
            .map(Self::Pseudonyms)
    }

    /// Whether it is written in a string of JSON as it is anywhere else.
    pub(super) fn suits_json(&self) -> bool {
        !matches!(self, Self::Text { plain, json, .. } if plain.len() != json.len())
    }

    /// Whether a cell of CSV that holds it must be between quotes.
    pub(super) fn needs_quotes(&self, separator: u8) -> bool {
        let is_special = |byte| matches!(byte, b'"' | b',' | b'\r' | b'\n') || byte == separator;
        matches!(self, Self::Text { plain, .. } if plain.bytes().any(is_special))
    }

    /// For a keyword of a group, as a field of this kind has it.
    pub(super) fn of(&self, group: &Group, keyword: usize, kind: FieldKind) -> Cow<'_, [u8]> {
        match self {
            Self::Text { plain, json, csv } => match kind {
                FieldKind::Text => plain,
                FieldKind::JsonString | FieldKind::JsonScalar => json,
                FieldKind::QuotedCell | FieldKind::BareCell { .. } => csv,
            }
            .as_bytes()
            .into(),
            Self::Pseudonyms(keyed) => {
                let entry = group
                    .searcher
                    .keyword_in_view(group.entries[keyword] as usize);
                let hash = keyed
                    .clone()
                    .chain_update(entry.unwrap_or_default())
                    .finalize()
                    .into_bytes();
                let token = hash[..TOKEN_BYTES]
                    .iter()
                    .fold(0, |all, &byte| all << 8 | u64::from(byte));
                format!("[REDACTED-{token:016x}]").into_bytes().into()
            }
        }
    }
}
