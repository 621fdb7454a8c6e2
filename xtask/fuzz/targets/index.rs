//! A forged index, with its length and checksum put right, is refused or searched without a fault.
//! Its matches may be wrong, but they lie in the text.

#![no_main]

use std::ops::ControlFlow;

use keysift::{Match, MatchKind, Searcher};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let _ = Searcher::read_index(file);
    let mut file = file.to_vec();
    if file.len() < 24 {
        return;
    }
    let len = file.len() as u64;
    file[16..24].copy_from_slice(&len.to_le_bytes());
    let checksum = crc32fast::hash(&file[16..]);
    file[12..16].copy_from_slice(&checksum.to_le_bytes());
    let Ok(searcher) = Searcher::read_index(&file[..]) else {
        return;
    };
    let text = Vec::from_iter(
        searcher
            .keywords()
            .iter()
            .flatten()
            .copied()
            .cycle()
            .take(1500),
    );
    for text in [&text[..], &text[..text.len().min(40)], &file] {
        let check = |found: Match| {
            assert!(found.start() < found.end() && found.end() <= text.len());
            assert!(found.keyword() < searcher.keywords().len());
        };
        let _ = searcher.scan(text, |found| ControlFlow::<()>::Continue(check(found)));
        for kind in [
            MatchKind::LeftmostLongest,
            MatchKind::LeftmostFirst,
            MatchKind::Overlapping,
        ] {
            searcher
                .with_match_kind(kind)
                .find_iter(text)
                .for_each(check);
        }
        searcher.is_match(text);
    }
    searcher.write_index(std::io::sink()).unwrap();
});
