//! Measures a lattice before it is built, so that one past a limit is refused in little memory.

use std::ops::ControlFlow;

use hashbrown::HashMap;

use super::Concepts;
use crate::concept::AttributeId;
use crate::concept::lattice::Census;

impl Concepts<'_> {
    /// It stops short as soon as the concepts or the attributes of their intents are too many.
    pub(super) fn census(self, max_attributes: usize) -> Census {
        // Equal columns are in the same intents, so the first stands for them all. A wide context
        // with few objects has little else, and would take minutes to refuse.
        let columns = &self.incidence.columns.lists;
        let (mut copies, mut first) = (vec![0; columns.len()], HashMap::new());
        for (position, column) in columns.iter().enumerate() {
            copies[*first.entry(column).or_insert(position)] += 1;
        }
        drop(first);
        let mut census = Census::default();
        let mut count = |intent: &[AttributeId], _| {
            census.concepts += 1;
            census.attributes += intent.iter().map(|m| copies[m.index()]).sum::<usize>();
            match census.concepts <= self.max_concepts && census.attributes <= max_attributes {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            }
        };
        let _ = self.walk_over(|attribute| copies[attribute.index()] > 0, &mut count);
        census
    }
}

#[cfg(test)]
mod tests {
    use quickcheck::{Gen, QuickCheck};

    use crate::concept::Context;

    #[test]
    fn equal_columns_all_count() {
        fn check(rows: Vec<u8>, min_support: u8) {
            let bits = |&row: &u8| (row, (0..20).filter(move |m| row >> (m % 8) & 1 == 1));
            let context = Context::from_rows(rows.iter().map(bits)).unwrap();
            let concepts = context.concepts().min_support(usize::from(min_support % 3));
            let mut sizes = Vec::new();
            let visit = concepts.visit(|concept| {
                sizes.push(concept.intent().len());
                std::ops::ControlFlow::<()>::Continue(())
            });
            assert!(visit.is_ok());
            let census = concepts.census(usize::MAX);
            assert_eq!(
                (census.concepts, census.attributes),
                (sizes.len(), sizes.iter().sum())
            );
        }
        QuickCheck::new()
            .rng(Gen::from_size_and_seed(12, 1))
            .quickcheck(check as fn(Vec<u8>, u8));
    }
}
