//! The tuned engine's tables in a saved index.
//!
//! Reading checks all that a scan relies on, so that no file can make one panic or read out of
//! bounds.

use fca_core::keyword::KeywordSet;
use fca_core::table::{MemoryBudget, TableReader, TableWriter};

use super::anchored::{Anchored, AnchoredTier, Frame};
use super::bloom::Bloom;
use super::byte_set::ByteSet;
use super::gate::Gate;
use super::hash::{LONGEST, Shape};
use super::kernel::Cpu;
use super::plan::Cost;
use super::sieve::{
    COLUMN_COUNTS, GramPlan, GramSieve, PairPlan, Probing, Reading, Sieve, SievePlan, Slots,
};
use super::tier::Tier;
use super::tokens::{IsWordChar, Lexicon, Tokens};
use super::verify::{Keyed, Verifier};
use super::{Backend, TunedFilter};

/// Names the tables' layout, hashes and byte order. Raise it when any of them changes: older tables
/// are then rebuilt.
const TABLES: u32 = u32::from_ne_bytes([b'Q', b'G', 0, 4]);

const SCALAR_GRAMS: u32 = 0;
const VECTOR_GRAMS: u32 = 1;
const PAIRS: u32 = 2;
const BYTES: u32 = 3;
const BYTE_COLUMNS: u32 = 4;

// For `keysift`, and no part of the stable API.
#[doc(hidden)]
impl TunedFilter {
    pub fn write_tables<'a>(&'a self, tables: &mut TableWriter<'a>) {
        let frames = self.anchored.as_ref().map_or(0, |it| it.tiers.len());
        let counts =
            [self.tiers.len(), frames, usize::from(self.tokens.is_some())].map(|it| it as u32);
        tables.numbers([&[TABLES, self.backend() as u32, self.cost.0][..], &counts].concat());
        if let Some(anchored) = &self.anchored {
            tables.table(anchored.anchors.set.rows.as_flattened());
            for AnchoredTier { frame, table } in &anchored.tiers {
                tables.numbers(frame.sides().map(|it| it as u32).to_vec());
                table.write_tables(tables);
            }
            let gate = anchored.gate.iter().flat_map(|it| [it.tiers, it.reach]);
            tables.numbers(Vec::from_iter(gate.map(|it| it as u32)));
            anchored
                .gate
                .iter()
                .for_each(|it| tables.table(it.windows.words()));
        }
        if let Some(tokens) = &self.tokens {
            tokens.lexicon.write_tables(tables);
            tables.numbers(Vec::from_iter(
                tokens.tiers.iter().map(|it| u32::from(it.is_some())),
            ));
            tokens
                .tiers
                .iter()
                .flatten()
                .for_each(|it| it.write_tables(tables));
        }
        for tier in &self.tiers {
            let sieve = match &tier.sieve {
                Sieve::Grams(GramSieve { plan, .. }) => match plan.probing {
                    Probing::Scalar => [SCALAR_GRAMS, plan.gram.len() as u32, plan.stride as u32],
                    Probing::Vector => [VECTOR_GRAMS, plan.gram.len() as u32, plan.stride as u32],
                },
                Sieve::Pairs(sieve) => match sieve.reading {
                    Reading::Pairs => [PAIRS, sieve.columns.len() as u32, 1],
                    Reading::Bytes => [BYTE_COLUMNS, sieve.columns.len() as u32, 1],
                },
                Sieve::Bytes(_) => [BYTES, 0, 1],
            };
            tables.numbers([&[tier.window.len() as u32][..], &sieve].concat());
            tier.verifier.write_tables(tables);
            tables.table(tier.windows.words());
            if let Sieve::Grams(sieve) = &tier.sieve {
                tables.table(sieve.bloom.words());
            }
        }
    }

    /// `None` unless the tables are sound, of this release's layout and for a back end that runs here.
    /// A filter [for whole words](Self::for_whole_words) needs its `words`, and any other needs `None`.
    pub fn read_tables(
        keywords: KeywordSet,
        words: Option<IsWordChar>,
        tables: &mut TableReader,
    ) -> Option<Self> {
        let [TABLES, backend, cost, tiers, frames, has_tokens] = tables.numbers()?[..] else {
            return None;
        };
        let backend = Backend::ALL.into_iter().find(|&it| it as u32 == backend)?;
        let cpu = Cpu::new(backend)?;
        let anchored = match frames {
            0 => None,
            _ => Some(read_anchored(&keywords, frames, tiers, tables)?),
        };
        let tokens = match (has_tokens, words) {
            (0, None) => None,
            (1, Some(words)) => Some(read_tokens(&keywords, words, tables)?),
            _ => return None,
        };
        let tiers = (0..tiers).map(|_| read_tier(&keywords, backend, tables));
        let tiers: Vec<_> = tiers.collect::<Option<_>>()?;
        let keyed = (anchored
            .iter()
            .flat_map(|it| &it.tiers)
            .map(|tier| &tier.table))
        .chain(tokens.iter().flat_map(|it| it.tiers.iter().flatten()));
        let verifiers =
            (tiers.iter().map(|tier| &tier.verifier)).chain(keyed.map(|it| &it.verifier));
        let listed = tokens.as_ref().map_or(0, |it| it.lexicon.len());
        let is_whole = listed + verifiers.map(Verifier::len).sum::<usize>() == keywords.len();
        is_whole.then(|| Self::from_tiers(keywords, cpu, Cost(cost), tiers, anchored, tokens))
    }
}

fn shape(len: usize) -> Option<Shape> {
    (1..=LONGEST).contains(&len).then(|| Shape::new(len))
}

fn read_anchored(
    keywords: &KeywordSet,
    frames: u32,
    all_tiers: u32,
    tables: &mut TableReader,
) -> Option<Anchored> {
    let rows = bytemuck::try_pod_read_unaligned(&tables.table::<u8>()?).ok()?;
    let read = |_| {
        let [before, after] = tables.numbers()?[..] else {
            return None;
        };
        let frame = Frame::new(before as usize, after as usize)?;
        let table = Keyed::read_tables(keywords, tables)?;
        Some(AnchoredTier { frame, table })
    };
    let tiers = (0..frames).map(read).collect::<Option<_>>()?;
    let gate = match tables.numbers()?[..] {
        [] => None,
        [tiers, reach] if tiers <= all_tiers && reach as usize <= keywords.max_len() => {
            Some(Gate {
                windows: Bloom::from_words(tables.table()?)?,
                tiers: tiers as usize,
                reach: reach as usize,
            })
        }
        _ => return None,
    };
    let anchors = ByteSet { rows }.into();
    Some(Anchored {
        anchors,
        tiers,
        gate,
    })
}

fn read_tokens(
    keywords: &KeywordSet,
    words: IsWordChar,
    tables: &mut TableReader,
) -> Option<Tokens> {
    let lexicon = Lexicon::read_tables(keywords, tables)?;
    let [ones, twos, threes] = tables.numbers()?[..] else {
        return None;
    };
    let mut read = |is_there| match is_there {
        0 => Some(None),
        _ => Keyed::read_tables(keywords, tables).map(Some),
    };
    Some(Tokens::new(
        words,
        [read(ones)?, read(twos)?, read(threes)?],
        lexicon,
    ))
}

fn read_tier(keywords: &KeywordSet, backend: Backend, tables: &mut TableReader) -> Option<Tier> {
    let [window, kind, size, stride] = tables.numbers()?[..] else {
        return None;
    };
    let (size, stride) = (size as usize, stride as usize);
    let window = shape(window as usize)?;
    let verifier = Verifier::read_tables(keywords, window.len(), tables)?;
    let windows = Bloom::from_words(tables.table()?)?;

    let mut grams = |probing: Probing, longest_stride: usize| {
        let (gram, bloom) = (shape(size)?, Bloom::from_words(tables.table()?)?);
        let fits = (1..=longest_stride).contains(&stride) && size + stride - 1 <= window.len();
        let plan = GramPlan {
            gram,
            stride,
            size: bloom.size(),
            probing,
        };
        fits.then_some(Sieve::Grams(GramSieve { plan, bloom }))
    };
    // The other sieves hold few keywords, and are quicker to rebuild than to check.
    let rebuilt = |plan| {
        Sieve::build(
            plan,
            window,
            keywords.as_bytes(),
            verifier.window_starts(),
            &mut { MemoryBudget::UNLIMITED },
        )
        .ok()
    };
    let sieve = match (kind, Slots::of(backend)) {
        (SCALAR_GRAMS, _) => grams(Probing::Scalar, LONGEST)?,
        (VECTOR_GRAMS, Some(_)) => grams(Probing::Vector, Probing::LONGEST_VECTOR_STRIDE)?,
        (PAIRS | BYTE_COLUMNS, Some(slots)) if COLUMN_COUNTS.contains(&size) => {
            let reading = if kind == PAIRS {
                Reading::Pairs
            } else {
                Reading::Bytes
            };
            rebuilt(SievePlan::Pairs(PairPlan {
                reading,
                columns: size,
                slots,
            }))?
        }
        (BYTES, _) => rebuilt(SievePlan::Bytes)?,
        _ => return None,
    };
    Some(Tier {
        window,
        sieve,
        windows,
        verifier,
    })
}
