//! Any bytes are a context or an error, and what is written reads back as the same context.

#![no_main]

use std::io;

use fca_core::concept::ContextFormat::{Burmeister, Fimi, TabTable, Table};
use fca_core::concept::{Context, LatticeFormat};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let named = [Burmeister, Table, Fimi].map(|format| Context::read(format, file));
    for context in named.into_iter().chain([Context::read_any(file)]).flatten() {
        for format in [Burmeister, Table, TabTable, Fimi] {
            let mut written = Vec::new();
            if context.write(format, &mut written).is_ok() {
                let again = Context::read(format, &written[..]).unwrap();
                assert_eq!(again.cross_count(), context.cross_count(), "{format:?}");
                assert!(format == Fimi || again == context, "{format:?}");
            }
        }
        if let Ok(lattice) = context.concepts().max_concepts(30).lattice() {
            use LatticeFormat::{Csv, Dot, Json, Svg};
            for format in [Csv, Dot, Json, Svg] {
                lattice.write(&context, format, io::sink()).unwrap();
            }
        }
    }
});
