//! `keysift reads`. What matches is held to brute force in the library; here are files, pairs and errors.

use std::io::Read;

use fastrand::Rng;

use crate::folder::{Folder, gzip, ways_to_save};

const HIT: &str = "@hit a description\nCCGATTACA\n+hit\n@IIIIIII+\n";
const MISS: &str = "@miss\nCCCC\n+\n+III\n";
const WRAPPED: &str = "@wrapped\nugua\nauc\n+\n@III\n+II\n";
const EMPTY: &str = "@empty\n\n+\n\n";

pub(crate) fn fastq(name: &str, bases: &str) -> String {
    format!("@{name}\n{bases}\n+\n{}\n", "I".repeat(bases.len()))
}

#[test]
fn records_are_written_byte_for_byte_and_in_order() {
    let folder = Folder::new();
    for line_end in ["\n", "\r\n", "\r"] {
        let saved = |records: &[&str]| records.concat().replace('\n', line_end);
        (folder.write("r", saved(&[HIT, EMPTY, MISS, "\n", WRAPPED])))
            .prints("reads -e GATTACA r", saved(&[HIT, WRAPPED]))
            .prints("reads -v -e GATTACA r", saved(&[EMPTY, MISS]))
            .prints("reads --forward-only -e GATTACA r", saved(&[HIT]));
    }
    (folder.write("r", ">a first\nGAT\n\nTACA\n\n>b\n>c\nGATTAC\n>d\nTGTAATC"))
        .prints("reads -e GATTACA r", ">a first\nGAT\n\nTACA\n>d\nTGTAATC")
        .prints("reads -v -e GATTACA r", ">b\n>c\nGATTAC\n")
        .write("r", "")
        .prints("reads -e GATTACA r", "");
}

#[test]
fn every_way_to_save_the_reads_and_the_list_gives_the_same_count() {
    let (folder, reads) = (Folder::new(), [HIT, EMPTY, MISS, WRAPPED].concat());
    for list in [">bait\nGATT\nACA\n", "# baits\n GATTACA \n\n"] {
        for (reads, list) in ways_to_save(&reads).zip(ways_to_save(list)) {
            (folder
                .write("r", &reads)
                .write("list", &list)
                .write("z", gzip(reads)))
            .prints("reads -c -f list r", "2\n")
            .prints("reads -c -f list z", "2\n");
        }
    }
}

#[test]
fn a_pair_stays_together_and_matches_if_either_read_does() {
    let [a1, a2, b1, b2] = [
        ("a/1", "CCCC"),
        ("a/2", "GATTACA"),
        ("b 1:N", "CCGATT"),
        ("b 2:N", "ACACC"),
    ]
    .map(|(name, bases)| fastq(name, bases));
    let folder = Folder::new();
    (folder
        .write("1", format!("{a1}{}", b1.trim_end()))
        .write("2", format!("{a2}{b2}")))
    .write("both", format!("{a1}{a2}{b1}{b2}"))
    .prints("reads -e GATTACA 1 2", format!("{a1}{a2}"))
    .prints("reads -v -e GATTACA 1 2", format!("{b1}{b2}"))
    .prints("reads -e GATTACA --interleaved both", format!("{a1}{a2}"))
    .prints("reads -e GATTACA both", format!("{a1}{a2}"))
    .prints("reads -e GATTACA --unpaired both", &a2)
    .prints(
        "reads -e GATT -e ACACC --min-hits 2 1 2",
        format!("{b1}{b2}"),
    );
    for inputs in ["1 2", "--interleaved both"] {
        let line = format!("reads -e GATTACA {inputs} -o o1 -O o2");
        let summary = folder.command(&line).output().unwrap().stderr;
        let expected = "records read: 4\nrecords written: 2\npairs read: 2\npairs written: 1\n";
        assert_eq!(String::from_utf8(summary).unwrap(), expected);
        assert_eq!(
            [folder.read("o1"), folder.read("o2")],
            [a1.as_bytes(), a2.as_bytes()]
        );
    }
}

#[test]
fn threads_blocks_and_compression_change_nothing() {
    let (mut rng, folder) = (Rng::with_seed(1), Folder::new());
    let (mut files, mut kept) = ([const { String::new() }; 3], [const { String::new() }; 2]);
    for pair in 0..14_000 {
        let longest = if pair == 700 { 700_000 } else { 400 };
        let bases = [longest, 90].map(|most| {
            String::from_iter(
                (0..rng.usize(most / 2..most)).map(|_| rng.choice(['A', 'C', 'G', 'T']).unwrap()),
            )
        });
        let is_kept = bases.iter().any(|it| it.contains("GATC"));
        for mate in 0..2 {
            let record =
                fastq(&format!("SRR1.{pair}.{}", mate + 1), &bases[mate]).replace('\n', "\r\n");
            [mate, 2].iter().for_each(|&file| files[file] += &record);
            kept[mate] += if is_kept { &record } else { "" };
        }
    }
    (folder.write("1", gzip(&files[0])).write("2", &files[1])).write("both", &files[2]);
    for job in ["-j1 1 2", "-j3 1 2", "-j2 --interleaved both"] {
        folder.prints(&format!("reads -e GATC {job} -o o1.gz -O o2.zst"), "");
        let mut first = String::new();
        flate2::read::MultiGzDecoder::new(&folder.read("o1.gz")[..])
            .read_to_string(&mut first)
            .unwrap();
        let second = folder
            .command("reads -v -e NNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNAAAAAAAAAAAAAAAAAAAA o2.zst")
            .output();
        assert!(
            first == kept[0] && second.unwrap().stdout == kept[1].as_bytes(),
            "{job}"
        );
    }
}

#[test]
fn kmers_hits_mismatches_indexes_and_the_report() {
    let folder = Folder::new();
    let reads = [
        ("a", "GATTACAG"),
        ("b", "GATTCCAT"),
        ("c", "TTACAGGAACCGG"),
        ("d", "AGGNCCAA"),
    ];
    (folder.write("r", reads.map(|(name, bases)| fastq(name, bases)).concat()))
        .write(
            "list",
            ">one\nGATTACAGGNCCAA\n>two\nGGAACCGG\n>none\nCGCGCGC\n",
        )
        .prints("reads -c -k 7 -f list r --report table", "2\n")
        .prints("reads -c -k 7 --min-hits 3 -f list r", "1\n")
        .prints("reads -c -k 7 --mismatches 1 -f list r", "3\n")
        .prints("compile -k 7 --mismatches 1 -f list -o index", "")
        .prints("reads -c --index index r", "3\n")
        .prints(
            "reads -c --index index --mismatches 0 r --report again",
            "2\n",
        )
        .prints("compile -f list -o plain", "")
        .prints("reads -c -k 7 --index plain r", "2\n")
        .fails("search --fasta --index index r", "the index holds k-mers");
    assert_eq!(
        folder.read("table"),
        b"sequence\treads\none\t2\ntwo\t1\nnone\t0\n"
    );
    assert_eq!(folder.read("again"), folder.read("table"));
}

#[test]
fn a_list_that_cannot_match_says_so() {
    (Folder::new()
        .write("r", HIT)
        .write("list", ">long\nGATTACAGATTACA\n>short\nGAT\n"))
    .fails(
        "reads -k 15 -f list r",
        "no sequence has 15 unambiguous bases",
    )
    .fails(
        "reads --mismatches 3 -f list r",
        "'short' is too short for 3 mismatches",
    )
    .fails(
        "reads -k 2 --mismatches 2 -f list r",
        "2-mers are too short for 2 mismatches: they would match anywhere; raise -k",
    )
    .fails(
        "reads -k 5 --max-memory 200 -f list r",
        "raise --max-memory",
    )
    .fails("reads -e PEPTIDE r", "'P' in the keyword 'PEPTIDE'")
    .write("list", "ACGT\nAC-T\n")
    .fails("reads -f list r", "list:2: '-' is not a nucleotide code")
    .write("list", "\n")
    .fails("reads -f list r", "the list has no sequence");
}

#[test]
fn bad_reads_name_the_file_and_the_record_and_leave_no_output() {
    let (hit, two) = (
        fastq("a", "GATTACA"),
        fastq("a", "GATTACA") + &fastq("b", "ACGT"),
    );
    let packed = gzip(&two);
    let cases: [(&[u8], &str, &str); 10] = [
        (
            &two.as_bytes()[..two.len() - 3],
            "r",
            "r:5: the record's quality scores do not match its 4 bases (record 2, 'b')",
        ),
        (
            &two.as_bytes()[..two.len() - 8],
            "r",
            "r:5: the record has no '+' line: it is cut off (record 2, 'b')",
        ),
        (b"@a\nAC\n+\nIII\n", "r", "r:1: the record's quality scores"),
        (
            b">a\nAC\n>b\nAC\nA2\n",
            "r",
            "r:5: '2' in a sequence (record 2, 'b')",
        ),
        (
            &packed[..packed.len() - 4],
            "r",
            "r: damaged gzip data: it is cut off, after record 2",
        ),
        (
            two.as_bytes(),
            "r one -O o2",
            "r:5: the read has no mate, since one has ended (record 2, 'b')",
        ),
        (
            two.as_bytes(),
            "one r -O o2",
            "r:5: the read has no mate, since one has ended (record 2, 'b')",
        ),
        (
            two.as_bytes(),
            "--interleaved r",
            "r:5: the pairs are out of step",
        ),
        (
            hit.as_bytes(),
            "--interleaved r",
            "r:1: the last read has no mate (record 1, 'a')",
        ),
        (b"@HD\tVN:1.6\n", "r", "r:1: SAM"),
    ];
    for (content, operands, message) in cases {
        let folder = Folder::new();
        (folder.write("r", content).write("one", &hit)).fails(
            &format!("reads -e GATTACA -o o1 --report table {operands}"),
            message,
        );
        assert_eq!(folder.names(), ["one", "r"]);
    }
    (Folder::new().write("r", &two))
        .prints("reads -e GATTACA --interleaved --ignore-names r", &two);
}

#[test]
fn reads_too_short_for_what_is_asked_are_an_error_and_leave_no_output() {
    let folder = Folder::new();
    (folder.write("r", HIT)).write("list", ">long\nGATTACAGATTACA\n>short\nGAT\n");
    for (flags, message) in [
        (
            "-e AACCGGTTAC",
            "r: 'AACCGGTTAC' is longer than every read (the longest has 9 bases); give -k 9",
        ),
        ("-f list", "'long' is longer than every read"),
        (
            "-k 12 -e GATTACAGATTACA",
            "the k-mers are longer than every read (the longest has 9 bases); lower -k",
        ),
        (
            "-k 7 --min-hits 4 -e GATTACAGATTACA",
            "room for more than 3 hits; lower --min-hits",
        ),
    ] {
        folder.fails(
            &format!("reads -v {flags} r -o o --rest rest --summary s"),
            message,
        );
        assert_eq!(folder.names(), ["list", "r"]);
    }
    (folder.expect(
        "reads -c --skip-unsupported -f list r",
        0,
        b"1\n",
        &["skipped 'long'"],
    ))
    .expect(
        "reads -c --skip-unsupported -e AACCGGTTAC r",
        0,
        b"0\n",
        &["skipped"],
    )
    .write("r", ">p\nMKVLAAGIVGLLLAGCQPSEF\n")
    .fails("reads -v -e ACG r", "r: the records are not nucleotides");
}

#[test]
fn the_report_keeps_a_name_from_running_as_a_formula() {
    let folder = Folder::new();
    (folder
        .write("r", HIT)
        .write("list", ">=1+1\nGAT\n>\"q\nTAC\n>a=b\nGGG\n"))
    .prints(
        "reads -f list r -o o --report -",
        "sequence\treads\n'=1+1\t1\n'\"q\t1\na=b\t0\n",
    );
}

#[test]
fn a_record_past_the_limit_is_refused() {
    let refusal = "r:3: the record takes more than 1024 bytes (record 2); raise --max-record-bytes";
    (Folder::new().write("r", format!(">a\nCC\n>b\n{}\n", "A".repeat(2000))))
        .fails("reads --max-record-bytes 1K -e AA r", refusal)
        .fails("search --fasta --max-record-bytes 1K AA r", refusal)
        .prints("reads -c --max-record-bytes 2K -e AA r", "1\n");
}

#[test]
fn flags_that_can_have_no_effect_are_refused() {
    let folder = Folder::new();
    folder.write("r", HIT).write("m", HIT);
    for flags in [
        "-O o",
        "--ignore-names",
        "--rest a --rest2 b",
        "m --rest2 b",
    ] {
        folder.fails(&format!("reads -e AC r {flags}"), "required");
    }
    for flags in [
        "--hex",
        "--refang",
        "--raw",
        "m --interleaved",
        "m --unpaired",
        "--unpaired -O o",
        "-c -o o",
    ] {
        folder.fails(&format!("reads -e AC r {flags}"), "cannot be used with");
    }
    (folder.fails("reads -f - -", "standard input can be only one"))
        .fails("reads r", "no sequence given");
}

#[test]
fn the_stored_index_of_sequences_opens_whole() {
    let fixtures = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures");
    let folder = Folder::new();
    for (name, path) in [
        ("index", "index/v2-sequences.ksi"),
        ("r", "sample/reads/r2.fq.gz"),
    ] {
        folder.write(name, std::fs::read(format!("{fixtures}/{path}")).unwrap());
    }
    // It has 31-mers with one mismatch, on both strands.
    folder.prints("reads -c --index index --report table r", "3\n");
    assert_eq!(
        folder.read("table"),
        b"sequence\treads\nbackbone\t2\ninsert\t1\n"
    );
}

#[test]
fn a_sequence_without_a_kmer_is_an_error_unless_it_may_be_skipped() {
    let skipped = ["skipped 'short'", "skipped 'masked'"];
    let folder = Folder::new();
    (folder.write("r", HIT))
        .write(
            "list",
            ">long\nGATTACAGATTACA\n>short\nGAT\n>masked\nGATTNGATT\n",
        )
        .fails(
            "reads -c -k 5 -f list r",
            "'short', 'masked' can never be found",
        )
        .fails(
            "compile -k 5 -f list -o index",
            "lower -k, or give --skip-unsupported",
        );
    assert!(!folder.path("index").exists());
    (folder.expect(
        "reads -c -k 5 --skip-unsupported -f list r",
        0,
        b"1\n",
        &skipped,
    ))
    .expect(
        "compile -k 5 --skip-unsupported -f list -o index",
        0,
        b"",
        &skipped,
    )
    .expect("reads -c --index index r", 0, b"1\n", &skipped)
    .fails(
        "reads -c -k 4 --index index r",
        "'short' can never be found",
    );
}

#[test]
fn the_advised_k_suits_every_sequence() {
    (Folder::new().write("r", ">a\nCGATTACAG\n"))
        .fails("reads -o o -e GATTACA -e AGATCGGAAGAGC r", "give -k 7")
        .prints("reads -c -k 7 -e GATTACA -e AGATCGGAAGAGC r", "1\n");
}
