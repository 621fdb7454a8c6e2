//! Files that lack names, a header or both, and what a reader says when it is in doubt.

use fca_core::concept::ContextFormat::{Baskets, Burmeister, Fimi, Matrix, Pairs};
use fca_core::concept::{ContextReader, DecimalMark, ReadError, Setting, Spellings};

/// The attributes, then each object with its own; then the warnings, or else the error.
pub(crate) fn shown(reader: &ContextReader, file: &str) -> String {
    let (context, warnings) = match reader.read(file.as_bytes()) {
        Ok(read) => read,
        Err(error) => return error.to_string(),
    };
    let rows = context.object_ids().map(|g| {
        let names = Vec::from_iter(context.attributes_of(g).iter().map(|&m| &*context[m]));
        format!(" {}({})", context[g], names.join(" "))
    });
    let doubts = warnings.iter().map(|it| format!(" ! {it}"));
    format!(
        "{}:{}",
        context.attributes().join(" "),
        String::from_iter(rows.chain(doubts))
    )
}

/// What is expected may end in `…`, for whatever follows.
#[track_caller]
pub(crate) fn check(reader: ContextReader, files: &[&str], expected: &str) {
    for file in files {
        let found = shown(&reader, file);
        let fits = expected
            .strip_suffix('…')
            .map_or(found == expected, |it| found.starts_with(it));
        assert!(fits, "{file:?} gives {found:?}");
    }
}

/// Expects the file to be ambiguous at this line, and each setting that the error offers to give
/// the reading that is listed for it.
#[track_caller]
pub(crate) fn doubted(reader: ContextReader, file: &str, at: u64, readings: &[&str]) {
    let Err(ReadError::Ambiguous { line, cause, .. }) = reader.read(file.as_bytes()) else {
        panic!("{file:?} gives {:?}", shown(&reader, file));
    };
    assert_eq!(
        (line, cause.settings().count()),
        (at, readings.len()),
        "{cause}"
    );
    for (setting, reading) in cause.settings().cloned().zip(readings) {
        let reader = reader.clone();
        let settled = match setting {
            Setting::Format(format) => reader.format(format),
            Setting::NameColumn(column) => reader.name_column(column),
            Setting::KeepColumn(columns) => reader.keep_column(columns),
            Setting::NoNames => reader.names(false),
            Setting::Header(yes) => reader.header(yes),
            Setting::HeaderLine(line) => reader.header_line(line),
            Setting::KeepExtraRows(yes) => reader.keep_extra_rows(yes),
            Setting::KeepBlankLines(yes) => reader.keep_blank_lines(yes),
            Setting::Missing(value) => reader.missing([value]),
            Setting::DecimalMark(mark) => reader.decimal_mark(mark),
            Setting::Spellings(Some(column), it) => reader.column_spellings(column, it),
            Setting::Spellings(None, it) => reader.spellings(it),
            Setting::Context(number) => reader.context(number),
            other => panic!("{other:?}"),
        };
        check(settled, &[file], reading);
    }
}

pub(crate) fn any() -> ContextReader {
    ContextReader::new()
}

#[test]
fn a_matrix_is_told_from_item_numbers() {
    let matrices = [
        "1 0 1\n0 0 1\n",
        "1,0,1\n0,0,1\n",
        "101\n001\n",
        "1,0,1,\n0,0,1,\n,,,\n",
        "X.X\n..X\n",
        "1.0\t0.0\t1.0\n0.0\t0.0\t1.0",
    ];
    for reader in [
        any(),
        any().file_name("a.dat"),
        any().file_name("a.csv"),
        any().format(Matrix),
    ] {
        check(reader, &matrices, "1 2 3: 1(1 3) 2(3)");
    }
    doubted(
        any(),
        "1 0\n0 1\n",
        1,
        &["1 2: 1(1) 2(2)", "0 1: 1(0 1) 2(0 1)"],
    );
    doubted(
        any(),
        "100\n101\n",
        1,
        &["1 2 3: 1(1) 2(1 3)", "100 101: 1(100) 2(101)"],
    );
    check(any(), &["x,y\n1,0\n0,1\n1,1\n"], "x y: 1(x) 2(y) 3(x y)");
    check(any().format(Fimi), &["1 0 1\n"], "0 1: 1(0 1)");
    check(
        any().format(Matrix),
        &["1 0\n1\n"],
        "line 2: the row has 1 cells…",
    );
    check(
        any().format(Matrix),
        &["1 0\n1 2\n"],
        "line 2: \"2\" under \"2\"…",
    );
    check(any().format(Matrix), &["\n"], "line 1: expected a row…");
}

#[test]
fn pairs_may_have_a_header_and_more_columns() {
    let (pairs, expected) = (any().format(Pairs), "a b: g(a b) h(b) i()");
    let files = [
        "g,a\nh,b\ng,b\ng,a\ni,\n",
        "Object\tAttribute\ng\ta\ng\tb\nh\tb\ni\n",
        "Tags\nSaved,today\nname,tag\ng,a\ng,b\nh,b\ni,\n",
        "```csv\ng,a\ng,b\nh,b\ni,\n```\n",
        "g a\ng b\nh b\ni\n",
        "# tags\ng,a\ng,b\n# more\nh,b\ni,\n",
        "user,tag\ng,a\nuser,tag\ng,b\nh,b\ni,\nSource: a shop\n",
        "user_id,item,value\ng,a,1\ng,b,1\nh,a,\nh,b,1\ni,a,0\n",
    ];
    check(pairs.clone(), &files, expected);
    check(
        pairs.clone().header(true),
        &["who,what\ng,a\ng,b\nh,b\ni,\n"],
        expected,
    );
    check(
        pairs.clone().skip_column("day"),
        &["who,day,what\ng,3,a\ng,4,b\nh,3,b\ni,4,\n"],
        expected,
    );
    check(
        pairs.clone().header(false),
        &["name,tag\n"],
        "tag: name(tag)",
    );
    doubted(
        pairs.clone(),
        "who,what\ng,a\nh,a\n",
        1,
        &["a: g(a) h(a)", "what a: who(what) g(a) h(a)"],
    );
    doubted(
        pairs.clone(),
        "item,user_id\na,g\n",
        1,
        &["g: a(g)", "a: g(a)"],
    );
    check(
        pairs.clone().keep_column("who,what"),
        &["day,what,who\n3,a,g\n"],
        "a: g(a)",
    );
    check(
        pairs.clone(),
        &["ann,tea\nANN,milk\nann,Tea\n"],
        "tea milk: ann(tea milk)",
    );
    check(
        pairs.clone(),
        &["g,a\nh,b,c\n", "g,a\nh,b,1,1\n"],
        "line 2: expected the pair's end…",
    );
    check(
        pairs.clone(),
        &["g,a\n,b\n"],
        "line 2: expected an object's name…",
    );
    check(pairs, &["g\nh\n"], "line 1: found no commas…");
}

#[test]
fn baskets_have_named_items() {
    let files = [
        "tea,milk\nmilk\n\n",
        "tea;milk;\nmilk;;\n",
        "tea  milk tea\nmilk\n",
    ];
    check(
        any().format(Baskets),
        &files,
        "tea milk: 1(tea milk) 2(milk)",
    );
    check(
        any().file_name("a.basket"),
        &["B\nB,hot tea\n"],
        "B hot tea: 1(B) 2(B hot tea)",
    );
    let expected = "tea milk: 1(tea milk) 2(milk)";
    check(any().file_name("a.dat"), &files, expected);
    doubted(
        any().file_name("a.dat"),
        "n,c\ng,red\n",
        1,
        &["n c g red: 1(n c) 2(g red)", "line 2: \"red\" under…"],
    );
    let baskets = any().format(Baskets);
    check(
        baskets.clone(),
        &[
            "tea,milk\nMilk\n",
            "# May\ntea milk\n# June\nmilk\n",
            "tea,milk\nmilk\n\nSource: a shop\n",
        ],
        expected,
    );
    doubted(
        baskets.clone(),
        "Item 1,Item 2\ntea,milk\nmilk,\n",
        1,
        &[expected, "Item 1 Item 2 tea…"],
    );
    doubted(
        baskets.clone(),
        "a,\nNote: b\nc\n",
        3,
        &["a Note: b c: 1(a) 2(Note: b) 3(c)", "a: 1(a)"],
    );
    doubted(baskets, "a\nA\n", 2, &["a: 1(a) 2(a)", "a A: 1(a) 2(A)"]);
}

#[test]
fn a_blank_line_between_objects_may_be_one() {
    doubted(
        any(),
        "1\n\n2\n",
        2,
        &["1 2: 1(1) 2() 3(2)", "1 2: 1(1) 2(2)"],
    );
    check(any(), &["# sales\n\n1\n2\n\n  \n"], "1 2: 1(1) 2(2)");
    let baskets = any().format(Baskets);
    for file in ["a,b\n\nb\n", "a,b\n,\nb,\n"] {
        doubted(
            baskets.clone(),
            file,
            2,
            &["a b: 1(a b) 2() 3(b)", "a b: 1(a b) 2(b)"],
        );
    }
    check(
        baskets,
        &["\"a\n\nb\",c\nc\n\n"],
        "a\n\nb c: 1(a\n\nb c) 2(c)",
    );
}

#[test]
fn a_setting_is_never_ignored() {
    let file = &["B\n\n0\n0\n"];
    check(any().format(Burmeister), file, ":");
    for reader in [
        any().scale(true),
        any().missing(["-"]),
        any().header(false),
        any().skip_column("1"),
        any().keep_blank_lines(true),
        any().keep_column("1"),
        any().name_column("1"),
        any().header_line(1),
        any().keep_extra_rows(false),
        any().context(1),
        any().spellings(Spellings::Keep),
        any().decimal_mark(DecimalMark::Comma),
        any().names(false).file_name("a.cxt"),
    ] {
        check(reader, file, "a Burmeister file has no …");
    }
}
