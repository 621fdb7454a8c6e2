//! Compresses a small DFA, and lists the states of the result.

use fdfa_lha::{AutomatonLimits, Compressor, Dfa, KeywordSet};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let keywords = KeywordSet::new(["he", "she", "his", "hers"])?;
    let dfa = Dfa::from_keywords(&keywords, b"", AutomatonLimits::default())?;
    let fdfa = Compressor::new().compress(&dfa)?;
    for state in fdfa.states() {
        let (own, failure) = (fdfa.transitions(state).len(), fdfa.failure(state));
        let failure = failure.map_or("nowhere".into(), |it| format!("to {}", it.index()));
        println!(
            "state {} has {own} transitions, and fails {failure}",
            state.index()
        );
    }
    println!("size {}, from {}", fdfa.size(), dfa.transition_count());
    Ok(())
}
