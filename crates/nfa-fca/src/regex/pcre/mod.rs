//! Respells a PCRE pattern, token by token, so that `regex-syntax` reads what PCRE would.
//!
//! The two differ in many small ways: `\<`, `\v`, `[a&&b]`, `[[]`, `a++`, `$` and a lone `{` are some.
//! So every literal is written in hex, and nothing is passed on unread. `regex-syntax` has no
//! look-around. It travels as a capture group whose name gives its kind; other groups capture
//! nothing. Anchors and word boundaries are spelt as look-around.

mod class;
mod escape;
mod group;
mod repeat;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;

use self::escape::Escape;
pub(super) use self::group::Look;
use self::repeat::Repeat;

/// The deepest tree. It bounds the recursion of all that follows.
const MAX_DEPTH: u32 = 250;

/// The longest spelling. Its tree takes about 80 times as much, and an anchor is spelt in 40 bytes or more.
const MAX_SPELT_BYTES: usize = 6 << 20;

const ANY: &str = r"[\x00-\xFF]";

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Flags {
    pub(super) ignore_case: bool,
    pub(super) multi_line: bool,
    pub(super) dot_all: bool,
    pub(super) extended: bool,
    pub(super) anchored: bool,
    pub(super) dollar_end_only: bool,
}

/// A pattern in the syntax of `regex-syntax`.
#[derive(Clone, Debug)]
pub(super) struct Pattern(String);

impl Pattern {
    pub(super) fn new(pcre: &[u8], flags: Flags) -> Result<Self, String> {
        let mut speller = Speller {
            rest: pcre,
            out: String::new(),
            flags,
            outer_flags: Vec::new(),
            last: Last::Nothing,
            is_quoting: false,
            captures: 0,
            looks: 0,
        };
        if flags.anchored {
            speller.text_start();
        }
        speller.open("(?:");
        speller.set_flags(flags);
        while let Some(byte) = speller.next_byte() {
            speller.token(byte)?;
            if speller.out.len() > MAX_SPELT_BYTES {
                let limit = MAX_SPELT_BYTES >> 20;
                return Err(format!(
                    "with its anchors and classes spelt out, the expression is past the limit of {limit} MiB"
                ));
            }
        }
        match speller.outer_flags.len() {
            1 => Ok(Self(speller.out + ")")),
            _ => Err("a `(` is never closed".into()),
        }
    }

    pub(super) fn parse(&self) -> Result<Hir, String> {
        let mut parser = ParserBuilder::new();
        parser.unicode(false).utf8(false).nest_limit(MAX_DEPTH);
        // The whole message would quote our spelling, which the user has never seen.
        parser.build().parse(&self.0).map_err(|error| match error {
            regex_syntax::Error::Parse(error) => error.kind().to_string(),
            regex_syntax::Error::Translate(error) => error.kind().to_string(),
            other => other.to_string(),
        })
    }
}

/// What a repeat would apply to.
#[derive(Clone, Copy)]
enum Last {
    Nothing,
    /// One byte of a set, spelt from this offset on.
    Byte(usize),
    /// The last byte of a character that has several.
    PartOfCharacter,
    Group,
    /// A repeat, which may yet be made lazy or possessive, and the offsets of a `Byte` before it.
    Repeat(Repeat, Option<(usize, usize)>),
}

struct Speller<'a> {
    rest: &'a [u8],
    out: String,
    flags: Flags,
    /// The flags that hold again after each open group.
    outer_flags: Vec<Flags>,
    last: Last,
    /// Whether this is between `\Q` and `\E`.
    is_quoting: bool,
    captures: u32,
    looks: u32,
}

impl<'a> Speller<'a> {
    fn token(&mut self, byte: u8) -> Result<(), String> {
        match byte {
            _ if self.is_quoting => self.literal(byte),
            b'\\' => match self.escape(false)? {
                Escape::Byte(byte) => self.one_of(&hex(byte)),
                Escape::Set(set) => self.one_of(set),
                Escape::Other(letter) => self.special(letter)?,
            },
            b'[' => self.class()?,
            b'(' => self.group()?,
            b')' if self.outer_flags.len() == 1 => return Err("a `)` closes nothing".into()),
            b')' => self.close(),
            b'|' => self.put("|", Last::Nothing),
            b'.' if self.flags.dot_all => self.one_of(ANY),
            b'.' => self.one_of("."),
            b'^' if self.flags.multi_line => self.line_start(),
            b'^' => self.text_start(),
            b'$' if self.flags.multi_line => self.look(Look::NOT_AHEAD, "."),
            b'$' if self.flags.dollar_end_only => self.look(Look::NOT_AHEAD, ANY),
            b'$' => self.last_line_end(),
            b'*' | b'+' | b'?' | b'{' => self.repeat(byte)?,
            b'\t'..=b'\r' | b' ' if self.flags.extended => {}
            b'#' if self.flags.extended => self.rest = &[],
            _ => self.literal(byte),
        }
        Ok(())
    }

    /// The next byte, after any `\Q` or `\E`.
    fn next_byte(&mut self) -> Option<u8> {
        self.skip_quote_marks();
        self.rest.split_off_first().copied()
    }

    fn skip_quote_marks(&mut self) {
        loop {
            if self.eat(r"\E") {
                self.is_quoting = false;
            } else if !self.is_quoting && self.eat(r"\Q") {
                self.is_quoting = true;
            } else {
                return;
            }
        }
    }

    fn eat(&mut self, text: &str) -> bool {
        let rest = self.rest.strip_prefix(text.as_bytes());
        rest.inspect(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, most: usize, test: impl Fn(u8) -> bool) -> &'a [u8] {
        let len = self.rest.iter().take(most).take_while(|&&it| test(it));
        let taken;
        (taken, self.rest) = self.rest.split_at(len.count());
        taken
    }

    /// The bytes that follow this one in its UTF-8 character, if it starts one.
    fn rest_of_character(&self, first: u8) -> &'a [u8] {
        let len = (first.leading_ones() as usize).saturating_sub(1);
        let rest = self.rest.get(..len);
        (rest.filter(|rest| str::from_utf8(&[&[first], *rest].concat()).is_ok())).unwrap_or(&[])
    }

    fn literal(&mut self, byte: u8) {
        self.one_of(&hex(byte));
        for &byte in self.rest_of_character(byte) {
            self.rest = &self.rest[1..];
            self.put(&hex(byte), Last::PartOfCharacter);
        }
    }

    fn one_of(&mut self, set: &str) {
        self.put(set, Last::Byte(self.out.len()));
    }

    fn put(&mut self, text: &str, last: Last) {
        self.out.push_str(text);
        self.last = last;
    }
}

fn hex(byte: u8) -> String {
    format!(r"\x{byte:02X}")
}

/// The value of some digits, or the largest if it is larger.
fn number(digits: &[u8], radix: u32) -> u32 {
    let values = (digits.iter()).filter_map(|&digit| char::from(digit).to_digit(radix));
    values.fold(0, |sum, it| sum.saturating_mul(radix).saturating_add(it))
}
