//! From a file of regular expressions to the DFA of the words that hold a match.
//!
//! A [`line`] is split into its pattern and flags, [`pcre`] respells the pattern for `regex-syntax`
//! to parse, and the tree becomes a [`program`]. Its [`threads`] are the states of a [`byte_dfa`].
//! Each rule's DFA is minimized on its own, and they are then united in pairs, so that no step is
//! much larger than its result.

mod byte_dfa;
mod classes;
mod error;
mod line;
mod pcre;
mod program;
mod sets;
mod threads;

use self::byte_dfa::ByteDfa;
pub use self::error::{RegexError, RegexWarning};
use self::line::Line;
use self::pcre::Pattern;
use self::program::Program;
use crate::{AutomatonLimits, Dfa};

/// Regular expressions over bytes, as rule sets such as Snort's write them. Needs the feature `regex`.
///
/// The syntax is PCRE's, with look-ahead and look-behind, and without what is not regular.
///
/// ```
/// use nfa_fca::{AutomatonLimits, Regexes, Symbol};
///
/// let dfa = Regexes::parse(b"/ab{2,3}c/i\n^x\\x00\n")?.to_dfa(AutomatonLimits::default())?;
/// let accepts = |text: &[u8]| dfa.accepts(text.iter().map(|&byte| Symbol::new(byte.into())));
/// assert!(accepts(b"zABBCz") && accepts(b"x\0"));
/// assert!(!accepts(b"abc") && !accepts(b"zx\0"));
/// # Ok::<(), nfa_fca::RegexError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regexes {
    rules: Vec<(u64, Pattern)>,
    warnings: Vec<RegexWarning>,
}

impl Regexes {
    /// Reads one expression a line, bare or as `/pattern/flags`. Blank lines, and those that start
    /// with `#`, are skipped.
    ///
    /// # Errors
    ///
    /// An expression is malformed, is not regular, or has a flag that is not known.
    pub fn parse(text: &[u8]) -> Result<Self, RegexError> {
        let (mut rules, mut buffer_flags) = (Vec::new(), Vec::new());
        let (mut first_buffer, mut first_comment, mut has_bare) = (None, None, false);
        for (number, line) in line::filled(text) {
            if line.starts_with(b"#") {
                first_comment.get_or_insert(number);
                continue;
            }
            let malformed = |cause| RegexError::malformed(number, cause);
            let line = Line::split(line).map_err(malformed)?;
            has_bare |= line.is_bare;
            for flag in line.buffer_flags {
                first_buffer.get_or_insert(number);
                if !buffer_flags.contains(&flag) {
                    buffer_flags.push(flag);
                }
            }
            let pattern = Pattern::new(line.pattern, line.flags).map_err(malformed)?;
            // Trees are many times the size of their text, so they are not kept.
            pattern.parse().map_err(malformed)?;
            rules.push((number, pattern));
        }
        // Among expressions between slashes, a line that starts with `#` can only be a comment.
        let doubtful_comment = first_comment.filter(|_| has_bare || rules.is_empty());
        let warnings = [
            first_buffer.map(|line| RegexWarning::buffer_flags(line, &buffer_flags)),
            doubtful_comment.map(RegexWarning::comment),
            (rules.is_empty() && first_comment.is_none()).then(RegexWarning::empty),
        ];
        let warnings = warnings.into_iter().flatten().collect();
        Ok(Self { rules, warnings })
    }

    /// What the text has that the DFA does not express, at most one of each kind.
    pub fn warnings(&self) -> &[RegexWarning] {
        &self.warnings
    }

    /// The minimal DFA of the words in which some expression has a match. Its symbols are the 256
    /// bytes in order, labelled by their decimal numbers.
    ///
    /// # Errors
    ///
    /// An expression's repeats are too long, or the DFA of one or of several is past the limits.
    pub fn to_dfa(&self, limits: AutomatonLimits) -> Result<Dfa, RegexError> {
        let unite = |earlier: ByteDfa, later: &ByteDfa, line| {
            (earlier.union(later, limits)).map_err(|cause| RegexError::Together { line, cause })
        };
        // Unions of ever fewer rules: two are united when they have equally many.
        let (mut unions, mut last_line) = (Vec::new(), 0);
        for (count, &(line, ref pattern)) in (1usize..).zip(&self.rules) {
            let program = (pattern.parse().and_then(|tree| Program::new(&tree)))
                .map_err(|cause| RegexError::malformed(line, cause))?;
            let mut dfa = threads::determinize(&program, limits)
                .map_err(|cause| RegexError::Alone { line, cause })?;
            let equals = unions.len() - count.trailing_zeros() as usize;
            for earlier in unions.drain(equals..).rev() {
                dfa = unite(earlier, &dfa, line)?;
            }
            unions.push(dfa);
            last_line = line;
        }
        let mut dfa = unions.pop().unwrap_or_else(ByteDfa::nothing);
        for earlier in unions.into_iter().rev() {
            dfa = unite(earlier, &dfa, last_line)?;
        }
        Ok(dfa.expand())
    }
}
