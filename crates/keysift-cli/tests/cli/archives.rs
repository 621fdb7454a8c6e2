//! The members of zip and tar archives.

use std::io::Write;

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::check::{check, search};
use crate::folder::{Folder, gzip, utf16};

/// As a streaming writer makes it, with each member's sizes after its data.
pub(crate) fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new_stream(Vec::new());
    for (name, bytes) in members {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// With the sizes in each header, and the members `a` and `b`, whose text is there to be damaged.
fn stored_zip() -> Vec<u8> {
    let mut writer = ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, text) in [("a", "dog\n"), ("b", "cat\n")] {
        writer.start_file(name, options).unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub(crate) fn tar(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, bytes) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        builder.append_data(&mut header, name, *bytes).unwrap();
    }
    builder.into_inner().unwrap()
}

fn position(bytes: &[u8], part: &[u8]) -> usize {
    memchr::memmem::find(bytes, part).unwrap()
}

#[test]
fn a_zip_behind_a_program_is_entered_and_a_document_with_a_password_is_an_error() {
    let archive = zip(&[("a", "a cat\n".repeat(99).as_bytes())]);
    let stream = &utf16("EncryptedPackage", u16::to_le_bytes)[2..];
    let folder = Folder::new();
    for program in [b"#!/bin/sh\n".to_vec(), [&b"MZ"[..], &[0; 9000]].concat()] {
        (folder.write("x", [&program[..], &archive].concat()))
            .prints("search -l cat x", "x{a}\n")
            .write(
                "x",
                [&program[..], b"PK\x05\x06 is no end, and a cat follows it"].concat(),
            )
            .prints("search -l cat x", "x\n");
    }
    (folder.write("x", [&b"\xd0\xcf\x11\xe0"[..], &[0; 1020], stream].concat()))
        .fails("search cat x", "x: encrypted");
}

#[test]
fn every_report_names_the_archive_and_the_member() {
    let members: [(&str, &[u8]); 2] = [("d/a.log.gz", &gzip("hen\na cat\n")), ("b", b"dog\n")];
    for archive in [zip(&members), tar(&members), gzip(tar(&members))] {
        let json = r#"{"path":"x{d/a.log.gz}","archive":"x","member":"d/a.log.gz","#;
        let folder = Folder::new();
        (folder.write("x", &archive))
            .prints("search -n cat x", "x{d/a.log.gz}:2:a cat\n")
            .prints("search -hb cat x", "4:a cat\n")
            .prints("search -c cat x", "x{d/a.log.gz}:1\nx{b}:0\n")
            .prints("search -l cat x", "x{d/a.log.gz}\n")
            .prints("search -L cat x", "x{b}\n")
            .prints(
                "search -m1 -e hen -e cat -e dog x",
                "x{d/a.log.gz}:hen\nx{b}:dog\n",
            )
            .prints("search -hB1 -e cat -e dog x", "hen\na cat\n--\ndog\n")
            .prints("search --tally -e cat -e dog x", "1\tcat\n1\tdog\n")
            .prints("search --unmatched -e cat -e owl x", "owl\n")
            .expect("search -q --no-search-zip owl x", 1, b"", &[]);
        let output = folder.command("search --json cat x").output().unwrap();
        assert!(output.stdout.starts_with(json.as_bytes()));
        check([search("--label=in dog")
            .stdin(&archive)
            .prints("in{b}:dog\n")]);
    }
}

#[test]
fn archives_are_entered_up_to_the_limit() {
    let wrap = |bytes: Vec<u8>, layer: usize| match layer % 3 {
        0 => zip(&[("z", &bytes)]),
        1 => tar(&[("t", &bytes)]),
        _ => gzip(bytes),
    };
    let deep = (0..16).fold(utf16("cat\n", u16::to_be_bytes), wrap);
    (Folder::new().write("x", &deep).write("y", gzip(&deep)))
        .prints(
            "search cat x",
            format!("x{{z}}{}:cat\n", "{t}{z}".repeat(5)),
        )
        .fails("search cat y", "more than 16 layers");
}

#[test]
fn a_members_name_stays_text() {
    let mut archive = zip(&[("a\n\x1b[2J~", b"cat\n"), ("\r.7z", b"7z\xbc\xaf\x27\x1c")]);
    let at = memchr::memmem::rfind(&archive, b"2J~").unwrap();
    archive[at + 2] = 0xff;
    let name = b"x{a\\n\\u{1b}[2J\\xff}\n";
    (Folder::new().write("x", archive)).expect(
        "search -l cat x",
        2,
        name,
        &["x{\\r.7z}: packed with 7z"],
    );
}

#[test]
fn rules_pick_members_and_otherwise_whole_archives() {
    let inner = tar(&[("c.log", b"cat\n")]);
    let archive = zip(&[
        ("d/a.log", b"cat\n"),
        ("b.txt", b"cat\n"),
        ("i.tar", &inner),
    ]);
    let (a, b, c) = (
        "x.zip{d/a.log}\n",
        "x.zip{b.txt}\n",
        "x.zip{i.tar}{c.log}\n",
    );
    (Folder::new()
        .write("x.zip", archive)
        .write("text.zip", "cat\n"))
    .prints("search -rl cat --include *.log", [a, c].concat())
    .prints("search -l cat --include *.zip x.zip", [a, b, c].concat())
    .prints("search -l cat --exclude *.tar --exclude-dir d x.zip", b)
    .prints("search -rl cat --exclude x.*", "text.zip\n");
}

#[test]
fn what_cannot_be_seen_into_is_an_error_and_the_rest_is_searched() {
    let changed = |offset: usize, value: u8| {
        let mut archive = stored_zip();
        let entry = position(&archive, b"PK\x01\x02");
        archive[entry + offset] = value;
        archive
    };
    let folder = Folder::new();
    for (archive, message) in [
        (changed(8, 1), "x{a}: encrypted"),
        (
            changed(10, 98),
            "x{a}: keysift does not read this: zip's compression method",
        ),
        (
            zip(&[("a", b"Rar!\x1a\x07\0"), ("b", b"cat\n")]),
            "x{a}: packed with rar",
        ),
    ] {
        (folder.write("x", archive))
            .expect("search cat x", 2, b"x{b}:cat\n", &[message])
            .prints("search -I cat x", "x{b}:cat\n");
    }
    let whole = stored_zip();
    let mut bad_header = tar(&[("a", b"dog\n"), ("b", b"cat\n")]);
    bad_header[0] = b'A';
    for (archive, message) in [
        (changed(16, 0), "x{a}: damaged zip data"),
        (whole[..whole.len() - 30].to_vec(), "x: damaged zip data"),
        (bad_header, "x: damaged tar data"),
        (
            tar(&[(&"n".repeat(2 << 20), b""), ("b", b"cat\n")]),
            "past the limit of 1 MiB",
        ),
    ] {
        (folder.write("x", archive)).expect("search -I cat x", 2, b"x{b}:cat\n", &[message]);
    }
    (folder
        .write("x", b"7z\xbc\xaf\x27\x1c\0cat")
        .write("y", "cat\n"))
    .expect("search -c cat x y", 2, b"y:1\n", &["x: packed with 7z"])
    .prints("search -I cat x y", "y:cat\n");
}

#[test]
fn an_archive_that_is_cut_anywhere_is_an_error() {
    let (tar, zip) = (tar(&[("a", &[b'x'; 600]), ("b", b"y")]), stored_zip());
    let cuts = ((300..3072)
        .step_by(212)
        .chain([512, 1536, 2560])
        .map(|len| &tar[..len]))
    .chain((4..zip.len()).step_by(13).map(|len| &zip[..len]));
    check(cuts.map(|cut| search("owl").stdin(cut).fails("damaged")));
}

#[test]
fn bytes_that_belong_to_no_member_are_searched_too() {
    let (tar, zip) = (tar(&[("a", b"cat\n")]), zip(&[("a", b"cat\n")]));
    let followed = |first: &[u8], second: &[u8]| search("-hc cat").stdin([first, second].concat());
    check([
        followed(&tar, &tar).prints("1\n1\n"),
        followed(&tar, &zip).prints("1\n1\n"),
        followed(&zip, &zip).prints("1\n1\n"),
        followed(&zip, b"cat").prints("1\n1\n"),
        followed(&zip, b"dog").prints("1\n"),
        followed(&tar, b"cat").prints("1\n1\n"),
    ]);
}

#[test]
fn a_large_member_is_shared_among_threads_in_order() {
    let text = String::from_iter((0..500_000).map(|line| format!("line {line}\n")));
    let folder = Folder::new();
    folder
        .write("plain", &text)
        .write("x", tar(&[("a", text.as_bytes())]));
    let found = |name| {
        folder
            .command(&format!("search -j3 -hnb 77 {name}"))
            .output()
            .unwrap()
    };
    assert!(found("x").status.success() && found("x") == found("plain"));
}

#[test]
fn replace_refuses_an_archive_whatever_it_holds() {
    for (archive, kind) in [
        (tar(&[("a", b"cat")]), "tar"),
        (zip(&[("a", b"cat")]), "zip"),
    ] {
        let folder = Folder::new();
        folder.write("x", &archive);
        for flags in ["-e cat x", "-e owl .", "--binary -e cat x", "--hex -e 61 x"] {
            let line = format!("replace --with dog --in-place {flags}");
            folder.fails(&line, &format!("packed with {kind}"));
        }
        assert_eq!(folder.read("x"), archive);
    }
}
