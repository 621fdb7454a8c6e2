//! How large a suffix automaton will be at least. Finding out takes a sort, where building one that
//! is too large takes a cache miss for each state.
//!
//! Its states are the trie's nodes, and the factors that come after two different bytes. Sorting the
//! nodes by their last bytes, read backwards, brings each such factor's occurrences together.

use fca_core::keyword::{NodeId, Trie};

use crate::guard::draft::edges;

/// The count is exact but for repeated factors that are too long for a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LeastSize {
    pub(super) states: usize,
    pub(super) transitions: usize,
}

/// A key has a digit for each of a node's last bytes, the very last on top, and at the bottom one for
/// a byte that follows. A digit of 0 is no byte.
#[derive(Clone, Copy)]
struct Digits {
    bits: u32,
}

impl Digits {
    fn top(self, key: u64, depth: u32) -> u64 {
        key << (depth * self.bits) >> (u64::BITS - self.bits)
    }

    fn bottom(self, key: u64) -> u64 {
        key & ((1 << self.bits) - 1)
    }

    fn prepend(self, digit: u64, key: u64) -> u64 {
        let unused = self.bits + u64::BITS % self.bits;
        (digit << (u64::BITS - self.bits) | key >> self.bits) >> unused << unused
    }
}

/// A bit for each digit that follows a factor.
#[derive(Clone, Copy, Default)]
struct Followers([u64; 5]);

impl Followers {
    fn count(self) -> usize {
        let digits: u32 = self.0.iter().map(|word| word.count_ones()).sum();
        digits as usize - (self.0[0] & 1) as usize
    }
}

impl LeastSize {
    pub(super) fn of(trie: &Trie) -> Self {
        let mut codes = [0; 256];
        edges(trie).for_each(|(_, byte, _)| codes[usize::from(byte)] = 1);
        let mut last = 0;
        for code in codes.iter_mut().filter(|code| **code > 0) {
            last += 1;
            *code = last;
        }
        let bits = u64::ilog2(last.max(1)) + 1;
        let digits = Digits { bits };

        // Nodes come breadth first, and so does each one's key.
        let mut waiting = std::collections::VecDeque::from([0]);
        let mut keys = Vec::with_capacity(trie.node_count());
        for node in trie.nodes() {
            let key = waiting.pop_front().unwrap_or_default();
            if node != NodeId::ROOT && trie.children(node).len() == 0 {
                keys.push(key);
            }
            for code in trie
                .children(node)
                .map(|(byte, _)| codes[usize::from(byte)])
            {
                keys.push(key | code);
                waiting.push_back(digits.prepend(code, key));
            }
        }
        keys.sort_unstable();
        let mut size = Self {
            states: trie.node_count(),
            transitions: trie.node_count() - 1,
        };
        size.add_factors(&keys, 0, digits);
        size
    }

    /// Counts the factors of at least `depth` bytes among keys that agree on that many.
    fn add_factors(&mut self, keys: &[u64], depth: u32, digits: Digits) -> Followers {
        let mut followers = Followers::default();
        if keys.first().map(|it| it >> digits.bits) == keys.last().map(|it| it >> digits.bits) {
            for digit in keys.iter().map(|&key| digits.bottom(key)) {
                followers.0[digit as usize / 64] |= 1 << (digit % 64);
            }
            return followers;
        }
        let (mut parts, mut in_trie) = (0, None);
        for part in keys.chunk_by(|&a, &b| digits.top(a ^ b, depth) == 0) {
            let more = self.add_factors(part, depth + 1, digits);
            (followers.0.iter_mut().zip(more.0)).for_each(|(word, more)| *word |= more);
            if digits.top(part[0], depth) == 0 {
                in_trie = Some(more.count());
            }
            parts += 1;
        }
        if parts > 1 {
            self.states += usize::from(in_trie.is_none());
            self.transitions += followers.count() - in_trie.unwrap_or(0);
        }
        followers
    }
}

#[cfg(test)]
mod tests {
    use fca_core::keyword::testing::{Case, check};

    use super::*;
    use crate::guard::{Factor, Recogniser};
    use crate::{KeywordSet, TableLimits};

    fn sizes(words: &KeywordSet) -> [LeastSize; 2] {
        let draft = Factor::draft(words, TableLimits::default()).unwrap();
        let (states, transitions) = (draft.state_count(), draft.transitions.entry_count());
        [
            LeastSize::of(&Trie::new(words)),
            LeastSize {
                states,
                transitions,
            },
        ]
    }

    #[test]
    fn it_is_never_too_large_and_exact_for_short_words() {
        fn property(case: Case) {
            let [least, real] = sizes(&case.keyword_set());
            assert!(least.states <= real.states && least.transitions <= real.transitions);
            let heads = case.keywords.iter().map(|it| &it[..it.len().min(6)]);
            let [least, real] = sizes(&KeywordSet::new(heads).unwrap());
            assert_eq!(least, real);
        }
        check(300, property as fn(Case));
        let every_byte = (0..=u8::MAX).map(|it| [it, it / 2, it / 4, !it]);
        let [least, real] = sizes(&KeywordSet::new(every_byte).unwrap());
        assert_eq!(least, real);
    }
}
