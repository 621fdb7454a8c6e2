//! The cost model: a tier's nanoseconds for each byte of text.
//!
//! A tier pays for its sieve's probes, for a window probe at each start that the sieve passes, and
//! for verifying what passes both. The constants were measured on Zen 4. Only their ratios matter,
//! and the optimum is flat, so a wrong one costs a little speed and never a match.

use std::ops::Range;

use super::TierPlan;
use super::profile::Profile;
use crate::tuned::Backend;
use crate::tuned::bloom::{Bloom, Log2};
use crate::tuned::hash::Shape;
use crate::tuned::sieve::{
    BUCKETS, COLUMN_COUNTS, GramPlan, PairPlan, Probing, Reading, SievePlan, Slots,
};
use crate::tuned::verify::Verifier;

/// Setting up the stages for each block, spread over its bytes.
const TIER: f64 = 0.025;
/// Listing one marked probe.
const MARK: f64 = 2.0;
/// Looking up one bucket and trying one entry, when both are in the cache.
pub(super) const VERIFY: f64 = 12.0;
/// Finding and listing a block's anchors, for each byte and for each anchor.
pub(super) const ANCHOR_PASS: f64 = 0.06;
pub(super) const LISTING: f64 = 1.5;
/// One window hashed and probed at an anchor.
pub(super) const ANCHOR_PROBE: f64 = 0.9;
/// Comparing one keyword's three bytes in the portable sieve.
const COMPARISON: f64 = 0.03;

/// For each cache, the bytes that a filter can count on, and what a probe that misses it adds when
/// many are in flight.
const CACHES: [(f64, f64); 4] = [(32e3, 0.15), (400e3, 1.0), (4e6, 5.0), (32e6, 4.0)];

/// A gram filter takes at most this many words a keyword, unless it is under `SMALL_FILTER` words.
const FILTER_WORDS: usize = 6;
const SMALL_FILTER: usize = 1 << 17;

const STRIDES: [usize; 13] = [1, 2, 3, 4, 5, 6, 7, 8, 10, 13, 17, 21, 25];

/// A whole filter's cost, in picoseconds for each byte of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::tuned) struct Cost(pub(in crate::tuned) u32);

impl From<f64> for Cost {
    fn from(nanoseconds: f64) -> Self {
        Self((1e3 * nanoseconds) as u32)
    }
}

impl Cost {
    /// Of listing, hashing and probing the tokens of ordinary text.
    pub(in crate::tuned) fn of_tokens(backend: Backend) -> Self {
        match backend {
            Backend::Avx512 | Backend::Avx2 | Backend::Neon => Self(550),
            Backend::Portable => Self(900),
        }
    }
}

/// What the cost depends on in a back end.
struct Machine {
    /// A vector probe: its fixed part, and its part for each word of the gram.
    vector_probe: Option<(f64, f64)>,
    /// The pair sieve's tables, and one column.
    column: Option<(Slots, f64)>,
}

impl Machine {
    fn of(backend: Backend) -> Self {
        let (vector_probe, column) = match backend {
            Backend::Avx512 => (Some((0.5, 0.1)), Some((Slots::OneTwentyEight, 0.011))),
            Backend::Avx2 => (Some((0.55, 0.15)), Some((Slots::Sixteen, 0.015))),
            // Not measured: AVX2's, with twice the instructions for the arithmetic.
            Backend::Neon => (Some((0.7, 0.3)), Some((Slots::Sixteen, 0.03))),
            Backend::Portable => (None, None),
        };
        Self {
            vector_probe,
            column,
        }
    }
}

fn scalar_probe(shape: Shape) -> f64 {
    1.1 + 0.25 * shape.words() as f64
}

/// What cache misses add to a probe into this many bytes.
pub(super) fn misses(bytes: usize) -> f64 {
    let miss = |(size, cost): (f64, f64)| cost * (1.0 - size / bytes as f64).max(0.0);
    CACHES.into_iter().map(miss).sum()
}

/// The cheapest tier for the keywords of these lengths, of which the first occurs, and its cost.
pub(super) fn cheapest_tier(
    profile: &Profile,
    lengths: Range<usize>,
    backend: Backend,
) -> (f64, TierPlan) {
    let tier = TierModel::new(profile, lengths, Machine::of(backend));
    let mut best = (tier.byte_sieve(), SievePlan::Bytes);
    let mut consider = |cost: f64, plan: SievePlan| {
        if cost < best.0 {
            best = (cost, plan);
        }
    };
    tier.pair_sieves(&mut consider);
    tier.gram_sieves(&mut consider);
    let window_hits = tier.keywords as f64 * profile.hit_chance(tier.lengths, tier.window.len());
    let plan = TierPlan {
        window: tier.window,
        sieve: best.1,
    };
    (TIER + best.0 + window_hits * tier.verify, plan)
}

struct TierModel<'a> {
    profile: &'a Profile,
    machine: Machine,
    lengths: Range<usize>,
    keywords: usize,
    window: Shape,
    /// One start that reaches the window filter, with the verification of its false positives.
    window_probe: f64,
    verify: f64,
}

impl<'a> TierModel<'a> {
    fn new(profile: &'a Profile, lengths: Range<usize>, machine: Machine) -> Self {
        let (keywords, window) = (profile.keywords(lengths.clone()), Shape::new(lengths.start));
        let filter = Verifier::filter_size(keywords);
        // The bucket, the entry and the keyword are three misses, with few others in flight.
        let verify = VERIFY + 6.0 * misses(keywords.saturating_mul(20 + window.len()));
        let false_alarms = verify * Bloom::false_positive_rate(filter, keywords as f64);
        Self {
            profile,
            machine,
            lengths,
            keywords,
            window,
            window_probe: 1.5 * (scalar_probe(window) + misses(4 * filter.slots())) + false_alarms,
            verify,
        }
    }

    /// A sieve's probes, and the next stage for the share of them that passes.
    fn sieve(&self, probe: f64, stride: usize, passing: f64) -> f64 {
        let passing = passing.min(1.0);
        (probe + passing * MARK) / stride as f64 + passing * self.window_probe
    }

    /// The share of the text where some window has the same bytes at this many offsets.
    fn equal_at(&self, offsets: usize) -> f64 {
        self.keywords as f64 * self.profile.coincidence(offsets.min(self.window.len()))
    }

    fn byte_sieve(&self) -> f64 {
        let probe = match self.machine.column {
            // The vector kernel for one window does less than two columns do.
            Some((_, column)) if self.keywords == 1 => 1.5 * column,
            _ => COMPARISON * (0.5 + self.keywords as f64),
        };
        self.sieve(probe, 1, self.equal_at(3))
    }

    fn pair_sieves(&self, consider: &mut impl FnMut(f64, SievePlan)) {
        let Some((slots, column)) = self.machine.column else {
            return;
        };
        // With more than this, nearly every slot of every bucket would be filled.
        if self.keywords > BUCKETS * slots as usize {
            return;
        }
        let buckets = self.keywords.min(BUCKETS) as f64;
        // A column on one byte takes 2 instructions and a load, and on a pair 5. In larger tables than
        // these, pairs are quick enough to keep up with memory.
        let bytes =
            (self.profile.is_ascii && slots == Slots::Sixteen).then_some((Reading::Bytes, 0.5, 1));
        for (reading, share, width) in [(Reading::Pairs, 1.0, 2)].into_iter().chain(bytes) {
            let same_slot = 1.0 / f64::from(slots as u8) + self.profile.coincidence(width);
            let column_passes =
                1.0 - (1.0 - same_slot.min(1.0)).powf(self.keywords as f64 / buckets);
            for columns in COLUMN_COUNTS {
                // A second column on the same byte says nothing new.
                let telling = if width == 1 {
                    columns.min(self.window.len())
                } else {
                    columns
                };
                let passing = buckets * column_passes.powi(telling as i32) + self.equal_at(columns);
                let plan = SievePlan::Pairs(PairPlan {
                    reading,
                    columns,
                    slots,
                });
                consider(
                    self.sieve(column * share * columns as f64, 1, passing),
                    plan,
                );
            }
        }
    }

    fn gram_sieves(&self, consider: &mut impl FnMut(f64, SievePlan)) {
        let largest = self.keywords.saturating_mul(FILTER_WORDS).max(SMALL_FILTER);
        for stride in STRIDES
            .into_iter()
            .take_while(|&stride| stride <= self.window.len())
        {
            let entries = self.keywords.saturating_mul(stride);
            // The longest gram that the stride leaves room for, or a shorter one in fewer words.
            let longest = self.window.len() + 1 - stride;
            let grams = (8..longest).step_by(8).chain([longest]).map(|q| {
                let hits = entries as f64 * self.profile.hit_chance(self.lengths.clone(), q);
                (Shape::new(q), (-hits).exp())
            });
            let grams: Vec<_> = grams.collect();
            let smallest = Log2::at_least((entries / 8).max(256).min(largest / 2)).slots();
            for words in (0..8).map(|doublings| smallest.saturating_mul(1 << doublings)) {
                if words > largest {
                    break;
                }
                let size = Log2::at_least(words);
                let rejected = 1.0 - Bloom::false_positive_rate(size, entries as f64);
                for &(gram, absent) in &grams {
                    let (probe, probing) = self.gram_probe(gram, stride);
                    let cost =
                        self.sieve(probe + misses(4 * words), stride, 1.0 - absent * rejected);
                    consider(
                        cost,
                        SievePlan::Grams(GramPlan {
                            gram,
                            stride,
                            size,
                            probing,
                        }),
                    );
                }
            }
        }
    }

    fn gram_probe(&self, gram: Shape, stride: usize) -> (f64, Probing) {
        match self.machine.vector_probe {
            Some((fixed, word)) if stride <= Probing::LONGEST_VECTOR_STRIDE => {
                (fixed + word * gram.words() as f64, Probing::Vector)
            }
            _ => (scalar_probe(gram), Probing::Scalar),
        }
    }
}
