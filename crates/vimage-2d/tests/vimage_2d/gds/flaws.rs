//! Faults and doubts, which count only where they are used.

use vimage_2d::gds::PathEnds;

use super::*;

/// The warnings for `top` on the metal, or the error.
fn review(writer: &mut Writer) -> Result<Vec<String>, String> {
    let library = Library::read_with(&writer.finish()[..], &ReadOptions::default().lenient(true))
        .map_err(|it| it.to_string())?;
    let limits = FlattenLimits::default();
    let chip = library.chip("top", &[METAL], limits);
    assert_eq!(
        chip.as_ref().err(),
        library.flatten("top", &[METAL], limits).as_ref().err()
    );
    chip.map(|it| it.warnings().to_vec())
        .map_err(|it| it.to_string())
}

/// A path with these further records.
fn path<'a>(writer: &'a mut Writer, layer: Layer, records: &[(u8, &[u8])]) -> &'a mut Writer {
    (writer
        .record(0x09, 0, &[])
        .record(0x0d, 2, &layer.number().to_be_bytes()))
    .record(0x0e, 2, &layer.datatype().to_be_bytes());
    records
        .iter()
        .for_each(|&(kind, data)| _ = writer.record(kind, 0, data));
    writer
        .record(0x10, 3, &[0, 0, 50, 0].map(i32::to_be_bytes).concat())
        .record(0x11, 0, &[])
}

#[test]
fn a_fault_is_an_error_where_it_is_used_and_else_a_warning() {
    type Fault = fn(&mut Writer) -> &mut Writer;
    let faults: [(Fault, &str); 5] = [
        (|it| path(it, METAL, &[(0x21, &[0, 3])]), "PATHTYPE is 3"),
        (|it| it.reference("lost", at(0, 0)), "missing cell 'lost'"),
        (|it| it.reference("other", at(0, 0)), "a cycle"),
        (|it| it.cell("other"), "defined a second time"),
        (
            |it| {
                it.path(
                    METAL,
                    10,
                    PathEnds::Square,
                    &points(&[(0, 0), (i32::MAX, 0)]),
                )
            },
            "overflow",
        ),
    ];
    for (fault, cause) in faults {
        let warnings = review(fault(
            file().rect(METAL, Rect::new(0, 0, 1, 1)).cell("other"),
        ))
        .unwrap();
        assert!(
            matches!(&warnings[..], [only] if only.contains("not used") && only.contains(cause)),
            "{warnings:?}"
        );
        assert!(
            review(fault(file().reference("other", at(0, 0)).cell("other")))
                .unwrap_err()
                .contains(cause)
        );
    }
    assert_eq!(
        review(path(&mut file(), VIA, &[(0x21, &[0, 3])]))
            .unwrap()
            .len(),
        1
    );
    // With no end to the element, the next one could be lost.
    assert!(
        review(
            file()
                .record(0x08, 0, &[])
                .record(0x0d, 2, &[0, 9])
                .rect(METAL, Rect::new(0, 0, 1, 1))
        )
        .is_err()
    );
}

#[test]
fn what_tools_draw_differently_is_an_error_unless_klayout_is_asked_for() {
    let extended: [(u8, &[u8]); 2] = [(0x0f, &[0, 0, 0, 10]), (0x30, &[0, 0, 0, 20])];
    let bytes = path(&mut file(), METAL, &extended).finish();
    let library = Library::read_with(&bytes[..], &ReadOptions::default().as_klayout(true)).unwrap();
    let drawing = library.flatten("top", &[METAL], FlattenLimits::default());
    assert_eq!(merged(drawing.unwrap(), METAL), union(&[[-20, -5, 50, 5]]));
    let refusal = review(path(&mut file(), METAL, &extended)).unwrap_err();
    assert!(refusal.starts_with("in cell 'top', a path whose type is not 4 has extensions"));
    assert_eq!(review(path(&mut file(), VIA, &extended)), Ok(vec![]));
    let line = points(&[(0, 0), (99, 0)]);
    let refusal = review(file().path(METAL, -10, PathEnds::Square, &line)).unwrap_err();
    assert!(refusal.contains("its ends are drawn out"));
}

#[test]
fn an_absolute_size_or_angle_matters_only_below_a_reference_that_changes_it() {
    /// A reference with these bits of STRANS, and perhaps a MAG or an ANGLE of 2.
    fn refer<'a>(
        writer: &'a mut Writer,
        cell: &[u8],
        bits: u16,
        real: Option<u8>,
    ) -> &'a mut Writer {
        (writer.record(0x0a, 0, &[]).record(0x12, 6, cell)).record(0x1a, 1, &bits.to_be_bytes());
        real.inspect(|&kind| _ = writer.record(kind, 5, &[0x41, 0x20, 0, 0, 0, 0, 0, 0]));
        writer.record(0x10, 3, &[0; 8]).record(0x11, 0, &[])
    }
    type Element = fn(&mut Writer) -> &mut Writer;
    let elements: [(Element, &str); 3] = [
        (|it| refer(it, b"c\0", 4, None), "magnification is absolute"),
        (
            |it| it.path(METAL, -10, PathEnds::Flush, &points(&[(0, 0), (9, 0)])),
            "does not magnify",
        ),
        (|it| refer(it, b"c\0", 2, None), "angle is absolute"),
    ];
    for (bits, real, matters) in [
        (0, None, [false, false, false]),
        (0, Some(0x1b), [true, true, false]),
        (0, Some(0x1c), [false, false, true]),
        (0x8000, None, [false, false, true]),
    ] {
        for ((element, cause), matters) in elements.into_iter().zip(matters) {
            let mut writer = file();
            (refer(&mut writer, b"a\0", bits, real).cell("a")).reference("b", at(5, 5));
            match review(element(writer.cell("b")).cell("c")) {
                Ok(warnings) => assert!(!matters && warnings.is_empty(), "{cause}"),
                Err(refusal) => assert!(matters && refusal.contains(cause), "{refusal}"),
            }
        }
    }
}

#[test]
fn a_rule_that_a_cycle_hides_is_an_error() {
    let mut writer = file();
    (writer
        .rect(Layer::new(0, 0), Rect::new(0, 0, 9, 9))
        .cell("lost"))
    .reference("lost", at(0, 0));
    let library =
        Library::read_with(&writer.finish()[..], &ReadOptions::default().lenient(true)).unwrap();
    let refusal = library.rules(
        &Default::default(),
        library.unit(),
        FlattenLimits::default(),
    );
    assert!(refusal.unwrap_err().to_string().contains("a cycle"));
}
