//! OASIS, from records that are spelt out here.

use std::io::Write;

use fastrand::Rng;

use super::*;

/// Each word is an unsigned number, one with `+` or `-` a signed one, `%` starts a byte in binary
/// and `'` a string.
fn bytes(words: &str) -> Vec<u8> {
    let unsigned = |mut number: u64| {
        let mut bytes = Vec::new();
        while number > 127 {
            bytes.push(number as u8 | 128);
            number >>= 7;
        }
        [bytes, vec![number as u8]].concat()
    };
    let word = |word: &str| match word.split_at(1) {
        ("%", bits) => vec![u8::from_str_radix(bits, 2).unwrap()],
        ("'", text) => [unsigned(text.len() as u64), text.into()].concat(),
        (sign @ ("+" | "-"), digits) => {
            unsigned(digits.parse::<u64>().unwrap() << 1 | u64::from(sign == "-"))
        }
        _ => unsigned(word.parse().unwrap()),
    };
    words.split_whitespace().flat_map(word).collect()
}

/// A file in nanometres, whose tables' offsets come last.
fn oasis(records: &[u8]) -> Vec<u8> {
    [
        b"%SEMI-OASIS\r\n",
        &bytes("1 '1.0 0 1000 1")[..],
        records,
        &[2],
        &[0; 12],
        &bytes("'padding 0"),
    ]
    .concat()
}

fn compressed(records: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::DeflateEncoder::new(Vec::new(), flate2::Compression::best());
    packer.write_all(records).unwrap();
    let packed = packer.finish().unwrap();
    [
        bytes(&format!("34 0 {} {}", records.len(), packed.len())),
        packed,
    ]
    .concat()
}

fn drawn(file: &[u8]) -> Drawing {
    Library::read(file)
        .unwrap()
        .flatten("top", &[METAL], FlattenLimits::default())
        .unwrap()
}

/// A rectangle of 2 by 1 at the origin, with a repetition to follow.
const REPEATED: &str = "14 'top 20 %01100111 68 20 2 1";

const CASES: [(&str, &[[i32; 4]]); 9] = [
    // Modal variables, a square, and relative places.
    (
        "14 'top 20 %01111011 68 20 4 2 +10 -5 20 %00010000 +20 16 20 %11001000 3 +15 20 0",
        &[[10, -5, 14, -3], [20, -5, 24, -3], [20, 10, 23, 13]],
    ),
    // The kinds of point list, each for the same L.
    (
        "14 'top 21 %00100011 68 20 0 4 +4 +1 -3 +2",
        &[[0, 0, 4, 1], [0, 0, 1, 3]],
    ),
    (
        "14 'top 21 %00100011 68 20 1 4 +3 +1 -2 +3",
        &[[0, 0, 4, 1], [0, 0, 1, 3]],
    ),
    (
        "14 'top 21 %00100011 68 20 2 5 16 5 14 9 6 21 %00100000 3 5 32 9 26 17 10 21 %00100000 4 5 64 18 15 +0 34 20",
        &[[0, 0, 4, 1], [0, 0, 1, 3]],
    ),
    (
        "14 'top 21 %00100011 68 20 5 3 64 19 +2 19 -2",
        &[[0, 0, 4, 2]],
    ),
    // Paths, whose ends are flush, half a width, given, or as before.
    (
        "14 'top 22 %11100011 68 20 2 6 0 1 +10 22 %10001000 12 -3 +20",
        &[[0, -2, 12, 2], [3, 18, 12, 22]],
    ),
    // Two trapezoids, and two triangles, that fill rectangles.
    (
        "14 'top 24 %01100011 68 20 10 4 +4 26 %11000000 17 4 25 %11110000 2 9 +2 +20 26 %11001000 17 2 +7 26 %10001000 18 +7",
        &[[0, 0, 10, 4], [20, 0, 22, 9]],
    ),
    // Cells by number, with their names last; turned, mirrored and magnified; texts and properties between.
    (
        "13 1 20 %01100011 68 20 2 1 13 0 28 %00010100 'name 10 'value 29 17 %11110010 1 +10 +0 19 %01011011 'pin 1 2 +5 +5 18 %00110101 0 3 +20 +0 0 3 'top 3 'inner 11 'metal 3 68 4 1 9",
        &[[9, 0, 10, 2], [20, -3, 26, 0]],
    ),
    // A repetition that a text sets, for a placement.
    (
        "14 'a 20 %01100011 68 20 2 1 14 'top 19 %01000111 'pin 1 2 2 0 5 17 %10001000 'a 0",
        &[[0, 0, 2, 1], [5, 0, 7, 1]],
    ),
];

#[test]
fn each_record_draws_its_shapes_also_in_a_compressed_block() {
    for (words, rects) in CASES {
        for records in [bytes(words), [compressed(&bytes(words)), vec![0]].concat()] {
            assert_eq!(
                merged(drawn(&oasis(&records)), METAL),
                union(rects),
                "{words}"
            );
        }
    }
}

#[test]
fn each_kind_of_repetition_has_its_places() {
    let grid = Vec::from_iter((0..12).map(|it| [it % 4 * 5, it / 4 * 3]));
    let cases: [(&str, &[[i32; 2]]); 11] = [
        ("1 2 1 5 3", &grid),
        ("2 1 5", &[[0, 0], [5, 0], [10, 0]]),
        ("3 0 7", &[[0, 0], [0, 7]]),
        ("4 1 3 4", &[[0, 0], [3, 0], [7, 0]]),
        ("5 1 10 3 4", &[[0, 0], [30, 0], [70, 0]]),
        ("6 0 4", &[[0, 0], [0, 4]]),
        ("7 0 2 4", &[[0, 0], [0, 8]]),
        ("8 0 0 88 13 -7", &[[0, 0], [5, 5], [3, -7], [8, -2]]),
        ("9 1 52", &[[0, 0], [-3, 0], [-6, 0]]),
        ("10 1 48 34", &[[0, 0], [3, 0], [3, 2]]),
        ("11 0 3 15 +1", &[[0, 0], [-9, 3]]),
    ];
    for (words, places) in cases {
        let rects = Vec::from_iter(places.iter().map(|&[x, y]| [x, y, x + 2, y + 1]));
        assert_eq!(
            merged(drawn(&oasis(&bytes(&format!("{REPEATED} {words}")))), METAL),
            union(&rects),
            "{words}"
        );
    }
}

#[test]
fn a_damaged_file_names_its_fault() {
    let block = compressed(&bytes(CASES[0].0));
    let bomb = [
        bytes(&format!("{REPEATED} 4 1000000")),
        vec![3; 1_000_001],
        bytes("20 4 0").repeat(100),
    ]
    .concat();
    for (records, cause) in [
        (
            bytes(&format!("{REPEATED} 1 4000000000 4000000000 1 1")),
            "a repetition of 4000000002 by 4000000002 copies is past the limit",
        ),
        (
            bytes(&format!("{REPEATED} 4 1000000000000")),
            "a list of 1000000000000 places is past the limit",
        ),
        (
            compressed(&bomb),
            "would pass the limit of 1610612736 bytes",
        ),
        (bytes(&format!("{REPEATED} 0")), "has given the repetition"),
        (
            bytes("14 'a 20 %01100011 68 20 2 1 14 'top 20 3 68 20"),
            "has given the width",
        ),
        (bytes("20 %01100011 68 20 2 1"), "before the first cell"),
        (bytes("13 7"), "cell number 7 has no name"),
        (
            bytes("14 'a 17 %10000000 'b 14 'b 17 %10000000 'a"),
            "a cycle of references",
        ),
        (
            bytes("14 'top 20 %01110011 68 20 2 1 +2147483647"),
            "past 32 bits",
        ),
        (
            bytes("14 'top 77"),
            "at byte 27: OASIS has no record of type 77",
        ),
        (
            [&block[..2], &[block[2] + 1], &block[3..]].concat(),
            "another length than it states",
        ),
        (
            [&block[..4], &[0xff; 9]].concat(),
            "a compressed block is damaged",
        ),
    ] {
        let error = Library::read(&oasis(&records)[..]).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_checksum_is_checked() {
    let mut file = oasis(&compressed(&bytes(CASES[0].0)));
    for scheme in [1, 2] {
        *file.last_mut().unwrap() = scheme;
        let mut crc = flate2::Crc::new();
        crc.update(&file);
        let signature =
            [crc.sum(), file.iter().map(|&it| u32::from(it)).sum()][usize::from(scheme) - 1];
        assert!(Library::read(&[&file[..], &signature.to_le_bytes()].concat()[..]).is_ok());
        let error =
            Library::read(&[&file[..], &(signature ^ 1).to_le_bytes()].concat()[..]).unwrap_err();
        assert!(error.to_string().contains("checksum"));
    }
}

#[test]
fn a_cut_file_is_refused_and_a_mutated_one_is_read_or_refused() {
    let (rng, limits) = (
        &mut Rng::with_seed(1),
        FlattenLimits::default().max_shapes(2000),
    );
    let mut accepted = 0;
    for (words, _) in CASES {
        for file in [oasis(&bytes(words)), oasis(&compressed(&bytes(words)))] {
            assert!((0..file.len()).all(|len| Library::read(&file[..len]).is_err()));
            for _ in 0..1000 {
                let mut file = file.clone();
                let at = rng.usize(13..file.len());
                file[at] = [0, 0x7f, 0xff, rng.u8(..), rng.u8(..35)][rng.usize(..5)];
                if let Ok(library) =
                    Library::read_with(&file[..], &ReadOptions::default().lenient(true))
                {
                    accepted += library
                        .top_cells()
                        .filter(|top| library.flatten(top, &[METAL], limits).is_ok())
                        .count();
                }
            }
        }
    }
    assert!(accepted > 1000, "{accepted}");
}

#[test]
fn whatever_a_block_unfolds_to_counts_however_large_the_file_is() {
    let options = ReadOptions::default().max_memory(1 << 20);
    let padding = vec![0; 100_000];
    let names = Vec::from_iter((0..20_000).flat_map(|it| bytes(&format!("3 'c{it}"))));
    let layers = Vec::from_iter((0..60_000).flat_map(|it| bytes(&format!("20 1 {it}"))));
    for records in [
        bytes("20 0").repeat(20_000),
        bytes("20 %00000100 2 100 5").repeat(20_000),
        bytes("17 %10000000 'a").repeat(20_000),
        bytes("14 'a").repeat(20_000),
        names,
        layers,
    ] {
        let start = bytes("14 'top 20 %01100011 68 20 2 1");
        let file = oasis(&[&padding[..], &start, &compressed(&records)].concat());
        let refusal = Library::read_with(&file[..], &options.clone().layers(&[METAL]));
        assert!(matches!(
            refusal,
            Err(ReadError::TooLarge {
                limit: 0x10_0000,
                ..
            })
        ));
    }
}

#[test]
fn a_layer_past_16_bits_spoils_a_rule_and_no_search() {
    let file = oasis(&bytes(
        "14 'top 20 %01100011 0 0 9 9 20 3 68 20 20 3 70000 0",
    ));
    let (library, limits) = (Library::read(&file[..]).unwrap(), FlattenLimits::default());
    assert!(library.has_high_layers());
    assert!(
        library
            .chip("top", &[METAL], limits)
            .unwrap()
            .warnings()
            .is_empty()
    );
    let refusal = library.rules(&Default::default(), library.unit(), limits);
    assert!(refusal.unwrap_err().to_string().contains("past 65535"));
}
