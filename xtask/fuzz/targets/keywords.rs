//! Any bytes, as a keyword list, a map or a text, get an answer from the command and no fault.

#![no_main]

use std::ffi::OsString;
use std::io::Write;

/// The first byte chooses one. `FILE` holds the other bytes.
const COMMANDS: [&str; 16] = [
    "search -j1 -on -f FILE FILE",
    "search -j1 -iwc -f FILE FILE",
    "search -j1 -xz --json -f FILE FILE",
    "search -j1 --hex --tally --overlapping -f FILE FILE",
    "search -j1 -z --json --column indicator --refang --boundary host -f FILE FILE",
    "search -j1 --unmatched --column 2 --inline-comments -f FILE FILE",
    "search -j1 -i --ignore-accents --ignore-spacing --excerpt 3 --trim -f FILE FILE",
    "search -j1 --null-data -C1 -f FILE FILE",
    "search -j1 --fasta --both-strands -e ACGT -e AAC FILE",
    "search -j1 --fasta --both-strands --iupac --mismatches 1 --overlapping -f FILE FILE",
    "reads -j1 -k 5 --mismatches 1 --min-hits 2 -f FILE FILE",
    "reads -j1 --interleaved -e ACGT FILE",
    "replace -i --map FILE FILE",
    "replace --hex --map FILE FILE",
    "compile -i -f FILE -o -",
    "lattice --count --max-concepts 100 -f FILE",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, content)) = bytes.split_first() else {
        return;
    };
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(content).unwrap();
    let words = COMMANDS[usize::from(choice) % COMMANDS.len()].split(' ');
    keysift_cli::run(["keysift"].into_iter().chain(words).map(|word| match word {
        "FILE" => file.path().into(),
        word => OsString::from(word),
    }));
});
