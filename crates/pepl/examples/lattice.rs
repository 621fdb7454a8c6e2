//! Lists what some keywords have in common, and searches with it.

use pepl::{Direction, KeywordSet, Matcher, PMatch, PositionLattice};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let keywords = ["cart", "card", "curd", "art"];
    let pepl = PositionLattice::new(KeywordSet::new(keywords)?, Direction::Forward)?;
    for concept in pepl.lattice().ids() {
        let intent = Vec::from_iter(pepl.intent(concept).map(|pair| pair.to_string()));
        println!(
            "{} keywords have {intent:?}",
            pepl.lattice().support(concept)
        );
    }
    for found in PMatch::new(&pepl).find_all(b"a cartload of curds") {
        println!("{} at {}", keywords[found.keyword()], found.start());
    }
    Ok(())
}
