//! The premises that no object has, as a trie.
//!
//! In a sparse context they are most of the basis. They can apply only to a set that no object has
//! either, so they are looked up then, and are not [watched](super::watch).

use hashbrown::HashMap;

use super::watch::Rank;

const ROOT: usize = 0;

/// Where a premise ends. None is the start of another.
const END: usize = usize::MAX;

#[derive(Default)]
pub(super) struct Unsupported {
    children: HashMap<(usize, Rank), usize>,
    /// Nodes to visit, each with the least attribute that can follow it.
    pending: Vec<(usize, Rank)>,
}

impl Unsupported {
    /// The premise's attributes rise.
    pub(super) fn insert(&mut self, premise: &[Rank]) {
        let Some((&last, start)) = premise.split_last() else {
            return;
        };
        let parent = start.iter().fold(ROOT, |node, &attribute| {
            let new = self.children.len() + 1;
            *self.children.entry((node, attribute)).or_insert(new)
        });
        self.children.insert((parent, last), END);
    }

    /// Whether one of the premises is within the set.
    pub(super) fn any_within(&mut self, set: &[Rank]) -> bool {
        self.pending.clear();
        self.pending.push((ROOT, 0));
        while let Some((node, least)) = self.pending.pop() {
            for &attribute in set.iter().filter(|&&it| it >= least) {
                match self.children.get(&(node, attribute)) {
                    Some(&END) => return true,
                    Some(&child) => self.pending.push((child, attribute + 1)),
                    None => {}
                }
            }
        }
        false
    }
}
