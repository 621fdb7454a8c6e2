//! Compresses one DFA by each method.

use fdfa_dha::{AutomatonLimits, Compressor, Dfa, KeywordSet, Method};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let keywords = KeywordSet::new(["select", "insert", "delete", "update", "union"])?;
    let dfa = Dfa::from_keywords(&keywords, b"", AutomatonLimits::default())?;
    println!("the DFA has {} transitions", dfa.transition_count());
    for method in [
        Method::Auto,
        Method::Forest,
        Method::Mar,
        Method::Mi,
        Method::Me,
    ] {
        let fdfa = Compressor::new(method).compress(&dfa)?.into_fdfa();
        println!(
            "{method:?}: size {}, with {} failure arcs",
            fdfa.size(),
            fdfa.failure_count()
        );
    }
    Ok(())
}
