//! Any bytes are an automaton or an error, and what is written reads back with the same language.

#![no_main]

use fca_core::automaton::AutomatonFormat::{Att, Ba, Dot, Fdfa, Mata};
use fca_core::automaton::{Automaton, AutomatonLimits, SymbolTable};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // A symbol table may come first, up to a form feed.
    let mut parts = file.rsplitn(2, |&byte| byte == 0x0c);
    let file = parts.next().unwrap_or_default();
    let symbols = parts.next().and_then(|table| SymbolTable::read(table).ok());
    let limits = AutomatonLimits::default()
        .max_states(200)
        .max_transitions(5000);
    for format in [None, Some(Att), Some(Mata), Some(Ba), Some(Fdfa)] {
        let Ok(read) = Automaton::read_with(format, symbols.as_ref(), file) else {
            continue;
        };
        for format in [Att, Mata, Ba, Fdfa, Dot] {
            let mut written = Vec::new();
            if read.write(format, &mut written).is_err() || format == Dot {
                continue;
            }
            let table = SymbolTable::of(read.alphabet()).filter(|_| format == Att);
            let again = Automaton::read_with(Some(format), table.as_ref(), &written[..]).unwrap();
            let difference = read.counter_example(&again, limits).unwrap_or(None);
            assert_eq!(difference, None, "{format:?}");
        }
    }
});
