//! Any bytes are an automaton or an error, and what is written reads back with the same language.
//! As regular expressions, they are a DFA or an error, and their union holds each one's words.

#![no_main]

use fca_core::automaton::AutomatonFormat::{Att, Ba, Dot, Fdfa, Mata};
use fca_core::automaton::{
    Automaton, AutomatonFormat, AutomatonLimits, ReadError, ReadOptions, SymbolTable,
};
use nfa_fca::Regexes;

fn read_automaton(
    format: Option<AutomatonFormat>,
    symbols: Option<&SymbolTable>,
    file: &[u8],
) -> Result<Automaton, ReadError> {
    let options = ReadOptions::default().format(format).symbols(symbols);
    Ok(options.read(file)?.into_automaton())
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // A symbol table may come first, up to a form feed.
    let mut parts = file.rsplitn(2, |&byte| byte == 0x0c);
    let file = parts.next().unwrap_or_default();
    let symbols = parts.next().and_then(|table| SymbolTable::read(table).ok());
    let limits = AutomatonLimits::default()
        .max_states(200)
        .max_transitions(5000);
    // Building DFAs is too slow to do for every input.
    if file.contains(&b'/') {
        check_regexes(file);
    }
    // Few inputs would get past the header by themselves.
    let formula = [b"@NFA\np a q\nq b r\n%Initial p\n%Final ", file].concat();
    let formats = [None, Some(Att), Some(Mata), Some(Ba), Some(Fdfa)];
    for (format, file) in formats
        .map(|it| (it, file))
        .into_iter()
        .chain([(None, &formula[..])])
    {
        let Ok(read) = read_automaton(format, symbols.as_ref(), file) else {
            continue;
        };
        for format in [Att, Mata, Ba, Fdfa, Dot] {
            let mut written = Vec::new();
            if read.write(format, &mut written).is_err() || format == Dot {
                continue;
            }
            let table = SymbolTable::of(read.alphabet()).filter(|_| format == Att);
            let again = read_automaton(Some(format), table.as_ref(), &written[..]).unwrap();
            let difference = read.counter_example(&again, limits).unwrap_or(None);
            assert_eq!(difference, None, "{format:?}");
            assert_eq!(read.word_not_in(&again, limits).unwrap_or(None), None);
        }
    }
});

fn check_regexes(file: &[u8]) {
    let limits = AutomatonLimits::default().max_transitions(50_000);
    let dfa = |text| {
        Some(Automaton::from(
            Regexes::parse(text).ok()?.to_dfa(limits).ok()?,
        ))
    };
    let first = file.split(|&byte| byte == b'\n').next().unwrap_or_default();
    // DOS's mark ends a file, but not a line.
    if let Some(all) = dfa(file)
        && let Some(first) = dfa(first).filter(|_| !first.ends_with(b"\x1a"))
    {
        assert_eq!(first.word_not_in(&all, limits).unwrap_or(None), None);
    }
}
