//! Files that must be refused, and never with a panic.

use std::io::{self, Read};

use fastrand::Rng;
use vimage_2d::RuleLayers;
use vimage_2d::gds::{PathEnds, ReadError};

use super::hierarchy::random_file;
use super::*;

fn refusal(bytes: &[u8]) -> String {
    Library::read(bytes).unwrap_err().to_string()
}

#[test]
fn other_formats_are_named() {
    assert!(refusal(b"").contains("empty"));
    assert!(refusal(b"%SEMI-OASIS\r\n\x01").contains("OASIS"));
    assert!(refusal(b"\x1f\x8b\x08\0").contains("gzip"));
    assert!(refusal(b"VERSION 5.8 ;").contains("not a GDSII file"));
    assert!(refusal(&[0; 512]).contains("not a GDSII file"));
}

#[test]
fn every_truncation_names_the_record_that_is_cut() {
    for seed in 0..10 {
        let bytes = random_file(seed).0;
        let mut start = 0;
        while start < bytes.len() {
            let end = start + usize::from(u16::from_be_bytes([bytes[start], bytes[start + 1]]));
            for length in start.max(1)..end {
                let error = Library::read(&bytes[..length]).unwrap_err();
                assert!(
                    matches!(error, ReadError::CutOff { offset, .. } if offset == start as u64),
                    "{length}: {error}"
                );
            }
            start = end;
        }
    }
}

#[test]
fn a_malformed_record_is_named_with_its_offset() {
    type Record = (u8, &'static [u8]);
    let [boundary, path, sref, aref, text, end]: [Record; 6] =
        [0x08, 0x09, 0x0a, 0x0b, 0x0c, 0x11].map(|kind| (kind, &[][..]));
    let [layer, datatype, name]: [Record; 3] = [(0x0d, &[0, 1]), (0x0e, &[0, 0]), (0x12, b"a\0")];
    // The records, which of them is at fault, and why.
    let cases: [(&[Record], usize, &str); 14] = [
        (&[(0x70, &[])], 0, "record type 0x70 is out of place"),
        (&[boundary, (0x0d, &[1])], 1, "its length is 5"),
        (
            &[boundary, (0x0d, &[0; 4])],
            1,
            "LAYER has 4 bytes of data, not 2",
        ),
        (
            &[boundary, layer, layer],
            2,
            "LAYER is out of place in BOUNDARY",
        ),
        (&[boundary, (0x10, &[0; 8])], 1, "XY comes before the layer"),
        (
            &[boundary, layer, datatype, (0x10, &[0; 12])],
            3,
            "XY ends inside a point",
        ),
        (&[boundary, layer, datatype, end], 0, "BOUNDARY has no XY"),
        (
            &[text, layer, boundary],
            2,
            "BOUNDARY is out of place in TEXT",
        ),
        (&[path, (0x21, &[0, 3])], 1, "PATHTYPE is 3"),
        (&[sref, (0x10, &[0; 8]), end], 0, "SREF has no SNAME"),
        (&[sref, name, (0x1b, &[0; 8])], 2, "MAG is not positive"),
        (
            &[aref, name, (0x13, &[0, 0, 0, 1])],
            2,
            "COLROW has a count of 0",
        ),
        (
            &[aref, name, (0x10, &[0; 16])],
            2,
            "XY has 2 points where AREF takes 3",
        ),
        (
            &[aref, name, (0x10, &[0; 24]), end],
            0,
            "AREF has no COLROW",
        ),
    ];
    for (records, culprit, cause) in cases {
        let (mut writer, mut offsets) = (file(), Vec::new());
        for &(kind, data) in records {
            offsets.push(writer.offset());
            writer.record(kind, 0, data);
        }
        let message = refusal(&writer.finish());
        let expected = format!("malformed record at byte {}: {cause}", offsets[culprit]);
        assert!(message.starts_with(&expected), "{message}");
    }
    assert!(
        refusal(&Writer::new(0.0).finish())
            .contains("UNITS gives a database unit that is not positive")
    );
    let one = file().finish();
    let two = [&one[..], &[0; 6], &one].concat();
    assert!(refusal(&two).ends_with(&format!(
        "byte {}: a second library follows ENDLIB",
        one.len() + 6
    )));
}

#[test]
fn a_failing_source_is_reported_even_after_the_last_record() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("bad checksum"))
        }
    }
    let bytes = file().finish();
    let error = Library::read(bytes.as_slice().chain(Broken)).unwrap_err();
    assert_eq!(
        error.to_string(),
        format!("cannot read past byte {}: bad checksum", bytes.len())
    );
}

#[test]
fn faults_of_the_hierarchy_name_their_cells() {
    let here = at(0, 0);
    assert_eq!(
        refusal(&file().reference("lost\n", here).finish()),
        "cell 'top' refers to the missing cell 'lost␊'"
    );
    assert!(
        refusal(&file().cell("top").finish()).starts_with("cell 'top' is defined a second time")
    );
    assert!(
        refusal(&file().reference("top", here).finish())
            .contains("cycle of references: cell 'top'")
    );
    let mut writer = file();
    writer
        .cell("a")
        .reference("b", here)
        .cell("b")
        .reference("a", here);
    assert_eq!(
        refusal(&writer.finish()),
        "a cycle of references: cell 'b' refers to 'a' and is part of it"
    );
    let unknown = read(&mut file()).flatten("TOP", &[], FlattenLimits::default());
    assert_eq!(unknown.unwrap_err().to_string(), "no cell is named 'TOP'");
}

#[test]
fn overflow_names_its_cell() {
    let placed = |placement| {
        flatten(
            file()
                .reference("a", placement)
                .cell("a")
                .rect(METAL, Rect::new(-5, 0, 5, 5)),
        )
    };
    let huge = Placement {
        magnification: 1e70,
        ..at(0, 0)
    };
    assert!(placed(at(i32::MAX - 5, 0)).is_ok() && placed(at(i32::MIN + 5, 0)).is_ok());
    for placement in [at(i32::MAX - 4, 0), at(i32::MIN + 4, 0), huge] {
        assert!(
            matches!(placed(placement), Err(FlattenError::Overflow { cell, .. }) if cell == "a")
        );
    }
    // The magnifications multiply to infinity.
    let mut writer = file();
    for name in ["a", "b", "c", "d", "e", "f"] {
        writer.reference(name, huge).cell(name);
    }
    let error = flatten(writer.rect(METAL, Rect::new(0, 0, 1, 1))).unwrap_err();
    assert!(matches!(error, FlattenError::Overflow { .. }));
    let bytes = file()
        .path(
            METAL,
            10,
            PathEnds::Square,
            &points(&[(0, 0), (i32::MAX, 0)]),
        )
        .finish();
    assert!(
        matches!(Library::read(&bytes[..]), Err(ReadError::Overflow { cell, .. }) if cell == "top")
    );
}

#[test]
fn mutated_files_are_read_or_refused() {
    let (rng, limits) = (
        &mut Rng::with_seed(1),
        FlattenLimits::default().max_shapes(2000),
    );
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..20_000 {
        let mut bytes = random_file(seed % 200).0;
        for _ in 0..rng.u8(1..4) {
            let position = rng.usize(..bytes.len());
            bytes[position] = [0, 0x7f, 0x80, 0xff, rng.u8(..)][rng.usize(..5)];
        }
        let Ok(library) = Library::read(&bytes[..]) else {
            refused += 1;
            continue;
        };
        accepted += 1;
        for top in library.top_cells() {
            if let Ok(drawing) = library.flatten(top, &[METAL], limits) {
                assert!(drawing.layers().all(|layer| layer == METAL));
            }
        }
        if let Ok(rules) = library.rules(&RuleLayers::default().window(VIA), library.unit(), limits)
        {
            assert!(rules.iter().map(|rule| rule.name()).eq(library.top_cells()));
        }
    }
    assert!(
        accepted > 2000 && refused > 2000,
        "{accepted} and {refused}"
    );
}
