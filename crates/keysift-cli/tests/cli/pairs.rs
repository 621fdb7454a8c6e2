//! How `keysift reads` tells mates, in two files and in one.

use crate::folder::Folder;
use crate::reads::fastq;

/// Reads with these headers, of which only the one at `hit` holds `GATTACA`.
fn reads(headers: &[&str], hit: usize) -> Vec<String> {
    let bases = |at| if at == hit { "GATTACA" } else { "CCCCCCC" };
    Vec::from_iter((headers.iter().enumerate()).map(|(at, it)| fastq(it, bases(at))))
}

#[test]
fn names_tell_whether_two_files_are_in_step() {
    for (names, are_mates) in [
        (["SRR1.1.1", "SRR1.1.3"], true),
        (["m#ACG/1;1", "m#ACG/2;1"], true),
        (["SRR1.1 1/1", "SRR1.1 1/2"], true),
        (["a_1", "a_2"], true),
        (["SRR1.1", "SRR1.2"], false),
        (["read/7", "read/8"], false),
    ] {
        let (folder, records) = (Folder::new(), reads(&names, 0));
        folder.write("1", &records[0]).write("2", &records[1]);
        match are_mates {
            true => folder.prints("reads -e GATTACA 1 2", records.concat()),
            false => (folder.fails("reads -e GATTACA 1 2", "2:1: the pairs are out of step"))
                .prints("reads -e GATTACA --ignore-names 1 2", records.concat()),
        };
    }
}

#[test]
fn mates_in_one_file_stay_together_with_no_flag() {
    for headers in [
        &["a/1", "a/2"][..],
        &["a/1", "a/2", "b/1", "b/2"],
        &["a/1", "a/2", "a/1", "a/2"],
        &["a 1:N:0:ACG", "a 2:N:0:ACG"],
        &["SRR1.1.1", "SRR1.1.2"],
        &["SRR1.1", "SRR1.1", "SRR1.2", "SRR1.2"],
        &["a_1", "a_2", "b_1", "b_2"],
    ] {
        let records = reads(headers, 0);
        (Folder::new().write("r", records.concat()))
            .prints("reads -v -e GATTACA r", records[2..].concat())
            .prints("reads -v -e GATTACA --unpaired r", records[1..].concat());
    }
}

#[test]
fn numbered_reads_are_no_pairs() {
    for headers in [
        &["SRR1.1", "SRR1.2"][..],
        &["read_1", "read_2"],
        &["read_1", "read_2", "read_3", "read_4"],
        &["transcript/1", "transcript/2", "transcript/3"],
        &["r", "r", "r", "r"],
    ] {
        let records = reads(headers, 0);
        (Folder::new().write("r", records.concat())).prints("reads -e GATTACA r", &records[0]);
    }
}

#[test]
fn names_that_leave_it_open_are_an_error() {
    let folder = Folder::new();
    (folder.write("r", ">g.1\nGATTACA\n>g.2\nCC\n>h.1\nCC\n>h.2\nCC\n"))
        .fails(
            "reads -e GATTACA r",
            "r:3: this may be the mate of 'g.1', or a sequence of its own (record 2, 'g.2'); \
             --interleaved takes the records in pairs, and --unpaired takes each record alone",
        )
        .prints("reads -c -e GATTACA --interleaved r", "2\n")
        .prints("reads -c -e GATTACA --unpaired r", "1\n");
    let mixed = ["lone", "a/1", "a/2"];
    (folder
        .write("r", reads(&mixed, 0).concat())
        .prints("reads -c -e GATTACA r", "1\n"))
    .write("r", reads(&mixed, 1).concat())
    .fails(
        "reads -v -e GATTACA r",
        "r:9: the file mixes single reads and pairs",
    )
    .write(
        "r",
        reads(&[["a/1", "a/2"]; 5].concat(), 0).concat() + &fastq("b/1", "CC"),
    )
    .fails("reads -c -e GATTACA r", "r:41: the last read has no mate");
}
