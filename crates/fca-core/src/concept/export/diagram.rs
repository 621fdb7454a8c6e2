//! Says what a lattice's line diagram shows. The crate `hasse-diagram` places and draws it.

use std::io;

use hasse_diagram::{Diagram, Order, Side, StyleNames};

use super::names::{Names, pick};
use super::{LatticeFormat, support_label};
use crate::concept::{ConceptId, Lattice};
use crate::escape;

/// Lays out the diagram with reduced labelling, in which a concept shows only its own attributes and
/// objects. Each node has its concept's number. The layout is the same for every format.
pub(super) fn lay_out(
    lattice: &Lattice,
    names: &Names,
    format: LatticeFormat,
) -> io::Result<Diagram> {
    let refusal = |error| io::Error::new(io::ErrorKind::InvalidInput, error);
    let edges = lattice.edges().map(|(a, b)| (a.index(), b.index()));
    let order = Order::new(lattice.len(), edges).map_err(refusal)?;
    let styles = StyleNames::new("concept", "attributes", "objects", "support");
    let mut builder = Diagram::builder(&order);
    builder.style_names(styles.map_err(refusal)?);
    for concept in lattice.ids() {
        let node = concept.index();
        let attributes = pick(&names.attributes, lattice.own_attributes(concept));
        let objects = pick(&names.objects, lattice.own_objects(concept));
        builder
            .label(node, Side::Above, attributes)
            .label(node, Side::Below, objects)
            .label(node, Side::Beside, support_label(lattice, concept));
        if format == LatticeFormat::Svg {
            builder.tooltip(node, tooltip(lattice, names, concept));
        }
    }
    if let Some(caption) = caption(lattice, names) {
        builder.caption(&caption);
    }
    builder.build().map_err(refusal)
}

/// Lists all of a concept's own names, since its labels may leave some out.
fn tooltip(lattice: &Lattice, names: &Names, concept: ConceptId) -> String {
    let (id, support) = (concept.index(), lattice.support(concept));
    let mut text = format!("Concept {id}, support {support}");
    let attributes = Vec::from_iter(pick(&names.attributes, lattice.own_attributes(concept)));
    let objects = Vec::from_iter(pick(&names.objects, lattice.own_objects(concept)));
    for (heading, names) in [("Attributes", attributes), ("Objects", objects)] {
        if !names.is_empty() {
            text += &format!("\n{heading}: {}", escape::visible(&names.join(", ")));
        }
    }
    text
}

/// Explains an iceberg's numbers, and says what it leaves out. A whole lattice has no caption.
fn caption(lattice: &Lattice, names: &Names) -> Option<String> {
    let placed = lattice.ids().map(|id| lattice.own_objects(id).len());
    match names.objects.len() - placed.sum::<usize>() {
        _ if lattice.is_empty() => Some("No concept has the minimum support.".into()),
        0 => lattice.is_iceberg().then(|| "Supports in brackets.".into()),
        unplaced => Some(format!(
            "Supports in brackets. Objects whose own concept is too rare: {unplaced}."
        )),
    }
}
