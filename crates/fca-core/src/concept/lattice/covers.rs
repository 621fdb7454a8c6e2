//! Finds the concepts together with their children, depth first from the top.
//!
//! Adding an attribute to a concept leads to a lower one. That is a child exactly when every
//! attribute that it gains leads to it too (Lindig, 2000). To see where all attributes lead at
//! once, each object gets a random number, and an extent is known by the sum of its objects' numbers.
//!
//! Two extents with one sum would be taken for one concept. The result would then fall short of the
//! exact count, and is made again with other numbers, so chance never decides the answer.
//!
//! Equal rows are one object here, which counts for as many as have that row.

use super::Census;
use super::extent::NestedExtents;
use super::known::{Known, KnownBySum};
use super::spans::{self, Spans};
use super::tally::{Narrow, Tally, Wide, add_rows, narrow_suffices, scrambled};
use crate::concept::chains;
use crate::concept::distinct::DistinctRows;
use crate::concept::error::ensure_room;
use crate::concept::ids::{self, AttributeId, ConceptId, Id, ObjectId};
use crate::concept::incidence::Incidence;
use crate::table::{MemoryBudget, NoMemory};

/// Concepts in the order found.
pub(super) struct Found {
    pub(super) intents: Spans<AttributeId>,
    pub(super) supports: Vec<u32>,
    pub(super) children: Spans<ConceptId>,
    pub(super) attribute_concepts: Vec<Option<ConceptId>>,
}

pub(super) fn find(
    whole: &Incidence,
    distinct: &DistinctRows,
    min_support: usize,
    census: Census,
) -> Result<Found, NoMemory> {
    let objects = whole.rows.len();
    let merged = (distinct.rows.len() <= objects / 2).then(|| distinct.incidence(whole));
    let merged = merged.transpose()?;
    let incidence = merged.as_ref().unwrap_or(whole);
    let weight = |row: usize| {
        if merged.is_some() {
            distinct.rows[row].1
        } else {
            1
        }
    };
    let mut seed = 0;
    loop {
        let found = match seed == 0 && narrow_suffices(objects, census.concepts) {
            true => Search::<Narrow>::new(incidence, weight, min_support, census, seed)?.run(),
            false => Search::<Wide>::new(incidence, weight, min_support, census, seed)?.run(),
        }?;
        if found.supports.len() == census.concepts {
            return Ok(found);
        }
        seed += 1;
    }
}

/// An attribute, and those of a concept's objects that have it.
#[derive(Clone, Copy)]
struct Step<T> {
    objects: T,
    attribute: AttributeId,
}

/// A concept on the path, whose steps are `steps[start..]` up to the next one's, equal ones together.
struct Frame {
    concept: ConceptId,
    /// How many rows its extent has.
    rows: usize,
    start: usize,
    next: usize,
    /// How many of the path's children are its own.
    child_count: usize,
}

struct Search<'a, T> {
    incidence: &'a Incidence,
    min_support: u64,
    /// Each object alone.
    singles: Vec<T>,
    /// For each attribute, the one before it in its [chain](chains). It is empty without chains.
    wider: Vec<Option<AttributeId>>,
    known: KnownBySum,
    found: Found,
    path: Vec<Frame>,
    steps: Vec<Step<T>>,
    /// The children found so far of each concept on the path, one list after another.
    children: Vec<ConceptId>,
    extents: NestedExtents,
    /// The concepts with no step to take.
    leaves: Vec<ConceptId>,
    /// About the concept to enter: attributes known to be in its intent, others that its objects
    /// may have, and by attribute the objects that have those. Other tallies are left over.
    intent: Vec<AttributeId>,
    candidates: Vec<AttributeId>,
    tallies: Vec<T>,
}

impl<'a, T: Tally> Search<'a, T> {
    fn new(
        incidence: &'a Incidence,
        weight: impl Fn(usize) -> u32,
        min_support: usize,
        census: Census,
        seed: u64,
    ) -> Result<Self, NoMemory> {
        let count = census.concepts;
        let single = |row: usize| T::single(scrambled(seed << 32 | (row as u64 + 1)), weight(row));
        let known = KnownBySum::with_room(count)?;
        let found = Found {
            intents: Spans::new(count, census.attributes)?,
            supports: spans::with_room(count)?,
            children: Spans::new(count, count)?,
            attribute_concepts: Vec::new(),
        };
        ensure_room(32 * incidence.rows.len() + 96 * incidence.columns.len())?;
        Ok(Self {
            incidence,
            min_support: min_support as u64,
            singles: (0..incidence.rows.len()).map(single).collect(),
            wider: wider_attributes(incidence),
            known,
            found,
            path: Vec::new(),
            steps: Vec::new(),
            children: Vec::new(),
            extents: NestedExtents::new(incidence.rows.len()),
            tallies: vec![T::default(); incidence.columns.len().next_power_of_two()],
            intent: Vec::new(),
            candidates: Vec::new(),
            leaves: Vec::new(),
        })
    }

    fn run(mut self) -> Result<Found, NoMemory> {
        let total = |objects: &[ObjectId]| {
            objects
                .iter()
                .fold(T::default(), |all, g| all + self.singles[g.index()])
        };
        let columns = Vec::from_iter(self.incidence.columns.lists.iter().map(total));
        let all = total(&Vec::from_iter(ids::first(self.singles.len())));
        if all.count() >= self.min_support.max(1) {
            self.tallies[..columns.len()].copy_from_slice(&columns);
            self.candidates
                .extend(ids::first::<AttributeId>(columns.len()));
            self.enter(all, self.singles.len())?;
        }
        while !self.path.is_empty() {
            self.advance()?;
        }
        if self.min_support == 0 {
            self.add_empty_bottom()?;
        }
        let concept = |column: &T| {
            self.known
                .get(column.sum())
                .filter(|_| column.count() >= self.min_support)
        };
        self.found.attribute_concepts = columns
            .iter()
            .map(|column| concept(column).map(|known| known.concept))
            .collect();
        Ok(self.found)
    }

    /// Follows the last concept's next steps to one lower concept, or leaves it.
    fn advance(&mut self) -> Result<(), NoMemory> {
        let depth = self.path.len() - 1;
        let Frame {
            concept,
            rows,
            start,
            next,
            child_count,
        } = self.path[depth];
        let Some(&step) = self.steps.get(next) else {
            self.steps.truncate(start);
            self.path.pop();
            let first_child = self.children.len() - child_count;
            (self.found.children).set(concept, &self.children[first_child..])?;
            self.children.truncate(first_child);
            return Ok(());
        };
        let leading_there = self.steps[next..]
            .iter()
            .take_while(|other| other.objects == step.objects)
            .count();
        self.path[depth].next += leading_there;
        let lower = match self.known.get(step.objects.sum()) {
            Some(known) => known,
            None if self.skips_a_level(concept, next, leading_there) => return Ok(()),
            None => {
                let rows = self.tally_below(concept, rows, start, step.attribute);
                self.enter(step.objects, rows)?
            }
        };
        if lower.intent_len as usize == self.found.intents[concept].len() + leading_there {
            self.children.push(lower.concept);
            self.path[depth].child_count += 1;
        }
        Ok(())
    }

    /// Whether these equal steps go down a chain past a level with more objects. They then lead to
    /// no child, and their concept is cheaper to reach from that level, which differs in few rows.
    fn skips_a_level(&mut self, concept: ConceptId, first: usize, count: usize) -> bool {
        if self.wider.is_empty() {
            return false;
        }
        let (steps, intent) = (
            &mut self.steps[first..][..count],
            &self.found.intents[concept],
        );
        steps.sort_unstable_by_key(|step| step.attribute);
        let mut wider = (steps.iter()).filter_map(|step| self.wider[step.attribute.index()]);
        wider.any(|wider| {
            let among_steps = steps.binary_search_by_key(&wider, |step| step.attribute);
            among_steps.is_err() && intent.binary_search(&wider).is_err()
        })
    }

    /// Prepares to enter the concept of those of the `len` rows of `concept` that have `attribute`,
    /// and returns how many they are.
    fn tally_below(
        &mut self,
        concept: ConceptId,
        len: usize,
        start: usize,
        attribute: AttributeId,
    ) -> usize {
        let (rows, steps) = (&self.incidence.rows, &self.steps[start..]);
        let (with, without) = self.extents.split(self.incidence, len, attribute);
        // Take off the objects that go if they are fewer, and otherwise count up those that stay.
        let subtracting = without.len() < with.len();
        let crosses = || with.iter().flat_map(|&object| rows.of(object));
        if !subtracting && crosses().nth(steps.len() / 2).is_none() {
            // A small part of a wide concept: going through all its steps would be quadratic.
            self.candidates.extend(crosses());
            crosses().for_each(|attribute| self.tallies[attribute.index()] = T::default());
        } else {
            self.intent.extend_from_slice(&self.found.intents[concept]);
            self.candidates
                .extend(steps.iter().map(|step| step.attribute));
            for step in steps {
                self.tallies[step.attribute.index()] = if subtracting {
                    step.objects
                } else {
                    T::default()
                };
            }
        }
        let side = if subtracting { without } else { with };
        add_rows(
            &mut self.tallies,
            self.incidence,
            &self.singles,
            side,
            subtracting,
        );
        with.len()
    }

    /// Records the concept of these objects, and puts it on the path.
    fn enter(&mut self, extent: T, rows: usize) -> Result<Known, NoMemory> {
        let (concept, start) = (ConceptId::at(self.found.supports.len()), self.steps.len());
        let mut budget = MemoryBudget::UNLIMITED;
        budget.reserve(&mut self.steps, self.candidates.len())?;
        for attribute in self.candidates.drain(..) {
            // Taking the tally makes a repeated candidate count once.
            let objects = std::mem::take(&mut self.tallies[attribute.index()]);
            if objects.count() == extent.count() {
                self.intent.push(attribute);
            } else if objects.count() >= self.min_support.max(1) {
                self.steps.push(Step { objects, attribute });
            }
        }
        // With the rarest steps first, most concepts are reached from a parent little larger.
        self.steps[start..].sort_unstable_by_key(|step| step.objects.rank());
        self.known
            .fetch(self.steps[start..].iter().map(|step| step.objects.sum()));
        if self.steps.len() == start {
            budget.push(&mut self.leaves, concept)?;
        }
        self.path.push(Frame {
            concept,
            rows,
            start,
            next: start,
            child_count: 0,
        });
        self.record(extent)
    }

    fn record(&mut self, extent: T) -> Result<Known, NoMemory> {
        let known = Known {
            concept: ConceptId::at(self.found.supports.len()),
            intent_len: self.intent.len() as u32,
        };
        self.known.insert(extent.sum(), known);
        self.intent.sort_unstable();
        self.found.intents.set(known.concept, &self.intent)?;
        self.intent.clear();
        self.found.supports.push(extent.count() as u32);
        Ok(known)
    }

    /// No step leads to a concept without objects, so it is added last, below all the leaves.
    fn add_empty_bottom(&mut self) -> Result<(), NoMemory> {
        let attributes = self.incidence.columns.len();
        if self
            .leaves
            .iter()
            .any(|&leaf| self.found.intents[leaf].len() == attributes)
        {
            return Ok(());
        }
        self.intent.extend(ids::first::<AttributeId>(attributes));
        let bottom = self.record(T::default())?.concept;
        (self.leaves.iter()).try_for_each(|&leaf| self.found.children.set(leaf, &[bottom]))
    }
}

fn wider_attributes(incidence: &Incidence) -> Vec<Option<AttributeId>> {
    let Incidence { rows, columns } = incidence;
    let Some(chains) = chains::find(&columns.lists, rows.len(), ObjectId::index, |_| true) else {
        return Vec::new();
    };
    let mut wider = vec![None; columns.len()];
    for pair in chains.iter().flat_map(|chain| chain.windows(2)) {
        wider[pair[1]] = Some(AttributeId::at(pair[0]));
    }
    wider
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::concept::Context;

    #[test]
    fn both_sizes_of_tally_find_the_same_lattice() {
        let rows = (1..300_u32).map(|g| (g, (2..12).filter(move |m| g % m < 2)));
        let context = Context::from_rows(rows).unwrap();
        let count = context.concepts().count().unwrap();
        let census = Census {
            concepts: count,
            attributes: 0,
        };
        let edges = |search: Result<Found, NoMemory>| {
            let Found {
                intents, children, ..
            } = search.unwrap();
            let ends =
                |(parent, child)| [parent, child].map(|end: ConceptId| intents[end].to_vec());
            std::collections::BTreeSet::from_iter(children.pairs().map(ends))
        };
        let narrow = edges(
            Search::<Narrow>::new(&context.incidence, |_| 1, 0, census, 0).and_then(Search::run),
        );
        assert!(narrow.len() > count);
        assert_eq!(
            edges(
                Search::<Wide>::new(&context.incidence, |_| 1, 0, census, 1).and_then(Search::run)
            ),
            narrow
        );
    }
}
