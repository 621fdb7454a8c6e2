//! The memory that a query holds, and how its budget is shared between keywords and exceptions.

use std::sync::Arc;

use super::Query;

impl Query {
    pub(crate) fn memory_usage(&self) -> usize {
        self.finder.memory_usage() + self.exceptions().map_or(0, Self::memory_usage)
    }

    /// The budget, as it was last set.
    pub(crate) fn max_memory(&self) -> usize {
        (self.terms.spare_memory)
            .saturating_add(self.finder.fixed_memory())
            .saturating_add(self.exceptions().map_or(0, Self::max_memory))
    }

    /// Keywords and exceptions each get half of what is free, for the tables that searches add.
    /// Neither then needs to know what the other is building on another thread.
    pub(crate) fn set_max_memory(&mut self, mut bytes: usize) {
        let free = bytes.saturating_sub(self.memory_usage());
        if let Some(exceptions) = &mut self.exceptions {
            let share = exceptions.memory_usage() + free / 2;
            Arc::make_mut(exceptions).set_max_memory(share);
            bytes = bytes.saturating_sub(share);
        }
        self.terms.spare_memory = bytes.saturating_sub(self.finder.fixed_memory());
    }
}
