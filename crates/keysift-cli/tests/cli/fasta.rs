//! `search --fasta` and `--both-strands`.

use fastrand::Rng;

use crate::folder::{Folder, gzip, ways_to_save};

const FASTA: &str = "\n>one GATTACA\nCCGAT\n\nTA CA\n>empty\n>two\n;note\nTGTAATC\n>last";
const FASTQ: &str =
    "@one GATTACA\nCCGAT\nTACA\n+\n@GATT\n+ACA\n\n@empty\n\n+\n\n@two\nTGTAATC\n+two\nGATTACA";

fn sequences(content: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    folder.write("s", content);
    folder
}

#[test]
fn every_way_to_save_records_gives_the_same_result() {
    let both = "one\t2\t9\tGATTACA\t0\t+\ntwo\t0\t7\tGATTACA\t0\t-\n";
    for saved in [FASTA, FASTQ].into_iter().flat_map(ways_to_save) {
        (sequences(&saved).prints("search --fasta GATTACA s", "one\t2\t9\tGATTACA\n"))
            .write("z", gzip(saved))
            .prints("search --fasta --both-strands -z GATTACA z", both);
    }
    sequences("\n").expect("search --fasta A s", 1, b"", &[]);
}

#[test]
fn records_take_the_place_of_lines_in_every_report() {
    let json = r#"{"path":"s","record":"two","start":0,"end":3,"keyword":"TGT","strand":"+"}"#;
    (sequences(FASTA).write("t", ">x\ngatc\n"))
        .prints("search --fasta -c A s", "2\n")
        .prints("search --fasta --count-matches A s", "5\n")
        .prints("search --fasta -m1 AT s", "one\t3\t5\tAT\n")
        .prints("search --fasta -v TGT s", "one\nempty\nlast\n")
        .prints("search --fasta -q A s", "")
        .prints("search --fasta -l GATT s t", "s\n")
        .prints("search --fasta -L GATT s t", "t\n")
        .prints("search --fasta --json TGT s", format!("{json}\n"))
        .prints(
            "search --fasta -i gat s t",
            "s:one\t2\t5\tgat\nt:x\t0\t3\tgat\n",
        )
        .prints("compile -i -e ccg -e gat -o i", "")
        .prints(
            "search --fasta --index i --both-strands --overlapping --tally s",
            "2\tgat\n1\tccg\n",
        );
}

#[test]
fn complements_keep_case_and_know_every_code() {
    let search = |keyword| format!("search --fasta --both-strands -c {keyword} s");
    (sequences(">a\nNWSDHBVKMRYacgt\n>b\nAACGU\n").prints(&search("acgtRYKMBVDHSWN"), "1\n"))
        .prints(&search("ACGUU"), "1\n")
        .expect(&search("ACGTRY"), 1, b"0\n", &[])
        .expect(&search("ACE"), 1, b"0\n", &[])
        .fails(
            &search("--iupac ACE"),
            "'E' in the keyword 'ACE' is not a nucleotide code",
        );
}

fn reverse_complement(bases: &str) -> String {
    (bases
        .chars()
        .rev()
        .map(|base| if base == 'A' { 'T' } else { 'A' }))
    .collect()
}

/// Two letters make repeats, palindromes and keywords that are each other's complements common.
#[test]
fn overlapping_matches_on_both_strands_equal_brute_force() {
    let mut rng = Rng::with_seed(1);
    let mut bases = |len| {
        let len = rng.usize(len);
        String::from_iter((0..len).map(|_| if rng.bool() { 'A' } else { 'T' }))
    };
    for _ in 0..40 {
        let keywords = Vec::from_iter((0..8).map(|_| bases(1..5)));
        let lines = Vec::from_iter((0..6).map(|_| bases(0..9)));
        let (sequence, mut expected) = (lines.concat(), String::new());
        let ends = |start| {
            (start + 1..=sequence.len())
                .rev()
                .map(move |it| (start, it))
        };
        for (start, end) in (0..sequence.len()).flat_map(ends) {
            let forward = sequence[start..end].to_owned();
            let reverse = Some(reverse_complement(&forward)).filter(|it| *it != forward);
            for (strand, keyword) in [('+', Some(forward)), ('-', reverse)] {
                if let Some(keyword) = keyword.filter(|it| keywords.contains(it)) {
                    expected += &format!("r\t{start}\t{end}\t{keyword}\t0\t{strand}\n");
                }
            }
        }
        (sequences(format!(">r\n{}", lines.join("\n"))).write("k", keywords.join("\n")))
            .prints("search --fasta --both-strands -f k s", expected);
    }
}

#[test]
fn a_long_record_is_shared_among_threads() {
    let gap = format!("{}\r\n", "C".repeat(60)).repeat(30_000);
    let expected = "r\t1800000\t1800006\tGAATTC\t0\t+\nr\t3600006\t3600012\tGAATTC\t0\t+\n";
    sequences(format!(">r\r\n{gap}GAA\r\nTTC\r\n{gap}GAATTC"))
        .prints("search --fasta --both-strands -j3 GAATTC s", expected);
}

#[test]
fn a_malformed_record_is_named_and_other_files_are_searched() {
    for (content, message) in [
        (&b"\n\nACGT\n"[..], "s:3: not FASTA or FASTQ"),
        (
            b"\n>a\r\nAC\r\n>b\r\nAC\r\nGT>c\r\n",
            "s:6: '>' in a sequence",
        ),
        (
            b"@a\nAC\n+\nII\n@b\nAC\n+\nI\n",
            "s:5: the record's quality scores",
        ),
        (b"@a\nAC\n+\nIII\n", "s:1: the record's quality scores"),
        (
            b"@a\nAC\n@b\nAC\n+\nII\n",
            "s:1: the record has no '+' line",
        ),
        (b"@a\nAC\n+\nII\nII\n", "s:5: expected '@'"),
        (b"BAM\x01", "s:1: BAM, which"),
    ] {
        (sequences(content).write("t", ">x\nTT\n")).expect(
            "search --fasta -l TT s t",
            2,
            b"t\n",
            &[message],
        );
    }
}

#[test]
fn flags_about_lines_are_refused() {
    let folder = sequences(FASTA);
    for flag in [
        "-w",
        "-x",
        "-n",
        "-b",
        "-A1",
        "-B1",
        "-C1",
        "--null-data",
        "--hex",
        "-T",
        "-a",
        "--refang",
        "--except=s",
        "--group-separator=x",
        "--no-group-separator",
    ] {
        folder.fails(
            &format!("search --fasta {flag} AC s"),
            "cannot be used with",
        );
    }
    (folder.fails("search --both-strands AC s", "without --fasta"))
        .fails("search --max-record-bytes 1M AC s", "without --fasta")
        .fails("search --fasta -e  s", "the keyword is empty");
}
