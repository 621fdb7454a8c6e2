//! Two automata of which one or both are NFAs. They are searched as the subsets of their union.

use std::borrow::Cow;

use super::bisimulation::representatives;
use super::congruence::Congruence;
use super::{Node, Relation, Space, Step, translation};
use crate::automaton::limits;
use crate::automaton::subsets::{Member, Subsets};
use crate::automaton::{Alphabet, Automaton, AutomatonLimits, LimitError, Nfa, StateId, Symbol};

pub(super) fn search(
    automata: [&Automaton; 2],
    alphabet: &Alphabet,
    relation: Relation,
    limits: AutomatonLimits,
) -> Result<Option<Vec<Symbol>>, LimitError> {
    let (mut union, mut starts, mut free) = (Nfa::empty(alphabet.clone()), Vec::new(), Vec::new());
    for automaton in automata {
        let nfa = match automaton {
            Automaton::Nfa(nfa) => Cow::Borrowed(nfa),
            Automaton::Dfa(dfa) => Cow::Owned(dfa.into()),
            Automaton::Fdfa(fdfa) => Cow::Owned((&fdfa.to_dfa(limits)?).into()),
        };
        limits::check_memory(2 * nfa.transition_count())?;
        let first = union.state_count();
        starts.push(union.append(&nfa, &translation(nfa.alphabet(), alphabet)));
        // Merging a DFA's states would cost more than the search that it saves.
        if !nfa.is_deterministic() {
            free.extend(union.states().skip(first));
        }
    }
    // Each of the steps that follow holds up to two more copies of the arcs.
    limits::check_memory(2 * union.transition_count())?;
    // Two NFAs that differ only in their ε-moves are then bisimilar.
    if free.len() == union.state_count() {
        union.remove_epsilons();
    }
    let merged = representatives(&union, free);
    union.redirect(&merged);
    (starts.iter_mut().flatten()).for_each(|it| *it = merged[it.index()]);
    match union.state_count() {
        ..=0x100 => Nfas::<u8>::search(&union, &starts, relation, limits),
        0x101..=0x1_0000 => Nfas::<u16>::search(&union, &starts, relation, limits),
        _ => Nfas::<u32>::search(&union, &starts, relation, limits),
    }
}

struct Nfas<'a, M> {
    subsets: Subsets<'a, M>,
    starts: &'a [Vec<StateId>],
    congruence: Congruence,
    /// The subsets that each side has brought up. The limit on states holds for each.
    counts: [usize; 2],
    limits: AutomatonLimits,
}

impl<'a, M: Member> Nfas<'a, M> {
    fn search(
        union: &'a Nfa,
        starts: &'a [Vec<StateId>],
        relation: Relation,
        limits: AutomatonLimits,
    ) -> Result<Option<Vec<Symbol>>, LimitError> {
        let space = Self {
            subsets: Subsets::new(union, limits.max_states(usize::MAX)),
            starts,
            congruence: Congruence::new(union.state_count(), relation, limits),
            counts: [1; 2],
            limits,
        };
        super::search(space, relation, limits)
    }
}

impl<M: Member> Space for Nfas<'_, M> {
    fn starts(&mut self) -> Result<[Node; 2], LimitError> {
        let [a, b] = [0, 1].map(|side| self.subsets.closure(&self.starts[side]).map(Node::of));
        Ok([a?, b?])
    }

    fn is_final(&self, subset: StateId) -> bool {
        self.subsets.is_final(subset)
    }

    fn transitions(
        &mut self,
        side: usize,
        subset: StateId,
        visit: impl FnMut(Symbol, StateId),
    ) -> Result<(), LimitError> {
        let before = self.subsets.count();
        self.subsets.transitions(subset, visit)?;
        self.counts[side] += self.subsets.count() - before;
        self.limits.check(self.counts[side], 0)
    }

    fn assume(&mut self, steps: &mut Vec<Step>, first: usize) {
        if self.congruence.is_spent() {
            return;
        }
        // Large sets follow from small ones, so those go first.
        let size = |node: Node| {
            node.state()
                .map_or(0, |it| self.subsets.members(it).len() as u32)
        };
        let mut order = Vec::from_iter(
            (steps[first..].iter())
                .map(|it| size(it.pair[0]).saturating_add(size(it.pair[1])))
                .zip(0u32..),
        );
        order.sort_unstable();
        let mut is_needed = vec![true; steps.len() - first];
        for at in order.into_iter().map(|it| it.1 as usize) {
            is_needed[at] = self
                .congruence
                .assume(steps[first + at].pair, &self.subsets);
        }
        let mut kept = first;
        for at in (0..is_needed.len()).filter(|&at| is_needed[at]) {
            steps[kept] = steps[first + at];
            kept += 1;
        }
        steps.truncate(kept);
    }
}
