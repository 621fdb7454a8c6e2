//! The two Aho-Corasick automata of a keyword set: *aco* and *acf* in Nxumalo, Kourie, Cleophas and
//! Watson's assessment of failure DFAs.

use super::rows::Rows;
use super::{Alphabet, AutomatonLimits, Dfa, Fdfa, LimitError, StateId, Symbol};
use crate::ids::Id;
use crate::keyword::{KeywordSet, NodeId, Trie};

impl Dfa {
    /// The complete DFA of the words that end in a keyword, on the states of
    /// [`Fdfa::from_keywords`].
    ///
    /// # Errors
    ///
    /// It is past the limits.
    pub fn from_keywords(
        keywords: &KeywordSet,
        more_bytes: &[u8],
        limits: AutomatonLimits,
    ) -> Result<Self, LimitError> {
        let fdfa = Fdfa::from_keywords(keywords, more_bytes, limits)?;
        limits.check(
            fdfa.state_count(),
            fdfa.state_count().saturating_mul(fdfa.alphabet().len()),
        )?;
        // A state fails to an earlier one, so each row is made in its place, from one that is done.
        let mut rows = Rows::new(fdfa.alphabet().clone());
        let mut row = Vec::from_iter(fdfa.alphabet().symbols().map(|it| (it, StateId::START)));
        for state in fdfa.states() {
            if let Some(failure) = fdfa.failure(state) {
                row.copy_from_slice(&rows.rows[failure.index()]);
            }
            for &(symbol, target) in fdfa.transitions(state) {
                row[symbol.index()].1 = target.unwrap_or(StateId::START);
            }
            rows.push(fdfa.is_final(state), row.iter().copied());
        }
        Ok(Self(rows))
    }
}

impl Fdfa {
    /// The trie with its failure function, which accepts the words that end in a keyword.
    ///
    /// States are the keywords' prefixes, by length and then alphabetically. Symbols are the bytes
    /// of the keywords and of `more_bytes` in rising order, labelled by their decimal numbers, in
    /// an alphabet that [reads bytes](Alphabet::reads_bytes).
    ///
    /// # Errors
    ///
    /// It is past the limits.
    pub fn from_keywords(
        keywords: &KeywordSet,
        more_bytes: &[u8],
        limits: AutomatonLimits,
    ) -> Result<Self, LimitError> {
        let mut used = [false; 256];
        keywords
            .as_bytes()
            .iter()
            .chain(more_bytes)
            .for_each(|&byte| used[usize::from(byte)] = true);
        let bytes = Vec::from_iter((0..=u8::MAX).filter(|&byte| used[usize::from(byte)]));
        let arc = |byte: u8, node: NodeId| {
            (
                Symbol::at(bytes.partition_point(|&other| other < byte)),
                Some(StateId::at(node.index())),
            )
        };

        let trie = Trie::new(keywords);
        limits.check(trie.node_count(), trie.node_count())?;
        let failures = trie.failure_function();
        let mut builder = Self::builder(Alphabet::of_bytes(bytes.iter().copied()));
        let from_root =
            |&byte: &u8| arc(byte, trie.child(NodeId::ROOT, byte).unwrap_or(NodeId::ROOT));
        builder.push_state(false, bytes.iter().map(from_root), None);
        let mut finals = vec![false];
        for node in trie.nodes().skip(1) {
            let failure = failures[node.index()].index();
            finals.push(!trie.keywords(node).is_empty() || finals[failure]);
            let row = trie.children(node).map(|(byte, child)| arc(byte, child));
            builder.push_state(finals[node.index()], row, Some(StateId::at(failure)));
        }
        Ok(builder
            .build()
            .expect("a trie is deterministic, and its failure arcs lead towards the root"))
    }
}
