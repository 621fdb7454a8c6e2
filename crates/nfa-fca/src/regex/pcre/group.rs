//! Parentheses, inline flags and assertions.

use regex_syntax::hir::Capture;

use super::escape::BACK_REFERENCE;
use super::{ANY, Flags, Last, Speller};

/// A kind of look-around.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::regex) struct Look {
    pub(in crate::regex) is_behind: bool,
    pub(in crate::regex) is_negated: bool,
}

impl Look {
    pub(super) const AHEAD: Self = Self::new(false, false);
    pub(super) const NOT_AHEAD: Self = Self::new(false, true);
    pub(super) const BEHIND: Self = Self::new(true, false);
    pub(super) const NOT_BEHIND: Self = Self::new(true, true);

    const fn new(is_behind: bool, is_negated: bool) -> Self {
        Self {
            is_behind,
            is_negated,
        }
    }

    /// The kind that a group of a [`Pattern`](super::Pattern) stands for.
    pub(in crate::regex) fn of(group: &Capture) -> Self {
        let name = group.name.as_deref().unwrap_or_default();
        Self::new(name.contains("behind"), name.contains("not"))
    }

    fn group_name(self, number: u32) -> String {
        let not = if self.is_negated { "not_" } else { "" };
        let side = if self.is_behind { "behind" } else { "ahead" };
        // The parser keeps the names sorted, which takes linear time only if they come in order.
        format!("n{number:07}_{not}{side}")
    }
}

impl Speller<'_> {
    /// What follows a `(`.
    pub(super) fn group(&mut self) -> Result<(), String> {
        for (mark, look) in [
            ("?=", Look::AHEAD),
            ("?!", Look::NOT_AHEAD),
            ("?<=", Look::BEHIND),
            ("?<!", Look::NOT_BEHIND),
        ] {
            if self.eat(mark) {
                self.open_look(look);
                return Ok(());
            }
        }
        for (mark, end) in [("?<", ">"), ("?P<", ">"), ("?'", "'")] {
            if self.eat(mark) {
                let name =
                    self.take_while(usize::MAX, |it| it.is_ascii_alphanumeric() || it == b'_');
                if name.is_empty() || !self.eat(end) {
                    return Err(format!("expected a name and `{end}` after `({mark}`"));
                }
                self.open_capture();
                return Ok(());
            }
        }
        let rest = self.rest;
        match rest {
            [b'?', b'P', b'=', ..] => return Err(BACK_REFERENCE.into()),
            [b'?', b'R' | b'&' | b'0'..=b'9', ..]
            | [b'?', b'+' | b'-', b'0'..=b'9', ..]
            | [b'?', b'P', b'>', ..] => return Err("a call of a group is not regular".into()),
            [b'?', b'>', ..] => return Err("an atomic group is not supported".into()),
            [b'?', b'(', ..] => return Err("a conditional group is not supported".into()),
            [b'*', ..] => return Err("a verb such as `(*UTF)` is not supported".into()),
            _ if self.eat("?#") => {
                self.take_while(usize::MAX, |it| it != b')');
                self.next_byte().ok_or("a comment is never closed")?;
            }
            _ if self.eat("?|") => self.open("(?:"),
            _ if self.eat("?") => self.inline_flags()?,
            _ => self.open_capture(),
        }
        Ok(())
    }

    /// What follows the `(?` of `(?i)` or `(?-s:`.
    fn inline_flags(&mut self) -> Result<(), String> {
        let (mut flags, mut is_on) = (self.flags, true);
        if self.eat("^") {
            (flags.ignore_case, flags.multi_line) = (false, false);
            (flags.dot_all, flags.extended) = (false, false);
        }
        loop {
            match *self.rest.split_off_first().ok_or("a `(` is never closed")? {
                b'-' if is_on => is_on = false,
                b'i' => flags.ignore_case = is_on,
                b'm' => flags.multi_line = is_on,
                b's' => flags.dot_all = is_on,
                b'x' if self.eat("x") => return Err("`xx` is no supported flag".into()),
                b'x' => flags.extended = is_on,
                // Greed, and the rules for captures, change no language.
                b'U' | b'J' | b'n' => {}
                b':' => break self.open("(?:"),
                b')' => break,
                other => return Err(format!("`{}` is no supported flag", other.escape_ascii())),
            }
        }
        self.set_flags(flags);
        Ok(())
    }

    /// Only case is left to the parser.
    pub(super) fn set_flags(&mut self, flags: Flags) {
        self.flags = flags;
        let case = if flags.ignore_case { "(?i)" } else { "(?-i)" };
        self.put(case, Last::Nothing);
    }

    pub(super) fn open(&mut self, text: &str) {
        self.outer_flags.push(self.flags);
        self.put(text, Last::Nothing);
    }

    fn open_capture(&mut self) {
        self.captures += 1;
        self.open("(?:");
    }

    fn open_look(&mut self, look: Look) {
        self.looks += 1;
        self.open(&format!("(?<{}>", look.group_name(self.looks)));
    }

    pub(super) fn close(&mut self) {
        self.flags = self.outer_flags.pop().unwrap_or(self.flags);
        self.put(")", Last::Group);
    }

    pub(super) fn look(&mut self, look: Look, body: &str) {
        self.open_look(look);
        self.out.push_str(body);
        self.close();
    }

    pub(super) fn text_start(&mut self) {
        self.look(Look::NOT_BEHIND, ANY);
    }

    /// A line feed that ends the text starts no line.
    pub(super) fn line_start(&mut self) {
        self.open("(?:");
        self.text_start();
        self.out.push('|');
        self.look(Look::BEHIND, r"\n");
        self.look(Look::AHEAD, ANY);
        self.close();
    }

    /// The end of the text, or a line feed that ends it.
    pub(super) fn last_line_end(&mut self) {
        self.look(Look::NOT_AHEAD, &format!(r".|\n{ANY}"));
    }

    /// The first look holds for a word character if one is behind, and the second if none is.
    pub(super) fn word_edges(&mut self, ahead: [Look; 2]) {
        self.open("(?:");
        self.look(Look::BEHIND, r"\w");
        self.look(ahead[0], r"\w");
        self.out.push('|');
        self.look(Look::NOT_BEHIND, r"\w");
        self.look(ahead[1], r"\w");
        self.close();
    }
}
