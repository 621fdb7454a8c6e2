//! `keysift compress`.

use crate::folder::Folder;

fn figures(folder: &Folder, line: &str) -> Vec<f64> {
    let output = folder.command(line).output().unwrap();
    assert!(output.status.success(), "{line}: {output:?}");
    let text = String::from_utf8(output.stdout).unwrap();
    let pairs = text.lines().map(|it| it.split_once(": ").unwrap());
    let (names, values): (Vec<_>, Vec<_>) = pairs.unzip();
    assert_eq!(
        names,
        [
            "states",
            "transitions",
            "failure arcs",
            "size",
            "dfa size",
            "saved"
        ]
    );
    Vec::from_iter(
        values
            .iter()
            .map(|it| it.trim_end_matches('%').parse().unwrap()),
    )
}

#[test]
fn every_method_keeps_the_language_of_a_keyword_dfa() {
    let folder = Folder::new();
    (folder.write("keywords", "he\nshe\nhis\nhers\n")).write("words", "she\nshes\nsshis\nxhe\n");
    let unchanged = figures(&folder, "compress -f keywords --max-chain 0 -o dfa.fdfa");
    assert_eq!(unchanged, [10.0, 50.0, 0.0, 50.0, 50.0, 0.0]);
    for method in ["auto", "forest", "mar", "mi", "me", "lha"] {
        let found = figures(
            &folder,
            &format!("compress -f keywords --method {method} -o k.fdfa"),
        );
        assert!(
            found[3] == found[1] + found[2] && found[3] < 50.0,
            "{method}: {found:?}"
        );
        assert_eq!(found[4..], [50.0, 100.0 - 2.0 * found[3]]);
        (folder.prints("equivalent k.fdfa dfa.fdfa", ""))
            .prints("accepts --bytes k.fdfa words", "she\nsshis\n");
    }
    assert!(figures(&folder, "compress dfa.fdfa --minimize")[0] < 10.0);
}

#[test]
fn a_large_dfa_is_said_to_be_compressed_by_hashing() {
    let mut random = fastrand::Rng::with_seed(1);
    let keywords = (0..4000 * 31).map(|at| {
        if at % 31 == 30 {
            b'\n'
        } else {
            random.u8(b'a'..b'e')
        }
    });
    let folder = Folder::new();
    folder.write("keywords", Vec::from_iter(keywords));
    let output = folder.command("compress -f keywords").output().unwrap();
    assert!(
        output.stdout.ends_with(b"%\nnear rows: found by hashing\n"),
        "{output:?}"
    );
}

#[test]
fn trouble_is_named_and_leaves_the_output_alone() {
    let folder = Folder::new();
    (folder.write("old.ba", "old")).write("n.mata", "@NFA-explicit\n%Initial 0\n%Final 1\n0 a 1\n");
    for (line, message) in [
        ("compress -e abc --max-states 3", "raise --max-states"),
        (
            "compress -e abc --method mi --max-concepts 1",
            "raise --max-concepts",
        ),
        (
            "compress -e abc --method lha --max-concepts 1",
            "raise --max-concepts",
        ),
        (
            "compress -e abc --method lha --max-chain 1",
            "leave out --max-chain",
        ),
        ("compress -e abc -i", "leave out -i"),
        ("compress n.mata -e abc", "cannot be used with"),
        ("compress n.mata -o old.ba", "hold failure arcs"),
        ("compress", "nothing to compress"),
    ] {
        folder.fails(line, message);
    }
    assert_eq!(folder.read("old.ba"), b"old");
}
