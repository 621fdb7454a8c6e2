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
mod options;
mod pcre;
mod program;
mod sets;
mod threads;

use self::byte_dfa::ByteDfa;
pub use self::error::{RegexError, RegexSetting, UnsupportedRegex};
pub use self::options::{RegexFormat, RegexOptions};
use self::pcre::{Flags, Pattern};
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
    rules: Vec<Rule>,
    skipped: Vec<UnsupportedRegex>,
}

#[derive(Clone, Debug)]
struct Rule {
    line: u64,
    pattern: Box<[u8]>,
    flags: Flags,
}

impl Rule {
    fn program(&self) -> Result<Program, String> {
        Program::new(&Pattern::new(&self.pattern, self.flags)?.parse()?)
    }
}

impl Regexes {
    /// Reads one expression a line, bare or as `/pattern/flags`. Blank lines and comments, such as
    /// `# a note`, are skipped. [`RegexOptions`] has more choices.
    ///
    /// # Errors
    ///
    /// Some expressions are malformed, are not regular or have two readings, or there is none.
    pub fn parse(text: &[u8]) -> Result<Self, RegexError> {
        RegexOptions::default().parse(text)
    }

    /// The lines that [`RegexOptions::skip_unsupported`] left out.
    pub fn skipped(&self) -> &[UnsupportedRegex] {
        &self.skipped
    }

    /// The minimal DFA of the words in which some expression has a match. Its symbols are the 256
    /// bytes in order, in an alphabet that [reads bytes](crate::Alphabet::reads_bytes).
    ///
    /// # Errors
    ///
    /// The DFA of one expression, or of several, is past the limits.
    pub fn to_dfa(&self, limits: AutomatonLimits) -> Result<Dfa, RegexError> {
        let unite = |earlier: ByteDfa, later: &ByteDfa, line| {
            (earlier.union(later, limits)).map_err(|cause| RegexError::Together { line, cause })
        };
        // Unions of ever fewer rules: two are united when they have equally many.
        let (mut unions, mut last_line) = (Vec::new(), 0);
        for (count, rule) in (1usize..).zip(&self.rules) {
            let (line, program) = (rule.line, rule.program().expect("reading made it once"));
            let mut dfa = threads::determinize(&program, limits)
                .map_err(|cause| RegexError::Alone { line, cause })?;
            let equals = unions.len() - count.trailing_zeros() as usize;
            for earlier in unions.drain(equals..).rev() {
                dfa = unite(earlier, &dfa, line)?;
            }
            unions.push(dfa);
            last_line = line;
        }
        let mut dfa = unions
            .pop()
            .expect("reading refuses a file with no expression");
        for earlier in unions.into_iter().rev() {
            dfa = unite(earlier, &dfa, last_line)?;
        }
        Ok(dfa.expand())
    }
}
