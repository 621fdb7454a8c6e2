//! Lists as threat feeds come: tables, folders, comments and defanged indicators.

use std::fs;

use crate::folder::{Folder, ways_to_save};

const LOG: &str = "GET http://bad.test/a\nGET worse.test#top\nGET fine.test\n";

fn with_list(list: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    folder.write("log", LOG).write("list", list);
    folder
}

#[test]
fn a_feed_in_any_format_needs_no_flag() {
    for list in [
        "bad.test  # c2\n",
        "bad[.]test\n",
        "[Adblock Plus]\n! Title\n||bad.test^\n",
        "*.bad.test\n",
        "address=/bad.test/0.0.0.0\n",
        "[\"bad.test\"]",
    ] {
        for saved in ways_to_save(list).step_by(5) {
            with_list(saved).prints("search -o -f list log", "bad.test\n");
        }
    }
    with_list("worse.test#top\t# too\nGET(dot)x\n").prints(
        "search -o --inline-comments --refang -f list log",
        "worse.test#top\n",
    );
}

#[test]
fn a_hosts_file_implies_its_boundary() {
    (with_list("127.0.0.1 localhost\n0.0.0.0 0.0.0.0\n0.0.0.0 bad.test\n"))
        .write("log", "localhost\n0.0.0.0:80\nx.bad.test\nnotbad.test\n")
        .prints("search -f list log", "x.bad.test\n")
        .prints("compile -f list -o index", "")
        .prints("search --index index log", "x.bad.test\n")
        .prints("search -c --boundary none -f list log", "2\n")
        .fails(
            "search -f list -e local log",
            "--boundary host matches them all as hosts, and --boundary none",
        )
        .prints("search -c --boundary none -f list -e local log", "3\n")
        .fails(
            "search --index index --index index log",
            "compile all the lists into one index",
        )
        .write("list", "203.0.113.9 c2-server\n")
        .fails(
            "search -f list log",
            "--list-format hosts takes the names, --column 1 the address",
        );
}

#[test]
fn exceptions_come_from_lists_and_are_saved() {
    (with_list("||example.test^\n@@||ok.example.test^\n").write("allowed", "cdn[.]example.test\n"))
        .write(
            "log",
            "a.cdn.example.test\nwww.example.test\nok.example.test\n",
        )
        .prints("search -c -f list log", "2\n")
        .prints("search -f list --except allowed log", "www.example.test\n")
        .prints("compile -f list --except allowed -o index", "")
        .prints("search --index index log", "www.example.test\n")
        .fails(
            "search --index index --except allowed log",
            "give --except to `keysift compile`",
        )
        .fails(
            "search --fasta -e ACGT --except list log",
            "cannot be used with",
        )
        .write("map", "example,X\n")
        .prints(
            "replace --map map --except allowed log",
            "a.cdn.example.test\nwww.X.test\nok.X.test\n",
        );
}

#[test]
fn an_entry_that_cannot_be_honoured_is_an_error_or_is_listed() {
    (with_list("||bad.test^\n||worse.test^$script\n"))
        .fails(
            "search -f list log",
            "1 of the entries cannot be honoured; --skip-unsupported",
        )
        .expect(
            "search -o --skip-unsupported -f list log",
            0,
            b"bad.test\n",
            &["skipped list:2: '||worse.test^$script' is a rule with options"],
        );
}

#[test]
fn a_keyword_that_is_listed_twice_keeps_all_its_tags() {
    let expected = r#"{"path":"log","line":1,"start":0,"end":6,"keyword":"Turkey","list":"list","tags":{"kind":"country"},"also":[{"list":"list","tags":{"kind":"bird"}},{"list":"more"}]}
"#;
    (with_list("term,kind\nTurkey,country\nTurkey,bird\n")
        .write("more", "TURKEY\n")
        .write("log", "Turkey\n"))
    .prints(
        "search -i --json --column term -f list -f more log",
        expected,
    )
    .prints("compile -i --column term -f list -f more -o index", "")
    .prints("search --json --index index log", expected)
    .write("list", "name,email\nAnn Lee,ann@x.test\n")
    .write("log", "Ann Lee ann@x.test\n")
    .prints(
        "search -o --column name --column email -f list log",
        "Ann Lee\nann@x.test\n",
    );
}

#[test]
fn a_tally_in_json_has_each_keyword_once_with_its_tags_and_files() {
    let expected = r#"{"keyword":"worse.test","count":3,"list":"list","tags":{"kind":"c2"},"also":[{"list":"more"}],"files":["log","old"]}
{"keyword":"bad.test","count":1,"list":"list","tags":{"kind":"ads"},"files":["log"]}
"#;
    (with_list("host,kind\nbad.test,ads\nworse.test,c2\n")
        .write("more", "worse.test\nnone.test\n"))
    .write("old", "worse.test worse.test\n")
    .prints(
        "search --tally --json --column host -f list -f more log old",
        expected,
    )
    .prints(
        "search --json --tally --column host -f list -f more log old",
        expected,
    )
    .fails("search -f -", "standard input cannot hold both");
}

#[test]
fn a_table_saved_any_way_gives_the_clean_ones_result() {
    let json = |line, start, keyword: &str, kind| {
        let end = start + keyword.len();
        format!(
            r#"{{"path":"log","line":{line},"start":{start},"end":{end},"keyword":"{keyword}","list":"list","tags":{{"id":"{line}","kind":{kind}}}}}"#
        )
    };
    let expected = [
        json(1, 11, "bad.test", r#""c2; old, \"x\"""#),
        json(2, 26, "worse.test", r#""""#),
        String::new(),
    ]
    .join("\n");
    let rows = "1~bad.test~\"c2; old, \"\"x\"\"\"\n~~\n\n2~\"worse.test\"~\n";
    for separator in [",", ";", "\t", "|", ", "] {
        for head in [
            "id~value~kind\n",
            "Feed of May~~\n\nid~VALUE~kind\n",
            "The value feed\n\"id\"~\"Value\"~\"kind\"\n",
            "# Feed\n# id~value~kind\n",
        ] {
            let table = [head, rows].concat().replace('~', separator);
            for saved in ways_to_save(&table).step_by(5) {
                with_list(saved).prints("search --json --column value -f list log", &expected);
            }
        }
    }
    (with_list(["id,value,kind\n", rows].concat().replace('~', ",")))
        .prints("compile --column value -f list -o index", "")
        .prints("search --json --index index log", &expected)
        .prints("search --json --index index --engine apepl log", &expected);
}

#[test]
fn a_table_that_cannot_be_read_is_an_error_that_says_why() {
    (with_list("id,value\n1,bad.test\n"))
        .fails(
            "search --column url -f list log",
            "no column is named 'url'; the columns are 'id', 'value'",
        )
        .fails("search --column 3 -f list log", "there is no column 3")
        .fails("search --column 0 -f list log", "number from 1")
        .fails(
            "search --column value -e bad log",
            "--column has no effect without -f",
        )
        .write("list", "id,value\n1,bad.test\n2,\"worse\n3,x\n")
        .fails(
            "search --column value -f list log",
            "list:3: a quote is never closed",
        )
        .write("list", "id,value\n1,a\n2,b\n3\n")
        .fails(
            "search --column value -f list log",
            "list:4: the row has no column 2",
        )
        .write("list", "\n")
        .fails("search --column value -f list log", "the table is empty")
        .write("list", "id,value\n")
        .fails("search --column value -f list log", "no row has a keyword");
}

#[test]
fn a_folder_of_lists_names_each_match_and_one_plain_list_keeps_format_1() {
    let folder = with_list("bad.test\n");
    fs::create_dir_all(folder.path("feeds/.git")).unwrap();
    (folder
        .fails("search -f feeds log", "holds no list")
        .write("feeds/.git/x", "fine.test\n"))
    .write("feeds/a", "none\nnone\nbad.test\n")
    .write("feeds/b", "worse.test\nbad.test\n")
    .prints("compile -f feeds -o tagged", "")
    .prints("compile -f list -o plain", "");
    let expected = r#"{"path":"log","line":1,"start":11,"end":19,"keyword":"bad.test","list":"feeds/a","also":[{"list":"feeds/b"}]}
{"path":"log","line":2,"start":26,"end":36,"keyword":"worse.test","list":"feeds/b"}
"#;
    (folder.prints("search --json -f feeds log", expected))
        .prints("search --json --index tagged log", expected);
    assert_eq!([folder.read("plain")[8], folder.read("tagged")[8]], [3, 3]);
}

#[test]
fn unmatched_keywords_are_those_that_occur_nowhere() {
    (with_list("bad.test\nd.te\nnone\nBAD.TEST\nnone\nnever\n"))
        .prints("search --unmatched -f list log", "none\nBAD.TEST\nnever\n")
        .prints("search --unmatched -iw -f list log", "d.te\nnone\nnever\n")
        .expect("search --unmatched -e GET log", 1, b"", &[])
        .fails("search --unmatched -c -f list log", "cannot be used with");
}

#[test]
fn an_excerpt_has_characters_of_the_matchs_own_line() {
    (Folder::new().write("text", "one\nété cat éé\r\ncat\n"))
        .prints("search -n --excerpt 3 cat text", "2:té cat éé\n3:cat\n")
        .prints("search --json -m1 --excerpt 2 cat text", "{\"path\":\"text\",\"line\":2,\"start\":10,\"end\":13,\"keyword\":\"cat\",\"excerpt\":\"é cat é\"}\n");
}

#[test]
fn a_column_has_its_keywords_whatever_stands_round_them() {
    for (column, list) in [
        (
            "domain",
            "Domain,,\n,,\nid,domain,kind\n1,a.test,c2\n2,b.test,c2\n",
        ),
        (
            "domain",
            "Export,Domain\nDate,2024\n\nDomain,Kind\na.test,c2\nb.test,c2\n",
        ),
        (
            "url",
            "# Source, url\n#\nurl,kind\na.test,url\n\nb.test,url\n",
        ),
        (
            "url",
            "#fields\turl\tkind\n#types\tstring\tenum\na.test\tx\nb.test\ty\n",
        ),
        ("url", "id,url\n1,\"a.test\nb.test\n\"\n"),
        ("2", "0.0.0.0 a.test b.test\n"),
        (
            "2",
            "0.0.0.0 a.test\t# c2, old\n0.0.0.0 b.test\t# c2, new\n",
        ),
        ("1", "a.test ; seen in May\nb.test\n"),
        ("1", "a.test 5\nb.test 3\n"),
        ("1", "\"a.test\"\n\"b.test\"\n"),
    ] {
        with_list(list).prints(
            &format!("search --unmatched --column {column} -f list log"),
            "a.test\nb.test\n",
        );
    }
    (with_list("New York\nSan Jose\n"))
        .prints(
            "search --unmatched --column 1 -f list log",
            "New York\nSan Jose\n",
        )
        .write("list", "ip,name\n1.2.3.4,a.test\nname,ip\nb.test,5.6.7.8\n")
        .fails(
            "search --column name -f list log",
            "list:3: the header comes again",
        )
        .write(
            "list",
            "note\tname\n\"big\ta.test\nx\tb.test\n5\" disk\tc.test\n",
        )
        .fails(
            "search --column name -f list log",
            "list:2: a quote is never closed",
        );
}

#[test]
fn a_table_of_any_shape_is_never_read_line_by_line() {
    for list in [
        "id,value,note\n1,a.test,\"first\nsecond\"\n2,b.test,\"first\nsecond\"\n",
        "id, value\n1, a.test\n2, b.test\n",
        "10.1.2.3 5\n198.51.100.7 3\n",
        "value,note\na.test,c2\nb.test\nc.test\nx.test\n",
        "a.test\nb.test // c2\nc.test\n",
    ] {
        with_list(list)
            .fails("search -f list log", "--column")
            .expect("search --list-format lines -f list log", 1, b"", &[]);
    }
    with_list("node.js developer\nu.s. army\n3.5 inch\ncat\n").expect(
        "search -f list log",
        1,
        b"",
        &[],
    );
}
