//! Which column of a table names the objects, and which columns are taken.

use fca_core::concept::Scale;

use crate::lists::{any, check, doubted};
use crate::scaling::scaled;

#[test]
fn a_first_column_of_crosses_is_never_lost() {
    doubted(
        any(),
        "a,b,c\n1,0,1\n0,1,1\n",
        1,
        &["b c: 1(c) 0(b c)", "a b c: 1(a c) 2(b c)"],
    );
    doubted(
        any(),
        "paid,b\nyes,no\nno,yes\n",
        1,
        &["b: yes() no(b)", "paid b: 1(paid) 2(b)"],
    );
    let files = [
        "a,b\n1,0\n0,1\n1,1\n",
        "a;b\nX;\n;X\nX;X\n",
        "|a|b|\n|-|-|\n|Y|N|\n|N|Y|\n|Y|Y|\n",
    ];
    for reader in [any(), any().names(false), scaled()] {
        check(reader, &files, "a b: 1(a) 2(b) 3(a b)");
    }
    check(
        any(),
        &[",b\n0,0\n1,1\n", "UserId,b\n0,0\n1,1\n"],
        "b: 0() 1(b)",
    );
    check(any().names(false), &["a\n1\n0\n"], "a: 1(a) 2()");
}

#[test]
fn a_first_column_of_values_may_be_names_or_data() {
    let repeats = "c,s\nred,S\nred,S\n";
    doubted(
        scaled(),
        repeats,
        1,
        &[
            "s=S: red(s=S) red(s=S)",
            "c=red s=S: 1(c=red s=S) 2(c=red s=S)",
        ],
    );
    let ages = "age,s\n31,S\n24,S\n";
    let as_data = "age=24 age=31 s=S: 1(age=31 s=S) 2(age=24 s=S)";
    doubted(scaled(), ages, 1, &["s=S: 31(s=S) 24(s=S)", as_data]);
    check(
        scaled().scale_column("age", Scale::Nominal),
        &[ages],
        as_data,
    );
    check(scaled().keep_column("age,s"), &[ages], as_data);
    check(scaled(), &["k,s\n7,S\n8,S\n"], "s=S: 7(s=S) 8(s=S)");
    check(
        scaled(),
        &[&format!("c,s\n{}", "red,S\n".repeat(6))],
        "c=red s=S: 1(c=red s=S) …",
    );
    check(
        scaled(),
        &["c,s\n5.1,S\n5.1,S\n"],
        "c=5.1 s=S: 1(c=5.1 s=S) 2(c=5.1 s=S)",
    );
    let rows = String::from_iter((0..300).map(|it| format!("p{},S\n", it % 100)));
    doubted(
        scaled(),
        &format!("who,s\n{rows}"),
        1,
        &["s=S: p0(s=S)…", "who=p0 …"],
    );
}

#[test]
fn the_names_may_stand_in_a_later_column() {
    check(
        any(),
        &["a,b,\nX,,g\n,X,h\n,,i\n", "a,b,id\n1,0,g\n0,1,h\n0,0,i\n"],
        "a b: g(a) h(b) i()",
    );
    check(
        scaled(),
        &["c,name\nred,g\nred,h\n"],
        "c=red: g(c=red) h(c=red)",
    );
    let rows = String::from_iter((0..6).map(|it| format!("red,p{it}\n")));
    check(
        scaled(),
        &[&format!("c,trail\n{rows}")],
        "c=red: p0(c=red) …",
    );
    doubted(
        scaled(),
        "c,name\nred,g\nblue,h\n",
        1,
        &[
            "name=g name=h: red…",
            "c=blue c=red name=g name=h: 1…",
            "c=blue c=red: g(c=red) h(c=blue)",
        ],
    );
}

#[test]
fn a_lone_column_may_be_names_or_data() {
    doubted(
        scaled(),
        "c\nred\nred\n",
        1,
        &[": red() red()", "c=red: 1(c=red) 2(c=red)"],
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
fn a_list_of_columns_is_split_unless_it_is_one_columns_name() {
    let file = &["n,a,b,\"a,b\",c\ng,1,1,1,1\n"];
    check(any().keep_column("c, A"), file, "a c: g(a c)");
    check(any().keep_column("n").keep_column("3"), file, "b: g(b)");
    check(any().keep_column("a,b"), file, "a,b: g(a,b)");
    check(any().skip_column("a,b"), file, "a b c: g(a b c)");
    check(any().skip_column("b,a"), file, "a,b c: g(a,b c)");
    check(any().keep_column("a,z"), file, "there is no column \"z\"…");
    let left_out = any().keep_column("a").scale_column("b", Scale::Nominal);
    check(left_out, file, "the column \"b\" cannot be scaled…");
}
