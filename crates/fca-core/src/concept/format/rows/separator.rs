//! Tells what stands between a file's cells.

use super::plain::is_rule;
use crate::concept::format::cell;

/// Those of CSV. Of two that fit equally, the later wins.
pub(in crate::concept::format) const SEPARATORS: [char; 3] = ['\t', ';', ','];

/// The separator is judged by this many lines.
const SAMPLE_LINES: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::concept::format) enum Separator {
    Char(char),
    /// `|`, with borders or ruled lines.
    Markdown,
    /// Runs of spaces, as R writes by default.
    Spaces,
}

impl Separator {
    /// The separator, and the text without a line that declares it.
    pub(super) fn of(text: &str) -> (Self, &str) {
        // Excel's way to declare one. The line's end stays, to keep the line numbers.
        let declared = SEPARATORS.into_iter().chain(['|']).find_map(|separator| {
            let rest = text.strip_prefix("sep=")?.strip_prefix(separator)?;
            (rest.starts_with('\n')).then_some((Self::Char(separator), rest))
        });
        declared.unwrap_or_else(|| (Self::likely(text), text))
    }

    /// Of CSV's, the one that sets apart the most crosses and blanks, or else the most cells. Names
    /// may well hold `|` and spaces, so those need more evidence.
    fn likely(text: &str) -> Self {
        let sample = outside_quotes(text);
        let lines = || sample.lines().map(str::trim).filter(|it| !it.is_empty());
        let fit = |&separator: &char| {
            let cells = sample.lines().flat_map(|it| it.split(separator).skip(1));
            let marks = cells.clone().filter(|it| cell::is_mark(it.trim()));
            (marks.count(), cells.count())
        };
        let best = SEPARATORS.into_iter().max_by_key(fit).unwrap_or(',');
        let all_have = |separator| lines().all(|it| it.contains(separator));
        if text.starts_with(SEPARATORS) || text.starts_with("\"\"\n") || lines().next().is_none() {
            Self::Char(best)
        } else if lines().any(is_rule) || lines().all(|it| it.starts_with('|')) {
            Self::Markdown
        } else if all_have('|') && (!all_have(best) || fit(&'|').0 > fit(&best).0) {
            Self::Char('|')
        } else if fit(&best).1 == 0 && sample.contains(' ') {
            Self::Spaces
        } else {
            Self::Char(best)
        }
    }
}

/// The first lines, without their quotes and with no separator left between quotes.
fn outside_quotes(text: &str) -> String {
    let ends_cell = |c| c == '\n' || c == '|' || SEPARATORS.contains(&c);
    let mut sample = String::new();
    let (mut quoted, mut may_open, mut lines) = (false, true, 0);
    // A quote after a space opens a cell only in a file that starts with one, as R's do.
    let is_spaced = text.trim_start().starts_with('"');
    for c in text.trim_start_matches('\n').chars() {
        match c {
            '"' if quoted || may_open => quoted = !quoted,
            _ if quoted && (ends_cell(c) || c == ' ') => sample.push('_'),
            _ => sample.push(c),
        }
        // A quote straight after a closing one is a doubled quote, and opens again.
        may_open = ends_cell(c)
            || (c == ' ' && is_spaced)
            || (c == '"' && (may_open || !sample.ends_with('"')));
        lines += usize::from(c == '\n' && !quoted);
        if lines == SAMPLE_LINES {
            break;
        }
    }
    sample
}
