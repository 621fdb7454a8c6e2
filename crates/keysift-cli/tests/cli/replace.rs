//! `keysift replace`.

use crate::folder::{Folder, gunzip, gzip, utf16, ways_to_save};

fn text(content: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    folder.write("t", content);
    folder
}

#[test]
fn leftmost_longest_matches_are_replaced_and_all_else_is_kept() {
    (text("\u{feff}car cartoon\r\nCAR cars").write("k", "car\r\ncartoon\r\n"))
        .prints("replace -f k --with * t", "\u{feff}* *\r\nCAR *s")
        .prints("replace -iw -f k --with -x t", "\u{feff}-x -x\r\n-x cars")
        .prints("replace -e car --with  t", "\u{feff} toon\r\nCAR s")
        .prints(
            "replace -e bus --with x t",
            "\u{feff}car cartoon\r\nCAR cars",
        )
        .prints("compile -i -f k -o i", "")
        .prints("replace --index i -w --with * t", "\u{feff}* *\r\n* cars");
    text(b"\xff\xfea\r\nb")
        .prints("replace --hex -e 0d0a --with 0a t", b"\xff\xfea0ab")
        .prints(
            "replace --hex -e 0d0a --hex-replacements --with 0a t",
            b"\xff\xfea\nb",
        );
}

#[test]
fn every_way_to_save_a_map_gives_the_same_result() {
    let folder = text("cat, dog, café!");
    for saved in ways_to_save("cat\tdog\t\t\n\n\t\ndog\tcat\ncafé\t🦀\n!\t\ncat\tdog") {
        (folder.write("m", saved)).prints("replace --map m t", "dog, cat, 🦀");
    }
    (folder.write("m", "# pets\n cat \t dog\n"))
        .prints("replace --map m --comments --trim t", "dog, dog, café!")
        .write("m", "cat\ta\tb\n")
        .prints("replace --map m --raw t", "a\tb, dog, café!");
}

#[test]
fn a_spreadsheets_quotes_are_kept_between_tabs_or_removed() {
    let map = [r#""5"" disk""#, "\t", r#""a, b""#, "\nx\t", r#""y" "z""#].concat();
    (text(r#"5" disk x"#).write("m", map))
        .prints("replace --map m t", r#"5" disk "y" "z""#)
        .prints("replace --map m --unquote t", r#"a, b "y" "z""#);
}

#[test]
fn bad_maps_are_refused() {
    let folder = text("cat");
    for (map, flags, message) in [
        ("a\tb\n\ncat dog\n", "", "m:3: no tab"),
        ("\tb\n", "", "m:1: the keyword is empty"),
        (
            "a\tb\tc\n",
            " --list-format lines",
            "m:1: more than two columns",
        ),
        (
            "x\ty\na\tb\n\na\tc\n",
            "",
            "m:4: the keyword 'a' has another replacement on line 2",
        ),
        ("é\tb\nÉ\tc\n", " -iw", "m:2: the keyword 'É' has another"),
        ("61\tz\n", " --hex --hex-replacements", "m:1: bad hex"),
        ("a\tb\n", " --with x", "cannot be used with"),
        ("a\tb\n", " --map m", "--map takes one value"),
    ] {
        (folder.write("m", map)).fails(&format!("replace --map m{flags} t"), message);
    }
}

#[test]
fn incomplete_commands_are_refused() {
    (text("cat").fails("replace -e cat t", "no replacement given"))
        .fails("replace --with x t", "no keyword given")
        .fails("replace -e  --with x t", "the keyword is empty")
        .fails("replace -f - --with x", "standard input cannot hold both")
        .fails("replace -e cat --with x gone", "gone: ");
}

#[test]
fn a_text_keeps_its_encoding() {
    let (before, after) = (
        "a café 🦀\r\n".repeat(20_000),
        "a thé 🦀\r\n".repeat(20_000),
    );
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        text(utf16(&before, order)).prints("replace -e café --with thé t", utf16(&after, order));
    }
    let unmarked = |text| utf16(text, u16::to_le_bytes).split_off(2);
    text(unmarked("a cat"))
        .fails(
            "replace -e cat --with dog t",
            "t: holds a NUL; give --encoding",
        )
        .prints(
            "replace --encoding utf-16le -e cat --with dog t",
            unmarked("a dog"),
        );
    text(b"caf\xe9")
        .prints("replace --encoding latin1 -e é --with è t", b"caf\xe8")
        .fails(
            "replace --encoding latin1 -e é --with ж t -o o",
            "has no 'ж'",
        );
    text(b"\xff\xfea\0\0\xd8").fails("replace -e a --with b t -o o", "t: not valid UTF-16");
}

#[test]
fn the_output_may_be_the_text_and_is_whole_or_absent() {
    let (before, after) = ("a cat\n".repeat(100_000), "a dog\n".repeat(100_000));
    let (folder, packed) = (text(&before), gzip(&before));
    (folder.prints("replace -e cat --with dog t -o t", ""))
        .write("t.gz", &packed)
        .prints("replace -e cat --with dog t.gz", &after)
        .prints("replace -e cat --with dog t.gz -o t.gz", "")
        .write("cut", &packed[..packed.len() / 2])
        .fails("replace -e cat --with x cut -o t", "cut: ")
        .fails("replace -e cat --with x cut -o new", "cut: ");
    assert!(folder.read("t") == after.as_bytes());
    assert!(gunzip(&folder.read("t.gz")) == after.as_bytes());
    assert_eq!(folder.names(), ["cut", "t", "t.gz"]);
}

#[cfg(unix)]
#[test]
fn links_permissions_and_inputs_survive() {
    use std::fs::{self, File, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = text("cat");
    fs::set_permissions(folder.path("t"), Permissions::from_mode(0o640)).unwrap();
    symlink("t", folder.path("link")).unwrap();
    (folder.prints("replace -e cat --with dog link -o link", ""))
        .write("m", "a\tb")
        .fails("replace --map m t -o m", "m: the output would overwrite");
    let appending = File::options().append(true).open(folder.path("t")).unwrap();
    let mut command = folder.command("replace -e dog --with x t");
    let output = command.stdout(appending).output().unwrap();
    assert_eq!(output.status.code(), Some(2));

    assert_eq!(folder.read("t"), b"dog");
    assert!(folder.path("link").is_symlink());
    let permissions = fs::metadata(folder.path("t")).unwrap().permissions();
    assert_eq!(permissions.mode() & 0o777, 0o640);
}

#[cfg(target_os = "linux")]
#[test]
fn a_descriptor_that_appends_keeps_what_its_file_held() {
    let folder = text("cat");
    folder.write("log", "old ");
    for name in ["/dev/stdout", "/dev/fd/1"] {
        let log = std::fs::File::options()
            .append(true)
            .open(folder.path("log"));
        let mut command = folder.command(&format!("replace -e cat --with x t -o {name}"));
        assert!(command.stdout(log.unwrap()).status().unwrap().success());
    }
    assert_eq!(folder.read("log"), b"old xx");
}

#[test]
fn different_keywords_that_overlap_are_replaced_as_one() {
    (text("Mary Ann Smith, aaaa").write("k", "Mary Ann\nAnn Smith\n"))
        .prints("replace -f k --with X t", "X, aaaa")
        .prints("replace -e aa --with X t", "Mary Ann Smith, XX")
        .prints("replace -f k -e aa --with X t", "X, XX");
}

#[test]
fn what_would_give_a_wrong_text_is_refused() {
    (text("quick dog")
        .write("none", "")
        .write("c.csv", "name,id\n,1\n"))
    .fails("replace -e quick --with slow -e dog --with cat t", "--map")
    .fails("replace -f none --with x t", "none: there is no keyword")
    .fails("replace --map none t", "none: there is no keyword")
    .fails("replace -f c.csv --column name --with x t", "c.csv")
    .write("t", b"Herr M\xfcller")
    .fails("replace -e Müller --with X t -o o", "--encoding")
    .fails("replace -e Herr --with Señor --in-place t", "--encoding")
    .prints("replace -e Herr --with X t", b"X M\xfcller")
    .prints("replace -e Müller --with X --encoding latin1 t", "Herr X");
}
