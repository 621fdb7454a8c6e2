//! Plain lists, hosts files, adblock lists, JSON and FASTA, and files that are no list.

use keysift::{Boundary, Searcher};
use keysift_lists::{Format, List, Purpose};

use crate::{any, check, column, expect, list, shown};

#[test]
fn a_plain_list_loses_only_padding_and_comments() {
    check(
        &any(),
        "k",
        &[
            (
                "Alice \n\u{a0}Bob\u{200b}\n\t\u{3000}é\n\x1a",
                "Alice~Bob~é",
            ),
            (
                "# seen in May\n#\n###\n## more\n#metoo\n#include\n##ing\n",
                "#metoo~#include~##ing",
            ),
            ("*.exe\n*.log\n*.tar.gz\n", "*.exe~*.log~*.tar.gz"),
            ("Ann Lee\nBob Ray\n", "Ann Lee~Bob Ray"),
            (
                "cat\ndog\nJ.R.Smith ; et al.\n",
                "cat~dog~J.R.Smith ; et al.",
            ),
            (
                "Lovelace, Ada\nHopper, Grace\nC#\n",
                "Lovelace, Ada~Hopper, Grace~C#",
            ),
            (
                "We are # 1\nf(.)\nand so ; on\n! wow\n",
                "We are # 1~f(.)~and so ; on~! wow",
            ),
            ("[\n{\n\"\n>\nname\n", "[~{~\"~>~name"),
            ("[boot loader]\n[fonts]\n", "[boot loader]~[fonts]"),
            (
                "cmd.exe /c\npowershell.exe -enc\n",
                "cmd.exe /c~powershell.exe -enc",
            ),
            (
                "Amazon.com Inc\nBooking.com BV\n",
                "Amazon.com Inc~Booking.com BV",
            ),
            (
                "rule of law\nlog in (again)\n> so\n",
                "rule of law~log in (again)~> so",
            ),
            ("", ""),
        ],
    );
    check(
        &any().hex(true),
        "k",
        &[("# magic\n0x4d, 0x5a\n0x7f, 0x45\n", "MZ~\x7fE")],
    );
}

#[test]
fn an_indicator_loses_its_comment_and_is_refanged() {
    let hash = "d41d8cd98f00b204e9800998ecf8427e";
    check(
        &any(),
        "k",
        &[
            ("cat\ndog\nbad.test  # c2\n", "cat~dog~bad.test"),
            (
                "; A feed\n192.0.2.1 ; seen, twice\n2001:db8::1\t# too\n",
                "192.0.2.1~2001:db8::1",
            ),
            (
                &format!("{hash} # empty\nhttp://a.test/#top # a\n/x.bin # b\n"),
                &format!("{hash}~http://a.test/#top~/x.bin"),
            ),
            (
                "cat\nbad[.]test\nhxxps://a(.)test/x\nme [at] x (dot) test\n192.0.2[.]1:80",
                "cat~bad.test~https://a.test/x~me@x.test~192.0.2.1:80",
            ),
            (
                "a.test\nb.test\nc.test\n*.d.test\n||e.test^\n0.0.0.0 f.test\ng.test,\n",
                "a.test~b.test~c.test~d.test~e.test~f.test~g.test",
            ),
            (
                "a.test\nb.test // c2\nc.test\n",
                "error k:2: 'b.test // c2' may be an indicator with a note, or one keyword; <column 1>",
            ),
            (
                "203.0.113.9 c2-server\n",
                "error k:1: '203.0.113.9 c2-server' may be a line of a hosts file, or an address with a note; <list_format hosts>",
            ),
            (
                "\ndomain\na.test\nb.test\n",
                "error k:2: 'domain' may be a heading",
            ),
        ],
    );
    let long = String::from_iter((0..30_000).map(|it| format!("word{it}\n"))) + "bad[.]test\n";
    let lists = any().read([list("k", long)]).unwrap();
    assert_eq!(lists.keywords().get(30_000), Some(&b"bad.test"[..]));
}

#[test]
fn a_defanged_indicator_can_be_kept_in_both_spellings() {
    let lists = [
        List::typed("a[.]test\nf(.)"),
        list("k", "b[.]test\nc.test\n"),
    ];
    let lists = any().for_redacting(true).read(lists).unwrap();
    assert_eq!(shown(&lists), "a[.]test~a.test~f(.)~b[.]test~b.test~c.test");
}

#[test]
fn lines_and_raw_lists_change_only_by_a_setting() {
    let (text, lines) = (
        " a,b \r\n\n# c\nd[.]test # e\n",
        any().list_format(Format::Lines),
    );
    check(&lines, "k.csv", &[(text, " a,b ~# c~d[.]test # e")]);
    check(
        &lines.clone().trim(true).comments(true),
        "k",
        &[(text, "a,b~d[.]test # e")],
    );
    check(
        &lines.inline_comments(true).refang(true),
        "k",
        &[(text, " a,b ~d.test")],
    );
    check(
        &any().raw(true).allow_empty(true),
        "k",
        &[(text, " a,b \r~# c~d[.]test # e")],
    );
    check(
        &any().raw(true),
        "k",
        &[(text, "error k:2: the keyword is empty")],
    );
    let typed = any().read([List::typed(" a \n# b\nc[.]test")]).unwrap();
    assert_eq!(shown(&typed), " a ~# b~c[.]test");
}

#[test]
fn a_hosts_file_gives_its_names() {
    let header = "127.0.0.1 localhost local\n255.255.255.255 broadcasthost\nfe80::1%lo0 localhost\nff02::1 ip6-allnodes\n0.0.0.0 0.0.0.0\n";
    check(
        &any(),
        "k",
        &[
            (
                &format!("{header}#0.0.0.0 old.test\n0.0.0.0 a.test b.test#ads\n::\tc.test.\n"),
                "a.test~b.test~c.test",
            ),
            (
                "0.0.0.0 a.test\n192.0.2.1 nas.test\n",
                "error k:2: '192.0.2.1 nas.test' may be a line of a hosts file",
            ),
            ("0.0.0.0 a.test b/c\n", "error k:1: 'b/c' is no host name"),
        ],
    );
    check(
        &any().list_format(Format::Hosts),
        "k",
        &[("192.0.2.1 nas.test\n", "nas.test")],
    );
    check(
        &column("2"),
        "k",
        &[(
            "127.0.0.1 localhost\n0.0.0.0 a.test b.test\n",
            "a.test~b.test",
        )],
    );
}

#[test]
fn an_adblock_list_gives_its_hosts_and_exceptions() {
    let mixed = "[Adblock Plus]\n||a.test^\n||b.test^$script\nc.test##.ad\n/banner/*\n-ad.gif\n||d.test/x\ne.test\n";
    check(
        &any(),
        "k",
        &[
            ("[Adblock Plus]\n! Title\n||bad.test^\n", "bad.test"),
            (
                "||bad.test^\n@@||good.bad.test^\n",
                "bad.test~!good.bad.test",
            ),
            ("# list\n*.bad.test\n", "bad.test"),
            (
                "address=/bad.test/0.0.0.0\naddress=/a.test/b.test/#\nlocal=/c.test/\n",
                "bad.test~a.test~b.test~c.test",
            ),
            (
                mixed,
                "error k: 5 of the entries cannot be honoured; <skip_unsupported>",
            ),
            (
                mixed,
                "error k:3: '||b.test^$script' is a rule with options",
            ),
        ],
    );
    let lists = any()
        .skip_unsupported(true)
        .read([list("k", mixed)])
        .unwrap();
    assert_eq!(
        (shown(&lists), lists.skipped().len()),
        ("a.test~e.test".into(), 5)
    );
}

#[test]
fn lists_of_hosts_imply_their_boundary_unless_they_are_mixed_with_others() {
    let boundary = |reader: keysift_lists::ListReader, other: &str| {
        let lists = reader.read([list("hosts", "0.0.0.0 a.test\n"), list("other", other)])?;
        Ok(format!(
            "{:?}",
            *lists.build(&Searcher::builder())?.boundary() == Boundary::host()
        ))
    };
    expect(boundary(any(), "||b.test^\n"), "true", "two formats");
    expect(boundary(any(), ""), "true", "an empty list");
    expect(
        boundary(any(), "cat\n"),
        "error hosts: this list is of hosts and other keywords are not; <boundary host>",
        "mixed",
    );
    expect(
        boundary(any().boundary(Boundary::default()), "cat\n"),
        "false",
        "named",
    );
}

#[test]
fn rules_and_indicators_are_found_among_other_lines() {
    check(
        &any(),
        "k",
        &[
            (
                "no-resolv\ncache-size=9\naddress=/a.test/0.0.0.0\n",
                "no-resolv~cache-size=9~a.test",
            ),
            (
                "Tracking\nAds\n0.0.0.0 a.test\n127.0.0.1 b.test\n0.5 mm\n",
                "Tracking~Ads~a.test~b.test~0.5 mm",
            ),
            (
                "||a.test^\n||b.test^\n/^ad[0-9]+/\n",
                "error k:3: '/^ad[0-9]+/' is a rule for no whole host",
            ),
            (
                "server=/a.test/192.0.2.1\n",
                "error is a rule that forwards a host",
            ),
            ("- a.test\n2. b[.]test\n", "a.test~b.test"),
            (
                "a.test ; b.test ; c.test\n",
                "error the list has the columns",
            ),
            ("[\n'apple',\n'pear'\n]\n", "error strings from a program"),
        ],
    );
}

#[test]
fn the_values_of_misp_and_stix_give_their_indicators() {
    let hash = "d41d8cd98f00b204e9800998ecf8427e";
    check(
        &column("value"),
        "k",
        &[
            (
                "type,value\ndomain|ip,b.test|192.0.2.1\n",
                "b.test(type=domain|ip)~192.0.2.1(type=domain|ip)",
            ),
            (
                r#"[{"value": "a|b", "type": "malware-sample"}]"#,
                "a(type=malware-sample)~b(type=malware-sample)",
            ),
            (
                r#"[{"value": 1}]"#,
                "error no member of the JSON is a string",
            ),
            (
                &format!(
                    r#"{{"value": "[file:hashes.'MD5' = '{hash}' OR url:value='http://a.test/' AND x:y != 'b.test']"}}"#
                ),
                &format!("{hash}~http://a.test/"),
            ),
            (
                r#"{"value": "[url:value LIKE '%.test']"}"#,
                "error is a pattern of STIX",
            ),
        ],
    );
}

#[test]
fn a_range_needs_the_host_boundary_and_a_malformed_one_names_its_line() {
    let (hosts, drop_list) = (
        any().boundary(Boundary::host()),
        "; DROP\n192.0.2.0/24 ; SBL1\n2001:db8::/32 ; SBL2\n",
    );
    for (reader, text, expected) in [
        (&hosts, drop_list, "192.0.2.0/24~2001:db8::/32"),
        (
            &any(),
            drop_list,
            "error k:2: '192.0.2.0/24' is a range of addresses; <boundary host> matches every address in it, and <raw>",
        ),
        (&any().raw(true), "192.0.2.0/24\n", "192.0.2.0/24"),
        (
            &any(),
            "a.test\n10.0.0.0/33\n",
            "error k:2: '10.0.0.0/33' is a malformed range",
        ),
        (&any(), "cat\n1.2.3/4\n", "cat~1.2.3/4"),
        (
            &hosts,
            "cat\n1.2.3/4\n",
            "error k:2: '1.2.3/4' is a malformed range",
        ),
        (
            &hosts.clone().raw(true),
            "cat\n::/129\n",
            "error k:2: '::/129' is a malformed range",
        ),
    ] {
        let built = reader
            .read([list("k", text)])
            .and_then(|it| it.build(&Searcher::builder()).map(|_| shown(&it)));
        expect(built, expected, text);
    }
}

#[test]
fn json_gives_its_strings_or_its_named_members() {
    let event = r#"{"Event": {"info": "May", "Attribute": [
        {"type": "domain", "value": "bad[.]test", "to_ids": true, "Tag": [{"name": "tlp"}], "note": null},
        {"type": "ip-dst|port", "value": "192.0.2.1|80"}],
        "Object": [{"Attribute": [{"value": "a.exe|b1", "type": "filename|md5"}]}]}}"#;
    check(
        &any(),
        "k",
        &[
            ("[\"Alice\", \" Bob\\n\\u00e9\", 7, null]", "Alice~Bob~é~7"),
            (
                event,
                "error the list has the columns 'info', 'type', 'value', 'name'; <column>",
            ),
            ("[\n\"Alice\",\n\"Bob\"\n", "error k:4: not valid JSON"),
            ("[[\"a\", \"b\"]]", "error arrays in an array"),
        ],
    );
    check(&any(), "k.json", &[("[]", "")]);
    check(
        &column("value"),
        "k",
        &[
            (
                event,
                "bad.test(type=domain)(to_ids=true)~192.0.2.1(type=ip-dst|port)~a.exe(type=filename|md5)~b1(type=filename|md5)",
            ),
            (
                "{\"value\": \"a\", \"n\": 1}\n{\"Value\": [\"b\", \"c\"], \"n\": 2.5}\n",
                "a(n=1)~b(n=2.5)~c(n=2.5)",
            ),
            (
                "{\"id\": \"a\"}",
                "error no column is named 'value'; the columns are 'id'",
            ),
            (&"{\"a\":".repeat(1000), "error recursion limit"),
        ],
    );
}

#[test]
fn fasta_gives_its_sequences_with_their_names() {
    check(
        &any(),
        "k",
        &[
            (
                "Our primers\n>fwd one\nGATT\nACA\n>rev\nGATTACA\n",
                "GATTACA(name=fwd)(name=rev)~GATTACA(name=rev)(name=fwd)",
            ),
            (">p\nMKWVTFISLL\n", "MKWVTFISLL(name=p)"),
            (
                ">empty\n>p\nACGT\n",
                "error k:1: 'empty' is a record with no sequence",
            ),
        ],
    );
    check(
        &any().purpose(Purpose::Sequences),
        "k",
        &[
            ("5'-GATTACA-3'\n", "error k:1: '5' in a sequence"),
            ("GAT TAC A\n", "error k:1: ' ' in a sequence"),
            ("p1\tGATTACA\n", "error <column>"),
        ],
    );
}

#[test]
fn a_file_that_is_no_list_is_named_for_what_it_is() {
    check(
        &any(),
        "k",
        &[
            (
                "rule Evil : apt {\n strings:\n  $a = \"x\"\n condition:\n  $a\n}\n",
                "error YARA rules",
            ),
            (
                "# rules\nalert tcp any any -> any 80 (content:\"x\"; sid:1;)\n",
                "error Snort",
            ),
            (
                "<!DOCTYPE html>\n<html><body>Not found</body></html>\n",
                "error a web page",
            ),
            ("%PDF-1.7\n", "error a PDF file"),
            ("a\0b\0\n\0", "error k:1: holds a NUL"),
        ],
    );
    let mut index = Vec::new();
    Searcher::new(["a"])
        .unwrap()
        .write_index(&mut index)
        .unwrap();
    for (bytes, expected) in [
        (&index[..], "error a keysift index"),
        (
            b"Ann\r\nM\xfcller\n",
            "error k:2: not valid UTF-8; <keyword_encoding>",
        ),
    ] {
        expect(
            any().read([list("k", bytes)]).map(|it| shown(&it)),
            expected,
            "bytes",
        );
    }
}
