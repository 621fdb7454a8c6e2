//! Which rows of a table are its titles, its header, its objects and its footer.

use crate::lists::{any, check, doubted};
use crate::scaling::scaled;

const VALUES: &str = "color=red size=S: g(color=red size=S) h(color=red size=S)";

#[test]
fn a_title_of_several_cells_is_skipped() {
    let rows = "g,red,S\nh,red,S\n";
    for top in [
        "Survey,2024\nn,color,size\n",
        "Survey,2024,\nn,color,size\n",
        "Survey,May\nname,color,size\n",
        "Survey\nExported:,today\n\nn,color,size\n",
        "Survey,May,June\n\nname,color,size\n",
        "color,size\n",
        "Survey\ncolor,size\n",
    ] {
        check(scaled(), &[&format!("{top}{rows}")], VALUES);
    }
    check(
        scaled(),
        &["Who,,How far\nn,c,km\ng,a,2\nh,a,2\n"],
        "c=a km=2: g(c=a km=2) h(c=a km=2)",
    );
    check(
        any(),
        &["Survey,2024\nname,x,y\ng,1,0\nh,0,1\n"],
        "x y: g(x) h(y)",
    );
}

#[test]
fn a_row_may_be_a_title_or_the_header() {
    doubted(
        scaled(),
        "Survey,May\nn,color,size\ng,red,S\nh,red,S\n",
        1,
        &["Survey=color Survey=red May=S May=size: n(…", VALUES],
    );
    doubted(
        scaled(),
        "Survey,2024\nn,c\ng,a\nh,a\n",
        1,
        &["2024=a 2024=c: n(…", "c=a: g(c=a) h(c=a)"],
    );
    check(
        scaled().header_line(2),
        &["n,c\n\ng,a\n"],
        "line 2: expected a header…",
    );
}

#[test]
fn the_first_row_may_be_the_header_or_data() {
    doubted(
        scaled(),
        "g,red\nh,red\n",
        1,
        &["red=red: h(red=red)", "2=red: g(2=red) h(2=red)"],
    );
    doubted(
        scaled(),
        "g,a,b,31\nh,c,d,24\n",
        1,
        &["a=c b=d 31=24: h(…", "2=a 2=c …"],
    );
    doubted(scaled(), "g,a\n", 1, &["a:", "2=a: g(2=a)"]);
    check(
        scaled(),
        &["land,2020,2021\ng,3,4\n"],
        "2020=3 2021=4: g(2020=3 2021=4)",
    );
    check(any(), &[",a\n"], "a:");
}

#[test]
fn what_is_plainly_no_object_is_skipped() {
    let table = "name,a,b\ng,1,1\nh,0,1\n";
    for end in [
        "Total,1,2\n",
        "GESAMT:,1,2\n\nQuelle: Amt,,\n",
        "Source: a survey\n",
        "\nSource: UN, 2024\nused by permission\n",
        "Note: none,,\n,,\n",
        "(2 rows)\n",
        table.lines().next().unwrap(),
    ] {
        check(any(), &[&format!("{table}{end}")], "a b: g(a b) h(b)");
    }
    let files = [
        "name,color,size\ng,red,S\nname,color,size\n# later\nh,red,S\nSource: a survey,,\n",
        "color,size\ng,red,S\nh,red,S\nSource: a survey\n",
    ];
    check(scaled(), &files, VALUES);
    check(
        any(),
        &["a,b\n1,1\n0,1\n1,0\nTotal,2\n"],
        "a b: 1(a b) 2(b) 3(a)",
    );
}

#[test]
fn what_may_be_no_object_is_refused() {
    for (end, line, object) in [
        ("Total,,\n", 4, "Total()"),
        ("Sum,1,1\n", 4, "Sum(a b)"),
        (",1,1\n", 4, "(a b)"),
        ("\nMade by hand,,\n", 5, "Made by hand()"),
        ("Updated: May,,\n", 4, "Updated: May()"),
    ] {
        let (file, clean) = (format!(",a,b\ng,1,0\nh,0,1\n{end}"), "a b: g(a) h(b)");
        doubted(any(), &file, line, &[&format!("{clean} {object}"), clean]);
    }
    let clean = "c=2: g(c=2) h(c=2)";
    doubted(
        scaled(),
        "n,c\ng,2\nh,2\nTotal,4\n",
        4,
        &["c=2 c=4: g(c=2) h(c=2) Total(c=4)", clean],
    );
    doubted(
        scaled(),
        "n,c\ng,2\nSubtotal,2\nh,2\n",
        3,
        &["c=2: g(c=2) Subtotal(c=2) h(c=2)", clean],
    );
    doubted(
        scaled(),
        "n,c\n,(km)\ng,2\nh,2\n",
        2,
        &["c=2 c=(km): (c=(km)) …", clean],
    );
}

#[test]
fn an_object_may_have_any_name() {
    check(
        any(),
        &[",a\ng,X\nTotal,X\n", ",a\ng,yes\nTotal,yes\n"],
        "a: g(a) Total(a)",
    );
    check(
        any(),
        &[",a\nTotal,\nSource: x,\nh,X\n"],
        "a: Total() Source: x() h(a)",
    );
    check(
        any(),
        &[",a\nNote: C,X\nNote: D,\n"],
        "a: Note: C(a) Note: D()",
    );
}

#[test]
fn a_row_of_empty_cells_is_an_object_unless_it_may_be_padding() {
    let nameless = any().names(false);
    check(
        nameless.clone(),
        &["a,b\nX,\n,\n,X\n", "a,b\n1,0\n,\n0,0\n0,1\n,\n"],
        "a b: 1(a) 2() 3(b)",
    );
    doubted(
        nameless,
        "a,b\nX,\n,\n,\n",
        3,
        &["a b: 1(a) 2() 3()", "a b: 1(a)"],
    );
}
