//! The tuned engine's tables in a saved index.
//!
//! Reading checks all that a scan relies on, so that no file can make one panic or read out of
//! bounds.

use fca_core::keyword::KeywordSet;
use fca_core::table::{TableReader, TableWriter};

use super::bloom::Bloom;
use super::hash::{LONGEST, Shape};
use super::kernel::Cpu;
use super::sieve::{
    GramPlan, GramSieve, PairPlan, Probing, Reading, Sieve, SievePlan, Slots, TAP_COUNTS,
};
use super::tier::Tier;
use super::verify::Verifier;
use super::{Backend, TunedFilter};

/// Names the tables' layout, hashes and byte order. Raise it when any of them changes: older tables
/// are then rebuilt.
const TABLES: u32 = u32::from_ne_bytes([b'Q', b'G', 0, 2]);

const SCALAR_GRAMS: u32 = 0;
const VECTOR_GRAMS: u32 = 1;
const PAIRS: u32 = 2;
const BYTES: u32 = 3;
const BYTE_TAPS: u32 = 4;

// For `keysift`, and no part of the stable API.
#[doc(hidden)]
impl TunedFilter {
    pub fn write_tables<'a>(&'a self, tables: &mut TableWriter<'a>) {
        let backend = Backend::ALL
            .iter()
            .take_while(|&&other| other != self.backend())
            .count();
        tables.numbers(vec![TABLES, backend as u32, self.tiers.len() as u32]);
        for tier in &self.tiers {
            let sieve = match &tier.sieve {
                Sieve::Grams(GramSieve { plan, .. }) => match plan.probing {
                    Probing::Scalar => [SCALAR_GRAMS, plan.gram.len() as u32, plan.stride as u32],
                    Probing::Vector => [VECTOR_GRAMS, plan.gram.len() as u32, plan.stride as u32],
                },
                Sieve::Pairs(sieve) => match sieve.reading {
                    Reading::Pairs => [PAIRS, sieve.taps.len() as u32, 1],
                    Reading::Bytes => [BYTE_TAPS, sieve.taps.len() as u32, 1],
                },
                Sieve::Bytes(_) => [BYTES, 0, 1],
            };
            tables.numbers(
                [
                    &[tier.window.len() as u32, tier.frequent.into()][..],
                    &sieve,
                ]
                .concat(),
            );
            tier.verifier.write_tables(tables);
            tables.table(tier.windows.words());
            if let Sieve::Grams(sieve) = &tier.sieve {
                tables.table(sieve.bloom.words());
            }
        }
    }

    /// `None` unless the tables are sound, of this release's layout and for a back end that runs here.
    pub fn read_tables(keywords: KeywordSet, tables: &mut TableReader) -> Option<Self> {
        let [TABLES, backend, tiers] = tables.numbers()?[..] else {
            return None;
        };
        let backend = *Backend::ALL.get(backend as usize)?;
        let cpu = Cpu::new(backend)?;
        let tiers = (0..tiers).map(|_| read_tier(&keywords, backend, tables));
        let tiers: Vec<_> = tiers.collect::<Option<_>>()?;
        let held: usize = tiers.iter().map(|tier| tier.verifier.len()).sum();
        (held == keywords.len()).then(|| Self::from_tiers(keywords, cpu, tiers))
    }
}

fn read_tier(keywords: &KeywordSet, backend: Backend, tables: &mut TableReader) -> Option<Tier> {
    let [window, frequent, kind, size, stride] = tables.numbers()?[..] else {
        return None;
    };
    let (size, stride) = (size as usize, stride as usize);
    let shape = |len: usize| (1..=LONGEST).contains(&len).then(|| Shape::new(len));
    let window = shape(window as usize)?;
    let verifier = Verifier::read_tables(keywords, window, tables)?;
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
    let rebuilt = |plan| Sieve::build(plan, window, keywords.as_bytes(), verifier.window_starts());
    let sieve = match (kind, Slots::of(backend)) {
        (SCALAR_GRAMS, _) => grams(Probing::Scalar, LONGEST)?,
        (VECTOR_GRAMS, Some(_)) => grams(Probing::Vector, Probing::LONGEST_VECTOR_STRIDE)?,
        (PAIRS | BYTE_TAPS, Some(slots)) if TAP_COUNTS.contains(&size) => {
            let reading = if kind == PAIRS {
                Reading::Pairs
            } else {
                Reading::Bytes
            };
            rebuilt(SievePlan::Pairs(PairPlan {
                reading,
                taps: size,
                slots,
            }))
        }
        (BYTES, _) => rebuilt(SievePlan::Bytes),
        _ => return None,
    };
    Some(Tier {
        frequent: frequent != 0,
        window,
        sieve,
        windows,
        verifier,
    })
}
