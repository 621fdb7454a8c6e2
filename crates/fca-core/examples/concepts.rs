//! Lists the concepts of a small context.

use fca_core::concept::Context;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let context = Context::from_rows([
        ("duck", vec!["flies", "swims"]),
        ("owl", vec!["flies", "hunts"]),
        ("gannet", vec!["flies", "swims", "hunts"]),
        ("carp", vec!["swims"]),
    ])?;
    let lattice = context.concepts().lattice()?;
    for concept in lattice.ids() {
        let extent = Vec::from_iter(lattice.extent(concept).iter().map(|&it| context[it]));
        let intent = Vec::from_iter(lattice.intent(concept).iter().map(|&it| context[it]));
        println!("{extent:?} share {intent:?}");
    }
    Ok(())
}
