//! The states of AT&T text, whose numbers may be far apart.

use hashbrown::HashMap;

use crate::automaton::StateId;
use crate::automaton::format::ReadError;
use crate::automaton::format::bounds::Bounds;
use crate::ids::{self, Id};

/// Numbers below this one, as nearly all are, need no hashing.
const SMALL: u64 = 1 << 23;
const UNSEEN: u32 = u32::MAX;

/// States in order of first appearance.
#[derive(Default)]
pub(super) struct States {
    numbers: Vec<u64>,
    small: Vec<u32>,
    large: HashMap<u64, u32>,
}

impl States {
    pub(super) fn is_empty(&self) -> bool {
        self.numbers.is_empty()
    }

    pub(super) fn add(
        &mut self,
        at: u64,
        number: u64,
        bounds: Bounds,
    ) -> Result<StateId, ReadError> {
        let position = if number < SMALL {
            (self.small).resize(self.small.len().max(number as usize + 1), UNSEEN);
            &mut self.small[number as usize]
        } else {
            self.large.entry(number).or_insert(UNSEEN)
        };
        if *position == UNSEEN {
            bounds.check_size(at, self.numbers.len() + 1, 0)?;
            *position = self.numbers.len() as u32;
            self.numbers.push(number);
        }
        Ok(StateId::new(*position))
    }

    /// The numbers in rising order, and each state's place among them.
    pub(super) fn sorted(self) -> (Vec<u64>, Vec<StateId>) {
        let mut order = Vec::from_iter(ids::first::<StateId>(self.numbers.len()));
        order.sort_unstable_by_key(|it| self.numbers[it.index()]);
        let mut places = order.clone();
        for (place, state) in order.iter().enumerate() {
            places[state.index()] = StateId::at(place);
        }
        let numbers = order.iter().map(|it| self.numbers[it.index()]);
        (numbers.collect(), places)
    }
}
