//! Guesses pairs of states whose rows are alike, without comparing all pairs.

use fca_core::automaton::{Dfa, StateId};

use crate::nearness::Nearness;

/// Pairs each state with the one that its shortest word reaches without its first symbol.
///
/// That is the failure function of Aho and Corasick (1975) if the DFA searches for keywords, and a
/// good guess for any DFA that searches.
pub(super) fn by_suffix(dfa: &Dfa, nearness: &Nearness) -> Vec<(StateId, StateId)> {
    let mut suffixes = vec![StateId::START; dfa.state_count()];
    for state in &nearness.order {
        if let Some((source, symbol)) = nearness.arrivals[state.index()]
            && source != StateId::START
            && let Some(suffix) = dfa.next_state(suffixes[source.index()], symbol)
        {
            suffixes[state.index()] = suffix;
        }
    }
    dfa.states().zip(suffixes).collect()
}

/// Sorts rows by a locality-sensitive hash, so that neighbours tend to be alike.
pub(super) struct RowHasher<'a> {
    dfa: &'a Dfa,
    in_degrees: Vec<u32>,
}

/// A min-hash (Broder, 1997), then the checksums of eight random parts of the row. The more two rows
/// share, the longer the prefix that their signatures are likely to share.
type Signature = (u32, [u16; 8]);

impl<'a> RowHasher<'a> {
    pub(super) fn new(dfa: &'a Dfa) -> Self {
        let mut in_degrees = vec![0_u32; dfa.state_count()];
        for (_, target) in dfa.states().flat_map(|state| dfa.transitions(state)) {
            in_degrees[target.index()] = in_degrees[target.index()].saturating_add(1);
        }
        Self { dfa, in_degrees }
    }

    /// Pairs each state with the next in this round's order, and with the first of its min-hash.
    pub(super) fn pairs(&self, round: u64) -> Vec<(StateId, StateId)> {
        let signed = |state| (self.signature(state, round), state);
        let mut sorted = Vec::from_iter(self.dfa.states().map(signed));
        sorted.sort_unstable();
        let mut pairs = Vec::from_iter(sorted.windows(2).map(|pair| (pair[0].1, pair[1].1)));
        for bucket in sorted.chunk_by(|a, b| a.0.0 == b.0.0) {
            pairs.extend(bucket.iter().skip(2).map(|other| (bucket[0].1, other.1)));
        }
        pairs
    }

    fn signature(&self, state: StateId, round: u64) -> Signature {
        let (seed, mut least, mut parts) = (mix(round + 1), (u64::MAX, 0), [0_u16; 8]);
        for &(symbol, target) in self.dfa.transitions(state) {
            let hash = mix(seed ^ ((symbol.index() as u64) << 32 | target.index() as u64));
            parts[(hash >> 16) as usize % parts.len()] ^= hash as u16;
            // A rare transition says most about a row, so odd rounds favour those. A unique one
            // matches nothing.
            let weight = match self.in_degrees[target.index()] {
                1 => continue,
                in_degree if round % 2 == 1 => u64::from(in_degree),
                _ => 1,
            };
            least = least.min(((hash >> 32) * weight, hash as u32));
        }
        (least.1, parts)
    }
}

/// The finaliser of SplitMix64. A fixed function keeps results the same on every machine.
fn mix(mut bits: u64) -> u64 {
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
