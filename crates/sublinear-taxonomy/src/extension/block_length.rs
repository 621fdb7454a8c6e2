//! The block length that suits a keyword set.
//!
//! Long blocks seldom occur in a keyword, but cost more to read and leave less of the window to
//! skip. Wu and Manber take a logarithm to the base of the alphabet's size, which is too short for
//! natural language. Here a sample of the keywords stands for the text instead.

use super::block::{self, LONGEST};
use crate::KeywordSet;

const SAMPLE: usize = 512;
/// What a block that occurs in a keyword costs, in symbols read: its branch is mispredicted.
const HIT: f64 = 4.0;
/// What a call to the verifier costs, in symbols read.
const VERIFICATION: f64 = 24.0;

/// What a matcher does when a window's last block occurs in a keyword.
#[derive(Clone, Copy)]
pub(super) enum OnHit {
    /// It shifts to that occurrence.
    Shift,
    /// It reads back, and so rules most occurrences out.
    ReadOn,
}

/// The length with the least expected cost for each byte of text. `window` is at least 1, and at
/// most the length of any keyword.
pub(super) fn choose(keywords: &KeywordSet, window: usize, on_hit: OnHit) -> usize {
    let spread = keywords.iter().step_by(keywords.len() / SAMPLE + 1);
    let sample = Vec::from_iter(spread.map(|keyword| &keyword[keyword.len() - window..]));
    if sample.is_empty() {
        return 1;
    }
    let agreement = agreement(&sample);
    let cost = |len: usize| {
        let places = (window - len + 1) as i32;
        // How many keywords have a given block of the text at a given place.
        let if_independent = agreement.powi(len as i32);
        let as_sampled = -unique_share(&sample, len).ln() / f64::from(places) / sample.len() as f64;
        let absent = (-if_independent.max(as_sampled) * keywords.len() as f64).exp();
        let hit = 1.0 - absent.powi(places);
        let (further, verified, shift) = match on_hit {
            OnHit::Shift => {
                let shift = 1.0 + (2..=places).map(|far| absent.powi(far)).sum::<f64>();
                (0.0, 1.0 - absent, shift)
            }
            OnHit::ReadOn => {
                // The chance that `more` symbols after the block leave one alignment open.
                let open = |more| (1.0 - absent) * (1.0 - absent * (1.0 - agreement)).powi(more);
                let any_open = |more| 1.0 - (1.0 - open(more)).powi(places - more);
                let shift = f64::from(places) - (0..places - 1).map(open).sum::<f64>();
                ((0..places - 1).map(any_open).sum(), open(places - 1), shift)
            }
        };
        (len as f64 + further + HIT * hit + VERIFICATION * verified) / shift
    };
    let costs = (1..=window.min(LONGEST)).map(|len| (cost(len), len));
    costs
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(1, |(_, len)| len)
}

/// The chance that two bytes of the sample are equal.
fn agreement(sample: &[&[u8]]) -> f64 {
    let mut counts = [0.0; 256];
    for &byte in sample.iter().copied().flatten() {
        counts[usize::from(byte)] += 1.0;
    }
    let pairs = |count: f64| count * (count - 1.0);
    (counts.map(pairs).iter().sum::<f64>() + 1.0) / (pairs(counts.iter().sum()) + 1.0)
}

/// The share of the sample's blocks that occur once in it, and never 0. After Good and Turing, that
/// is the chance that a block of like text is not in the sample.
fn unique_share(sample: &[&[u8]], len: usize) -> f64 {
    let blocks = sample
        .iter()
        .flat_map(|word| (len..=word.len()).map(move |end| block::last(len, &word[..end])));
    let mut blocks = Vec::from_iter(blocks);
    blocks.sort_unstable();
    let unique = blocks.chunk_by(u64::eq).filter(|run| run.len() == 1);
    unique.count().max(1) as f64 / blocks.len() as f64
}
