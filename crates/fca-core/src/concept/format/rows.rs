//! A text's rows, for the readers of tables, matrices, pairs and baskets.

use keysift_table::{Fault, Sample};
pub(super) use keysift_table::{Row, Separator};

use super::{Malformation, ReadError, cell};

/// Those of CSV.
pub(super) const SEPARATORS: [char; 3] = ['\t', ';', ','];

/// The first rows are looked at until they have this many bytes or cells, if they are enough to judge by.
const SAMPLE_SIZE: usize = 1 << 20;

/// That is enough for a title, a header and two rows.
pub(super) const FEWEST_SAMPLED: usize = 4;

/// A text whose separator is known, and whose rows can be read any number of times.
#[derive(Clone, Copy)]
pub(super) struct Sheet<'a> {
    text: &'a str,
    pub(super) separator: Separator,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut len = 0;
        for (count, line) in text.split_inclusive('\n').enumerate() {
            if len >= SAMPLE_SIZE && count >= FEWEST_SAMPLED {
                break;
            }
            len += line.len();
        }
        let sample = Sample::new(&text[..len]);
        let has_blanks = || {
            sample
                .rows(Separator::Blanks)
                .iter()
                .any(|row| row.len() > 1)
        };
        let separator = match sample.separator(cell::is_mark) {
            // This is the header of a table without attributes, whose names may hold anything.
            _ if text.starts_with("\"\"\n") => Separator::Comma,
            Some(separator) => separator,
            None if has_blanks() => Separator::Blanks,
            None => Separator::Comma,
        };
        Self { text, separator }
    }

    /// A row for each line that is not blank, below this one.
    pub(super) fn rows_below(self, line: u64) -> Rows<'a> {
        Rows(keysift_table::Rows::new(self.text.as_bytes(), self.separator).below(line))
    }

    /// The first rows below this line that have something in a cell, to judge the table by.
    pub(super) fn head_below(self, line: u64, most: usize) -> Result<Vec<Row>, ReadError> {
        let (mut head, mut cells) = (Vec::new(), 0);
        let mut rows = self.rows_below(line);
        while head.len() < most && (cells < SAMPLE_SIZE || head.len() < FEWEST_SAMPLED) {
            match rows.next().transpose()? {
                Some(row) if row.is_blank() => {}
                Some(row) => {
                    cells += row.len();
                    head.push(row);
                }
                None => break,
            }
        }
        Ok(head)
    }

    /// How many lines lie between two rows. A quoted cell may span several of its own, and in a
    /// table that is drawn, such lines are rules.
    pub(super) fn lines_between(self, above: &Row, below: &Row) -> u64 {
        let breaks = |column| above.untrimmed_cell(column).matches('\n').count() as u64;
        match below.line().saturating_sub(above.line() + 1) {
            _ if matches!(
                self.separator,
                Separator::Markdown | Separator::BorderedMarkdown
            ) =>
            {
                0
            }
            0 => 0,
            lines => lines.saturating_sub((0..above.len()).map(breaks).sum()),
        }
    }

    /// Whether the row is a comment that no separator splits, other than the blanks in its text.
    pub(super) fn is_remark(self, row: &Row) -> bool {
        row.is_comment() && (row.len() == 1 || self.separator == Separator::Blanks)
    }
}

pub(super) struct Rows<'a>(keysift_table::Rows<&'a [u8]>);

impl Rows<'_> {
    /// Reads the next row into `row`, whose memory is used again, and says whether there was one.
    pub(super) fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        while self.0.read(row).map_err(refusal)? {
            if row.len() > 1 || !row.is_blank() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Iterator for Rows<'_> {
    type Item = Result<Row, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut row = Row::default();
        (self.read(&mut row).map(|is_there| is_there.then_some(row))).transpose()
    }
}

fn refusal(error: keysift_table::Error) -> ReadError {
    let line = error.line();
    match error.into_fault() {
        Fault::Io(cause) => cause.into(),
        Fault::UnclosedQuote => Malformation::UnclosedQuote.at(line),
        Fault::SecondTable => {
            Malformation::unexpected("one table", "the header of a second").at(line)
        }
        other => Malformation::syntax("table", &other.to_string()).at(line),
    }
}
