//! JSON and CSV read back as the lattice, whatever the names.

use fca_core::concept::{AttributeId, ConceptId, Context, Lattice, LatticeFormat, ObjectId};
use serde_json::{Value, json};

use crate::{awkward_context, lattice, property, written};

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
        let context = awkward_context(&rows, first);
        let lattice = lattice(&context, usize::from(min_support % 4));
        let edges = lattice
            .edges()
            .map(|(a, b)| json!({"parent": a.index(), "child": b.index()}));
        let expected = json!({
            "objects": context.objects(),
            "attributes": context.attributes(),
            "concepts": Vec::from_iter(lattice.ids().map(|id| concept(&lattice, &context, id))),
            "edges": Vec::from_iter(edges),
        });
        let text = written(&lattice, &context, LatticeFormat::Json);
        assert_eq!(serde_json::from_str::<Value>(&text).unwrap(), expected);
    }
    property(200, check as fn(Vec<u8>, u8, u8));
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
