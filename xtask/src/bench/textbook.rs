//! The plain counterpart of the lattice matchers: a trie, descended from each place in the text.

use fca_core::keyword::{KeywordSet, Match, NodeId, Trie};

/// A trie with a full row of byte classes for each node, so a step is one look-up.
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
