//! Sets of bytes in brackets.

use super::escape::{self, Escape};
use super::{Look, Speller, hex};

const NAMES: [&str; 14] = [
    "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct",
    "space", "upper", "word", "xdigit",
];

enum Item {
    Byte(u8),
    Set(String),
}

impl Speller<'_> {
    /// What follows a `[`.
    pub(super) fn class(&mut self) -> Result<(), String> {
        for (edge, behind, ahead) in [
            ("[:<:]]", Look::NOT_BEHIND, Look::AHEAD),
            ("[:>:]]", Look::BEHIND, Look::NOT_AHEAD),
        ] {
            if self.eat(edge) {
                self.look(behind, r"\w");
                self.look(ahead, r"\w");
                return Ok(());
            }
        }
        if self.named_set()?.is_some() {
            return Err("a named class goes within brackets, as in `[[:digit:]]`".into());
        }
        let mut set = String::from(if self.eat_mark("^") { "[^" } else { "[" });
        // The first item may be a `]`.
        loop {
            match self.item()? {
                Item::Byte(low) if self.eat_range_mark() => match self.item()? {
                    Item::Byte(high) => set.extend([&hex(low), "-", &hex(high)]),
                    Item::Set(_) => return Err(r"a range ends in a class; write `\-`".into()),
                },
                Item::Byte(byte) => set.push_str(&hex(byte)),
                // A hyphen after it is an item, as it was before PCRE2.
                Item::Set(inner) => set.push_str(&inner),
            }
            if self.eat_mark("]") {
                self.one_of(&(set + "]"));
                return Ok(());
            }
        }
    }

    fn eat_mark(&mut self, mark: &str) -> bool {
        self.skip_quote_marks();
        !self.is_quoting && self.eat(mark)
    }

    /// Takes a hyphen, unless it is the last item.
    fn eat_range_mark(&mut self) -> bool {
        let before = (self.rest, self.is_quoting);
        let is_range = self.eat_mark("-") && !self.eat_mark("]");
        if !is_range {
            (self.rest, self.is_quoting) = before;
        }
        is_range
    }

    fn item(&mut self) -> Result<Item, String> {
        let byte = self.next_byte().ok_or("a `[` is never closed")?;
        if !self.rest_of_character(byte).is_empty() {
            return Err("brackets match one byte, and a character in these has several".into());
        }
        Ok(match byte {
            _ if self.is_quoting => Item::Byte(byte),
            b'[' => self.named_set()?.map_or(Item::Byte(byte), Item::Set),
            b'\\' => match self.escape(true)? {
                Escape::Byte(byte) => Item::Byte(byte),
                Escape::Set(set) => Item::Set(set.into()),
                Escape::Other(letter) => return Err(escape::unsupported(letter)),
            },
            _ => Item::Byte(byte),
        })
    }

    /// What follows the `[` of `[:digit:]`, if that is next.
    fn named_set(&mut self) -> Result<Option<String>, String> {
        let [mark @ (b':' | b'.' | b'='), rest @ ..] = self.rest else {
            return Ok(None);
        };
        let is_name = |it: &&u8| it.is_ascii_alphanumeric() || **it == b'^';
        let (name, rest) = rest.split_at(rest.iter().take_while(is_name).count());
        let Some(rest) = rest.strip_prefix(&[*mark, b']']) else {
            return Ok(None);
        };
        let (mark, name) = (char::from(*mark), String::from_utf8_lossy(name));
        let set = format!("[{mark}{name}{mark}]");
        if mark != ':' || !NAMES.contains(&name.strip_prefix('^').unwrap_or(&name)) {
            return Err(format!("`{set}` is no known class"));
        }
        self.rest = rest;
        Ok(Some(set))
    }
}
