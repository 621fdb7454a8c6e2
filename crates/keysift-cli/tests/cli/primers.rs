//! `search --fasta` with FASTA lists, ambiguity codes, mismatches and RNA.

use crate::folder::{Folder, gzip, ways_to_save};

#[test]
fn a_list_that_is_fasta_has_a_named_keyword_for_each_record() {
    let list = "\n;primers\n>p1 forward\nACGTAC\n\nGGT TAA\n>p2\nCCC";
    let folder = Folder::new();
    (folder.write("half", ">r\nTTGGTTAACC\n")).write("whole", ">r\nTACGTACGGTTAA\n");
    for saved in ways_to_save(list).chain([gzip(list)]) {
        (folder
            .write("list", saved)
            .expect("search --fasta -f list half", 1, b"", &[]))
        .prints("search --fasta -f list whole", "r\t1\t13\tp1\t0\t+\n");
    }
    let json = r#"{"path":"whole","record":"r","start":1,"end":13,"keyword":"ACGTACGGTTAA","strand":"+","list":"list","tags":{"name":"p1"}}"#;
    (folder.prints("search --fasta --json -f list whole", format!("{json}\n")))
        .prints(
            "search --fasta --tally -e T -f list whole",
            "4\tT\n1\tACGTACGGTTAA\tp1\n",
        )
        .prints("compile --fasta -f list -o index", "")
        .prints(
            "search --fasta --tally --index index whole",
            "1\tACGTACGGTTAA\tp1\n",
        );
}

#[test]
fn fasta_is_never_read_line_by_line_in_silence() {
    let folder = Folder::new();
    (folder
        .write("list", ">p1\nACGTAC\nGGTTAA\n")
        .write("r", ">r\nTTGGTTAACC\n"))
    .expect("search -c -f list r", 1, b"0\n", &[])
    .prints("compile -f list -o index", "")
    .expect("search --fasta --index index r", 1, b"", &[])
    .prints("compile --raw -f list -o lines", "")
    .fails("search --fasta -c --index lines r", "compile --fasta")
    .write("quotes", "> so\nthey said\n")
    .prints("compile -f quotes -o index", "")
    .prints("search -c --index index quotes", "2\n")
    .write("list", ">p1\nAC\n>p2\nA1\n")
    .fails("search --fasta -f list r", "list:4: '1' in a sequence")
    .write("list", ">p1\n>p2\nTT\n")
    .fails("search --fasta -c -f list r", "--skip-unsupported")
    .expect(
        "search --fasta -c --skip-unsupported -f list r",
        0,
        b"1\n",
        &["skipped list:1: 'p1' is a record with no sequence"],
    );
}

#[test]
fn the_reverse_strand_of_rna_is_found_whatever_letters_the_keyword_has() {
    let folder = Folder::new();
    folder.write("r", ">rna\nACGUUUCCCGG\n>dna\nTTCCC\n");
    for flags in ["", " --iupac", " --literal", " --literal -i"] {
        let both = "rna\t4\t9\tGGGAA\t0\t-\ndna\t0\t5\tGGGAA\t0\t-\n";
        folder.prints(
            &format!("search --fasta --both-strands{flags} GGGAA r"),
            both,
        );
    }
    let both = "rna\t1\t9\tGGGAAACA\t1\t-\n";
    folder.prints(
        "search --fasta --both-strands --mismatches 1 GGGAAACA r",
        both,
    );
}

#[test]
fn codes_match_their_bases_and_nothing_matches_an_n() {
    let folder = Folder::new();
    (folder.write(
        "r",
        ">a\nACGTA\n>b\nacauc\n>c\nACCTA\n>d\nACNTA\n>e\nACGTN\n",
    ))
    .prints(
        "search --fasta --iupac ACRTN r",
        "a\t0\t5\tACRTN\nb\t0\t5\tACRTN\n",
    )
    .prints("search --fasta --iupac -v ACRTN r", "c\nd\ne\n")
    .prints("search --fasta --iupac --mismatches 1 -c ACRTN r", "5\n")
    .prints("compile --iupac -e AYGT -o index", "")
    .prints(
        "search --fasta --index index r",
        "a\t0\t4\tAYGT\t0\t+\na\t0\t4\tAYGT\t0\t-\nb\t0\t4\tAYGT\t0\t-\ne\t0\t4\tAYGT\t0\t+\ne\t0\t4\tAYGT\t0\t-\n",
    )
    .prints("search --fasta --both-strands -c --index index r", "3\n")
    .fails("search --index index r", "the index is of sequences")
    .fails("search --fasta --iupac ACE r", "'E' in the keyword 'ACE'")
    .fails("search --iupac -n ACG r", "--iupac has no effect without --fasta")
    .fails(
        "search --mismatches 1 ACG r",
        "--mismatches has no effect without --fasta",
    )
    .fails(
        "search --fasta --mismatches 3 ACG r",
        "'ACG' is too short for 3 mismatches",
    )
    .fails("search --fasta --mismatches 4 ACGTT r", "0..=3");
}

#[test]
fn a_substitution_is_found_at_every_position_and_two_are_not() {
    let (keyword, mut records, mut expected) = ("AAAACCCCGGGG", String::new(), String::new());
    for at in 0..keyword.len() {
        let mut changed = keyword.to_owned();
        changed.replace_range(at..=at, "T");
        records += &format!(">one{at}\n{changed}\n");
        expected += &format!("one{at}\t0\t12\t{keyword}\t1\t+\n");
        changed.replace_range((at + 5) % 12..=(at + 5) % 12, "T");
        records += &format!(">two{at}\n{changed}\n");
    }
    (Folder::new().write("r", records)).prints(
        &format!("search --fasta --mismatches 1 {keyword} r"),
        expected,
    );
}

#[test]
fn inexact_matches_overlap_and_the_longest_comes_first() {
    let search =
        |flags| format!("search --fasta --mismatches 1 -e PEPTIDE -e PEPT -e PEPT{flags} r");
    (Folder::new().write("r", ">p\nMPEPTLDEpeptide\n"))
        .prints(&search(""), "p\t1\t8\tPEPTIDE\t1\t+\np\t1\t5\tPEPT\t0\t+\n")
        .prints(&search(" -i --count-matches"), "4\n");
}

#[test]
fn a_chromosome_on_one_line_is_shared_among_threads() {
    let sites = [0, 65_530, 131_072, 1_499_988];
    let mut bases = "C".repeat(1_500_000);
    sites
        .iter()
        .for_each(|&at| bases.replace_range(at..at + 12, "GATTACATTAGA"));
    let expected =
        String::from_iter(sites.map(|at| format!("c\t{at}\t{}\tGATTRCATTAGT\t1\t+\n", at + 12)));
    (Folder::new().write("r", format!(">c\n{bases}"))).prints(
        "search --fasta --iupac --mismatches 1 -j3 GATTRCATTAGT r",
        expected,
    );
}
