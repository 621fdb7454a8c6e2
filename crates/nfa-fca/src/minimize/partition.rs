//! A partition of states that a set refines in time linear in that set.

use crate::StateId;

/// The block of a state that is in none.
const OUTSIDE: u32 = u32::MAX;

pub(super) struct Partition {
    /// Each block's states lie together.
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks with marked states, during a split.
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

/// The positions `start..end`, of which those before `unmarked` are marked.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Block {
    fn new(start: u32, end: u32) -> Self {
        Self {
            start,
            unmarked: start,
            end,
        }
    }

    fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Partition {
    /// One block, which holds some of an automaton's states.
    pub(super) fn new(state_count: usize, states: Vec<StateId>) -> Self {
        let mut places = vec![
            Place {
                block: OUTSIDE,
                position: 0
            };
            state_count
        ];
        for (state, position) in states.iter().zip(0..) {
            places[state.index()] = Place { block: 0, position };
        }
        Self {
            blocks: vec![Block::new(0, states.len() as u32)],
            states,
            places,
            touched: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].range()]
    }

    pub(super) fn block_of(&self, state: StateId) -> Option<usize> {
        let block = self.places[state.index()].block;
        (block != OUTSIDE).then_some(block as usize)
    }

    /// Parts these states, each in a block and none repeated, from the rest of their blocks. The
    /// smaller half of a block becomes a new one.
    pub(super) fn split(&mut self, states: &[StateId]) {
        states.iter().for_each(|&state| self.mark(state));
        while let Some(old) = self.touched.pop() {
            let Block {
                start,
                unmarked,
                end,
            } = self.blocks[old as usize];
            let mut halves = [Block::new(start, unmarked), Block::new(unmarked, end)];
            halves.sort_by_key(|half| half.range().len());
            let [smaller, larger] = halves;
            self.blocks[old as usize] = larger;
            if !smaller.range().is_empty() {
                for state in &self.states[smaller.range()] {
                    self.places[state.index()].block = self.blocks.len() as u32;
                }
                self.blocks.push(smaller);
            }
        }
    }

    fn mark(&mut self, state: StateId) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block as usize];
        if block.unmarked == block.start {
            self.touched.push(place.block);
        }
        let displaced = self.states[block.unmarked as usize];
        self.states
            .swap(place.position as usize, block.unmarked as usize);
        self.places[displaced.index()].position = place.position;
        self.places[state.index()].position = block.unmarked;
        block.unmarked += 1;
    }
}
