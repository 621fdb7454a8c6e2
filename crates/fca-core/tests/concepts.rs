//! Contexts, enumeration and lattices, held to the definitions.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::Mutex;

use fca_core::concept::{
    AttributeId, Concept, ConceptId, Context, ContextError, LatticeError, ObjectId,
};
use fca_core::keyword::testing::{below, check};
use quickcheck::{Arbitrary, Gen};

const THREADS: NonZeroUsize = NonZeroUsize::new(3).unwrap();

/// A context of any shape that the enumeration treats differently, with few concepts.
#[derive(Clone, Debug)]
struct Table {
    context: Context<usize, usize>,
    min_support: usize,
}

impl Arbitrary for Table {
    fn arbitrary(g: &mut Gen) -> Self {
        if below(g, 40) == 0 {
            return Self::scaled(g);
        }
        let shapes = [
            (4, 4),
            (9, 9),
            (9, 9),
            (150, 7),
            (7, 130),
            (7, 300),
            (6, 1500),
            (40, 400),
        ];
        let (objects, attributes) = shapes[below(g, shapes.len())];
        let percent = if objects == 40 {
            1 + below(g, 3)
        } else {
            [3, 30, 60, 90][below(g, 4)]
        };
        let (objects, attributes) = (below(g, objects + 1), below(g, attributes + 1));
        let cells = (0..objects).flat_map(|row| (0..attributes).map(move |column| (row, column)));
        let crosses = Vec::from_iter(cells.filter(|_| below(g, 100) < percent));
        let context = Context::new(
            Vec::from_iter(0..objects),
            Vec::from_iter(0..attributes),
            crosses,
        )
        .unwrap();
        let min_support = [0, below(g, 4), below(g, objects + 2)][below(g, 3)];
        Self {
            context,
            min_support,
        }
    }
}

type Pair = (Vec<AttributeId>, Vec<ObjectId>);

impl Table {
    /// Columns of few values on ordinal scales of many levels, and a few attributes at random. Its
    /// rows are long enough, and its columns nested enough, to be taken in chains.
    fn scaled(g: &mut Gen) -> Self {
        let (objects, scales, others) = (48 + below(g, 80), 1 + below(g, 3), below(g, 4));
        let (levels, values) = (420 / scales, [24, 6, 3][scales - 1]);
        let mut crosses = Vec::new();
        for row in 0..objects {
            for scale in 0..scales {
                let height = below(g, values + 1) * levels / values;
                crosses.extend((0..height).map(|level| (row, level * scales + scale)));
            }
            let held = (420..420 + others).filter(|_| below(g, 4) == 0);
            crosses.extend(held.map(|column| (row, column)));
        }
        let labels = |count| Vec::from_iter(0..count);
        Self {
            context: Context::new(labels(objects), labels(420 + others), crosses).unwrap(),
            min_support: [0, 1, below(g, objects / 2)][below(g, 3)],
        }
    }

    fn extent(&self, attributes: &[AttributeId]) -> Vec<ObjectId> {
        let has_all = |&g: &ObjectId| subset(attributes, self.context.attributes_of(g));
        self.context.object_ids().filter(has_all).collect()
    }

    fn intent(&self, objects: &[ObjectId]) -> Vec<AttributeId> {
        let in_all = |&m: &AttributeId| {
            objects
                .iter()
                .all(|&g| subset(&[m], self.context.attributes_of(g)))
        };
        self.context.attribute_ids().filter(in_all).collect()
    }

    /// The frequent concepts in the lattice's order. Intents are the intersections of rows.
    fn concepts(&self) -> Vec<Pair> {
        let mut intents = BTreeSet::from([Vec::from_iter(self.context.attribute_ids())]);
        for g in self.context.object_ids() {
            for mut intent in intents.clone() {
                intent.retain(|&m| subset(&[m], self.context.attributes_of(g)));
                intents.insert(intent);
            }
        }
        let mut all = Vec::from_iter(
            intents
                .into_iter()
                .map(|intent| (intent.clone(), self.extent(&intent))),
        );
        all.retain(|(_, extent)| extent.len() >= self.min_support);
        all.sort_by_key(|(intent, _)| intent.len());
        all
    }
}

fn subset<T: Ord>(part: &[T], whole: &[T]) -> bool {
    part.iter().all(|item| whole.binary_search(item).is_ok())
}

#[test]
fn enumeration_equals_brute_force() {
    fn property(table: Table) {
        let (concepts, mut expected) = (
            table.context.concepts().min_support(table.min_support),
            table.concepts(),
        );
        expected.sort();
        assert_eq!(concepts.count(), Ok(expected.len()));
        assert_eq!(concepts.par_count(THREADS), Ok(expected.len()));
        let visited = Mutex::new(Vec::new());
        let note = |concept: Concept<'_>| {
            assert_eq!(concept.support(), concept.extent().len());
            visited
                .lock()
                .unwrap()
                .push((concept.intent().to_vec(), concept.extent()));
            ControlFlow::<()>::Continue(())
        };
        let take = |outcome| {
            assert_eq!(outcome, Ok(ControlFlow::Continue(())));
            let mut all = std::mem::take(&mut *visited.lock().unwrap());
            all.sort();
            all
        };
        assert_eq!(take(concepts.visit(note)), expected);
        assert_eq!(take(concepts.par_visit(THREADS, note)), expected);
    }
    check(600, property as fn(Table));
}

#[test]
fn the_lattice_equals_brute_force() {
    fn property(table: Table, picks: Vec<(u8, u8)>) {
        let (context, expected) = (&table.context, table.concepts());
        let lattice = context
            .concepts()
            .min_support(table.min_support)
            .lattice()
            .unwrap();
        assert_eq!(
            Vec::from_iter(
                lattice
                    .ids()
                    .map(|c| (lattice.intent(c).to_vec(), lattice.extent(c)))
            ),
            expected
        );
        let extent = |c: ConceptId| &expected[c.index()].1[..];
        let with_extent = |objects: &[ObjectId]| lattice.ids().find(|&c| extent(c) == objects);
        let under = |a, b| a != b && subset(extent(a), extent(b));

        let mut edges = Vec::new();
        for c in lattice.ids() {
            let lower = Vec::from_iter(lattice.ids().filter(|&d| under(d, c)));
            let covered = lower
                .iter()
                .filter(|&&d| !lower.iter().any(|&e| under(d, e)));
            assert!(lattice.children(c).iter().eq(covered.clone()));
            edges.extend(covered.map(|&d| (c, d)));
            assert!(
                lattice
                    .parents(c)
                    .iter()
                    .eq(edges.iter().filter(|edge| edge.1 == c).map(|edge| &edge.0))
            );
            assert_eq!(lattice.support(c), extent(c).len());
            let own = context
                .object_ids()
                .filter(|&g| context.attributes_of(g) == lattice.intent(c));
            assert_eq!(lattice.own_objects(c), Vec::from_iter(own));
            let own = context
                .attribute_ids()
                .filter(|&m| context.objects_of(m) == extent(c));
            assert_eq!(lattice.own_attributes(c), Vec::from_iter(own));
        }
        assert_eq!(
            (Vec::from_iter(lattice.edges()), lattice.edge_count()),
            (edges.clone(), edges.len())
        );
        assert_eq!(lattice.top(), with_extent(&table.extent(&[])));
        assert_eq!(
            lattice.bottom(),
            with_extent(&table.extent(&table.intent(&[])))
        );
        for g in context.object_ids() {
            assert_eq!(
                lattice.object_concept(g),
                with_extent(&table.extent(&table.intent(&[g])))
            );
        }
        for m in context.attribute_ids() {
            assert_eq!(
                lattice.attribute_concept(m),
                with_extent(&table.extent(&[m]))
            );
        }
        for &(a, b) in picks.iter().filter(|_| !lattice.is_empty()) {
            let [a, b] = [a, b].map(|pick| ConceptId::new(u32::from(pick) % lattice.len() as u32));
            let both = Vec::from_iter(extent(a).iter().copied().filter(|g| extent(b).contains(g)));
            assert_eq!(lattice.meet(a, b), with_extent(&both));
            let either = [extent(a), extent(b)].concat();
            assert_eq!(
                extent(lattice.join(a, b)),
                table.extent(&table.intent(&either))
            );
            assert_eq!(context.close_objects(&either), extent(lattice.join(a, b)));
            assert_eq!(lattice.is_subconcept(a, b), subset(extent(a), extent(b)));
        }
    }
    check(400, property as fn(Table, Vec<(u8, u8)>));
}

#[test]
fn clarifying_and_reducing_keep_the_lattice_and_nothing_more() {
    fn property(table: Table) {
        let lattice = table.context.concepts().lattice().unwrap();
        let count = |keep: &dyn Fn(ConceptId) -> bool| lattice.ids().filter(|&c| keep(c)).count();
        let labelled = (
            count(&|c| !lattice.own_objects(c).is_empty()),
            count(&|c| !lattice.own_attributes(c).is_empty()),
        );
        let irreducible = (
            count(&|c| lattice.children(c).len() == 1),
            count(&|c| lattice.parents(c).len() == 1),
        );
        for (smaller, size) in [
            (table.context.clarified(), labelled),
            (table.context.reduced(), irreducible),
        ] {
            assert_eq!((smaller.objects().len(), smaller.attributes().len()), size);
            let same = smaller.concepts().lattice().unwrap();
            assert_eq!(
                (same.len(), same.edge_count()),
                (lattice.len(), lattice.edge_count())
            );
            for (g, m) in smaller
                .object_ids()
                .flat_map(|g| smaller.attribute_ids().map(move |m| (g, m)))
            {
                let original = (
                    ObjectId::new(smaller[g] as u32),
                    AttributeId::new(smaller[m] as u32),
                );
                assert_eq!(
                    smaller.has(g, m),
                    table
                        .context
                        .attributes_of(original.0)
                        .contains(&original.1)
                );
            }
        }
    }
    check(300, property as fn(Table));
}

fn size(rows: &[&str], min_support: usize) -> (usize, usize) {
    let context = Context::from_rows(rows.iter().map(|row| ("same name", row.chars()))).unwrap();
    let lattice = context
        .concepts()
        .min_support(min_support)
        .lattice()
        .unwrap();
    (lattice.len(), lattice.edge_count())
}

#[test]
fn small_contexts_have_the_known_sizes() {
    assert_eq!(size(&[], 0), (1, 0));
    assert_eq!(size(&["", ""], 0), (1, 0));
    assert_eq!(size(&["a", "a", "b"], 0), (4, 4));
    assert_eq!(size(&["ab", "b"], 0), (2, 1));
    assert_eq!(size(&["ab", "ab", "ac", "d"], 2), (3, 2));
    assert_eq!(size(&["a"], 2), (0, 0));
    let no_objects = Context::<(), _>::new(vec![], vec!['a', 'b'], []).unwrap();
    assert_eq!(no_objects.concepts().count(), Ok(1));
    let outside = Context::new(vec![()], vec![()], [(0, 1)]);
    assert!(matches!(
        outside,
        Err(ContextError::CrossOutOfRange {
            object: 0,
            attribute: 1,
            ..
        })
    ));
}

/// Every object lacks one attribute, so every set is an intent.
fn contranominal(size: usize) -> Context<usize, usize> {
    Context::from_rows((0..size).map(|g| (g, (0..size).filter(move |&m| m != g)))).unwrap()
}

#[test]
fn threads_share_a_deep_lattice_and_report_each_intent_once() {
    let (context, intents) = (contranominal(17), Mutex::new(BTreeSet::new()));
    let outcome = context
        .concepts()
        .min_support(1)
        .par_visit(THREADS, |concept| {
            let new = intents.lock().unwrap().insert(concept.intent().to_vec());
            if new && concept.support() + concept.intent().len() == 17 {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
    assert_eq!(
        (outcome, intents.into_inner().unwrap().len()),
        (Ok(ControlFlow::Continue(())), (1 << 17) - 1)
    );
    let stopped = context
        .concepts()
        .par_visit(THREADS, |concept| match concept.support() {
            1 => ControlFlow::Break(concept.intent().len()),
            _ => ControlFlow::Continue(()),
        });
    assert_eq!(stopped, Ok(ControlFlow::Break(16)));
}

#[test]
fn the_limit_is_inclusive_and_stops_an_endless_lattice() {
    for (size, limit, fits) in [
        (4, 16, true),
        (4, 15, false),
        (200, 5000, false),
        (1100, 200, false),
    ] {
        let context = contranominal(size);
        let concepts = context.concepts().max_concepts(limit);
        let visit = concepts.visit(|_| ControlFlow::<()>::Continue(()));
        for error in [
            concepts.count().err(),
            concepts.par_count(THREADS).err(),
            concepts.lattice().err(),
            visit.err(),
        ] {
            match error {
                Some(LatticeError::TooManyConcepts { limit: named, .. }) => {
                    assert!(!fits && named == limit)
                }
                other => assert!(fits && other.is_none()),
            }
        }
    }
}

#[test]
fn a_wide_and_a_tall_lattice_are_built() {
    let diagonal = Context::from_rows((0..100_000).map(|g| (g, [g])))
        .unwrap()
        .concepts()
        .lattice()
        .unwrap();
    assert_eq!((diagonal.len(), diagonal.edge_count()), (100_002, 200_000));
    let chain = Context::from_rows((0..600).map(|g| (g, 0..g)))
        .unwrap()
        .concepts()
        .lattice()
        .unwrap();
    assert_eq!((chain.len(), chain.edge_count()), (600, 599));
}

#[test]
fn scales_and_windows_have_a_concept_for_each_interval() {
    let count = |rows: Vec<Vec<usize>>| {
        let context = Context::from_rows(rows.into_iter().enumerate()).unwrap();
        context.concepts().min_support(1).count().unwrap()
    };
    let interordinal = (0..1200).map(|value| Vec::from_iter(value..value + 1200));
    assert_eq!(count(interordinal.collect()), 1200 * 1201 / 2);
    // Here columns lie within one another only below the top. Up to 150 neighbours share something.
    let windows = (0..600).map(|start| Vec::from_iter(start..start + 150));
    assert_eq!(count(windows.collect()), 1 + (451..=600).sum::<usize>());
}

#[test]
fn a_lattice_too_large_to_hold_is_refused_before_it_is_built() {
    // Of the 2²³ concepts, half have each attribute.
    let refusal = |attributes: usize| {
        let row = |g| (g, (0..attributes).filter(move |m| m % 23 != g));
        let context = Context::from_rows((0..23).map(row)).unwrap();
        context.concepts().lattice().unwrap_err()
    };
    assert!(matches!(
        refusal(5000),
        LatticeError::IntentsTooLarge {
            limit: 320_000_000,
            ..
        }
    ));
}

#[test]
fn a_limit_refuses_exactly_the_lattices_past_it() {
    // Nearly full rows, which hold the scales that let a context be refused without a walk.
    fn property(rows: Vec<(u8, u8)>, min_support: u8) {
        let bits = |&(a, b): &(u8, u8)| ((), (0..8).filter(move |bit| (a | b) >> bit & 1 == 1));
        let context = Context::from_rows(rows.iter().map(bits)).unwrap();
        let concepts = context.concepts().min_support(usize::from(min_support % 5));
        let count = concepts.count().unwrap();
        assert_eq!(concepts.max_concepts(count).count(), Ok(count));
        let fewer = concepts.max_concepts(count.saturating_sub(1));
        assert!(count == 0 || (fewer.count().is_err() && fewer.lattice().is_err()));
    }
    quickcheck::QuickCheck::new()
        .rng(Gen::from_size_and_seed(12, 1))
        .tests(500)
        .quickcheck(property as fn(Vec<(u8, u8)>, u8));

    // No large scale is in a diagonal, so here the threads must stop by counting.
    let diagonal = Context::from_rows((0..3000).map(|g| (g, [g]))).unwrap();
    assert!((diagonal.concepts().max_concepts(2000).par_count(THREADS)).is_err());

    let wide = contranominal(1100);
    let concepts = wide.concepts().min_support(1000);
    assert!(concepts.count().is_err() && concepts.par_count(THREADS).is_err());
    assert!(concepts.lattice().is_err());
}
