//! The numbers that labels are written as.
//!
//! OpenFst compares two files by their numbers alone, so a label's number depends on nothing but the
//! label. Users keep these files: the rule must stay as it is.

use hashbrown::HashSet;

use crate::automaton::Alphabet;

/// A single character's number is its code point after this.
const CHARACTERS: u32 = 1_000_000_000;
/// The label by which a file says that it reads bytes. No character and no hash has it.
pub(in crate::automaton::format) const BYTE_MARK: u32 = HASHED - 1;
/// Longer labels are hashed to the numbers from this one up to OpenFst's last.
const HASHED: u32 = 1_002_000_000;
const HASHED_COUNT: u32 = (1 << 31) - HASHED;

/// The number of a label that OpenFst would read as a number and print the same. The numbers that
/// are kept for characters are left out, so that a file without its table has one reading.
pub(in crate::automaton::format) fn own(label: &str) -> Option<u32> {
    let number = label.parse::<i32>().ok();
    number
        .filter(|_| !label.starts_with(['0', '+', '-']))
        .map(i32::unsigned_abs)
        .filter(|it| !(CHARACTERS..HASHED).contains(it))
}

/// The character that is written as this number.
pub(super) fn character(number: u64) -> Option<char> {
    char::from_u32(u32::try_from(number).ok()?.checked_sub(CHARACTERS)?)
}

/// Whether a label may have been hashed to this number, so that only a table tells which.
pub(in crate::automaton::format) fn is_hashed(number: u64) -> bool {
    (u64::from(HASHED)..1 << 31).contains(&number)
}

fn usual(label: &str) -> u32 {
    let mut characters = label.chars();
    own(label).unwrap_or_else(|| match (characters.next(), characters.next()) {
        (Some(only), None) => CHARACTERS + u32::from(only),
        _ => hashed(label.bytes()),
    })
}

/// By the 64-bit FNV-1a.
fn hashed(bytes: impl Iterator<Item = u8>) -> u32 {
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    HASHED + (hash % u64::from(HASHED_COUNT)) as u32
}

/// Each symbol's number. Of labels with the same usual one, a number keeps it, or else the first in
/// alphabetical order. The others are hashed again, so equal alphabets still agree.
pub(in crate::automaton::format) fn of(alphabet: &Alphabet) -> Vec<u32> {
    let mut labels = Vec::from_iter(alphabet.labels().enumerate());
    labels.sort_unstable_by_key(|&(_, label)| (own(label).is_none(), label));
    let mut numbers = Vec::from_iter(alphabet.labels().map(usual));
    let mut taken = HashSet::new();
    labels.retain(|&(symbol, _)| !taken.insert(numbers[symbol]));
    for (symbol, label) in labels {
        let mut others = (0..u64::MAX).map(|it| hashed(label.bytes().chain(it.to_le_bytes())));
        numbers[symbol] = (others.find(|&it| taken.insert(it)))
            .expect("no memory holds a label for every number");
    }
    numbers
}
