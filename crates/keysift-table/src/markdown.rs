//! Tables that are drawn with bars and rules, as in Markdown and in a database's console.

use crate::{Fault, Row};

/// Whether a trimmed line is like `|---|:-:|` or `+---+---+`.
pub(crate) fn is_rule(line: &str) -> bool {
    line.contains(['|', '+'])
        && (line.contains("--") || line.contains(":-") || line.contains("-|-"))
        && line.chars().all(|c| "|+-: ".contains(c))
}

#[derive(Debug, Default)]
pub(crate) struct Markdown {
    has_header: bool,
}

impl Markdown {
    /// Puts a line's cells into the row, and says whether the line is a row at all.
    pub(crate) fn split(
        &mut self,
        line: &str,
        has_borders: bool,
        row: &mut Row,
    ) -> Result<bool, Fault> {
        let line = line.trim();
        if is_rule(line) {
            // Markdown rules only the line under a header. Tables with `+` have any number of rules.
            let is_second = !line.contains('+') && std::mem::replace(&mut self.has_header, true);
            return if is_second {
                Err(Fault::SecondTable)
            } else {
                Ok(false)
            };
        }
        let inside = match line.strip_prefix('|') {
            _ if !has_borders => line,
            Some(rest) => rest.strip_suffix('|').unwrap_or(rest),
            None => return Ok(false),
        };
        // No text holds a NUL, so one can stand for an escaped bar.
        for cell in inside.replace("\\|", "\0").split('|') {
            row.push(&cell.trim().replace('\0', "|"))?;
        }
        Ok(true)
    }
}
