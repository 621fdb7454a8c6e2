//! The canonical basis against the definition of a pseudo-intent, and the rules against brute force.

use fca_core::concept::{AttributeId, BasisError, Context, LatticeError, Rule};
use quickcheck::{Arbitrary, Gen, QuickCheck};

/// Attributes as bits.
type Set = u32;

#[derive(Clone, Debug)]
struct Case {
    attributes: usize,
    rows: Vec<Set>,
    min_support: usize,
}

impl Arbitrary for Case {
    fn arbitrary(random: &mut Gen) -> Self {
        let below = |random: &mut Gen, end: usize| usize::arbitrary(random) % end;
        let attributes = below(random, 9);
        let percent = *random.choose(&[15, 50, 50, 80]).unwrap();
        let mut rows = Vec::new();
        for _ in 0..below(random, 12) {
            let row = (0..attributes).filter(|_| below(random, 97) < percent);
            let row = row.map(|m| 1 << m).sum::<Set>();
            // Many copies make the extents span words, and the rare attributes' columns sparse.
            let copies = *random
                .choose(&[1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 70, 300])
                .unwrap();
            rows.extend(std::iter::repeat_n(row, copies));
        }
        let min_support = *random.choose(&[0, 0, 0, 1, 2, 3, 71, 301]).unwrap();
        Self {
            attributes,
            rows,
            min_support,
        }
    }
}

impl Case {
    fn context(&self) -> Context<usize, usize> {
        let cells = (0..self.rows.len()).flat_map(|g| (0..self.attributes).map(move |m| (g, m)));
        let crosses = cells.filter(|&(g, m)| self.rows[g] >> m & 1 == 1);
        let labels = |count| (0..count).collect();
        Context::new(labels(self.rows.len()), labels(self.attributes), crosses).unwrap()
    }

    /// Each comes after its subsets.
    fn sets(&self) -> std::ops::Range<Set> {
        0..1 << self.attributes
    }

    fn extent(&self, set: Set) -> impl Iterator<Item = &Set> {
        self.rows.iter().filter(move |&&row| within(set, row))
    }

    fn support(&self, set: Set) -> usize {
        self.extent(set).count()
    }

    fn closure(&self, set: Set) -> Set {
        self.extent(set)
            .fold(self.sets().end - 1, |all, row| all & row)
    }

    /// Each with its closure.
    fn pseudo_intents(&self) -> Vec<(Set, Set)> {
        let mut found = Vec::new();
        for (set, closure) in self.sets().map(|set| (set, self.closure(set))) {
            let respects = |&(smaller, its): &(Set, Set)| !within(smaller, set) || within(its, set);
            if set != closure && found.iter().all(respects) {
                found.push((set, closure));
            }
        }
        found
    }

    /// The premise, the conclusion, the support, and the confidence and lift to nine decimals.
    fn figures(&self, premise: Set, whole: Set) -> (Set, Set, usize, u64, Option<u64>) {
        let (conclusion, support) = (whole & !premise, self.support(whole));
        let share = |part: usize, of: usize| part as f64 / of as f64;
        let confidence = if support > 0 {
            share(support, self.support(premise))
        } else {
            1.0
        };
        let lift = confidence / share(self.support(conclusion), self.rows.len());
        (
            premise,
            conclusion,
            support,
            rounded(confidence),
            (support > 0).then(|| rounded(lift)),
        )
    }
}

fn within(part: Set, whole: Set) -> bool {
    part & !whole == 0
}

fn rounded(figure: f64) -> u64 {
    (figure * 1e9 + 0.3) as u64
}

fn ids(set: Set) -> Vec<AttributeId> {
    (0..32)
        .filter(|m| set >> m & 1 == 1)
        .map(AttributeId::new)
        .collect()
}

fn figures(rule: Rule) -> (Set, Set, usize, u64, Option<u64>) {
    let set = |ids: &[AttributeId]| {
        assert!(ids.is_sorted_by(|a, b| a < b));
        ids.iter().map(|it| 1 << it.index()).sum()
    };
    let (premise, conclusion) = (set(rule.premise()), set(&Vec::from_iter(rule.conclusion())));
    (
        premise,
        conclusion,
        rule.support(),
        rounded(rule.confidence()),
        rule.lift().map(rounded),
    )
}

fn check(tests: u64, property: fn(Case)) {
    let random = Gen::from_size_and_seed(10, 1);
    QuickCheck::new()
        .rng(random)
        .tests(tests)
        .quickcheck(property);
}

#[test]
fn the_basis_has_the_frequent_pseudo_intents() {
    check(3000, |case| {
        let all = case.pseudo_intents().into_iter();
        let mut expected = Vec::from_iter(all.map(|(set, closure)| case.figures(set, closure)));
        expected.retain(|it| it.2 >= case.min_support);
        expected.sort_by_key(|it| (std::cmp::Reverse(it.2), it.0.count_ones(), ids(it.0)));
        let context = case.context();
        let basis = context
            .implications()
            .min_support(case.min_support)
            .basis()
            .unwrap();
        assert_eq!(Vec::from_iter(basis.iter().map(figures)), expected);
    });
}

#[test]
fn the_basis_closes_frequent_sets_as_the_context_does() {
    check(200, |case| {
        let context = case.context();
        let basis = context
            .implications()
            .min_support(case.min_support)
            .basis()
            .unwrap();
        for set in case
            .sets()
            .filter(|&it| case.support(it) >= case.min_support)
        {
            assert_eq!(basis.close(&ids(set)), ids(case.closure(set)));
            let other = set.wrapping_mul(0x9e37_79b9) >> 16
                & set.reverse_bits() >> 24
                & (case.sets().end - 1);
            let exception = case
                .rows
                .iter()
                .position(|&it| within(set, it) && !within(other, it));
            let found = context.counter_example(&ids(set), &ids(other));
            assert_eq!(found.map(|it| it.index()), exception);
            assert_eq!(basis.implies(&ids(set), &ids(other)), exception.is_none());
        }
    });
}

#[test]
fn the_rules_join_each_frequent_intent_to_the_next_larger() {
    check(500, |case| {
        let is_frequent = |it| case.support(it) >= case.min_support.max(1);
        let intents = Vec::from_iter(
            case.sets()
                .filter(|&it| is_frequent(it) && case.closure(it) == it),
        );
        let context = case.context();
        for (parts, whole) in [(0, 1), (1, 2), (7, 10), (1, 1)] {
            let mut expected = Vec::new();
            for (&upper, &lower) in intents
                .iter()
                .flat_map(|a| intents.iter().map(move |b| (a, b)))
            {
                let between = intents
                    .iter()
                    .filter(|&&it| within(upper, it) && within(it, lower));
                if between.count() == 2
                    && case.support(lower) * whole >= case.support(upper) * parts
                {
                    expected.push(case.figures(upper, lower));
                }
            }
            let implications = context.implications().min_support(case.min_support);
            let rules = implications.rules(parts as f64 / whole as f64).unwrap();
            let mut found = Vec::from_iter(rules.iter().map(figures));
            assert!(found.is_sorted_by_key(|it| std::cmp::Reverse((it.3, it.2))));
            found.sort();
            expected.sort();
            assert_eq!(found, expected);
        }
    });
}

/// Too wide for brute force: each premise is checked against the smaller ones, and then the basis
/// must close any set as the context does.
#[test]
fn a_wide_sparse_basis_is_sound_and_complete() {
    let random = &mut Gen::from_size_and_seed(10, 2);
    let mut item = || (usize::arbitrary(random) % 151).pow(2) / 151;
    let context = Context::from_rows((0..300).map(|g| (g, [(); 4].map(|()| item())))).unwrap();
    for min_support in [0, 1, 2] {
        let basis = context
            .implications()
            .min_support(min_support)
            .basis()
            .unwrap();
        let within =
            |part: &[AttributeId], whole: &[AttributeId]| part.iter().all(|it| whole.contains(it));
        for rule in basis.iter().step_by(1 + basis.len() / 100) {
            let mut smaller = basis.iter().filter(|it| {
                it.premise() != rule.premise() && within(it.premise(), rule.premise())
            });
            assert!(smaller.all(|it| it.conclusion().all(|m| rule.premise().contains(&m))));
            assert_eq!(
                context.counter_example(rule.premise(), &Vec::from_iter(rule.conclusion())),
                None
            );
        }
        for object in context.object_ids() {
            let (row, other) = (
                context.attributes_of(object),
                AttributeId::new(object.index() as u32 % 90),
            );
            for set in [row, &row[1..], &row[row.len() / 2..], &[row[0], other]] {
                if context.common_objects(set).len() >= min_support {
                    assert_eq!(basis.close(set), context.close_attributes(set));
                }
            }
        }
    }
}

/// So many implications for each attribute that small sets are closed through the trie of premises,
/// and rows long enough for the watches to take over from it.
#[test]
fn a_crowded_basis_has_the_pseudo_intents() {
    let random = &mut Gen::from_size_and_seed(10, 3);
    for (objects, percent, min_support) in [(70, 55, 0), (60, 62, 1), (120, 50, 2)] {
        let mut row = || {
            (0..16)
                .filter(|_| usize::arbitrary(random) % 97 < percent)
                .map(|m| 1 << m)
                .sum()
        };
        let case = Case {
            attributes: 16,
            rows: (0..objects).map(|_| row()).collect(),
            min_support,
        };
        let mut expected = case.pseudo_intents();
        expected.retain(|it| case.support(it.0) >= min_support);
        let context = case.context();
        let basis = context
            .implications()
            .min_support(min_support)
            .basis()
            .unwrap();
        assert!(basis.iter().filter(|it| it.support() > 0).count() > 32 * 16);
        let mut found = Vec::from_iter(basis.iter().map(figures).map(|it| (it.0, it.0 | it.1)));
        found.sort_unstable();
        assert_eq!(found, expected);
    }
}

#[test]
fn the_limits_are_exact() {
    // Each of 5 objects has one attribute of its own: 10 pairs that none has, and 6 intents with objects.
    let context = Context::from_rows((0..5).map(|it| (it, [it]))).unwrap();
    let within = context.implications().max_implications(10).max_concepts(6);
    assert_eq!(within.basis().unwrap().len(), 10);
    let refused = within.max_implications(9).basis();
    assert!(matches!(
        refused,
        Err(BasisError::TooManyImplications { limit: 9, .. })
    ));
    let refused = within.max_concepts(5).basis();
    assert!(matches!(
        refused,
        Err(BasisError::Lattice(LatticeError::TooManyConcepts {
            limit: 5,
            ..
        }))
    ));
    assert!(within.max_concepts(5).rules(0.0).is_err());
}
