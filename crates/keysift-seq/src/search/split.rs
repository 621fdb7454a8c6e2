//! The pieces of a whole sequence. Of one more disjoint pieces than there are mismatches, one has none.

use std::ops::Range;

use fca_core::table::{MemoryBudget, NoMemory};
use keysift::{KeywordSet, Place};

use super::Options;
use super::pieces::{Groups, MAX_LEN};
use crate::codes::{Alphabet, is_base};

/// A piece with ambiguity codes is listed in each of its spellings, and has at most so many.
const MAX_SPELLINGS: usize = 64;

/// What a base tells, in the unit of [`information`].
const BASE: usize = 5;

/// A piece that tells this much is too rare for more spellings to pay.
const ENOUGH: usize = 16 * BASE;

/// A piece's bytes, and zeros. As words they are compared faster.
type Key = [u64; MAX_LEN / 8];

pub(super) fn split(
    targets: &KeywordSet,
    alphabet: Alphabet,
    options: Options,
    mut budget: MemoryBudget,
) -> Result<Groups, NoMemory> {
    let parts = options.mismatches + 1;
    let mut entries = budget.with_capacity::<(Key, Place)>(targets.len() * parts)?;
    for (target, sequence) in (0..).zip(targets.iter()) {
        let is_plain = alphabet != Alphabet::Bases || sequence.iter().all(|&it| is_base(it));
        if options.k.is_some_and(|k| sequence.len() != k || !is_plain) {
            continue;
        }
        let mut add = |offset: usize, piece: [u8; MAX_LEN]| {
            let offset = offset as u32;
            budget.push(
                &mut entries,
                (bytemuck::cast(piece), Place { target, offset }),
            )
        };
        if is_plain {
            for part in 0..parts {
                let [start, end] = [part, part + 1].map(|it| it * sequence.len() / parts);
                // Sequences often share their ends, as amplicons do their primers.
                let (len, mut piece) = (MAX_LEN.min(end - start), [0; MAX_LEN]);
                let offset = start + (end - start - len) / 2;
                piece[..len].copy_from_slice(&sequence[offset..offset + len]);
                add(offset, piece)?;
            }
            continue;
        }
        for segment in segments(sequence, parts) {
            let piece = best_piece(sequence, segment);
            let spellings = spellings(&sequence[piece.clone()]);
            spellings
                .into_iter()
                .try_for_each(|it| add(piece.start, it))?;
        }
    }
    let spell = |key: Key| {
        let bytes: [u8; MAX_LEN] = bytemuck::cast(key);
        // A NUL ends a piece early, or is all of it. No text has one, so such a piece is never needed.
        (bytes, memchr::memchr(0, &bytes).unwrap_or(MAX_LEN).max(1))
    };
    Groups::new(entries, spell, |group| group.len(), budget)
}

/// How much a code narrows a base down, in fifths of two bits.
fn information(code: u8) -> usize {
    [0, BASE, 2, 1, 0][Alphabet::Bases.choices(code).count()]
}

/// Cuts a sequence into parts that tell about as much each, and of which none is empty.
fn segments(sequence: &[u8], parts: usize) -> impl Iterator<Item = Range<usize>> {
    let total: usize = sequence.iter().map(|&it| information(it)).sum();
    let (mut end, mut told) = (0, 0);
    (1..=parts).map(move |part| {
        let (start, last) = (end, sequence.len() - (parts - part));
        while end == start || end < last && (part == parts || told < total * part / parts) {
            told += information(sequence[end]);
            end += 1;
        }
        start..end
    })
}

/// The stretch of a segment that tells most, and of those the one with the fewest spellings.
fn best_piece(sequence: &[u8], segment: Range<usize>) -> Range<usize> {
    let pieces = segment.clone().flat_map(|start| {
        let ends = start + 1..=segment.end.min(start + MAX_LEN);
        ends.scan((0, 1), move |(told, spellings), end| {
            *told += information(sequence[end - 1]);
            *spellings *= Alphabet::Bases.choices(sequence[end - 1]).count();
            let rank = (ENOUGH.min(*told), std::cmp::Reverse(*spellings), *told);
            (*spellings <= MAX_SPELLINGS).then_some((rank, start..end))
        })
    });
    pieces.max_by_key(|it| it.0).map_or(segment, |it| it.1)
}

fn spellings(piece: &[u8]) -> Vec<[u8; MAX_LEN]> {
    (piece.iter().enumerate()).fold(vec![[0; MAX_LEN]], |starts, (at, &code)| {
        let longer = |mut start: [u8; MAX_LEN]| {
            Alphabet::Bases.choices(code).map(move |base| {
                start[at] = base;
                start
            })
        };
        starts.into_iter().flat_map(longer).collect()
    })
}
