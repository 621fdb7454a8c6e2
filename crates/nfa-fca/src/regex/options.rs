//! The choices in reading a file of expressions.

use super::line::{self, Line};
use super::pcre::Pattern;
use super::program::{MAX_INSTRUCTIONS, Program};
use super::{RegexError, RegexSetting, Regexes, Rule, UnsupportedRegex};

/// Far more than any DFA holds.
const MAX_EXPRESSIONS: usize = 1_000_000;

/// For all expressions together. It bounds the time that reading takes.
const MAX_PARTS: usize = 100_000_000;

/// How every line of a file is written. Needs the feature `regex`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RegexFormat {
    /// Each line that is not blank is a pattern, just as it stands.
    Bare,
    /// Each line is `/pattern/flags`, or a comment that starts with `#`.
    Slashes,
}

/// How to read [`Regexes`]. Needs the feature `regex`.
///
/// ```
/// use nfa_fca::RegexOptions;
///
/// let text = b"/ab/i\n(c)\\1\n";
/// assert!(RegexOptions::default().parse(text).is_err());
/// let regexes = RegexOptions::default().skip_unsupported(true).parse(text)?;
/// assert_eq!(regexes.skipped()[0].line(), 2);
/// # Ok::<(), nfa_fca::RegexError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct RegexOptions {
    format: Option<RegexFormat>,
    ignores_buffer_flags: bool,
    skips_unsupported: bool,
}

impl RegexOptions {
    /// Sets how every line is written. Without a format, each line shows its own.
    #[must_use]
    pub fn format(mut self, format: Option<RegexFormat>) -> Self {
        self.format = format;
        self
    }

    /// Whether to pass over the flags by which Snort and Suricata choose where to search. If not, an
    /// expression that has one is unsupported.
    #[must_use]
    pub fn ignore_buffer_flags(mut self, yes: bool) -> Self {
        self.ignores_buffer_flags = yes;
        self
    }

    /// Whether to go on without the lines that cannot be used, which [`Regexes::skipped`] then lists.
    #[must_use]
    pub fn skip_unsupported(mut self, yes: bool) -> Self {
        self.skips_unsupported = yes;
        self
    }

    /// Reads one expression a line.
    ///
    /// # Errors
    ///
    /// Some lines cannot be used, no expression is left, or the expressions are past the limits.
    pub fn parse(self, text: &[u8]) -> Result<Regexes, RegexError> {
        let lines = || line::filled(text).filter(|it| !line::is_comment(it.1, self.format));
        if let Some((line, _)) = lines().nth(MAX_EXPRESSIONS) {
            let limit = MAX_EXPRESSIONS;
            return Err(RegexError::TooMany { line, limit });
        }
        let (mut rules, mut skipped, mut parts) = (Vec::new(), Vec::new(), 0);
        for (number, line) in lines() {
            match self.rule(number, line, &mut parts) {
                Ok(rule) => rules.push(rule),
                Err(unsupported) => skipped.push(unsupported),
            }
            if parts > MAX_PARTS {
                return Err(RegexError::TooLarge {
                    line: number,
                    limit: MAX_PARTS,
                });
            }
        }
        match (rules.is_empty(), skipped.is_empty()) {
            (true, true) => Err(RegexError::Empty),
            (true, false) => Err(RegexError::Unsupported(skipped)),
            (false, false) if !self.skips_unsupported => Err(RegexError::Unsupported(skipped)),
            (false, _) => Ok(Regexes { rules, skipped }),
        }
    }

    /// Adds the parts of the expression, with its repeats written out, to a count.
    fn rule(self, number: u64, line: &[u8], parts: &mut usize) -> Result<Rule, UnsupportedRegex> {
        let refusal = |cause, setting| UnsupportedRegex::new(number, cause, setting);
        let line = Line::split(line, self.format).map_err(|(cause, cure)| refusal(cause, cure))?;
        let rule = Rule {
            line: number,
            pattern: line.pattern.into(),
            flags: line.flags,
        };
        // A program is many times the size of its text, so it is not kept.
        let tree = Pattern::new(line.pattern, line.flags).and_then(|it| it.parse());
        let program = Program::new(&tree.map_err(|cause| refusal(cause, None))?);
        *parts += (program.as_ref()).map_or(MAX_INSTRUCTIONS, |it| it.instructions.len());
        program.map_err(|cause| refusal(cause, None))?;
        match line.buffer_flag.filter(|_| !self.ignores_buffer_flags) {
            None => Ok(rule),
            Some(flag) => Err(refusal(
                format!("`{flag}` tells Snort or Suricata where to search, which no automaton can"),
                Some(RegexSetting::IgnoreBufferFlags),
            )),
        }
    }
}
