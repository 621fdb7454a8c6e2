//! Lists that are FASTA: each record is one keyword, and has a name.

use keysift_seq::{ErrorKind, ReaderBuilder, is_mostly_bases, is_residue};

use crate::collector::Collector;
use crate::source::Text;
use crate::{Cause, Error, Purpose};

/// The tag that holds a sequence's name.
const NAME: &str = "name";

/// So many lines may stand above the first record.
const TITLE_LINES: usize = 3;

/// A shorter word in capitals is more likely a keyword than a peptide.
const SHORTEST_PEPTIDE: usize = 7;

fn is_title(line: &str) -> bool {
    !line.starts_with('>') && !is_mostly_bases(line.as_bytes())
}

/// A word list may have entries that start with `>`, so unless sequences are expected, sequences must follow.
pub(crate) fn is_likely(entries: &[&str], is_named: bool, purpose: Purpose) -> bool {
    let entries = Vec::from_iter(entries.iter().filter(|it| !it.starts_with([';', '#'])));
    let titles = entries
        .iter()
        .take(TITLE_LINES)
        .take_while(|it| is_title(it))
        .count();
    if !entries.get(titles).is_some_and(|it| it.starts_with('>')) {
        return false;
    }
    let letters = entries[titles..].iter().filter(|it| !it.starts_with('>'));
    let letters = Vec::from_iter(
        letters
            .flat_map(|it| it.bytes())
            .filter(|it| !it.is_ascii_whitespace()),
    );
    let records = entries.iter().filter(|it| it.starts_with('>')).count();
    let is_protein = || {
        letters.len() >= SHORTEST_PEPTIDE * records
            && letters
                .iter()
                .all(|&it| is_residue(it) && !it.is_ascii_lowercase())
    };
    is_named || purpose != Purpose::Text || is_mostly_bases(&letters) || is_protein()
}

pub(crate) fn read(mut text: Text, out: &mut Collector) -> Result<(), Error> {
    // The title goes, and its line ends stay to keep the lines' numbers.
    let lines = text
        .start
        .split_inclusive(['\n', '\r'])
        .take_while(|it| is_title(it.trim()));
    let title_len = lines.map(str::len).sum();
    if text.start[title_len..].trim_start().starts_with('>') {
        let line_ends = text.start[..title_len].replace(|c| c != '\n' && c != '\r', " ");
        text.start.replace_range(..title_len, &line_ends);
    }
    let reader = out.reader;
    let refusal = |error: keysift_seq::Error| {
        let (line, message) = (error.line(), error.to_string());
        let cause = match error.into_kind() {
            ErrorKind::Io(cause) => cause.into(),
            ErrorKind::TooLarge { .. } => reader.too_long(),
            _ => Cause::Malformed(message),
        };
        cause.at(line)
    };
    // A record's line ends count towards its size.
    let builder = ReaderBuilder::new()
        .hash_comments(true)
        .max_record_bytes(reader.max_line_len().saturating_mul(2));
    let (mut records, mut sequence) = (builder.reader(text.into_reader()), Vec::new());
    out.start_tagged(&[NAME.into()]);
    // A sequence that is listed twice has two names, and reports give each.
    out.keeps_repeats = true;
    while let Some(record) = records.next_record().map_err(refusal)? {
        sequence.clear();
        record.append_sequence(&mut sequence).map_err(refusal)?;
        let added = match sequence.is_empty() {
            true => out.unsupported(record.name(), record.line(), "a record with no sequence"),
            false => out.add_tagged(&sequence, [Some(record.name())]),
        };
        added.map_err(|cause| cause.at(record.line()))?;
    }
    Ok(())
}
