//! The basis of association rules of Luxenburger (1991): the edges of the lattice.

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::columns::Columns;
use super::rule::{Rule, Supports, difference};
use crate::concept::incidence::Incidence;
use crate::concept::{AttributeId, ConceptId, Lattice};
use crate::table::{MemoryBudget, NoMemory};

/// Association rules that have exceptions, from [`Implications::rules`](super::Implications::rules).
///
/// They come by falling confidence, then by falling support.
#[derive(Clone, Debug)]
pub struct Rules {
    lattice: Lattice,
    objects: u32,
    edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    parent: ConceptId,
    child: ConceptId,
    conclusion_support: u32,
}

/// Most conclusions are a few attributes, and recur. This many are remembered, of up to this length.
const MOST_REMEMBERED: usize = 1 << 18;
const LONGEST_REMEMBERED: usize = 32;

impl Rules {
    pub(super) fn new(
        incidence: &Incidence,
        lattice: Lattice,
        min_confidence: f64,
    ) -> Result<Self, NoMemory> {
        let supports = |parent, child| (lattice.support(parent), lattice.support(child));
        let is_confident = |&(parent, child): &(ConceptId, ConceptId)| {
            let (premise, whole) = supports(parent, child);
            whole as f64 / premise as f64 >= min_confidence
        };
        let columns = Columns::new(
            incidence,
            &Vec::from_iter(crate::ids::first(incidence.columns.len())),
        )?;
        let mut known = HashMap::<Vec<AttributeId>, u32>::new();
        let mut conclusion = Vec::new();
        let count = lattice.edges().filter(is_confident).count();
        let mut edges = { MemoryBudget::UNLIMITED }.with_capacity(count)?;
        for (parent, child) in lattice.edges().filter(is_confident) {
            conclusion.clear();
            conclusion.extend(difference(lattice.intent(child), lattice.intent(parent)));
            let count = || columns.support(conclusion.iter().map(|it| it.index()));
            let conclusion_support = match known.get(&conclusion) {
                Some(&support) => support,
                None if known.len() == MOST_REMEMBERED || conclusion.len() > LONGEST_REMEMBERED => {
                    count()
                }
                None => *known.entry(conclusion.clone()).or_insert(count()),
            };
            edges.push(Edge {
                parent,
                child,
                conclusion_support,
            });
        }
        edges.sort_unstable_by(|a, b| {
            let ((a_premise, a_whole), (b_premise, b_whole)) =
                (supports(a.parent, a.child), supports(b.parent, b.child));
            let key = |whole: usize, other_premise: usize, it: &Edge| {
                (
                    Reverse((whole as u64 * other_premise as u64, whole)),
                    it.parent,
                    it.child,
                )
            };
            key(a_whole, b_premise, a).cmp(&key(b_whole, a_premise, b))
        });
        let objects = incidence.rows.len() as u32;
        Ok(Self {
            lattice,
            objects,
            edges,
        })
    }

    /// The number of rules.
    pub fn len(&self) -> usize {
        self.edges.len()
    }

    /// Whether there is no rule.
    pub fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    /// The rules in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Rule<'_>> + Clone {
        self.edges.iter().map(|edge| Rule {
            premise: self.lattice.intent(edge.parent),
            whole: self.lattice.intent(edge.child),
            supports: Supports {
                nothing: self.objects,
                premise: self.lattice.support(edge.parent) as u32,
                conclusion: edge.conclusion_support,
                whole: self.lattice.support(edge.child) as u32,
            },
        })
    }
}
