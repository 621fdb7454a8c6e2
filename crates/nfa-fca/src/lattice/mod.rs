//! NFA to DFA through a concept lattice: Algorithms 16 and 17 of Venter (2021).
//!
//! Departures from the printed versions:
//!
//! - A state is final if its own intent holds a final state, not if its predecessor's does.
//! - The start is the concept of one more object, whose attributes are the starts. The start
//!   state's attribute concept can hold other states too.
//! - The start is always a state, and may be final.
//! - An empty intent, rather than the top, means that there is no transition.
//! - Successors are closed under ε-moves, and Algorithm 17 goes breadth first.

mod limits;
mod step;

pub use self::limits::{ContextLimits, NfaLatticeError};
pub use self::step::Step;
use crate::{Alphabet, ConceptId, Context, Dfa, Lattice, Nfa, ObjectId, StateId};

/// The concept lattice of an NFA. Its attributes are the states. Its objects are the [`Step`]s, each
/// with the states that it leads to.
///
/// There is an object for every symbol and every set of states, so this is for small automata.
///
/// ```
/// use nfa_fca::{Alphabet, Nfa, NfaLattice, StateId, Symbol};
///
/// let ([p, q], a) = ([0, 1].map(StateId::new), Some(Symbol::new(0)));
/// let nfa = Nfa::new(Alphabet::new(["a"]), 2, [p], [q], [(p, a, p), (p, a, q)])?;
/// let lattice = NfaLattice::new(&nfa)?;
/// assert_eq!((lattice.context().objects().len(), lattice.lattice().len()), (5, 3));
///
/// let result = lattice.reachable_dfa();
/// let second = result.concept(StateId::new(1));
/// assert_eq!(Vec::from_iter(lattice.subset(second)), [p, q]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct NfaLattice {
    alphabet: Alphabet,
    finals: Vec<bool>,
    context: Context<Step, StateId>,
    lattice: Lattice,
}

impl NfaLattice {
    /// The lattice of an NFA with n states and k symbols, from its 2ⁿ · k + 1 objects.
    ///
    /// # Errors
    ///
    /// They are more than the default [`ContextLimits`] allow. This is found before any is made.
    /// Or the system refuses the memory.
    pub fn new(nfa: &Nfa) -> Result<Self, NfaLatticeError> {
        Self::with_limits(nfa, ContextLimits::default())
    }

    /// As [`new`](Self::new), under other limits.
    ///
    /// # Errors
    ///
    /// The context is past them, or the system refuses the memory.
    pub fn with_limits(nfa: &Nfa, limits: ContextLimits) -> Result<Self, NfaLatticeError> {
        let (symbols, limit) = (nfa.alphabet().len(), limits.objects);
        let moves = (symbols as u128) << nfa.state_count().min(64);
        if moves >= limit as u128 {
            return Err(NfaLatticeError::TooManyObjects { limit });
        }
        let all = || Step::all(moves as u32, symbols as u32);
        let mut steps = Vec::new();
        (steps.try_reserve_exact(moves as usize + 1)).or(Err(NfaLatticeError::OutOfMemory))?;
        steps.extend(all());
        let crosses = all().enumerate().flat_map(|(object, step)| {
            step.targets(nfa)
                .into_iter()
                .map(move |state| (object, state.index()))
        });
        // The objects are few enough to number, and they outnumber the sets of states that can be
        // intents. So only memory can be lacking.
        let context = Context::new(steps, nfa.states().collect(), crosses)
            .or(Err(NfaLatticeError::OutOfMemory))?;
        let lattice = (context.concepts().max_concepts(usize::MAX).lattice())
            .or(Err(NfaLatticeError::OutOfMemory))?;
        Ok(Self {
            alphabet: nfa.alphabet().clone(),
            finals: nfa.states().map(|state| nfa.is_final(state)).collect(),
            context,
            lattice,
        })
    }

    /// The context. Its first object is the start.
    pub fn context(&self) -> &Context<Step, StateId> {
        &self.context
    }

    /// The context's lattice.
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// A concept's intent, as NFA states in order. It panics on a concept past the end.
    pub fn subset(&self, concept: ConceptId) -> impl ExactSizeIterator<Item = StateId> {
        self.lattice
            .intent(concept)
            .iter()
            .map(|&attribute| self.context[attribute])
    }

    /// Algorithm 17: the concepts that the start leads to. The DFA equals that of
    /// [`determinize`](crate::determinize).
    pub fn reachable_dfa(&self) -> LatticeDfa {
        self.dfa_from(self.target(ObjectId::new(0)))
    }

    /// Algorithm 16: every concept that has an object of its own and a non-empty intent, reachable
    /// or not. An NFA without a start gives no state.
    pub fn full_dfa(&self) -> LatticeDfa {
        match self.target(ObjectId::new(0)) {
            Some(_) => self.dfa_from(
                self.context
                    .object_ids()
                    .filter_map(|step| self.target(step)),
            ),
            None => self.dfa_from([]),
        }
    }

    /// The concept that a step leads to, unless it leads to no state.
    fn target(&self, step: ObjectId) -> Option<ConceptId> {
        let concept = self.lattice.object_concept(step)?;
        (!self.lattice.intent(concept).is_empty()).then_some(concept)
    }

    /// The DFA on these concepts and all that they lead to. The first is the start.
    fn dfa_from(&self, roots: impl IntoIterator<Item = ConceptId>) -> LatticeDfa {
        let (mut states, mut concepts) = (vec![None; self.lattice.len()], Vec::new());
        let mut state_of = |concept: ConceptId, concepts: &mut Vec<_>| {
            *states[concept.index()].get_or_insert_with(|| {
                concepts.push(concept);
                StateId::new(concepts.len() as u32 - 1)
            })
        };
        for root in roots {
            state_of(root, &mut concepts);
        }
        let (mut builder, mut done) = (Dfa::builder(self.alphabet.clone()), 0);
        while let Some(&concept) = concepts.get(done) {
            let row = self.alphabet.symbols().filter_map(|symbol| {
                let step = Step::position(self.subset(concept), symbol, self.alphabet.len());
                Some((
                    symbol,
                    state_of(self.target(ObjectId::new(step))?, &mut concepts),
                ))
            });
            builder.push_state(
                self.subset(concept).any(|state| self.finals[state.index()]),
                row,
            );
            done += 1;
        }
        let dfa = builder
            .build()
            .expect("every numbered concept became a state");
        LatticeDfa { dfa, concepts }
    }
}

/// A DFA whose states are concepts of an [`NfaLattice`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LatticeDfa {
    dfa: Dfa,
    concepts: Vec<ConceptId>,
}

impl LatticeDfa {
    /// The automaton.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The automaton alone.
    pub fn into_dfa(self) -> Dfa {
        self.dfa
    }

    /// The concept that a state stands for. It panics on a state past the end.
    pub fn concept(&self, state: StateId) -> ConceptId {
        self.concepts[state.index()]
    }
}
