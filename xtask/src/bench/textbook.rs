//! The papers' yardsticks, as textbooks have them: a trie and the Aho-Corasick DFA.

use std::ops::ControlFlow;

use fca_core::keyword::{KeywordSet, Match, Matcher, NodeId, Trie};

/// A trie with a full row of byte classes for each node, so a step is one look-up. A search descends
/// it from each place in the text.
pub(super) struct DenseTrie {
    trie: Trie,
    /// 0 for the bytes of no keyword.
    classes: [usize; 256],
    width: usize,
    /// The root stands for no child.
    children: Vec<NodeId>,
}

impl DenseTrie {
    pub(super) fn new(keywords: &KeywordSet) -> Self {
        let (mut classes, mut width) = ([0; 256], 1);
        for &byte in keywords.as_bytes() {
            if classes[usize::from(byte)] == 0 {
                classes[usize::from(byte)] = width;
                width += 1;
            }
        }
        let trie = Trie::new(keywords);
        let mut children = vec![NodeId::ROOT; trie.node_count() * width];
        for node in trie.nodes() {
            for (byte, child) in trie.children(node) {
                children[node.index() * width + classes[usize::from(byte)]] = child;
            }
        }
        Self {
            trie,
            classes,
            width,
            children,
        }
    }

    pub(super) fn state_count(&self) -> usize {
        self.trie.node_count()
    }

    /// Every occurrence, and the reads of a byte that it took to find them.
    pub(super) fn search(&self, text: &[u8]) -> (Vec<Match>, u64) {
        let (mut found, mut probes) = (Vec::new(), 0);
        for start in 0..text.len() {
            let mut node = NodeId::ROOT;
            for (&byte, end) in text[start..].iter().zip(start + 1..) {
                probes += 1;
                node = self.children[node.index() * self.width + self.classes[usize::from(byte)]];
                if node == NodeId::ROOT {
                    break;
                }
                for keyword in self.trie.keywords(node) {
                    found.push(Match::new(keyword.index(), start..end));
                }
            }
        }
        found.sort_unstable();
        (found, probes)
    }
}

/// The same table with every gap filled from the failure function: one look-up for each byte.
pub(super) struct AcDfa {
    keywords: KeywordSet,
    trie: Trie,
    classes: [usize; 256],
    width: usize,
    /// Where the target's row starts, with [`REPORTS`] if a keyword ends there.
    rows: Vec<u32>,
    /// For each node, itself if it is a keyword, or else its longest suffix that is one, or the root.
    outputs: Vec<NodeId>,
    failures: Vec<NodeId>,
}

const REPORTS: u32 = 1 << 31;

impl AcDfa {
    pub(super) fn new(keywords: KeywordSet) -> Self {
        let DenseTrie {
            trie,
            classes,
            width,
            children,
        } = DenseTrie::new(&keywords);
        assert!(children.len() < REPORTS as usize, "offsets fit their cells");
        let failures = trie.failure_function();
        let mut outputs = vec![NodeId::ROOT; trie.node_count()];
        for node in trie.nodes() {
            outputs[node.index()] = match trie.keywords(node) {
                [] => outputs[failures[node.index()].index()],
                _ => node,
            };
        }
        let cell = |child: NodeId| match outputs[child.index()] {
            NodeId::ROOT => (child.index() * width) as u32,
            _ => (child.index() * width) as u32 | REPORTS,
        };
        let mut rows = Vec::from_iter(children.into_iter().map(cell));
        for (node, failure) in failures.iter().enumerate().skip(1) {
            let (earlier, own) = rows.split_at_mut(node * width);
            for (own, &inherited) in own[..width]
                .iter_mut()
                .zip(&earlier[failure.index() * width..])
            {
                *own = if *own == 0 { inherited } else { *own };
            }
        }
        Self {
            keywords,
            trie,
            classes,
            width,
            rows,
            outputs,
            failures,
        }
    }
}

impl Matcher for AcDfa {
    fn keywords(&self) -> &KeywordSet {
        &self.keywords
    }

    fn scan(
        &self,
        text: &[u8],
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (rows, mut row) = (&self.rows[..], 0);
        for (&byte, end) in text.iter().zip(1..) {
            row = rows[row as usize + self.classes[usize::from(byte)]];
            if row >= REPORTS {
                row -= REPORTS;
                let mut node = self.outputs[row as usize / self.width];
                while node != NodeId::ROOT {
                    for &id in self.trie.keywords(node) {
                        let start = end - self.keywords.span(id).len();
                        on_match(Match::new(id.index(), start..end))?;
                    }
                    node = self.outputs[self.failures[node.index()].index()];
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn memory_usage(&self) -> usize {
        size_of_val(&*self.rows) + 2 * size_of_val(&*self.outputs) + self.trie.memory_usage()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generator::Generator;

    #[test]
    fn both_find_what_brute_force_finds() {
        let mut random = Generator::new(1);
        for count in 1..40 {
            let keywords =
                KeywordSet::new((0..count).map(|it| random.text(b"ab", 1 + it % 5))).unwrap();
            let text = random.text(b"aabbc", 200);
            let expected =
                fca_core::keyword::testing::brute_force(&Vec::from_iter(keywords.iter()), &text);
            assert_eq!(DenseTrie::new(&keywords).search(&text).0, expected);
            assert_eq!(AcDfa::new(keywords).find_all(&text), expected);
        }
    }
}
