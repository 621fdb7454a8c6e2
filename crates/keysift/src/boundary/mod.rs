//! What may stand next to a match. Every layer, and the command line, asks this one value.

mod breaks;
mod chars;
mod host;
mod terminal;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use breaks::WordBreaks;
use chars::{base_at, in_word, is_unspaced};
pub(crate) use chars::{is_token_char, is_word_char, word_chars_digest};

use crate::utf8;

/// The rule that the two ends of an occurrence must pass. One that fails hides no other.
/// The default lets every occurrence pass.
///
/// ```
/// use keysift::{Boundary, Searcher};
///
/// let searcher = Searcher::builder().boundary(Boundary::host()).build(["bad.test"])?;
/// assert!(searcher.is_match("https://cdn.bad.test:443/"));
/// assert!(!searcher.is_match("notbad.test and bad.test.example.org"));
/// assert!(searcher.boundary().allows("a cat.", 2..5));
/// # Ok::<(), keysift::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Boundary {
    rule: Rule,
    /// Word characters beside Unicode's, in order.
    more_chars: Option<Arc<[char]>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Rule {
    #[default]
    Anywhere,
    Word,
    Cjk,
    Host,
    Alphanumeric,
    Custom(Test),
}

/// Whether an end of an occurrence passes, by the characters beside its offset.
#[derive(Clone, Copy, Debug, Eq)]
struct Test(fn(&[u8], usize, Side) -> bool);

impl PartialEq for Test {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::fn_addr_eq(self.0, other.0)
    }
}

/// An end of an occurrence. For `keysift fgrep`, and no part of the stable API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Start,
    End,
}

/// An index stores a rule as its position here, so this list may only grow at the end.
const RULES: [Rule; 5] = [
    Rule::Anywhere,
    Rule::Word,
    Rule::Cjk,
    Rule::Host,
    Rule::Alphanumeric,
];

impl Boundary {
    fn of(rule: Rule) -> Self {
        let more_chars = None;
        Self { rule, more_chars }
    }

    pub(crate) fn whole_words(yes: bool) -> Self {
        Self::of(if yes { Rule::Word } else { Rule::Anywhere })
    }

    /// No word character touches the occurrence from outside. This is grep's rule: unlike `\b`, it
    /// also suits keywords that begin or end with punctuation.
    pub fn word() -> Self {
        Self::of(Rule::Word)
    }

    /// As [`word`](Self::word), but an end also passes if the character on either side of it is of
    /// a script in which words touch: Han, kana, Hangul, Thai, Lao, Khmer or Myanmar.
    pub fn cjk() -> Self {
        Self::of(Rule::Cjk)
    }

    /// As [`cjk`](Self::cjk), but only letters and digits count, and not connectors such as `_`. Nor
    /// does the letter that ends a terminal's colour code.
    ///
    /// ```
    /// let boundary = keysift::Boundary::alphanumeric();
    /// assert!(boundary.allows("Li_x", 0..2) && !boundary.allows("Lia", 0..2));
    /// ```
    pub fn alphanumeric() -> Self {
        Self::of(Rule::Alphanumeric)
    }

    /// For host names, URLs, hashes and addresses. A keyword stands for the thing that it names,
    /// however the text spells it: a subdomain matches, and a longer name or address does not.
    ///
    /// ASCII's case is ignored, except in the path of a URL. An IPv4 or IPv6 address matches by its
    /// value, and a [range](crate::AddressRange) matches each address in it. Where ranges nest, the
    /// narrowest is the match, and calls for overlapping matches give them all.
    ///
    /// An end passes if the keyword's own character there is no letter or digit. Otherwise no letter,
    /// digit, `-` or `_` may touch it, and on the right no dot with a letter or digit after it. A `%XX`
    /// escape or a terminal's colour code on the left passes. Letters of the scripts that [`cjk`](Self::cjk)
    /// lists do not count. A hash, of 32 hex digits or more, passes unless a hex digit touches it.
    ///
    /// No digit may touch an IPv4 address, and on its left no dot with a digit before it. No further
    /// group may join an IPv6 address.
    ///
    /// ```
    /// use keysift::{Boundary, Searcher};
    ///
    /// let keywords = ["evil.test", "203.0.113.0/24", "2001:db8::1"];
    /// let searcher = Searcher::builder().boundary(Boundary::host()).build(keywords)?;
    /// let text = "EVIL.test 203.0.113.9:22 [2001:DB8:0:0:0:0:0:1] 2001:db8::1:5";
    /// let found = Vec::from_iter(searcher.find_iter(text).map(|m| &text[m.range()]));
    /// assert_eq!(found, ["EVIL.test", "203.0.113.9", "2001:DB8:0:0:0:0:0:1"]);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn host() -> Self {
        Self::of(Rule::Host)
    }

    /// For `keysift fgrep`, and no part of the stable API. No index can hold it.
    #[doc(hidden)]
    pub fn custom(passes: fn(&[u8], usize, Side) -> bool) -> Self {
        Self::of(Rule::Custom(Test(passes)))
    }

    /// The same with these as word characters too. Only [`word`](Self::word) and
    /// [`cjk`](Self::cjk) have any.
    ///
    /// ```
    /// let boundary = keysift::Boundary::word().with_word_chars("-'");
    /// assert!(!boundary.allows("co-op co", 0..2) && boundary.allows("co-op co", 6..8));
    /// ```
    #[must_use]
    pub fn with_word_chars(mut self, chars: &str) -> Self {
        let earlier = self.more_chars.iter().flat_map(|it| it.iter().copied());
        let mut all = Vec::from_iter(earlier.chain(chars.chars()));
        all.sort_unstable();
        all.dedup();
        self.more_chars = (!all.is_empty()).then(|| all.into());
        self
    }

    /// Whether an occurrence over these bytes of a haystack would pass. The range may be empty.
    /// One that does not lie in the haystack fails.
    #[inline(always)]
    pub fn allows(&self, haystack: &(impl AsRef<[u8]> + ?Sized), range: Range<usize>) -> bool {
        let text = haystack.as_ref();
        text.get(range.clone()).is_some()
            && match self.rule {
                Rule::Host => host::allows(text, range),
                _ => self.may_start(text, range.start) && self.may_end(text, range.end),
            }
    }

    /// False only if no occurrence that starts at this offset passes.
    #[inline(always)]
    pub(crate) fn may_start(&self, text: &[u8], at: usize) -> bool {
        match self.rule {
            Rule::Anywhere => true,
            Rule::Host => host::may_start(text, at),
            Rule::Custom(Test(passes)) => passes(text, at, Side::Start),
            Rule::Word | Rule::Cjk => at == 0 || self.ends_word(text, at, at - 1),
            Rule::Alphanumeric => {
                at == 0 || self.ends_word(text, at, at - 1) || terminal::code_ends_at(text, at)
            }
        }
    }

    /// False only if no occurrence that ends at this offset passes.
    #[inline(always)]
    pub(crate) fn may_end(&self, text: &[u8], at: usize) -> bool {
        match self.rule {
            Rule::Anywhere => true,
            Rule::Host => host::may_end(text, at),
            Rule::Custom(Test(passes)) => passes(text, at, Side::End),
            Rule::Word | Rule::Cjk | Rule::Alphanumeric => {
                at == text.len() || self.ends_word(text, at.wrapping_sub(1), at)
            }
        }
    }

    /// Whether a word ends between an occurrence's outermost byte and the one that touches it.
    #[inline(always)]
    fn ends_word(&self, text: &[u8], inside: usize, outside: usize) -> bool {
        match self.rule == Rule::Word && self.more_chars.is_none() {
            true => !in_word(text, outside),
            false => self.ends_word_slowly(text, inside, outside),
        }
    }

    #[inline(never)]
    fn ends_word_slowly(&self, text: &[u8], inside: usize, outside: usize) -> bool {
        let more_chars = self.more_chars.as_deref().unwrap_or_default();
        let is_connector =
            |it: char| self.rule == Rule::Alphanumeric && "_‿⁀⁔︳︴﹍﹎﹏＿".contains(it);
        let is_word = |it: char| {
            (is_word_char(it) && !is_connector(it)) || more_chars.binary_search(&it).is_ok()
        };
        let is_unspaced = |at| base_at(text, at).is_some_and(is_unspaced);
        !base_at(text, outside).is_some_and(is_word)
            || (self.rule != Rule::Word && (is_unspaced(outside) || is_unspaced(inside)))
    }

    /// Whether keywords stand for the hosts and addresses that they name, which takes other tables.
    pub(crate) fn is_host(&self) -> bool {
        self.rule == Rule::Host
    }

    /// Whether every occurrence passes.
    #[inline(always)]
    pub(crate) fn is_anywhere(&self) -> bool {
        self.rule == Rule::Anywhere
    }

    /// Whether nothing passes that a [token's character](is_token_char) touches, so that a strategy may
    /// go by tokens.
    #[inline(always)]
    pub(crate) fn keeps_words_whole(&self) -> bool {
        self.rule == Rule::Word
    }

    /// Whether an occurrence passes depends on no more than this many bytes on either side of it.
    #[inline]
    pub fn context_len(&self) -> usize {
        match self.rule {
            Rule::Anywhere => 0,
            Rule::Word | Rule::Cjk | Rule::Alphanumeric => chars::CONTEXT,
            Rule::Custom(_) => utf8::CONTEXT,
            Rule::Host => host::CONTEXT,
        }
    }

    /// As an index stores it, unless the flag for whole words says it all.
    pub(crate) fn to_numbers(&self) -> Option<Vec<u32>> {
        let rule = RULES.iter().take_while(|&&it| it != self.rule).count() as u32;
        let chars = self.more_chars.iter().flat_map(|it| it.iter());
        let numbers = [rule, self.more_chars.is_some().into()].into_iter();
        (*self != Self::whole_words(self.keeps_words_whole()))
            .then(|| numbers.chain(chars.map(|&it| it.into())).collect())
    }

    pub(crate) fn from_numbers(numbers: &[u32]) -> Option<Self> {
        let (&[rule, has_chars], chars) = numbers.split_first_chunk()?;
        let boundary = Self::of(*RULES.get(rule as usize)?);
        let chars: Option<String> = chars.iter().map(|&it| char::from_u32(it)).collect();
        match (has_chars, chars?) {
            (0, chars) if chars.is_empty() => Some(boundary),
            (1, chars) => Some(boundary.with_word_chars(&chars)),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_outside_the_haystack_fails() {
        for boundary in RULES.map(Boundary::of) {
            assert!(boundary.allows("a ", 2..2) && !boundary.allows("a ", 2..3));
        }
    }
}
