//! Any bytes are a GDSII or OASIS library or an error, and its cells can be searched for its own rules.

#![no_main]

use vimage_2d::gds::{FlattenLimits, Library, ReadOptions};
use vimage_2d::{ChipSearch, Layout, LayoutMatcher, Rule, RuleLayers, SearchOptions};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let _ = Rule::from_grids(&String::from_utf8_lossy(file), vimage_2d::Unit::NANOMETRE);
    // Few inputs would get past OASIS's first record, and end in its last, by themselves.
    let start = b"%SEMI-OASIS\r\n\x01\x031.0\x00\xe8\x07\x01";
    check(&[&start[..], file, &[2], &[0; 14]].concat());
    check(file);
});

fn check(file: &[u8]) {
    let Ok(library) = Library::read_with(file, &ReadOptions::default().lenient(true)) else {
        return;
    };
    let (limits, layers) = (
        FlattenLimits::default().max_shapes(2000),
        Vec::from_iter(library.layers()),
    );
    let rules = library
        .rules(&RuleLayers::default(), library.unit(), limits)
        .unwrap_or_default();
    for cell in library.top_cells().take(4) {
        let Some(layout) = library
            .flatten(cell, &layers, limits)
            .ok()
            .and_then(|it| Layout::new(it).ok())
        else {
            continue;
        };
        if let Ok(matcher) = LayoutMatcher::new(&rules) {
            let flat = matcher.find(&layout);
            // Tiles give the same, unless one is past the limit.
            let search = ChipSearch::new(&rules, SearchOptions::default().tile_shapes(50)).unwrap();
            if let Ok(Ok(tiled)) = library
                .chip(cell, &layers, limits)
                .map(|it| search.find(&it))
            {
                assert!(tiled.iter().map(|it| it.0).eq(flat));
            }
        }
        // A clip matches where it was taken.
        if let Some(window) = layout.bounds()
            && let Ok(clip) = Rule::clip("clip", &layout, window, &layers, None)
            && let Ok(matcher) = LayoutMatcher::new(&[clip])
        {
            assert!(
                matcher
                    .find(&layout)
                    .iter()
                    .any(|found| found.window() == window)
            );
        }
    }
}
