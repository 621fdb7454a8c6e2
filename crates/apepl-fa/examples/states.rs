//! Follows the automaton through a text, and shows each state's prefix and outputs.

use apepl_fa::{Automaton, KeywordSet};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let keywords = ["he", "she", "his", "hers"];
    let automaton = Automaton::new(KeywordSet::new(keywords)?)?;
    let mut state = automaton.start();
    for byte in "ushers".bytes() {
        state = automaton.next_state(state, byte);
        let ended = Vec::from_iter(automaton.outputs(state).map(|id| keywords[id.index()]));
        let prefix = automaton.prefix(state).escape_ascii();
        println!(
            "{} leads to \"{prefix}\", where {ended:?} end",
            char::from(byte)
        );
    }
    Ok(())
}
