//! A canonical basis, and what follows from it.

use std::cmp::Reverse;
use std::sync::OnceLock;

use super::rule::{Rule, Supports};
use crate::concept::AttributeId;
use crate::concept::ids::{self, Id};
use crate::lists::Lists;
use crate::table::{MemoryBudget, NoMemory};

/// The canonical basis of a context, from [`Implications::basis`](super::Implications::basis).
///
/// Its implications come by falling support, then by the size of their premises, then by the
/// premises themselves. So the order depends on the context alone.
///
/// ```
/// use fca_core::concept::{AttributeId, Context};
///
/// let context = Context::from_rows(["abc", "bc", "c"].map(|row| (row, row.chars())))?;
/// let basis = context.implications().basis()?;
/// let [a, b, c] = [0, 1, 2].map(AttributeId::new);
/// assert_eq!(basis.close(&[b]), [b, c]);
/// assert!(basis.implies(&[a], &[b, c]) && !basis.implies(&[b], &[a]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Basis {
    objects: u32,
    /// All that the context has, which is what follows from a premise without support.
    attributes: Vec<AttributeId>,
    premises: Lists<AttributeId>,
    /// Each premise's closure, or nothing if it has no support.
    closures: Lists<AttributeId>,
    entries: Vec<Entry>,
    /// For each attribute, the positions in `entries` of the premises that hold it.
    holders: OnceLock<Lists<u32>>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// Its position in `premises` and in `closures`.
    list: u32,
    support: u32,
    conclusion_support: u32,
}

impl Basis {
    pub(super) fn new(objects: usize, attributes: usize) -> Self {
        Self {
            objects: objects as u32,
            attributes: ids::first(attributes).collect(),
            premises: Lists::new(),
            closures: Lists::new(),
            entries: Vec::new(),
            holders: OnceLock::new(),
        }
    }

    /// The closure is empty if there is no support. Both may be in any order.
    pub(super) fn push(
        &mut self,
        premise: impl ExactSizeIterator<Item = AttributeId>,
        closure: impl ExactSizeIterator<Item = AttributeId>,
        support: u32,
        conclusion_support: u32,
    ) -> Result<(), NoMemory> {
        self.premises.reserve(premise.len())?;
        self.closures.reserve(closure.len())?;
        let list = self.entries.len() as u32;
        self.premises.push(premise).sort_unstable();
        self.closures.push(closure).sort_unstable();
        let entry = Entry {
            list,
            support,
            conclusion_support,
        };
        { MemoryBudget::UNLIMITED }.push(&mut self.entries, entry)
    }

    /// The attributes that are held, in all implications together.
    pub(super) fn total(&self) -> usize {
        self.premises.total() + self.closures.total()
    }

    pub(super) fn sorted(mut self) -> Self {
        self.entries.sort_unstable_by_key(|entry| {
            let premise = &self.premises[entry.list as usize];
            (Reverse(entry.support), premise.len(), premise)
        });
        self
    }

    /// The number of implications.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there is no implication.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The implications in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Rule<'_>> + Clone {
        self.entries.iter().map(|entry| self.rule(entry))
    }

    fn rule(&self, entry: &Entry) -> Rule<'_> {
        Rule {
            premise: &self.premises[entry.list as usize],
            whole: match entry.support {
                0 => &self.attributes,
                _ => &self.closures[entry.list as usize],
            },
            supports: Supports {
                nothing: self.objects,
                premise: entry.support,
                conclusion: entry.conclusion_support,
                whole: entry.support,
            },
        }
    }

    /// These attributes with all that follow from them, in order, in time linear in the size of the
    /// basis (Beeri and Bernstein, 1979). For a set that has the minimum support, that is its
    /// closure in the context.
    ///
    /// # Panics
    ///
    /// An attribute is past the context's last.
    pub fn close(&self, attributes: &[AttributeId]) -> Vec<AttributeId> {
        let holders = self.holders.get_or_init(|| {
            let pairs = (0..).zip(self.iter());
            let pairs = pairs.flat_map(|(at, it)| it.premise.iter().map(move |m| (m.index(), at)));
            Lists::grouped(self.attributes.len(), pairs)
        });
        let mut missing = Vec::from_iter(self.iter().map(|it| it.premise.len()));
        let mut has = vec![false; self.attributes.len()];
        let unconditional = self.iter().filter(|it| it.premise.is_empty());
        let mut pending = Vec::from_iter(unconditional.map(|it| it.whole).chain([attributes]));
        while let Some(added) = pending.pop() {
            for attribute in added.iter().map(|it| it.index()) {
                if std::mem::replace(&mut has[attribute], true) {
                    continue;
                }
                for &at in &holders[attribute] {
                    missing[at as usize] -= 1;
                    if missing[at as usize] == 0 {
                        pending.push(self.rule(&self.entries[at as usize]).whole);
                    }
                }
            }
            if added.len() == has.len() && has.iter().all(|&it| it) {
                break;
            }
        }
        (0..has.len())
            .filter(|&at| has[at])
            .map(AttributeId::at)
            .collect()
    }

    /// Whether the conclusion follows from the premise. If not,
    /// [`Context::counter_example`](crate::concept::Context::counter_example) has an object to show
    /// for it, unless the premise lacks the minimum support.
    ///
    /// # Panics
    ///
    /// An attribute of the premise is past the context's last.
    pub fn implies(&self, premise: &[AttributeId], conclusion: &[AttributeId]) -> bool {
        let closure = self.close(premise);
        conclusion
            .iter()
            .all(|it| closure.binary_search(it).is_ok())
    }
}
