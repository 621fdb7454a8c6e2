//! Tells by their names which records are mates, and whether one file holds pairs.

use keysift_io::escape;

use super::{FilterError, PairFault, Side};
use crate::{Record, RecordLabel};

/// So many of a file's first records tell whether it holds pairs.
pub(super) const TELLING_RECORDS: usize = 8;

/// Whether the records of a single file are pairs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pairing {
    /// They are if the first names are those of mates, such as `a/1` and `a/2`. Names that leave it
    /// open are an error, and so are two mates among single reads if only one would be selected.
    #[default]
    ByNames,
    /// Each two records are a pair.
    Interleaved,
    /// Each record stands alone, whatever its name.
    Unpaired,
}

/// How the records of a run belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    /// Each stands alone.
    Single,
    /// The first ones stand alone, and mates may follow.
    SingleSoFar,
    Interleaved,
    TwoFiles,
}

impl Layout {
    pub(super) fn is_paired(self) -> bool {
        matches!(self, Self::Interleaved | Self::TwoFiles)
    }
}

/// How strongly two headers suggest a pair, from the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kinship {
    None,
    /// They end in 1 and 2, as the first two of any series do.
    Numbered,
    /// They are equal, or end as forward and reverse reads do, and as primers do too.
    Likely,
    /// They bear a sequencer's or an archive's marks for a pair.
    Certain,
}

/// What a header says of its record's place in a pair.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Header<'a> {
    name: &'a [u8],
    /// The digit that its second word gives the read: `1:N:0:ACGT` from Illumina, or `…/1` from an archive.
    number: Option<u8>,
}

impl<'a> Header<'a> {
    fn new(name: &'a [u8], comment: &[u8]) -> Self {
        let number = match *comment {
            [digit, b':', b'N' | b'Y', ..] | [.., b'/', digit] => Some(digit),
            _ => None,
        };
        let number = number.filter(|it| (b'1'..=b'4').contains(it));
        Self { name, number }
    }

    fn of(record: Record<'a>) -> Self {
        Self::new(record.name(), record.comment())
    }

    fn kinship(self, next: Self) -> Kinship {
        match self.number.zip(next.number) {
            _ if self.name != next.name => kinship(self.name, next.name),
            _ if self.name.is_empty() => Kinship::None,
            Some((ours, theirs)) if ours == theirs => Kinship::None,
            Some(_) => Kinship::Certain,
            None => Kinship::Likely,
        }
    }

    /// Whether two neighbours among single reads are mates all the same.
    fn is_mate_of(self, next: Self) -> bool {
        let least = if self.name == next.name {
            Kinship::Likely
        } else {
            Kinship::Certain
        };
        self.kinship(next) >= least
    }
}

/// For names that differ. Those of mates do so in one character, after a mark such as `/`.
fn kinship(first: &[u8], second: &[u8]) -> Kinship {
    let at = first.iter().zip(second).take_while(|(a, b)| a == b).count();
    let ([stem @ .., mark], [ours, rest @ ..], [theirs, other_rest @ ..]) =
        (&first[..at], &first[at..], &second[at..])
    else {
        return Kinship::None;
    };
    // A barcode or a count may follow. After a further slash, PacBio's number is that of a well.
    let goes_on = rest
        .first()
        .is_some_and(|it| it.is_ascii_alphanumeric() || *it == b'/');
    if rest != other_rest || goes_on {
        return Kinship::None;
    }
    // A spot may have up to four reads, of which some are barcodes.
    let are_numbers = [ours, theirs].iter().all(|it| (b'1'..=b'4').contains(it));
    match (mark, &[ours, theirs].map(u8::to_ascii_lowercase)) {
        (b'/', _) if are_numbers => Kinship::Certain,
        (b'/', b"fr" | b"rf") => Kinship::Certain,
        (b'.', _) if is_run(stem) => Kinship::None,
        (b'.', _) if are_numbers && is_spot(stem) => Kinship::Certain,
        (b'R', b"12") => Kinship::Likely,
        (b'.' | b'_' | b'-' | b':', b"fr") if rest.is_empty() => Kinship::Likely,
        (b'.' | b'_' | b'-' | b':', b"12") if rest.is_empty() => Kinship::Numbered,
        _ => Kinship::None,
    }
}

fn is_number(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}

/// Whether this is a run of the sequence read archives, such as `SRR1`. A spot's number follows it.
fn is_run(text: &[u8]) -> bool {
    matches!(text, [b'S' | b'E' | b'D', b'R', b'R', number @ ..] if is_number(number))
}

/// Whether this is a spot of such a run, such as `SRR1.7`. A read's number follows it.
fn is_spot(text: &[u8]) -> bool {
    memchr::memchr(b'.', text).is_some_and(|at| is_run(&text[..at]) && is_number(&text[at + 1..]))
}

/// Refuses two records that were given as a pair, if their names are not those of mates.
#[inline]
pub(super) fn check_pair(first: Record, second: Record, side: Side) -> Result<(), FilterError> {
    let (ours, theirs) = (first.name(), second.name());
    match ours == theirs || kinship(ours, theirs) > Kinship::None {
        true => Ok(()),
        false => Err(FilterError::of_pairs(
            side,
            second,
            PairFault::OutOfStep(escape(ours)),
        )),
    }
}

/// What the first records of a single file show.
pub(super) fn layout(records: &[Record]) -> Result<Layout, FilterError> {
    let headers = Vec::from_iter(records.iter().map(|&it| Header::of(it)));
    // In `r`, `r`, `r` and in `read/1`, `read/2`, `read/3`, the names say nothing of pairs.
    let is_series = |it: &[Header]| {
        let takes_turns = it[0] == it[2] && it[0] != it[1];
        !takes_turns && it[0].kinship(it[1]) > Kinship::None && it[1].kinship(it[2]) > Kinship::None
    };
    if headers.windows(3).any(is_series) {
        return Ok(Layout::Single);
    }
    let pairs = headers.chunks(2).map(|pair| match pair {
        [first, second] => first.kinship(*second),
        _ => Kinship::None,
    });
    // Only reads have scores. Other sequences may be isoforms or primers with names like those of mates.
    let are_reads = records
        .first()
        .is_some_and(|it| it.bytes().starts_with(b"@"));
    match (pairs.min().unwrap_or(Kinship::None), records.len() > 2) {
        (Kinship::None, _) | (Kinship::Numbered, false) => Ok(Layout::SingleSoFar),
        (Kinship::Certain, _) => Ok(Layout::Interleaved),
        (_, true) if are_reads => Ok(Layout::Interleaved),
        _ => {
            let fault = PairFault::Undecided(escape(headers[0].name));
            Err(FilterError::of_pairs(Side::First, records[1], fault))
        }
    }
}

/// Refuses to part two neighbours among single reads, if they are mates.
pub(super) fn check_parted(first: Record, second: Record) -> Result<(), FilterError> {
    match Header::of(first).is_mate_of(Header::of(second)) {
        true => {
            let fault = PairFault::Orphan(escape(first.name()));
            Err(FilterError::of_pairs(Side::First, second, fault))
        }
        false => Ok(()),
    }
}

/// The first or last record of a batch of single reads, whose neighbour is in another batch.
pub(super) struct End {
    name: Vec<u8>,
    number: Option<u8>,
    line: u64,
    label: RecordLabel,
    is_selected: bool,
}

impl End {
    pub(super) fn new(record: Record, is_selected: bool) -> Self {
        Self {
            name: record.name().into(),
            number: Header::of(record).number,
            line: record.line(),
            label: record.label(),
            is_selected,
        }
    }

    fn header(&self) -> Header<'_> {
        let (name, number) = (&self.name, self.number);
        Header { name, number }
    }

    /// As [`check_parted`], if only one of this record and the one before it is selected.
    pub(super) fn check_after(self, before: &Self) -> Result<(), FilterError> {
        match self.is_selected != before.is_selected && before.header().is_mate_of(self.header()) {
            true => Err(FilterError::Pairs {
                side: Side::First,
                line: self.line,
                record: self.label,
                fault: PairFault::Orphan(escape(&before.name)),
            }),
            false => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headers_tell_how_surely_two_records_are_mates() {
        for (first, second, expected) in [
            ("a/1", "a/2", Kinship::Certain),
            ("a/2", "a/1", Kinship::Certain),
            ("a/1", "a/3", Kinship::Certain),
            ("m#ACG/1;1", "m#ACG/2;1", Kinship::Certain),
            ("a/1_ACGT", "a/2_ACGT", Kinship::Certain),
            ("a 1:N:0:ACGT", "a 2:N:0:ACGT", Kinship::Certain),
            ("ERR1.7 m:1/1", "ERR1.7 m:1/2", Kinship::Certain),
            ("SRR1.1.1", "SRR1.1.3", Kinship::Certain),
            ("a", "a", Kinship::Likely),
            ("a_R1_001", "a_R2_001", Kinship::Likely),
            ("a.f", "a.r", Kinship::Likely),
            ("a_1", "a_2", Kinship::Numbered),
            ("SRR1.1", "SRR1.2", Kinship::None),
            ("SRR1.1.1", "SRR1.2.1", Kinship::None),
            ("a 1:N:0:A", "a 1:N:0:A", Kinship::None),
            ("a/1", "b/2", Kinship::None),
            ("a/5", "a/6", Kinship::None),
            ("a/10", "a/20", Kinship::None),
            ("m/1/ccs", "m/2/ccs", Kinship::None),
            ("m/1;1", "m/2;2", Kinship::None),
            ("a", "a/2", Kinship::None),
            ("1", "2", Kinship::None),
        ] {
            let header = |text: &'static str| {
                let (name, comment) = text.split_once(' ').unwrap_or((text, ""));
                Header::new(name.as_bytes(), comment.as_bytes())
            };
            assert_eq!(
                header(first).kinship(header(second)),
                expected,
                "{first} {second}"
            );
        }
    }
}
