//! JSON and CSV read back as the lattice, whatever the names.

use fca_core::concept::{AttributeId, ConceptId, Context, Lattice, LatticeFormat, ObjectId};
use serde_json::{Value, json};

use crate::drawing::drawn;
use crate::{awkward_context, lattice, numbered, property, written};

fn concept(lattice: &Lattice, context: &Context, id: ConceptId) -> Value {
    let objects = |ids: &[ObjectId]| Vec::from_iter(ids.iter().map(|&g| &context[g]));
    let attributes = |ids: &[AttributeId]| Vec::from_iter(ids.iter().map(|&m| &context[m]));
    json!({
        "id": id.index(),
        "support": lattice.support(id),
        "extent": objects(&lattice.extent(id)),
        "intent": attributes(lattice.intent(id)),
        "own_objects": objects(lattice.own_objects(id)),
        "own_attributes": attributes(lattice.own_attributes(id)),
    })
}

#[test]
fn json_reads_back() {
    fn check(rows: Vec<u8>, first: u8, min_support: u8) {
        let context = awkward_context(&rows[..rows.len().min(6)], first);
        let min_support = usize::from(min_support % 4);
        let (lattice, drawing) = (lattice(&context, min_support), drawn(&context, min_support));
        let concepts = lattice.ids().zip(drawing.centres).map(|(id, [x, y])| {
            let mut concept = concept(&lattice, &context, id);
            (concept["x"], concept["y"]) = (json!(x), json!(y));
            concept
        });
        let [width, height] = drawing.page.map(|side| side as u64);
        let edges = lattice
            .edges()
            .map(|(a, b)| json!({"parent": a.index(), "child": b.index()}));
        let expected = json!({
            "objects": context.objects(),
            "attributes": context.attributes(),
            "concepts": Vec::from_iter(concepts),
            "edges": Vec::from_iter(edges),
            "diagram": {"drawn": true, "width": width, "height": height},
        });
        let text = written(&lattice, &context, LatticeFormat::Json);
        assert_eq!(serde_json::from_str::<Value>(&text).unwrap(), expected);
    }
    property(40, check as fn(Vec<u8>, u8, u8));
}

#[test]
fn json_says_when_it_has_no_coordinates() {
    let context = numbered((1..LatticeFormat::MAX_SVG_CONCEPTS).map(|m| vec![m]));
    let lattice = lattice(&context, 0);
    let json: Value = written(&lattice, &context, LatticeFormat::Json)
        .parse()
        .unwrap();
    assert_eq!(
        json["diagram"],
        json!({"drawn": false, "max_concepts": 1000})
    );
    let concepts = lattice.ids().map(|id| concept(&lattice, &context, id));
    assert_eq!(json["concepts"], Value::from_iter(concepts));
}

/// The documented way to read a list.
fn items(cell: &str) -> Vec<String> {
    let cell = cell.strip_prefix('\'').unwrap_or(cell);
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(b'|')
        .from_reader(cell.as_bytes());
    let records = Vec::from_iter(reader.records().map(Result::unwrap));
    assert!(records.len() <= 1, "{cell:?}");
    records.iter().flatten().map(str::to_owned).collect()
}

#[test]
fn csv_reads_back_and_holds_no_formula() {
    fn check(rows: Vec<u8>, first: u8, min_support: u8) {
        let context = awkward_context(&rows, first);
        let lattice = lattice(&context, usize::from(min_support % 4));
        let text = written(&lattice, &context, LatticeFormat::Csv);
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        let header = reader.headers().unwrap().clone();
        let records = Vec::from_iter(reader.records().map(Result::unwrap));
        assert_eq!((header.len(), records.len()), (8, lattice.len()));
        let numbers =
            |ids: &[ConceptId]| Value::from_iter(ids.iter().map(|id| id.index().to_string()));
        for (id, record) in lattice.ids().zip(&records) {
            let mut expected = concept(&lattice, &context, id);
            expected["parents"] = numbers(lattice.parents(id));
            expected["children"] = numbers(lattice.children(id));
            for (column, cell) in header.iter().zip(record) {
                assert!(
                    !cell.starts_with(['=', '+', '-', '@', '\t', '\r']),
                    "{cell:?}"
                );
                match column {
                    "id" | "support" => assert_eq!(cell, expected[column].to_string()),
                    _ => assert_eq!(json!(items(cell)), expected[column]),
                }
            }
        }
    }
    property(100, check as fn(Vec<u8>, u8, u8));
}
