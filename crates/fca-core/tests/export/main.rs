//! Writes lattices in every format, and parses them back.

mod data;
mod dot;
mod drawing;
mod svg;
mod tikz;

use std::fmt::Display;
use std::io::{self, ErrorKind};

use fca_core::concept::{Context, Lattice, LatticeFormat};
use quickcheck::{Gen, QuickCheck, Testable};

const FORMATS: [LatticeFormat; 5] = [
    LatticeFormat::Json,
    LatticeFormat::Csv,
    LatticeFormat::Dot,
    LatticeFormat::Svg,
    LatticeFormat::Tikz,
];

const AWKWARD: [&str; 19] = [
    "</text>\"&",
    "a\\\"b",
    "=1+1",
    "",
    "'=x",
    "a|b",
    "two\r\nlines",
    "\0\x1b\x7f\u{85}\u{ffff}",
    "+high",
    "@a;=b,c",
    "{<p>}\\",
    "\u{feff}x",
    "\t-2",
    "&amp; ]]> \\N",
    "'",
    " ",
    "概念の束 🦆\u{2028}",
    "-back",
    "a name that is much too long to fit on one line, or even on three of them together",
];

/// Each row is an object's attributes as bits. The names start at `first` and go round.
fn awkward_context(rows: &[u8], first: u8) -> Context {
    let names = || {
        AWKWARD
            .iter()
            .cycle()
            .skip(first.into())
            .map(|&name| name.to_owned())
    };
    let cells = (0..rows.len()).flat_map(|g| (0..8).map(move |m| (g, m)));
    let crosses = cells.filter(|&(g, m)| rows[g] >> m & 1 == 1);
    Context::new(
        names().take(rows.len()).collect(),
        names().take(8).collect(),
        crosses,
    )
    .unwrap()
}

fn numbered(rows: impl IntoIterator<Item = Vec<usize>>) -> Context {
    let context = Context::from_rows(rows.into_iter().enumerate()).unwrap();
    context.map_labels(|g| format!("g{g}"), |m| format!("m{m}"))
}

fn lattice<G, M>(context: &Context<G, M>, min_support: usize) -> Lattice {
    context
        .concepts()
        .min_support(min_support)
        .lattice()
        .unwrap()
}

fn written<G: Display, M: Display>(
    lattice: &Lattice,
    context: &Context<G, M>,
    format: LatticeFormat,
) -> String {
    let mut bytes = Vec::new();
    lattice.write(context, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn property(tests: u64, check: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(16, 4))
        .tests(tests)
        .quickcheck(check);
}

#[test]
fn another_context_is_refused_before_anything_is_written() {
    let context = |objects: u8, attributes: u8, crosses: &[(usize, usize)]| {
        let labels = |count| Vec::from_iter(0..count);
        Context::new(labels(objects), labels(attributes), crosses.iter().copied()).unwrap()
    };
    let crosses = [(0, 0), (1, 1), (2, 1)];
    let others = [
        context(0, 0, &[]),
        context(4, 2, &crosses),
        context(3, 1, &crosses[..1]),
        context(3, 2, &[(1, 0), (0, 1), (2, 1)]),
        context(3, 3, &[(0, 0), (1, 1), (2, 1), (0, 2), (1, 2)]),
    ];
    for min_support in [0, 2] {
        let lattice = lattice(&context(3, 2, &crosses), min_support);
        for format in FORMATS {
            for other in &others {
                let mut bytes = Vec::new();
                let error = lattice.write(other, format, &mut bytes).unwrap_err();
                assert_eq!((error.kind(), bytes.len()), (ErrorKind::InvalidInput, 0));
            }
            let relabelled = context(3, 2, &crosses).map_labels(|g| format!("g{g}"), |&m| m);
            assert!(written(&lattice, &relabelled, format).contains("g1"));
        }
    }
}

#[test]
fn the_limit_is_drawn_and_one_more_is_refused() {
    let context = |concepts: usize| numbered((2..concepts).map(|g| vec![g]));
    let most = LatticeFormat::MAX_SVG_CONCEPTS;
    assert_eq!(drawing::drawn(&context(most), 0).centres.len(), 1000);
    let context = context(most + 1);
    for format in [LatticeFormat::Svg, LatticeFormat::Tikz] {
        assert_eq!(format.max_concepts(), Some(most));
        let error = (lattice(&context, 0).write(&context, format, io::sink())).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput);
        assert!((error.to_string()).contains("at most 1000; keep fewer with a minimum support"));
    }
}

#[test]
fn the_writers_error_is_passed_on() {
    let context = awkward_context(&[1, 2], 0);
    for format in FORMATS {
        let full = io::Cursor::new([0; 10]);
        let error = lattice(&context, 0)
            .write(&context, format, full)
            .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::WriteZero);
    }
}
