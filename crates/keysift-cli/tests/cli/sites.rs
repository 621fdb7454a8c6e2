//! What `search --fasta` finds and prints when no flag says how letters match.

use crate::folder::Folder;

/// A folder with a file of DNA, one of RNA and one of protein.
fn molecules() -> Folder {
    let folder = Folder::new();
    (folder.write("dna", ">c\nccgattacagg\n"))
        .write("rna", ">r\nGAUUACA\n")
        .write("protein", ">p\nMEGATTRCALGATTACAFgattaca\n");
    folder
}

#[test]
fn nucleotides_match_in_any_case_with_u_for_t_and_with_codes() {
    let folder = molecules();
    for keyword in ["GATTACA", "gauuaca", "GATTRCA", "GAnTACA"] {
        (folder.prints(&format!("compile -e {keyword} -o index"), "")).prints(
            &format!("search --fasta -h {keyword} dna rna"),
            format!("c\t2\t9\t{keyword}\nr\t0\t7\t{keyword}\n"),
        );
        folder.prints("search --fasta -ch --index index dna rna", "1\n1\n");
    }
    (folder.expect("search --fasta TGTAATC dna", 1, b"", &[])).prints(
        "search --fasta --mismatches 1 GATTRCT dna",
        "c\t2\t9\tGATTRCT\t1\t+\n",
    );
}

#[test]
fn literal_letters_match_only_themselves() {
    (molecules().expect(
        "search --fasta --literal -e GATTACA -e gattrca dna rna",
        1,
        b"",
        &[],
    ))
    .prints(
        "search --fasta --literal -i GATTACA dna rna",
        "dna:c\t2\t9\tGATTACA\n",
    )
    .prints("compile --iupac -e GATTRCA -o index", "")
    .expect("search --fasta --literal --index index dna", 1, b"", &[])
    .fails(
        "search --fasta --literal --iupac A dna",
        "cannot be used with",
    )
    .fails(
        "search --literal A dna",
        "--literal has no effect without --fasta",
    );
}

#[test]
fn each_file_is_judged_alone_and_any_keyword_may_be_listed() {
    let found = "p\t0\t3\tMEG\np\t2\t9\tGATTRCA\nc\t2\t9\tGATTRCA\n";
    let both = "p\t0\t3\tMEG\t0\t+\nc\t2\t9\tTGYAATC\t0\t-\n";
    (molecules().prints("search --fasta -h -e MEG -e GATTRCA protein dna", found))
        .prints("search --fasta -h -e GATTRCA -e MEG protein dna", found)
        .prints("search --fasta --count-matches -i gattaca protein", "2\n")
        .write("protein", ">p\nMEG\n")
        .prints(
            "search --fasta -h --both-strands -e MEG -e TGYAATC protein dna",
            both,
        );
}

#[test]
fn a_short_first_record_does_not_decide_alone() {
    (Folder::new().write("s", format!(">a\nry\n>b\n{}\n", "acgt".repeat(5))))
        .prints("search --fasta -c -e RY -e ACGT s", "2\n")
        .write("s", ">a\nacgt\n>b\nPEPTIDE\n")
        .expect("search --fasta ACGT s", 1, b"", &[])
        .prints("search --fasta --iupac ACGT s", "a\t0\t4\tACGT\n");
}

#[test]
fn records_before_a_fault_are_searched() {
    (Folder::new().write("s", ">a\nacgt\n>b\n1\n"))
        .expect("search --fasta CG s", 2, b"a\t1\t3\tCG\n", &["s:4: '1'"])
        .prints("search --fasta -m1 CG s", "a\t1\t3\tCG\n");
}

#[test]
fn a_run_of_n_finds_gaps_and_a_code_finds_itself() {
    (Folder::new().write("s", ">s\nACGTnnnACGTACG\n"))
        .prints("search --fasta NNN s", "s\t4\t7\tNNN\n")
        .prints("search --fasta GTN s", "s\t2\t5\tGTN\ns\t9\t12\tGTN\n");
}

#[test]
fn primers_whose_sites_overlap_are_all_found() {
    let found = "s\t0\t7\tleft\t0\t+\ns\t0\t7\tagain\t0\t+\ns\t4\t11\tright\t0\t-\n";
    (Folder::new().write("s", ">s\nGATTACAGGCC\n"))
        .write(
            "list",
            ">left\nGATTACA\n>right\nGGCCTGT\n>again\nGATTACA\n>left\ngattaca\n",
        )
        .prints("search --fasta --both-strands -f list s", found)
        .prints(
            "search --fasta --both-strands --overlapping -f list s",
            found,
        );
}

#[test]
fn a_name_is_the_fourth_column_and_never_breaks_the_row() {
    let rows = "c\t2\t9\ta\\tb\\nc\t0\t+\nc\t7\t11\tCAGG\n";
    (molecules().write("list", ">fwd\nGATTACA\n"))
        .prints("search --fasta -f list dna", "c\t2\t9\tfwd\t0\t+\n")
        .write("list.csv", "Name,seq\n\"a\tb\nc\",GATTACA\n,CAGG\n")
        .prints("search --fasta --column seq -f list.csv dna", rows)
        .prints(
            "search --fasta --tally --column seq -f list.csv dna",
            "1\tGATTACA\ta\\tb\\nc\n1\tCAGG\n",
        );
}

#[test]
fn an_index_of_sequences_keeps_its_strands() {
    (molecules().prints("compile --iupac -e TGTAATC -o index", ""))
        .prints(
            "search --fasta --index index dna",
            "c\t2\t9\tTGTAATC\t0\t-\n",
        )
        .prints("compile --forward-only -e TGTAATC -o index", "")
        .expect("search --fasta --index index dna", 1, b"", &[])
        .prints("search --fasta -c --both-strands --index index dna", "1\n");
}

#[test]
fn a_list_as_people_type_it_is_read_or_refused() {
    let folder = molecules();
    (folder.write("list", "Primers of May\n>fwd\nGAT TAC A\n"))
        .prints("search --fasta -f list dna", "c\t2\t9\tfwd\t0\t+\n")
        .prints("reads -c -f list dna", "1\n");
    for (list, cause) in [
        ("p1\tGATTACA\n", "list:1"),
        ("p1\tGATTACA\np2\tCCCC\n", "--column"),
        ("5'-GATTACA-3'\n", "list:1"),
        ("GAT TAC A\n", "list:1"),
        ("GAT-TAC-A\n", "'-'"),
        ("G*A*TTACA\n", "'*'"),
        ("GATTICA\n", "'I'"),
        ("", "the list has no sequence"),
    ] {
        (folder
            .write("list", list)
            .fails("search --fasta -f list dna", cause))
        .fails("reads -f list dna", cause);
    }
    (folder.prints("compile -e 5'-GATTACA-3' -o index", ""))
        .fails(
            "search --fasta --index index dna",
            "cannot stand in a sequence",
        )
        .write("aligned", ">a\nGAT-TACA\n")
        .fails("search --fasta GAT-TACA aligned", "give --literal")
        .prints(
            "search --fasta --literal GAT-TACA aligned",
            "a\t0\t8\tGAT-TACA\n",
        );
}

#[test]
fn nested_and_repeated_sequences_are_counted_as_they_are_listed() {
    let (folder, search) = (
        Folder::new(),
        "search --fasta --both-strands -e A -e AA -e aa -e AR -e TT s",
    );
    folder.write("s", format!(">s\n{}\n", "A".repeat(100_000)));
    (folder.prints(&format!("{search} --count-matches"), "399997\n")).prints(
        &format!("{search} --tally"),
        "100000\tA\n99999\tAA\n99999\tAR\n99999\tTT\n",
    );
}

#[test]
fn a_tally_keeps_names_from_running_as_formulas_and_in_a_file_keywords_too() {
    let folder = molecules();
    (folder
        .write("list", ">=1+1\nGATTACA\n")
        .write("text", "=1+1 a\t@b\n"))
    .prints("search --fasta --tally -f list dna", "1\tGATTACA\t'=1+1\n");
    let tally = "search --tally -e =1+1 -e a\t@b text";
    let file = std::fs::File::create(folder.path("tally")).unwrap();
    assert!(
        folder
            .command(tally)
            .stdout(file)
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(folder.read("tally"), b"1\t'=1+1\n1\ta\t'@b\n");
    folder.prints(tally, "1\t=1+1\n1\ta\t@b\n");
}
