//! Algorithms 4 and 5 of Venter (2021), which are one algorithm once corrected.
//!
//! Departures from the printed form:
//!
//! - A set of attributes has an infimum when some object has them all. Top and bottom may coincide,
//!   so "is not the bottom" will not do.
//! - Outputs are tested with the position after the jump, and an object `(p)y` reports `y`.
//! - The position always becomes `i + 1 - j`. Algorithm 4's four cases can loop for ever.
//! - An intent can hold positions that are still unread, so a state is a concept and a position.

use std::fmt;
use std::ops::{ControlFlow, Range};

use fca_core::concept::{AttributeId, ConceptId};
use fca_core::keyword::{KeywordId, KeywordSet, LatticeLimits, Match, Matcher, PositionedByte};

use super::{AugmentError, AugmentedLattice};

/// The position of a [`State`] in the matcher. The start is the first.
#[derive(Clone, Copy, PartialEq, Eq)]
struct StateIndex(u32);

const START: StateIndex = StateIndex(0);

#[derive(Clone)]
struct State {
    concept: ConceptId,
    /// How many positions of the intent the text has matched: the thesis's `i - 1`.
    read: u32,
    /// The byte at the last of them.
    byte: u8,
    /// The state of the smallest shift of those positions that some object has.
    shifted: StateIndex,
    /// The states one position further on, by rising byte.
    onward: Range<u32>,
    outputs: Range<u32>,
}

/// The matcher that follows the [`AugmentedLattice`]: each byte leads to the meet of the current
/// concept and the byte's attribute, after shifting the keywords on as far as needed.
///
/// It is for study. [`Automaton`](crate::Automaton) makes the same moves without the lattice.
///
/// ```
/// use apepl_fa::{KeywordSet, LatticeMatcher};
///
/// let matcher = LatticeMatcher::new(KeywordSet::new(["abc", "aabc", "abcc"])?)?;
/// let jumps = Vec::from_iter(matcher.trace(b"aaabcd").map(|step| step.jump()));
/// assert_eq!(jumps, [0, 0, 1, 0, 0, 5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct LatticeMatcher {
    keywords: KeywordSet,
    states: Vec<State>,
    outputs: Vec<KeywordId>,
}

impl LatticeMatcher {
    /// Builds the lattice under its default limit, and from it the matcher.
    ///
    /// # Errors
    ///
    /// The lattice is past that limit.
    pub fn new(keywords: KeywordSet) -> Result<Self, AugmentError> {
        Self::with_limits(keywords, LatticeLimits::default())
    }

    /// As [`new`](Self::new), under the limit of [`AugmentedLattice::with_limits`].
    ///
    /// # Errors
    ///
    /// The lattice is past that limit.
    pub fn with_limits(keywords: KeywordSet, limits: LatticeLimits) -> Result<Self, AugmentError> {
        let apepl = AugmentedLattice::with_limits(&keywords, limits)?;
        let mut matcher = Self {
            keywords,
            states: Vec::new(),
            outputs: Vec::new(),
        };
        if let Some(top) = apepl.lattice.top() {
            matcher.add_state(&apepl, top, 0, 0, START);
        }
        // Breadth first, so that every shift is known before it is needed.
        let mut index = 0;
        while let Some(State {
            concept,
            read,
            shifted,
            ..
        }) = matcher.states.get(index).cloned()
        {
            let first = matcher.states.len() as u32;
            for (byte, meet) in meets(&apepl, concept, read as usize) {
                let shifted = if read == 0 {
                    START
                } else {
                    matcher.next(shifted, byte)
                };
                matcher.add_state(&apepl, meet, read + 1, byte, shifted);
            }
            matcher.states[index].onward = first..matcher.states.len() as u32;
            index += 1;
        }
        Ok(matcher)
    }

    fn add_state(
        &mut self,
        apepl: &AugmentedLattice,
        concept: ConceptId,
        read: u32,
        byte: u8,
        shifted: StateIndex,
    ) {
        let first = self.outputs.len() as u32;
        if read as usize == apepl.lattice.intent(concept).len() {
            let own = apepl.lattice.own_objects(concept).iter();
            self.outputs
                .extend(own.map(|&object| apepl.context[object].keyword));
        }
        let outputs = first..self.outputs.len() as u32;
        self.states.push(State {
            concept,
            read,
            byte,
            shifted,
            onward: 0..0,
            outputs,
        });
    }

    fn state(&self, index: StateIndex) -> &State {
        &self.states[index.0 as usize]
    }

    fn next(&self, mut index: StateIndex, byte: u8) -> StateIndex {
        loop {
            let State {
                onward, shifted, ..
            } = self.state(index);
            match self.states[onward.start as usize..onward.end as usize]
                .binary_search_by_key(&byte, |state| state.byte)
            {
                Ok(rank) => return StateIndex(onward.start + rank as u32),
                Err(_) if index == START => return START,
                Err(_) => index = *shifted,
            }
        }
    }

    /// The number of states: the pairs of a concept and a position that text can lead to.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// A step for each byte of the text, as in the thesis's Table 4.4.
    pub fn trace(&self, haystack: &[u8]) -> impl Iterator<Item = Step<'_>> {
        haystack
            .iter()
            .enumerate()
            .scan(START, |index, (offset, &byte)| {
                let before = self.state(*index).read;
                *index = self.next(*index, byte);
                Some(Step {
                    matcher: self,
                    state: self.state(*index),
                    offset,
                    before,
                })
            })
    }
}

/// The bytes that some object of a concept has after `read` positions, each with the concept of
/// those objects.
fn meets(apepl: &AugmentedLattice, concept: ConceptId, read: usize) -> Vec<(u8, ConceptId)> {
    let AugmentedLattice { context, lattice } = apepl;
    let at_next =
        |&attribute: &AttributeId| Some(attribute).filter(|&m| context[m].position() == read + 1);
    if let Some(shared) = lattice.intent(concept).get(read).and_then(at_next) {
        return vec![(context[shared].byte(), concept)];
    }
    let extent = lattice.extent(concept);
    let mut attributes = Vec::from_iter(
        extent
            .iter()
            .filter_map(|&object| context.attributes_of(object).get(read)),
    );
    attributes.sort_unstable();
    attributes.dedup();
    let meet = |&attribute: &AttributeId| {
        let pair: PositionedByte = context[attribute];
        Some((
            pair.byte(),
            lattice.meet(concept, lattice.attribute_concept(attribute)?)?,
        ))
    };
    attributes.into_iter().filter_map(meet).collect()
}

impl Matcher for LatticeMatcher {
    fn keywords(&self) -> &KeywordSet {
        &self.keywords
    }

    fn scan(
        &self,
        haystack: &[u8],
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.trace(haystack)
            .try_for_each(|step| step.matches().try_for_each(&mut *on_match))
    }

    fn memory_usage(&self) -> usize {
        self.keywords.memory_usage()
            + size_of_val(&self.states[..])
            + size_of_val(&self.outputs[..])
    }
}

impl fmt::Debug for LatticeMatcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LatticeMatcher")
            .field("keywords", &self.keywords)
            .field("states", &self.state_count())
            .finish_non_exhaustive()
    }
}

/// What one byte of text did, from [`LatticeMatcher::trace`].
#[derive(Clone, Copy)]
pub struct Step<'a> {
    matcher: &'a LatticeMatcher,
    state: &'a State,
    offset: usize,
    before: u32,
}

impl<'a> Step<'a> {
    /// The byte's offset in the text: the thesis's `t`.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The concept reached, in the keywords' [`AugmentedLattice`]: `c`.
    pub fn concept(&self) -> ConceptId {
        self.state.concept
    }

    /// How far the keywords were shifted along the text: `j`.
    pub fn jump(&self) -> usize {
        (self.before + 1 - self.state.read) as usize
    }

    /// The position that the next byte will be tried at: `i`.
    pub fn next_position(&self) -> usize {
        self.state.read as usize + 1
    }

    /// The offset in the text that position 1 now stands for: Algorithm 4's `t₀`.
    pub fn window_start(&self) -> usize {
        self.offset + 1 - self.state.read as usize
    }

    /// The occurrences that end with this byte.
    pub fn matches(&self) -> impl Iterator<Item = Match> + use<'a> {
        let (
            LatticeMatcher {
                keywords, outputs, ..
            },
            end,
        ) = (self.matcher, self.offset + 1);
        let ids = &outputs[self.state.outputs.start as usize..self.state.outputs.end as usize];
        ids.iter()
            .map(move |&id| Match::new(id.index(), end - keywords[id].len()..end))
    }
}

impl fmt::Debug for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Step")
            .field("offset", &self.offset)
            .field("concept", &self.concept())
            .field("jump", &self.jump())
            .field("next_position", &self.next_position())
            .finish_non_exhaustive()
    }
}
