//! Files that lack names, a header or both, and what a reader says when it is in doubt.

use fca_core::concept::ContextFormat::{Baskets, Burmeister, Fimi, Matrix, Pairs};
use fca_core::concept::ContextReader;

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

fn any() -> ContextReader {
    ContextReader::new()
}

#[test]
fn a_matrix_is_told_from_item_numbers() {
    let matrices = [
        "1 0 1\n0 0 1\n",
        "1,0,1\n0,0,1\n",
        "101\n001\n",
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
    check(
        any(),
        &["1 0\n0 1\n"],
        "0 1: 1(0 1) 2(0 1) ! 0 and 1 are taken for digits…",
    );
    check(
        any(),
        &["100\n101\n"],
        "100 101: 1(100) 2(101) ! 0 and 1 are taken…",
    );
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
    let long = format!("who,what\n{}", "g,a\n".repeat(8));
    check(
        pairs.clone(),
        &[&long],
        "what a: who(what) g(a) ! line 1 is taken for a pair…",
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
        "tea,milk\n\nmilk\n",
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
    check(
        any().file_name("a.dat"),
        &files,
        "tea milk: 1(tea milk) 2(milk) ! there are no item numbers…",
    );
}

#[test]
fn blank_lines_of_fimi_are_kept_or_spoken_of() {
    check(
        any(),
        &["1\n\n2\n  \n"],
        "1 2: 1(1) 2(2) ! skipped 2 blank line(s) from line 2…",
    );
    check(
        any().keep_blank_lines(true),
        &["1\n\n2\n"],
        "1 2: 1(1) 2() 3(2)",
    );
}

#[test]
fn no_attribute_is_lost_in_silence() {
    for file in [
        "a,b\n1,0\n0,1\n",
        "a,b\nyes,no\nno,yes\n",
        "a;b\nX;\n;X\n",
        "|a|b|\n|-|-|\n|1|0|\n|0|1|\n",
    ] {
        assert!(
            shown(&any(), file).contains("! the first column, \"a\", is taken"),
            "{file}"
        );
        check(any().names(false), &[file], "a b: 1(a) 2(b)");
    }
    check(
        any(),
        &[",b\n1,0\n0,1\n1,1\n"],
        "b: 1() 0(b) 1(b) ! the first column…",
    );
    check(any(), &[",b\n0,0\n1,1\n"], "b: 0() 1(b)");
    check(any().names(false), &["a\n1\n0\n"], "a: 1(a) 2()");
}

#[test]
fn a_row_of_empty_cells_is_an_object_unless_blanks_are_spelled_out() {
    check(
        any().names(false),
        &["a,b\nX,\n,\n", "a,b\n1,0\n,\n0,0\n,\n"],
        "a b: 1(a) 2()",
    );
}

#[test]
fn columns_go_by_name_or_number() {
    check(any().header(false), &["g,1,0\nh,0,1\n"], "2 3: g(2) h(3)");
    check(
        any().header(false).names(false),
        &["1,0\n0,1\n"],
        "1 2: 1(1) 2(2)",
    );
    check(any().header(true), &["name,x,1\ng,1,0\n"], "x 1: g(x)");
    let file = &["id,note,a\ng,?,1\n"];
    check(any().skip_column("Note"), file, "a: g(a)");
    check(any().skip_column("2").skip_column("id"), file, "a: 1(a)");
    check(
        any().skip_column("4"),
        file,
        r#"there is no column "4"; the table has "id", "note", "a""#,
    );
}

#[test]
fn an_empty_table_is_declared_or_doubted() {
    check(any(), &[",a\n"], "a:");
    check(
        any().file_name("a.csv"),
        &["g,a\n"],
        "a: ! the file has no row for an object",
    );
    check(
        any().file_name("a.csv"),
        &["name\ng\n"],
        ": g() ! the table has one column…",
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
        any().names(false).file_name("a.cxt"),
    ] {
        check(reader, file, "a Burmeister file has no …");
    }
}
