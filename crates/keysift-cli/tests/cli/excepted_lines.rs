//! The line search with exceptions, which come from an index that the library has saved.

use keysift::{Boundary, KeywordSet, Searcher, SearcherBuilder};

use crate::folder::Folder;

/// The command reads a text in blocks of this length.
const BLOCK: usize = 96 << 10;

fn saved(builder: &mut SearcherBuilder, keywords: &[&str], exceptions: &[&str]) -> Folder {
    let folder = Folder::new();
    builder.except(KeywordSet::new(exceptions).unwrap());
    (builder.build(keywords).unwrap().save(folder.path("i"))).unwrap();
    folder
}

#[test]
fn every_report_leaves_out_what_is_excepted() {
    let keywords = ["cat", "dog", "CAT", "hen"];
    let mut builder = Searcher::builder();
    let folder = saved(
        builder.case_insensitive(true),
        &keywords,
        &["catalog", "dog"],
    );
    folder.write("t", "Catalog\ndog\ncatalog cat\ncat\n");
    for (flags, out) in [
        ("-n", "3:catalog cat\n4:cat\n"),
        ("-n --engine sog", "3:catalog cat\n4:cat\n"),
        ("-v", "Catalog\ndog\n"),
        ("-ob", "20:cat\n24:cat\n"),
        ("-c", "2\n"),
        ("-xn", "4:cat\n"),
        ("--tally", "2\tcat\n"),
        ("--unmatched", "dog\nhen\n"),
    ] {
        folder.prints(&format!("search --index i {flags} t"), out);
    }
    folder.prints(
        "replace --index i --with X t",
        "Catalog\ndog\ncatalog X\nX\n",
    );
    folder.fails("search --index i --fasta t", "the index has exceptions");
}

#[test]
fn an_exception_may_straddle_the_blocks_of_a_long_line() {
    let exception = "some.long.name-example-test.and.more";
    for boundary in [Boundary::default(), Boundary::host()] {
        let mut builder = Searcher::builder();
        let folder = saved(builder.boundary(boundary), &["-example-"], &[exception]);
        // Each line has three blocks, with the phrase a byte further over the edge of the third.
        let text = |phrase: &str| {
            let line = |before: usize| {
                let mut line = vec![b' '; 3 * BLOCK];
                line[2 * BLOCK - before..][..phrase.len()].copy_from_slice(phrase.as_bytes());
                line[3 * BLOCK - 1] = b'\n';
                line
            };
            Vec::from_iter((0..40).map(line)).concat()
        };
        folder.write("whole", text(exception));
        folder.write("start", text(&exception.replace("some", "same")));
        folder.write("end", text(&exception.replace("more", "mord")));
        for flags in ["-c -j1", "-c -j2", "--count-matches"] {
            let search = |name| format!("search --index i {flags} {name}");
            folder.expect(&search("whole"), 1, b"0\n", &[]);
            folder
                .prints(&search("start"), "40\n")
                .prints(&search("end"), "40\n");
        }
    }
}

#[test]
fn an_exception_may_be_longer_than_a_block() {
    let long = ["<", &"cat ".repeat(BLOCK / 2), ">"].concat();
    let folder = saved(&mut Searcher::builder(), &["cat"], &[&long]);
    let (several, cut) = (long.repeat(7), &long[..long.len() - 1]);
    folder.write(
        "t",
        format!("{several}\n{several}{cut}\n{several}cat{several}\n{long}"),
    );
    for threads in ["-j1", "-j2"] {
        folder.prints(&format!("search --index i -c {threads} t"), "2\n");
        let matches = format!("{}\n", BLOCK / 2 + 1);
        folder.prints(
            &format!("search --index i --count-matches {threads} t"),
            matches,
        );
    }
}

#[test]
fn an_exception_may_cross_lines_that_no_keyword_does() {
    let padding = "-\n".repeat(BLOCK / 2 - 2);
    let text = format!("{padding}red\nfox\nfox\n");
    let spaced = saved(
        Searcher::builder().ignore_spacing(true),
        &["fox"],
        &["red fox"],
    );
    let literal = saved(&mut Searcher::builder(), &["fox"], &["red\nfox"]);
    for folder in [&spaced, &literal] {
        folder
            .write("t", &text)
            .prints("search --index i -c t", "1\n");
        for flags in ["-b", "-ob"] {
            let expected = format!("{}:fox\n", BLOCK + 4);
            folder.prints(&format!("search --index i {flags} t"), expected);
        }
    }
    // `-x` compares one line at a time.
    spaced.prints("search --index i -xc t", "2\n");
    literal.fails("search --index i -x t", "an exception holds a line end");
}
