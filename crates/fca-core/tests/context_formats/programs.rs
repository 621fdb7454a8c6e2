//! The files of other programs: those that hold a context, and those that do not.

use fca_core::concept::{Context, ContextFormat, ContextReader};

use crate::lists::{any, check, doubted};
use crate::plain;

const CEX: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<ConceptualSystem><Version MajorNumber="1" MinorNumber="0" /><Contexts>
<Context Identifier="0" Type="Binary"><Attributes>
<Attribute Identifier="7"><Name>a</Name></Attribute>
<Attribute Identifier="0"><Name> <![CDATA[b]]> </Name></Attribute>
</Attributes><Objects>
<Object><Name>caf&#xE9; au lait</Name><Intent><HasAttribute AttributeIdentifier="0"/>
<HasAttribute AttributeIdentifier="7"></HasAttribute></Intent></Object>
<Object><!-- hot --><Name>h</Name><Intent><HasAttribute AttributeIdentifier="0"/></Intent></Object>
</Objects></Context></Contexts>
<Lattices><Lattice><Intent><HasAttribute AttributeIdentifier="7"/></Intent></Lattice></Lattices>
</ConceptualSystem>
"#;

const ROWS: &str = r#"[{"object":"café au lait","attributes":["a","b"]},
{"object":"h","attributes":["b"]}]"#;

const PAIRS: &str = r#"{"objects":["café au lait","h"],"attributes":["a","b"],
"incidence":[["h","b"],["caf\u00e9 au lait","a"],
["café au lait","b"]]}"#;

const FCAPY: &str = r#"[{"ObjNames":["café au lait","h"],"Params":{"AttrNames":["a","b"]}},
{"Count":2,"Data":[{"Count":2,"Inds":[0,1]},
{"Count":1,"Inds":[1]}]}]"#;

#[test]
fn the_content_tells_the_format_whatever_the_name() {
    for file in [
        CEX,
        PAIRS,
        FCAPY,
        &format!(r#"{{"attributes":["a","b"],"adjacency-list":{ROWS}}}"#),
        &format!(r#"{{"context":{{"formal_context":{ROWS}}},"lattice":[]}}"#),
    ] {
        for name in ["", "a.csv", "a.dat"] {
            let read = ContextReader::new().file_name(name).read(file.as_bytes());
            assert_eq!(read.unwrap(), (plain(), Vec::new()), "{file}");
        }
    }
}

#[test]
fn a_second_context_is_not_passed_over_in_silence() {
    let file = CEX.replace(
        "</Contexts>",
        "<Context><Objects><Object/></Objects></Context></Contexts>",
    );
    doubted(any(), &file, 10, &["a b: café au lait(a b) h(b)", ": ()"]);
    check(
        any().context(3),
        &[&file],
        "there is no context 3; the file has 2",
    );
}

#[test]
fn a_number_and_a_string_are_two_names_in_json() {
    let files = [
        r#"{"objects":[1,"1"],"attributes":["a","b"],"incidence":[[1,"a"],["1","b"]]}"#,
        r#"{"incidence":[[1,"a"],["1","b"]]}"#,
    ];
    check(any(), &files, "a b: 1(a) 1(b)");
    check(
        any(),
        &[r#"{"objects":["1"],"incidence":[[1,"a"]]}"#],
        "a: 1(a)",
    );
    refused(
        r#"{"objects":["g","g"],"incidence":[]}"#,
        1,
        "not listed yet",
    );
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>, line: u64, cause: &str) {
    let error = ContextReader::new()
        .read(file.as_ref())
        .unwrap_err()
        .to_string();
    assert!(
        error.starts_with(&format!("line {line}: ")) && error.contains(cause),
        "{error}"
    );
}

#[test]
fn a_damaged_file_names_the_line_and_the_cause() {
    for (file, from, to, line, cause) in [
        (CEX, "Binary", "Fuzzy", 3, "a Binary context"),
        (
            CEX,
            r#"Attribute Identifier="0""#,
            r#"Attribute Identifier="7""#,
            5,
            "a new identifier",
        ),
        (
            CEX,
            r#""7"></Has"#,
            r#""8"></Has"#,
            8,
            "an attribute's identifier",
        ),
        (
            CEX,
            "<!-- hot -->",
            "<Has/>",
            9,
            "an element of a ConExp context",
        ),
        (CEX, "</Objects>", "</Object>", 10, "invalid XML"),
        (CEX, "</ConceptualSystem>", "", 11, "the end of the file"),
        (CEX, "Contexts>", "Others>", 1, "XML that holds none"),
        (PAIRS, r#"["h","b"]"#, r#"["h","c"]"#, 2, "a listed name"),
        (
            PAIRS,
            r#"lait","b"]"#,
            r#"lait"]"#,
            3,
            "an object and an attribute",
        ),
        (PAIRS, "]]}", "]]", 3, "invalid JSON"),
        (FCAPY, "[1]", "[2]", 3, "an attribute's position"),
        (FCAPY, r#","h""#, "", 2, "calls for 1 rows"),
        (
            FCAPY,
            r#"{"AttrNames""#,
            r#"{"PTypes":[],"AttrNames""#,
            1,
            "many-valued",
        ),
    ] {
        refused(file.replace(from, to), line, cause);
    }
}

#[test]
fn entities_do_not_expand_and_nesting_takes_no_stack() {
    let declared = CEX.replace(
        "?>",
        r#"?><!DOCTYPE c [<!ENTITY x "xx"><!ENTITY y "&x;&x;">]>"#,
    );
    refused(declared.replace("&#xE9;", "&y;"), 7, "invalid XML");
    let nested = |open: &str, close: &str| open.repeat(100_000) + &close.repeat(100_000);
    let deep = CEX.replace("<Lattice>", &(nested("<a>", "</a>") + "<Lattice>"));
    assert_eq!(
        ContextReader::new().read(deep.as_bytes()).unwrap().0,
        plain()
    );
    refused(nested("[", "]"), 1, "JSON of another kind");
}

#[test]
fn a_file_without_a_context_is_named_for_what_it_looks_like() {
    for (file, kind) in [
        (&b"<svg><g/>, <g/></svg>"[..], "XML of another kind: <svg>"),
        (b"<!DOCTYPE html>\n<p>a, b", "a web page"),
        (br#"{"a":1,"b":2}"#, "JSON of another kind"),
        (b"[[0,1],[1,0]]", "JSON of another kind"),
        (b"% iris\n@RELATION iris\n", "ARFF"),
        (b"PK\x03\x04\x14\0\0\0", "a workbook"),
        (b"Hello, world\n", "one line of text"),
        (b"Hello world\n", "found no commas"),
    ] {
        refused(file, 1, kind);
    }
    let error = Context::read(ContextFormat::Table, PAIRS.as_bytes()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 1: expected a table, but this looks like JSON"
    );
}
