//! Every table against its definition, at every string that a guard can read.

use fca_core::keyword::testing::{below, check};
use quickcheck::{Arbitrary, Gen};

use super::{Bm, Bmcw, Bmh, Cw, Distances, Dsl, Lskp, Nla, Opt, Rule, SymbolDistances, Window};
use crate::guard::{Exact, Factor, Oracle, Recogniser, Suffix};
use crate::modifier::{LookAhead, Words};
use crate::{KeywordSet, TableLimits};

/// The last is in no random keyword.
const SYMBOLS: [u8; 5] = *b"abcde";
const INFINITE: usize = 1 << 20;

/// Keywords, with the distances as the taxonomy defines them.
#[derive(Clone, Debug)]
struct Defined(Vec<Vec<u8>>);

impl Arbitrary for Defined {
    fn arbitrary(g: &mut Gen) -> Self {
        let (letters, shortest) = (1 + below(g, 4), 1 + below(g, 6));
        let word = |g: &mut Gen| {
            Vec::from_iter((0..shortest + below(g, 4)).map(|_| SYMBOLS[below(g, letters)]))
        };
        Self(Vec::from_iter((0..=below(g, 4)).map(|_| word(g))))
    }
}

fn least(values: impl Iterator<Item = usize>) -> usize {
    values.min().unwrap_or(INFINITE)
}

fn finite(distance: usize) -> usize {
    if distance > INFINITE / 2 {
        INFINITE
    } else {
        distance
    }
}

fn joined(a: u8, v: &[u8]) -> Vec<u8> {
    [&[a], v].concat()
}

impl Defined {
    fn lmin(&self) -> usize {
        least(self.0.iter().map(Vec::len))
    }

    fn occ_from(&self, from: usize, y: &[u8]) -> usize {
        let within = |p: &Vec<u8>| (from..=p.len()).find(|n| p[..p.len() - n].ends_with(y));
        least(self.0.iter().filter_map(within))
    }

    fn occ(&self, y: &[u8]) -> usize {
        self.occ_from(1, y)
    }

    fn is_suffix(&self, y: &[u8]) -> bool {
        self.occ_from(0, y) == 0
    }

    fn is_factor(&self, y: &[u8]) -> bool {
        self.occ_from(0, y) < INFINITE
    }

    fn d_vi(&self, v: &[u8]) -> usize {
        let longer = SYMBOLS.iter().map(|&b| joined(b, v));
        least(
            longer
                .filter(|bv| !self.is_suffix(bv))
                .map(|bv| self.occ(&bv)),
        )
    }

    fn d_sp(&self, v: &[u8]) -> usize {
        let overlap = |p: &Vec<u8>| (1..=p.len()).find(|n| v.ends_with(&p[..p.len() - n]));
        least(self.0.iter().filter_map(overlap))
    }

    /// Opt, bmcw, bm, cw, dsl and nla.
    fn shifts(&self, a: Option<u8>, v: &[u8]) -> [usize; 6] {
        let (d_i, d_vi) = (self.occ(v), self.d_vi(v));
        let inside = a.map_or([d_i; 6], |a| {
            let cw = self.occ(&[a]).saturating_sub(v.len());
            let bm = self.occ(&[a]).min(self.lmin()).saturating_sub(v.len());
            let opt = self.occ(&joined(a, v));
            [
                opt,
                cw.max(d_vi),
                bm.max(d_vi),
                cw.max(d_i),
                bm.max(d_i),
                d_i,
            ]
        });
        inside.map(|inside| inside.min(self.d_sp(v)))
    }

    fn factors(&self) -> Vec<&[u8]> {
        let all = self
            .0
            .iter()
            .flat_map(|p| (1..=p.len()).flat_map(|len| p.windows(len)));
        let mut all = Vec::from_iter(all.chain([&[][..]]));
        all.sort();
        all.dedup();
        all
    }

    fn words(&self) -> Words {
        Words::new(&KeywordSet::new(&self.0).unwrap(), false)
    }
}

/// A guard and a shift's tables.
struct Built<G, S: Rule<G>>(G, S::Tables);

impl<G: Recogniser, S: Rule<G>> Built<G, S> {
    fn new(defined: &Defined) -> Self {
        let (words, limits) = (defined.words(), TableLimits::default());
        let draft = G::draft(&words.reversed, limits).unwrap();
        // Room for only a few dense rows, so that both kinds are used.
        Self(
            G::finish(&draft, 100),
            S::tables(&draft, &words, limits).unwrap(),
        )
    }

    fn read(&self, v: &[u8]) -> Option<Window> {
        let mut window = Window::new(*v.last().unwrap_or(&0), S::first_note(&self.1));
        for &symbol in v.iter().rev() {
            window.state = self.0.step(window.state, symbol)?;
            window.len += 1;
            window.note = S::next_note(&self.1, &window);
        }
        Some(window)
    }

    fn shift(&self, mismatch: Option<u8>, v: &[u8]) -> usize {
        S::distance(
            &self.1,
            &Window {
                mismatch,
                ..self.read(v).unwrap()
            },
        )
    }
}

/// What [`Defined::shifts`] should equal.
fn computed_shifts<G: Exact>(
    defined: &Defined,
) -> impl Fn(Option<u8>, &[u8]) -> [usize; 6] + use<G> {
    let (opt, bmcw) = (
        Built::<G, Opt>::new(defined),
        Built::<G, Bmcw>::new(defined),
    );
    let (bm, cw) = (Built::<G, Bm>::new(defined), Built::<G, Cw>::new(defined));
    let (dsl, nla) = (Built::<G, Dsl>::new(defined), Built::<G, Nla>::new(defined));
    move |a, v| {
        [
            opt.shift(a, v),
            bmcw.shift(a, v),
            bm.shift(a, v),
            cw.shift(a, v),
            dsl.shift(a, v),
            nla.shift(a, v),
        ]
    }
}

/// `d_i`, `d_vi` and `d_sp`.
fn computed_distances<G: Exact>(built: &Built<G, Opt>, v: &[u8]) -> [usize; 3] {
    let (strings, v) = (&built.1.strings, &built.read(v).unwrap());
    [strings.d_i(v), strings.d_vi(v), strings.d_sp(v)].map(finite)
}

fn assert_tables_equal_definitions<G: Exact>(defined: &Defined, holds: impl Fn(&[u8]) -> bool) {
    let (built, shifts) = (Built::<G, Opt>::new(defined), computed_shifts::<G>(defined));
    for v in defined.factors().into_iter().filter(|v| holds(v)) {
        let expected = [defined.occ(v), defined.d_vi(v), defined.d_sp(v)];
        assert_eq!(computed_distances(&built, v), expected, "at {v:?}");
        assert_eq!(shifts(None, v), defined.shifts(None, v), "at {v:?}");
        for a in SYMBOLS {
            let av = joined(a, v);
            assert_eq!(built.read(&av).is_some(), holds(&av), "at {av:?}");
            if !holds(&av) {
                let d_opt = built.1.strings.d_opt(&built.read(v).unwrap(), a);
                assert_eq!(finite(d_opt), defined.occ(&av), "at {av:?}");
                let all @ [opt, bmcw, bm, cw, dsl, nla] = shifts(Some(a), v);
                assert_eq!(all, defined.shifts(Some(a), v), "at {av:?}");
                assert!(opt >= bmcw && bmcw >= bm.max(cw) && bm.min(cw) >= dsl && dsl >= nla);
            }
        }
    }
}

#[test]
fn the_mismatch_shifts_equal_their_definitions_and_are_in_order() {
    fn property(defined: Defined) {
        assert_tables_equal_definitions::<Suffix>(&defined, |v| defined.is_suffix(v));
        assert_tables_equal_definitions::<Factor>(&defined, |v| defined.is_factor(v));
    }
    check(1500, property as fn(Defined));
}

#[test]
fn the_symbol_tables_equal_their_definitions() {
    fn property(defined: Defined) {
        let (words, lmin) = (defined.words(), defined.lmin());
        let (occ, look_ahead) = (SymbolDistances::new(&words, 1), LookAhead::new(&words));
        let horspool = Built::<Suffix, Bmh>::new(&defined);
        for a in SYMBOLS {
            assert_eq!(finite(occ.get(a)), defined.occ(&[a]));
            assert_eq!(horspool.1.get(a), defined.occ(&[a]).min(lmin));
            assert_eq!(
                look_ahead.distance(a),
                defined.occ_from(0, &[a]).min(lmin) + 1
            );
        }
    }
    check(1000, property as fn(Defined));
}

#[test]
fn lskp_equals_its_definition_and_is_no_longer_under_the_oracle() {
    fn property(defined: Defined) {
        let exact = Built::<Factor, Lskp>::new(&defined);
        let oracle = Built::<Oracle, Lskp>::new(&defined);
        for v in defined.factors() {
            let is_prefix =
                |len: &usize| defined.0.iter().any(|p| p.starts_with(&v[v.len() - len..]));
            let last = (0..=v.len()).rfind(is_prefix).unwrap();
            let expected = defined.lmin().saturating_sub(last).max(1);
            assert_eq!(exact.shift(None, v), expected, "at {v:?}");
            assert!((1..=expected).contains(&oracle.shift(None, v)), "at {v:?}");
        }
    }
    check(1500, property as fn(Defined));
}

#[test]
fn the_tables_of_example_3_4_are_as_printed() {
    let defined = Defined(vec![b"cababa".into()]);
    let shifts = computed_shifts::<Suffix>(&defined);
    assert_eq!(shifts(Some(b'd'), b"a"), [6, 6, 5, 6, 5, 2]);
    assert_eq!(shifts(Some(b'a'), b"a"), [6, 4, 4, 2, 2, 2]);

    let built = Built::<Suffix, Opt>::new(&defined);
    let columns =
        [0, 1, 2, 3, 4, 5, 6].map(|len| computed_distances(&built, &b"cababa"[6 - len..]));
    let far = INFINITE;
    assert_eq!(columns.map(|[d_i, _, _]| d_i), [1, 2, 2, 2, far, far, far]);
    assert_eq!(
        columns.map(|[_, d_vi, _]| d_vi),
        [1, 4, far, 2, far, far, far]
    );
    assert_eq!(columns.map(|[_, _, d_sp]| d_sp), [6; 7]);

    let horspool = Built::<Suffix, Bmh>::new(&defined);
    let look_ahead = LookAhead::new(&defined.words());
    assert_eq!(horspool.shift(Some(b'd'), b"a"), 2);
    assert_eq!(b"abcd".map(|a| horspool.1.get(a)), [2, 1, 5, 6]);
    assert_eq!(b"abcd".map(|a| look_ahead.distance(a) - 1), [0, 1, 5, 6]);
}

#[test]
fn bmcw_can_exceed_bm_on_a_symbol_that_starts_a_keyword() {
    let shifts = computed_shifts::<Suffix>(&Defined(vec![b"aa".into(), b"bacc".into()]));
    let [_, bmcw, bm, ..] = shifts(Some(b'b'), b"c");
    assert_eq!((bmcw, bm), (2, 1));
}
