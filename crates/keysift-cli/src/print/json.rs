//! One JSON object on a line.

use keysift::Listing;

pub(crate) struct JsonLine<'a> {
    out: &'a mut Vec<u8>,
    /// What stands before the next member.
    lead: u8,
}

impl<'a> JsonLine<'a> {
    pub(super) fn new(out: &'a mut Vec<u8>) -> Self {
        Self { out, lead: b'{' }
    }

    /// A string, or for what is not UTF-8, hexadecimal digits under the name with `_hex` added.
    pub(crate) fn bytes(&mut self, name: &str, value: &[u8]) -> &mut Self {
        match str::from_utf8(value) {
            Ok(text) => {
                self.name(name, "");
                serde_json::to_writer(&mut *self.out, text).expect("a vector takes any string");
            }
            Err(_) => {
                self.name(name, "_hex");
                self.out.push(b'"');
                push_hex(value, self.out);
                self.out.push(b'"');
            }
        }
        self
    }

    /// An array of strings. Those that are not UTF-8 come in a second, in hexadecimal.
    pub(crate) fn names<'v>(&mut self, name: &str, values: impl Iterator<Item = &'v [u8]> + Clone) {
        let texts = Vec::from_iter(values.clone().filter_map(|it| str::from_utf8(it).ok()));
        let in_hex =
            |bytes: &[u8]| String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));
        let others = Vec::from_iter(values.filter(|it| str::from_utf8(it).is_err()).map(in_hex));
        self.name(name, "");
        serde_json::to_writer(&mut *self.out, &texts).expect("a vector takes any strings");
        if !others.is_empty() {
            self.name(name, "_hex");
            serde_json::to_writer(&mut *self.out, &others).expect("a vector takes any strings");
        }
    }

    pub(crate) fn number(&mut self, name: &str, value: u64) -> &mut Self {
        self.name(name, "");
        (self.out).extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
        self
    }

    /// The `list` and `tags` of a keyword's first listing, as far as it has them, and the others under `also`.
    pub(crate) fn origin(&mut self, listings: &[Listing]) {
        let Some((&first, others)) = listings.split_first() else {
            return;
        };
        self.listing(first);
        let mut lead = b'[';
        for &other in others.iter().filter(|it| it.list().is_some()) {
            if lead == b'[' {
                self.name("also", "");
            }
            self.out.push(std::mem::replace(&mut lead, b','));
            JsonLine::new(self.out).listing(other);
            self.out.push(b'}');
        }
        self.out.extend((lead == b',').then_some(b']'));
    }

    fn listing(&mut self, listing: Listing) {
        if let Some(list) = listing.list() {
            self.bytes("list", list);
        }
        let mut cells = listing.tags().peekable();
        if cells.peek().is_some() {
            self.name("tags", "");
            let mut inner = JsonLine::new(self.out);
            for (column, cell) in cells {
                let quoted = serde_json::Value::from(String::from_utf8_lossy(column)).to_string();
                inner.bytes(&quoted[1..quoted.len() - 1], cell);
            }
            self.out.push(b'}');
        }
    }

    /// The name is escaped already.
    fn name(&mut self, name: &str, suffix: &str) {
        (self.out).extend([std::mem::replace(&mut self.lead, b','), b'"']);
        for part in [name, suffix, "\":"] {
            self.out.extend_from_slice(part.as_bytes());
        }
    }

    pub(super) fn end(self) {
        self.out.extend_from_slice(b"}\n");
    }
}

pub(super) fn push_hex(bytes: &[u8], out: &mut Vec<u8>) {
    let digit = |value: u8| b"0123456789abcdef"[usize::from(value)];
    out.extend(
        bytes
            .iter()
            .flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]),
    );
}
