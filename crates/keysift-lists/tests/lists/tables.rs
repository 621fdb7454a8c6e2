//! Tables, their columns and their tags.

use keysift_lists::List;

use crate::{any, check, column, expect, list, shown};

#[test]
fn a_table_of_one_column_needs_no_setting() {
    check(
        &any(),
        "k",
        &[
            ("Alice,\nBob,\n", "Alice~Bob"),
            (";Alice;;\n;;;\n;Bob;;\n", "Alice~Bob"),
            ("\"Alice\"\n\"Li, Jo\"\n", "Alice~Li, Jo"),
            ("\"a\",\n\"b\",\n\"c\"\n", "a~b~c"),
            (
                "Name,\nAlice,\n",
                "error k:1: 'Name' may be a heading or a keyword; <column Name>",
            ),
        ],
    );
    check(
        &any(),
        "k.CSV",
        &[
            ("\"Li, Jo\"\n", "Li, Jo"),
            ("a;b\nc\nd\n", "a;b~c~d"),
            (
                "Our staff\n\nfull_name\nAlice\n",
                "error k.CSV:3: 'full_name' may be a heading",
            ),
            ("Ann\nBob\nLi, Jo\n", "error <list_format lines>"),
            (
                &("Ann\n".repeat(300) + "Li, Jo\n"),
                "error k.CSV:301: too many cells",
            ),
        ],
    );
}

#[test]
fn a_table_of_several_columns_is_an_error_that_lists_them() {
    let expected = "error the list has the columns 'name', 'id'; <column> takes the keywords from one, and <list_format lines>";
    for table in [
        "name,id\nAlice,1\nBob,2\n",
        "name\tid\nAlice\t1\n",
        "Staff in May\n\nname;id\nAlice;1\nBob;2\n",
        "name,id\nAlice,1\nBob,2\nThe end\n",
        "# name,id\nAlice,1\nBob,2\n",
        "| name | id |\n|--|--|\n| Alice | 1 |\n",
    ] {
        check(&any(), "k", &[(table, expected)]);
    }
}

#[test]
fn a_named_column_has_the_other_cells_for_tags() {
    check(
        &column("name"),
        "k",
        &[
            (
                "no,name\n# 1,Alice\n# a remark\n2,Bob\n",
                "Alice(no=# 1)~Bob(no=2)",
            ),
            (
                "name,id\nAlice,1\n\u{feff}name,id\nBob\n",
                "Alice(id=1)~Bob",
            ),
            ("id,name\n1,Smith, John\n", "error k:2: too many cells"),
            ("id,name\n1,Ann\n2\n", "error k:3: the row has no column 2"),
            ("id,name\n1,\n", "error no row has a keyword"),
            (
                "id,name,name\n1,a,b\n",
                "error two columns are named 'name'",
            ),
            (
                "name,kind\nTurkey,country\nTurkey,bird\nTurkey,bird\n",
                "Turkey(kind=country)(kind=bird)",
            ),
        ],
    );
    check(
        &column("name email"),
        "k",
        &[(
            "name,email\nAnn Lee,ann@x.test\n",
            "Ann Lee(email=ann@x.test)~ann@x.test(name=Ann Lee)",
        )],
    );
    check(
        &column("name").inline_comments(true),
        "k",
        &[("name,id\nAnn,1 # new, too\n#Bob,2\n", "Ann(id=1)")],
    );
}

#[test]
fn a_numbered_column_is_of_a_table_with_no_header() {
    check(
        &column("1"),
        "k",
        &[
            ("New York,\nParis,FR\n", "New York(2=)~Paris(2=FR)"),
            ("Big cities,\n,\nParis,FR\n", "Paris(2=FR)"),
            ("; A feed\na.test 5\nb.test\n", "a.test(2=5)~b.test"),
            ("name\nAnn Lee\n", "name~Ann Lee"),
        ],
    );
    check(
        &column("2"),
        "k",
        &[
            ("1 a\n2\tb\n", "a(1=1)~b(1=2)"),
            ("a\nb\n", "error there is no column 2"),
        ],
    );
}

#[test]
fn each_table_needs_one_of_the_columns_and_each_column_a_table() {
    let read = |columns: &str, lists: &[&str]| {
        column(columns)
            .read(lists.iter().map(|it| list("k", it)))
            .map(|it| shown(&it))
    };
    let (hosts, urls, words) = (
        "host,n\na.test,1\n",
        "{\"url\": \"http://b.test/\"}",
        "cat\nhost\n",
    );
    expect(
        read("host url", &[hosts, urls, words]),
        "a.test(n=1)~http://b.test/~cat~host",
        "mixed",
    );
    expect(
        read("host", &[hosts, "url,n\nx,1\n"]),
        "error no column is named 'host'; the columns are 'url', 'n'",
        "table",
    );
    expect(
        read("host ip", &[hosts]),
        "error no column is named 'ip'; the columns are 'host', 'n'",
        "column",
    );
    expect(
        read("ip", &[words, words]),
        "error no list is a table",
        "words",
    );
    let excepting = column("host").read_except(
        [List::typed("test")],
        [list("ok", hosts), list("more", "b.test\n")],
    );
    expect(
        excepting.map(|it| shown(&it)),
        "test~!a.test~!b.test",
        "exceptions",
    );
}
