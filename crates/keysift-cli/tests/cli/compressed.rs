//! Compressed texts, lists, indexes and outputs.

use std::io::Write;

use keysift_io::{Compression, Container, Packer, unpack};

use crate::folder::Folder;

const FORMATS: [(Compression, &str); 5] = [
    (Compression::Gzip, "gz"),
    (Compression::Zstd, "zst"),
    (Compression::Xz, "xz"),
    (Compression::Bzip2, "bz2"),
    (Compression::Lz4, "lz4"),
];

fn packed(format: Compression, text: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = Packer::new(Some(format), Vec::new()).unwrap();
    packer.write_all(text.as_ref()).unwrap();
    packer.finish().unwrap()
}

fn unpacked(format: Compression, bytes: &[u8]) -> String {
    assert_eq!(Container::of(bytes), Some(Container::Compressed(format)));
    std::io::read_to_string(unpack(bytes).unwrap()).unwrap()
}

#[test]
fn what_each_formats_own_tool_wrote_is_read() {
    let folder = Folder::new();
    for (_, extension) in FORMATS {
        let fixture = format!(
            "{}/../../fixtures/sample/logs/proxy.log.{extension}",
            env!("CARGO_MANIFEST_DIR")
        );
        folder.write("text", std::fs::read(fixture).unwrap().repeat(2));
        folder.prints("search -zc beacon.example.org text", "2\n");
    }
}

#[test]
fn every_input_is_told_by_its_content() {
    for (format, _) in FORMATS {
        let folder = Folder::new();
        (folder.write(
            "text",
            [packed(format, "a c"), packed(format, "at\nhen\n")].concat(),
        ))
        .write("list", packed(format, "cat\n"))
        .write("map", packed(format, "cat\tdog\n"))
        .prints("search -f list text", "a cat\n")
        .prints("search --unmatched -e cat -e owl text", "owl\n")
        .expect("search -c --no-search-zip cat text", 1, b"0\n", &[])
        .expect("search -c --hex 636174 text", 1, b"0\n", &[])
        .prints("search -cz --hex 636174 text", "1\n")
        .prints("search -c --no-search-zip -z cat text", "1\n")
        .expect("fgrep -c cat text", 1, b"0\n", &[])
        .prints("replace --map map text", "a dog\nhen\n")
        .prints("compile -f list -o index", "");
        (folder.write("index", packed(format, folder.read("index"))))
            .prints("search -zc --index index text", "1\n");
    }
}

#[test]
fn an_archive_is_never_taken_for_a_text_without_matches() {
    let folder = Folder::new();
    (folder
        .write("a.zip", b"PK\x03\x04\x14\0\0\0\x08\0")
        .write("text", "cat\n"))
    .fails("search cat a.zip", "a.zip: damaged zip data")
    .fails("search -f a.zip text", "packed with zip")
    .fails("replace -e cat --with dog a.zip", "packed with zip");
}

#[test]
fn a_cut_off_file_gives_all_that_it_holds_and_then_the_error() {
    for (format, _) in FORMATS {
        let cut = [
            &packed(format, "cat 1\ncat 2")[..],
            &packed(format, "0\n")[..12],
        ]
        .concat();
        (Folder::new().write("cut", cut))
            .expect(
                "search -zo cat cut",
                2,
                b"cat\ncat\n",
                &[&format!("damaged {format}")],
            )
            .fails("replace -e cat --with dog --in-place cut", "damaged");
    }
}

#[test]
fn bytes_after_a_gzip_stream_are_an_error_unless_they_are_zeros() {
    let followed = |rest: &[u8]| [&packed(Compression::Gzip, "cat\n"), rest].concat();
    (Folder::new()
        .write("zeros", followed(&[0; 99]))
        .write("more", followed(b"a cat\n")))
    .prints("search cat zeros", "cat\n")
    .prints("search -I cat more", "cat\n")
    .expect(
        "search -z cat more",
        2,
        b"cat\n",
        &["other bytes follow the gzip data"],
    )
    .fails(
        "replace -e cat --with dog --in-place more",
        "other bytes follow",
    );
}

#[test]
fn an_output_is_packed_as_its_name_says_and_in_place_as_it_was() {
    for (format, extension) in FORMATS {
        let folder = Folder::new();
        (folder
            .write("plain", "a cat\n")
            .write("odd.name", packed(format, "a cat\n")))
        .write("same.tgz", packed(format, "a cat\n"))
        .prints(
            &format!("replace -e cat --with dog plain -o out.{extension}"),
            "",
        )
        .prints("replace -e cat --with dog --in-place odd.name", "")
        .prints("replace -e cat --with dog same.tgz -o same.tgz", "");
        for name in [&format!("out.{extension}"), "odd.name", "same.tgz"] {
            assert_eq!(unpacked(format, &folder.read(name)), "a dog\n");
        }
    }
}

#[test]
fn a_mark_decides_unless_the_bytes_are_asked_for() {
    (Folder::new().write("blob", b"\xff\xfe\0\x01\x02needle\0\0\0\x03"))
        .prints("fgrep -ac needle blob", "1\n")
        .prints("search -ac --encoding none needle blob", "1\n")
        .expect("search -a needle blob", 1, b"", &[])
        .write("wide", b"\xff\xfe\0\0a\0\0\0")
        .fails("search a wide", "UTF-32");
}

#[test]
fn damage_is_an_error_even_after_the_text_has_turned_binary() {
    let filler = "a dog\n".repeat(200_000);
    for text in [
        format!("\0cat\n{filler}"),
        format!("{filler}\0cat\n{filler}"),
    ] {
        for format in [Compression::Gzip, Compression::Xz] {
            let mut bytes = packed(format, &text);
            let in_trailer = bytes.len() - 6;
            bytes[in_trailer] ^= 1;
            (Folder::new().write("x", bytes))
                .expect(
                    "search -j2 cat x",
                    2,
                    b"",
                    &["binary file matches", "damaged"],
                )
                .fails("search -j2 -I cat x", "damaged");
        }
    }
}

#[test]
fn skippable_frames_joined_outputs_and_huge_windows() {
    let skippable = |first: u8, format| {
        [
            &[first],
            &b"\x2a\x4d\x18\x04\0\0\0abcd"[..],
            &packed(format, "cat\n"),
        ]
        .concat()
    };
    (Folder::new().write("a", skippable(0x51, Compression::Zstd)))
        .write("b", skippable(0x50, Compression::Lz4))
        .write("c", b"\x02\x21\x4c\x18\x05\0\0\0\x40cat\n".repeat(2))
        .prints("search -c cat a b c", "a:1\nb:1\nc:2\n")
        .write("long", b"\x28\xb5\x2f\xfd\x00\xa8\x19\0\0cat")
        .fails("search cat long", "unpack it with `zstd -dc --long=31`");
}

#[test]
fn text_before_damage_is_searched_and_a_list_of_globs_is_unpacked() {
    (Folder::new().write(
        "text",
        [&packed(Compression::Xz, "cat\n")[..], b"some junk after it"].concat(),
    ))
    .expect("search -z cat text", 2, b"cat\n", &["follow the xz data"])
    .write("globs", packed(Compression::Gzip, "t*\n"))
    .write("other", "cat\n")
    .prints("search --exclude-from globs cat text other", "other:cat\n");
}
