//! How much of a file a reader holds.

use super::ReadError;
use crate::automaton::AutomatonLimits;

/// Enough for every character of Unicode.
const MAX_LABELS: usize = 2_000_000;
/// For the names of all states together, and again for all labels.
const MAX_NAME_BYTES: usize = 256 << 20;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bounds(pub(super) AutomatonLimits);

impl Bounds {
    /// One line may list every state.
    pub(super) fn line_bytes(self) -> usize {
        (128 << 20).max(self.0.states.saturating_mul(16))
    }

    /// The most fields and operators on a line. A formula has three for each state.
    pub(super) fn line_fields(self) -> usize {
        (self.0.states.max(MAX_LABELS)).saturating_mul(3)
    }

    pub(super) fn check_size(self, line: u64, states: usize, arcs: usize) -> Result<(), ReadError> {
        (self.0.check(states, arcs)).map_err(|cause| ReadError::Limit { line, cause })
    }

    pub(super) fn check_state_names(self, line: u64, bytes: usize) -> Result<(), ReadError> {
        let limit = MAX_NAME_BYTES.max(self.0.states.saturating_mul(32));
        match bytes > limit {
            true => Err(past(line, "the states' names have", limit >> 20, "MiB")),
            false => Ok(()),
        }
    }

    pub(super) fn check_labels(line: u64, count: usize, bytes: usize) -> Result<(), ReadError> {
        if count > MAX_LABELS {
            return Err(past(line, "the file has", MAX_LABELS, "labels"));
        }
        match bytes > MAX_NAME_BYTES {
            true => Err(past(line, "the labels have", MAX_NAME_BYTES >> 20, "MiB")),
            false => Ok(()),
        }
    }
}

pub(super) fn past(line: u64, subject: &str, limit: usize, unit: &str) -> ReadError {
    ReadError::at(
        line,
        format!("{subject} more than the limit of {limit} {unit}"),
    )
}
