//! A failure DFA in as few bytes as still allow a quick step.

use fixedbitset::FixedBitSet;

use super::{Fdfa, StateId, Symbol};
use crate::ids::Id;

/// Numbers, each in the fewest bytes that hold the largest.
#[derive(Clone, Debug)]
enum Packed {
    One(Box<[u8]>),
    Two(Box<[u16]>),
    Four(Box<[u32]>),
    Full(Box<[usize]>),
}

/// Evaluates `$body` with `$numbers` bound to the slice inside.
macro_rules! unpacked {
    ($packed:expr, $numbers:ident => $body:expr) => {
        match $packed {
            Packed::One($numbers) => $body,
            Packed::Two($numbers) => $body,
            Packed::Four($numbers) => $body,
            Packed::Full($numbers) => $body,
        }
    };
}

#[allow(clippy::unnecessary_cast, reason = "one body serves every width")]
impl Packed {
    fn new(numbers: impl Iterator<Item = usize> + Clone) -> Self {
        match u32::try_from(numbers.clone().max().unwrap_or(0)) {
            Ok(..=0xff) => Self::One(numbers.map(|number| number as u8).collect()),
            Ok(..=0xffff) => Self::Two(numbers.map(|number| number as u16).collect()),
            Ok(_) => Self::Four(numbers.map(|number| number as u32).collect()),
            Err(_) => Self::Full(numbers.collect()),
        }
    }

    #[inline]
    fn get(&self, index: usize) -> usize {
        unpacked!(self, numbers => numbers[index] as usize)
    }

    /// Where a number is among the rising ones from `start` up to `end`.
    #[inline]
    fn find(&self, start: usize, end: usize, wanted: usize) -> Option<usize> {
        let rank = unpacked!(self, numbers => numbers[start..end].binary_search_by_key(&wanted, |&number| number as usize));
        rank.ok().map(|rank| start + rank)
    }

    fn bytes(&self) -> usize {
        unpacked!(self, numbers => size_of_val(&**numbers))
    }
}

/// The run-time form of an [`Fdfa`], in which fewer transitions are fewer bytes.
///
/// Symbols, states and row offsets each take one, two or four bytes, as their number requires. It
/// has the same states and symbols as its source, and no labels.
///
/// ```
/// use fca_core::automaton::{AutomatonLimits, CompactFdfa, Fdfa};
/// use fca_core::keyword::KeywordSet;
///
/// let fdfa = Fdfa::from_keywords(&KeywordSet::new(["he", "she"])?, b"", AutomatonLimits::default())?;
/// let compact = CompactFdfa::new(&fdfa);
/// let word = b"hshe".iter().filter_map(|byte| fdfa.alphabet().symbol(&byte.to_string()));
/// assert!(compact.accepts(word));
/// assert!(compact.memory_usage() < 40);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct CompactFdfa {
    symbol_count: usize,
    /// State `s` has the transitions from `bounds[s]` up to `bounds[s + 1]`.
    bounds: Packed,
    symbols: Packed,
    /// In these two, 0 is no state and any other number is one past a state's position.
    targets: Packed,
    failures: Packed,
    finals: FixedBitSet,
}

impl CompactFdfa {
    /// Packs an automaton.
    pub fn new(fdfa: &Fdfa) -> Self {
        let number = |state: Option<StateId>| state.map_or(0, |state| state.index() + 1);
        let transitions = fdfa.states().flat_map(|state| fdfa.transitions(state));
        let ends = fdfa.states().scan(0, |end, state| {
            *end += fdfa.transitions(state).len();
            Some(*end)
        });
        let mut finals = FixedBitSet::with_capacity(fdfa.state_count());
        finals.extend(
            fdfa.states()
                .filter(|&state| fdfa.is_final(state))
                .map(StateId::index),
        );
        Self {
            symbol_count: fdfa.alphabet().len(),
            bounds: Packed::new(std::iter::once(0).chain(ends)),
            symbols: Packed::new(transitions.clone().map(|entry| entry.0.index())),
            targets: Packed::new(transitions.map(|entry| number(entry.1))),
            failures: Packed::new(fdfa.states().map(|state| number(fdfa.failure(state)))),
            finals,
        }
    }

    /// The first state, unless there is none.
    pub fn start(&self) -> Option<StateId> {
        (!self.finals.is_empty()).then_some(StateId::START)
    }

    /// Whether a state accepts.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals.contains(state.index())
    }

    /// Where a symbol leads from a state, after any failure arcs.
    #[inline]
    pub fn next_state(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let (mut asked, symbol) = (
            state.index(),
            Some(symbol.index()).filter(|&symbol| symbol < self.symbol_count)?,
        );
        loop {
            let (start, end) = (self.bounds.get(asked), self.bounds.get(asked + 1));
            let is_full = end - start == self.symbol_count;
            match if is_full {
                Some(start + symbol)
            } else {
                self.symbols.find(start, end, symbol)
            } {
                Some(entry) => return self.targets.get(entry).checked_sub(1).map(StateId::at),
                None => asked = self.failures.get(asked).checked_sub(1)?,
            }
        }
    }

    /// Whether the word leads from the start to a final state.
    pub fn accepts(&self, word: impl IntoIterator<Item = Symbol>) -> bool {
        let run = |start| {
            word.into_iter()
                .try_fold(start, |state, symbol| self.next_state(state, symbol))
        };
        self.start()
            .and_then(run)
            .is_some_and(|state| self.is_final(state))
    }

    /// The bytes of its tables.
    pub fn memory_usage(&self) -> usize {
        let packed = [&self.bounds, &self.symbols, &self.targets, &self.failures];
        packed.into_iter().map(Packed::bytes).sum::<usize>() + size_of_val(self.finals.as_slice())
    }
}
