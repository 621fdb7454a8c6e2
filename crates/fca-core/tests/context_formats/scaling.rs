//! Tables of values.

use fca_core::concept::{ContextReader, Scale};
use quickcheck::{Gen, QuickCheck};

use crate::lists::check;

pub(crate) fn scaled() -> ContextReader {
    ContextReader::new().scale(true)
}

fn levels(list: &str) -> Vec<String> {
    list.split_whitespace().map(String::from).collect()
}

#[test]
fn values_are_nominal_crosses_stay_and_missing_values_give_none() {
    let files = [
        "name,c,ok\ng,red,yes\nh,10,no\ni,9,\nj,NA,?\nk,red,1\n",
        "Colours\n\nc;ok\ng;red;X\nh;10;\ni;9;\nj;;\nk;red;X\n",
        "\"c\" \"ok\"\n\"g\" \"red\" TRUE\n\"h\" 10 FALSE\n\"i\" 9 NA\n\"j\" NA NA\n\"k\" \"red\" TRUE\n",
    ];
    check(
        scaled(),
        &files,
        "c=9 c=10 c=red ok: g(c=red ok) h(c=10) i(c=9) j() k(c=red ok)",
    );
    check(
        scaled().missing(["-"]),
        &[",c\ng,NA\nh,-\n"],
        "c=NA: g(c=NA) h()",
    );
    let both = scaled().scale_column("ok", Scale::Nominal);
    check(
        both,
        &[",ok\ng,yes\nh,no\n"],
        "ok=no ok=yes: g(ok=yes) h(ok=no)",
    );
}

#[test]
fn words_take_the_order_of_their_levels() {
    let sizes = scaled().scale_column("s", Scale::Ordinal(levels("S M L")));
    check(
        sizes.clone(),
        &[",s\ng,M\nh,S\n"],
        "s<=S s<=M s<=L: g(s<=M s<=L) h(s<=S s<=M s<=L)",
    );
    check(
        sizes,
        &[",s\ng,M\nh,XL\n"],
        r#"line 3: "XL" under "s" is not one of the levels"#,
    );
}

/// Whether the value fits a name such as `1<=n<3`.
fn fits(name: &str, value: i8) -> bool {
    let (left, right) = name.split_once('n').unwrap();
    let bound = || {
        right
            .trim_start_matches(['<', '>', '='])
            .parse::<i8>()
            .unwrap()
    };
    (left.strip_suffix("<=")).is_none_or(|low| low.parse::<i8>().unwrap() <= value)
        && match right.trim_end_matches(|c: char| c == '-' || c.is_ascii_digit()) {
            "=" => value == bound(),
            "<" => value < bound(),
            "<=" => value <= bound(),
            ">=" => value >= bound(),
            other => panic!("{other}"),
        }
}

#[test]
fn an_object_has_the_attributes_whose_names_fit_its_value() {
    fn property(values: Vec<Option<i8>>, points: Vec<i8>) {
        let values = Vec::from_iter(values.into_iter().map(|it| Some(it? % 6)));
        let points = Vec::from_iter(points.iter().map(|it| it % 7).chain([2]));
        let rows = values
            .iter()
            .map(|it| format!("g,{}\n", it.map_or("NA".into(), |it| it.to_string())));
        let file = String::from_iter([",n\n".into()].into_iter().chain(rows));
        let distinct = |all: Vec<&i8>| std::collections::BTreeSet::from_iter(all).len();
        let (seen, given) = (
            distinct(values.iter().flatten().collect()),
            distinct(points.iter().collect()),
        );
        let named = Vec::from_iter(points.iter().map(i8::to_string));
        for (scale, attributes) in [
            (Scale::Nominal, seen),
            (Scale::Ordinal(Vec::new()), seen),
            (Scale::Interordinal(Vec::new()), 2 * seen),
            (Scale::Ordinal(named.clone()), given),
            (Scale::Interordinal(named), 2 * given),
            (
                Scale::Cuts(points.iter().map(|&it| it.into()).collect()),
                given + 1,
            ),
        ] {
            let reader = scaled().scale_column("n", scale);
            let context = reader.read(file.as_bytes()).unwrap().0;
            assert_eq!(
                (context.objects().len(), context.attributes().len()),
                (values.len(), attributes)
            );
            for (g, m) in context
                .object_ids()
                .flat_map(|g| context.attribute_ids().map(move |m| (g, m)))
            {
                assert_eq!(
                    context.has(g, m),
                    values[g.index()].is_some_and(|it| fits(&context[m], it))
                );
            }
            let within = |limit| {
                reader
                    .clone()
                    .max_crosses(limit)
                    .read(file.as_bytes())
                    .is_ok()
            };
            assert!(within(context.cross_count()));
            assert!(!context.cross_count().checked_sub(1).is_some_and(within));
        }
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(8, 1))
        .quickcheck(property as fn(_, _));
}

#[test]
fn a_column_that_tells_all_rows_apart_is_scaled_with_a_warning() {
    let keys = [",id,c\ng,p,a\nh,q,a\ni,r,b\n"];
    check(
        scaled(),
        &keys,
        "id=p id=q id=r c=a c=b: g(id=p c=a) h(id=q c=a) i(id=r c=b) ! every row has a different value under \"id\"",
    );
    check(
        scaled().skip_column("id"),
        &keys,
        "c=a c=b: g(c=a) h(c=a) i(c=b)",
    );
}

#[test]
fn a_scale_given_twice_counts_once() {
    let twice = scaled()
        .scale_column("c", Scale::Nominal)
        .scale_column("2", Scale::Nominal);
    check(twice, &[",c\ng,a\n"], "c=a: g(c=a)");
}
