//! The spellings of a value, of a number, and of a missing value.

use fca_core::concept::{DecimalMark, Scale, Spellings};
use quickcheck::{Gen, QuickCheck};

use crate::lists::{check, doubted};
use crate::scaling::scaled;

/// A table whose objects `g`, `h` and so on have these values under `c`.
fn column(separator: char, values: &[&str]) -> String {
    let rows = ('g'..)
        .zip(values)
        .map(|(name, value)| format!("{name}{separator}\"{value}\"\n"));
    format!("name{separator}c\n{}", String::from_iter(rows))
}

#[test]
fn spellings_of_one_value_are_one_attribute() {
    for (usual, other) in [
        ("red", "Red"),
        ("red", "RED."),
        ("New York", "new\u{a0} york"),
        ("rock", "ｒｏｃｋ"),
        ("é", "e\u{301}"),
        ("Köln", "KO\u{308}LN"),
        ("2", "2.0"),
        ("1", "+1"),
    ] {
        let file = column(',', &[other, usual, usual, "zz"]);
        let context = scaled().read(file.as_bytes()).unwrap().0;
        let one = context
            .attribute_ids()
            .find(|&it| context[it] == format!("c={usual}"));
        assert_eq!(context.attributes().len(), 2, "{other}");
        assert_eq!(
            one.map(|it| context.objects_of(it).len()),
            Some(3),
            "{other}"
        );
        let kept = scaled()
            .spellings(Spellings::Keep)
            .read(file.as_bytes())
            .unwrap()
            .0;
        assert_eq!(kept.attributes().len(), 3, "{other}");
    }
    check(
        scaled(),
        &[&column(',', &["1.0", "1", "3"])],
        "c=1 c=3: g(c=1) h(c=1) i(c=3)",
    );
    let sizes = Scale::Ordinal(vec!["low".into(), "high".into()]);
    check(
        scaled().scale_column("c", sizes),
        &[&column(',', &["High"])],
        "c<=low c<=high: g(c<=high)",
    );
}

#[test]
fn spellings_that_may_differ_on_purpose_are_refused() {
    for [one, other] in [
        ["M", "m"],
        ["AA", "Aa"],
        ["AABB", "aabb"],
        ["MPa", "mPa"],
        ["1.1", "1.10"],
        ["07", "7"],
    ] {
        let merged = if one == "07" { other } else { one };
        let merged = format!("c={merged}: g(c={merged}) h(c={merged})");
        let kept = format!("c={one} c={other}: g(c={one}) h(c={other})");
        doubted(scaled(), &column(',', &[one, other]), 3, &[&merged, &kept]);
    }
    let long = ["12345678901234567890", "12345678901234567891"];
    check(
        scaled(),
        &[&column(',', &long)],
        &format!("c={} c={}:…", long[0], long[1]),
    );
}

#[test]
fn letters_are_crosses_only_where_they_say_yes_and_no() {
    for values in [["Y", "N"], ["t", "f"], ["x", "-"], ["Ja", "nein"]] {
        check(scaled(), &[&column(',', &values)], "c: g(c) h()");
    }
    for [one, other] in [["x", "y"], ["F", "N"], ["1", "X"]] {
        check(
            scaled(),
            &[&column(',', &[one, other])],
            &format!("c={one} c={other}:…"),
        );
    }
    check(scaled(), &[&column(',', &["F"])], "c=F: g(c=F)");
    check(
        scaled().missing(["x"]),
        &[&column(',', &["✓", "x"])],
        "c: g(c) h()",
    );
}

#[test]
fn na_among_codes_may_be_a_code() {
    doubted(
        scaled(),
        &column(',', &["US", "NA"]),
        3,
        &["c=US: g(c=US) h()", "c=NA c=US: g(c=US) h(c=NA)"],
    );
    check(
        scaled(),
        &[&column(',', &["red", "NA"])],
        "c=red: g(c=red) h()",
    );
    check(
        scaled(),
        &[&column(',', &["YES", "NA", "NO"])],
        "c: g(c) h() i()",
    );
}

#[test]
fn a_number_with_two_readings_is_settled_by_its_column_or_refused() {
    let ordinal = scaled().scale_column("c", Scale::Ordinal(vec!["1000".into()]));
    let (small, large) = ("c<=1000: g(c<=1000) h(c<=1000)", "c<=1000: g() h(c<=1000)");
    for separator in [';', '\t'] {
        doubted(
            ordinal.clone(),
            &column(separator, &["1.500", "900"]),
            2,
            &[small, large],
        );
    }
    doubted(
        ordinal.clone(),
        &column(',', &["1,500", "900"]),
        2,
        &[large, small],
    );
    for (separator, values, expected) in [
        (';', ["1.500", "900,5"], large),
        (';', ["1.500", "0.5"], small),
        (';', ["1,500", "2,250"], small),
        (';', ["1\u{a0}500", "−900"], large),
        (',', ["1.500", "900"], small),
        (',', ["1,500.5", "900"], large),
        (',', ["1,5", "900"], small),
    ] {
        check(ordinal.clone(), &[&column(separator, &values)], expected);
    }
    let stated = ordinal.decimal_mark(DecimalMark::Point);
    check(
        stated,
        &[&column(';', &["1,5"])],
        r#"line 2: "1,5" under "c" is not a number"#,
    );
}

#[test]
fn numbers_keep_their_value_in_every_notation() {
    fn property(cents: Vec<i32>) {
        let plain = Vec::from_iter(
            cents
                .iter()
                .map(|&it| format!("{:.2}", f64::from(it) / 100.0)),
        );
        let read = |separator, values: &[String]| {
            let rows = values
                .iter()
                .enumerate()
                .map(|(at, it)| format!("g{at}{separator}\"{it}\"\n"));
            let file = format!("{separator}c\n{}", String::from_iter(rows));
            let reader = scaled().scale_column("c", Scale::Ordinal(Vec::new()));
            reader.read(file.as_bytes()).unwrap().0
        };
        for (group, mark) in [(',', '.'), ('.', ','), (' ', ','), ('\'', '.')] {
            let written = Vec::from_iter(plain.iter().map(|number| {
                let (whole, decimals) = number.split_once('.').unwrap();
                let mut whole = whole.to_owned();
                let first_digit = usize::from(whole.starts_with('-'));
                for at in (first_digit + 1..whole.len()).rev().skip(2).step_by(3) {
                    whole.insert(at, group);
                }
                format!("{whole}{mark}{decimals}")
            }));
            for separator in [',', ';', '\t'] {
                assert_eq!(read(separator, &written), read(',', &plain), "{written:?}");
            }
        }
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(8, 1))
        .quickcheck(property as fn(_));
}
