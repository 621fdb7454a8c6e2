//! States sorted by the symbol that led to them, at a cost that unused symbols add nothing to.

use crate::automaton::{StateId, Symbol};

/// A list of states for each symbol.
pub struct Buckets {
    by_symbol: Vec<Vec<StateId>>,
    used: Vec<Symbol>,
}

impl Buckets {
    /// All empty.
    pub fn new(symbols: usize) -> Self {
        Self {
            by_symbol: vec![Vec::new(); symbols],
            used: Vec::new(),
        }
    }

    /// Puts each state in its symbol's bucket.
    #[inline]
    pub fn add(&mut self, arcs: &[(Symbol, StateId)]) {
        for &(symbol, state) in arcs {
            let bucket = &mut self.by_symbol[symbol.index()];
            if bucket.is_empty() {
                self.used.push(symbol);
            }
            bucket.push(state);
        }
    }

    /// Makes the next [`drain`](Self::drain) go by rising symbol.
    pub fn sort(&mut self) {
        self.used.sort_unstable();
    }

    /// Visits and empties each bucket that holds anything.
    #[inline]
    pub fn drain(&mut self, mut visit: impl FnMut(Symbol, &[StateId])) {
        for symbol in self.used.drain(..) {
            let bucket = &mut self.by_symbol[symbol.index()];
            visit(symbol, bucket);
            bucket.clear();
        }
    }
}
