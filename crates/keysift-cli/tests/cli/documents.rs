//! The text of office documents.

use crate::archives::zip;
use crate::folder::Folder;

fn ooxml(parts: &[(&str, &str)]) -> Vec<u8> {
    let parts = parts.iter().map(|(name, xml)| (*name, xml.as_bytes()));
    zip(&Vec::from_iter(
        parts.chain([("[Content_Types].xml", &b"<Types/>"[..])]),
    ))
}

/// Holds the whole text of a document to these lines.
#[track_caller]
fn reads_as(document: Vec<u8>, lines: &str) {
    Folder::new()
        .write("x", document)
        .prints("search -v zebra x", lines);
}

#[test]
fn a_paragraph_is_whole_whatever_splits_it() {
    let body = r#"<w:document><w:p><w:pPr><w:tabs><w:tab w:pos="1"/></w:tabs></w:pPr>
        <w:r><w:t>Al</w:t></w:r> <w:del w:author="Bo"><w:r><w:delText>ex</w:delText></w:r></w:del>
        <w:r><w:txbxContent><w:p><w:r><w:t>boxed</w:t></w:r></w:p></w:txbxContent></w:r>
        <w:r><w:t>ice &amp; J&#xf6;</w:t><w:tab/><w:t>a</w:t><w:noBreakHyphen/><w:t>b</w:t><w:br/><w:t>c</w:t></w:r>
        <w:r><w:instrText>HYPERLINK bad.</w:instrText></w:r><w:r><w:instrText>test</w:instrText></w:r>
        </w:p></w:document>"#;
    let links = r#"<R><Relationship Target="a.xml"/><Relationship Target="x?a&amp;b" TargetMode="External"/></R>"#;
    let document = ooxml(&[
        (
            "word/header1.xml",
            "<w:hdr><w:p><w:r><w:t>head</w:t></w:r></w:p></w:hdr>",
        ),
        ("word/document.xml", body),
        ("word/_rels/document.xml.rels", links),
    ]);
    reads_as(
        document,
        "Bo\nex\nboxed\nAlice & Jö\ta-b\nc\nHYPERLINK bad.test\nhead\nx?a&b\n",
    );
}

#[test]
fn each_cell_is_a_line_with_its_string_or_number() {
    let sheet = r#"<worksheet><row><c t="s"><v>1</v></c><c><v>4711</v></c><c t="s"><v>1</v></c>
        <c t="inlineStr"><is><r><t>in</t></r><r><t>line_x0009_</t></r></is></c></row>
        <oddHeader>&amp;L&amp;"Arial"&amp;12Ann&amp;RA &amp;&amp; B</oddHeader></worksheet>"#;
    let strings = "<sst><si><t>left over</t></si><si><r><t>Al</t></r><r><t>ice</t></r></si></sst>";
    let document = ooxml(&[
        ("xl/worksheets/sheet1.xml", sheet),
        ("xl/sharedStrings.xml", strings),
    ]);
    reads_as(
        document,
        "Alice\n4711\nAlice\ninline\t\nAnn\nA & B\nleft over\n",
    );
}

#[test]
fn opendocument_has_its_own_spaces_notes_and_values() {
    let content = r#"<office:text><text:p>Al<text:note><text:note-citation>1</text:note-citation>
        <text:p>note</text:p></text:note><text:span>ice</text:span>
        <text:a xlink:href="bad.test">Lee</text:a><text:s text:c="2"/>a<text:tab/>b<text:line-break/>c</text:p>
        <table:table-cell office:value="1200"><text:p>1,200</text:p></table:table-cell>
        <table:table-cell office:value="7"><text:p>7</text:p></table:table-cell></office:text>"#;
    let kind = b"application/vnd.oasis.opendocument.text";
    let document = zip(&[("mimetype", kind), ("content.xml", content.as_bytes())]);
    reads_as(
        document,
        "1\nnote\nbad.test\nAlice Lee  a\tb\nc\n1,200\n1200\n7\n",
    );
}

#[test]
fn a_document_is_one_text_and_what_it_embeds_is_named_if_it_matches() {
    let document = ooxml(&[
        ("word/document.xml", "<p><t>cat</t></p>"),
        ("word/embeddings/a.txt", "dog"),
    ]);
    (Folder::new()
        .write("x", &document)
        .write("y", zip(&[("in", &document)])))
    .prints("search -c cat x y", "x:1\ny{in}:1\n")
    .prints("search -l dog x", "x{word/embeddings/a.txt}\n");
}

#[test]
fn a_part_that_is_damaged_or_past_a_limit_is_an_error_after_its_text() {
    for (rest, message) in [
        (String::new(), "cut off"),
        ("</q>".into(), "not well formed"),
        ("<a>".repeat(40_000), "limit of 64 KiB"),
        ("x".repeat(33 << 20), "limit of 32 MiB"),
    ] {
        let document = ooxml(&[("word/document.xml", &format!("<p><t>cat</t>{rest}"))]);
        (Folder::new().write("x", document)).expect("search cat x", 2, b"cat\n", &[message]);
    }
}

#[test]
fn a_document_whose_text_is_not_read_is_an_error_unless_a_flag_decides() {
    let compound = b"\xd0\xcf\x11\xe0 c\0a\0t\0";
    let folder = Folder::new();
    (folder.write("a.pdf", "%PDF-1.4\n[(c) 5 (at)] TJ\n"))
        .write("b.DOC", compound)
        .write("Thumbs.db", compound)
        .write("c", "cat\n");
    for name in ["a.pdf", "b.DOC"] {
        let advice = "-I to skip it or -a to search its bytes";
        (folder.expect(&format!("search -c cat {name} c"), 2, b"c:1\n", &[advice]))
            .fails(&format!("search -L cat {name}"), advice)
            .prints(&format!("search -I cat {name} c"), "c:cat\n");
        for command in ["search -a", "search --no-search-zip", "fgrep"] {
            folder.expect(&format!("{command} cat {name}"), 1, b"", &[]);
        }
    }
    folder.expect("search cat Thumbs.db", 1, b"", &[]);
}
