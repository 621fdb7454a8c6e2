//! Turns the filter's errors into the command's, which name the file and the flag that decides.

use keysift_seq::{FilterError, List, PairFault, Shortfall, Side};

use super::output;
use crate::error::Error;
use crate::fasta::fault;
use crate::input::Input;

const UNPAIRED: &str = "--unpaired takes each record alone";

pub(super) fn of(error: FilterError, reads: &Input, mates: Option<&Input>, list: &List) -> Error {
    let input = |side| mates.filter(|_| side == Side::Second).unwrap_or(reads);
    let refused = |side, cause| Error::Refused {
        input: input(side).clone(),
        cause,
    };
    match error {
        FilterError::Read(side, cause) => fault::unreadable(input(side), cause),
        FilterError::NotNucleotides(side) => refused(
            side,
            format!("{error}; `keysift search --fasta` searches proteins"),
        ),
        FilterError::Pairs {
            side,
            line,
            record,
            fault,
        } => {
            let shorter = if side == Side::First {
                input(Side::Second)
            } else {
                reads
            };
            let advice = match fault {
                PairFault::OutOfStep(_) if mates.is_some() => "--ignore-names pairs them anyway",
                PairFault::OutOfStep(_) => {
                    &format!("--interleaved --ignore-names pairs them anyway, and {UNPAIRED}")
                }
                PairFault::Undecided(_) => {
                    &format!("--interleaved takes the records in pairs, and {UNPAIRED}")
                }
                _ => UNPAIRED,
            };
            let cause = match fault {
                PairFault::OtherEnded => {
                    format!("the read has no mate, since {shorter} has ended ({record})")
                }
                _ => format!("{fault} ({record}); {advice}"),
            };
            let input = input(side).clone();
            Error::Malformed { input, line, cause }
        }
        FilterError::MixedFormats => Error::Usage(format!(
            "{error}; give each its output, with -o and -O, and with --rest and --rest2"
        )),
        FilterError::Shortfall(shortfall) => refused(Side::First, advice(shortfall, list)),
        FilterError::Tables(cause) => cause.into(),
        FilterError::Write(cause) => output::failure(cause),
        other => refused(Side::First, other.to_string()),
    }
}

fn advice(shortfall: Shortfall, list: &List) -> String {
    let (cause, cure) = match shortfall {
        Shortfall::Sequences { longest_read } => {
            let mut longer = list.longer_than(longest_read);
            let first = longer.next().map(|at| list.shown(at)).unwrap_or_default();
            let subject = match longer.count() {
                0 => format!("'{first}' is"),
                more => format!("'{first}' and {more} more are"),
            };
            // Every sequence must still have a k-mer.
            let k = longest_read.min(list.sequences.min_len()).min(31);
            (
                format!("{subject} longer than every read (the longest has {longest_read} bases)"),
                format!("give -k {k} to find k-mers instead"),
            )
        }
        Shortfall::Kmers { .. } => (shortfall.to_string(), "lower -k".into()),
        Shortfall::Hits { .. } => (shortfall.to_string(), "lower --min-hits".into()),
    };
    format!("{cause}; {cure}, or give --skip-unsupported to go on all the same")
}
