//! Any bytes are a context or an error, and what is written reads back as the same context.

#![no_main]

use std::io;

use fca_core::concept::ContextFormat::{
    Baskets, Burmeister, ConExp, Fimi, Json, Matrix, Pairs, TabTable, Table,
};
use fca_core::concept::{Context, ContextReader, LatticeFormat, RuleFormat, Scale};

fn readers() -> impl Iterator<Item = ContextReader> {
    let any = ContextReader::new;
    let formats = [
        Burmeister, Table, Fimi, ConExp, Json, Pairs, Matrix, Baskets,
    ];
    let settings = [
        any(),
        any().file_name("a.dat"),
        any().names(false).skip_column("1"),
        any().header(false).scale(true),
        any().scale_column("2", Scale::Interordinal(Vec::new())),
        any().scale_column("a", Scale::Cuts(vec![1.0])),
    ];
    formats
        .map(|it| any().format(it))
        .into_iter()
        .chain(settings)
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for (context, _) in readers().flat_map(|reader| reader.read(file)) {
        for format in [Burmeister, Table, TabTable, Fimi, ConExp] {
            let mut written = Vec::new();
            if context.write(format, &mut written).is_ok() {
                let again = Context::read(format, &written[..]).unwrap();
                assert_eq!(again.cross_count(), context.cross_count(), "{format:?}");
                assert!(format == Fimi || again == context, "{format:?}");
            }
        }
        if let Ok(basis) = context
            .implications()
            .max_implications(50)
            .max_concepts(50)
            .basis()
        {
            basis
                .write(None, &context, RuleFormat::Text, io::sink())
                .unwrap();
        }
    }
    // Drawing takes far longer than reading, so only one reading is drawn.
    if let Ok((context, _)) = ContextReader::new().read(file)
        && let Ok(lattice) = context.concepts().max_concepts(8).lattice()
    {
        for format in [
            LatticeFormat::Csv,
            LatticeFormat::Dot,
            LatticeFormat::Svg,
            LatticeFormat::Tikz,
        ] {
            lattice.write(&context, format, io::sink()).unwrap();
        }
    }
});
