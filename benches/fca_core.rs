//! Counting concepts beside `fcars`, and what the lattice and the canonical basis cost.

use criterion::Throughput;
use fca_core::concept::Context;
use keysift_benches::{compare, run};
use xtask::generator::Generator;

fn main() {
    let mut random = Generator::new(1);
    let rows = (0..300).map(|object| (object, random.text(b"abc", 10).into_iter().enumerate()));
    let context = Context::from_rows(rows).unwrap();
    let (objects, attributes) = (context.objects().to_vec(), context.attributes().to_vec());
    let mut theirs = fcars::FormalContext::zero_context(objects, attributes);
    for object in context.object_ids() {
        for attribute in context.attributes_of(object) {
            theirs.modify_relation_idx(object.index(), attribute.index(), true);
        }
    }
    let one_thread = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();
    run(|criterion| {
        compare(
            criterion,
            "concepts",
            Throughput::Elements(context.objects().len() as u64),
            &[
                ("count", &|| context.concepts().count().unwrap()),
                ("lattice", &|| context.concepts().lattice().unwrap().len()),
                ("fcars", &|| one_thread.install(|| theirs.num_concepts())),
            ],
        );
        criterion.bench_function("basis", |it| {
            it.iter(|| context.implications().basis().unwrap())
        });
    });
}
