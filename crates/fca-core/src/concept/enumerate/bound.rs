//! Shows without a walk that a context is past the limit. Wide contexts that are nearly full need
//! this: each step of their walk copies most of the context, so it would not reach the limit in days.
//!
//! If each of `k` objects lacks a different one of `k` attributes and has the others, then every
//! subset of those attributes leads to a different concept. Such a *contranominal scale* is picked
//! greedily, so the bound is only a lower one.

use super::Concepts;
use crate::concept::incidence::Incidence;
use crate::concept::{AttributeId, LatticeError, ObjectId, ids};

impl Concepts<'_> {
    pub(super) fn check_bound(self) -> Result<(), LatticeError> {
        self.check_room()?;
        // The objects with all the scale's attributes, and the attributes of all its objects.
        let Incidence { rows, columns } = &**self.incidence;
        let mut objects = Vec::<ObjectId>::from_iter(ids::first(rows.len()));
        let mut attributes = Vec::<AttributeId>::from_iter(ids::first(columns.len()));
        let mut concepts = 1_u128;
        while objects.len() >= self.min_support {
            if concepts > self.max_concepts as u128 {
                return Err(self.too_many());
            }
            attributes.retain(|&m| !objects.iter().copied().all(columns.member_of(m)));
            let commonest = attributes.iter().max_by_key(|&&m| columns.of(m).len());
            let Some(has) = commonest.map(|&m| columns.member_of(m)) else {
                break;
            };
            let lacking = objects.iter().filter(|&&g| !has(g));
            let fullest = lacking.max_by_key(|&&g| rows.of(g).len());
            let is_shared = rows.member_of(*fullest.expect("some object lacks it"));
            attributes.retain(|&m| is_shared(m));
            objects.retain(|&g| has(g));
            concepts *= 2;
        }
        Ok(())
    }
}
