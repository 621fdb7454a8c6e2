//! The exact matcher on a generated chip: all rules at once, beside a matcher for each.

use criterion::Throughput;
use keysift_benches::{compare, run};
use vimage_2d::gds::Library;
use vimage_2d::{Layout, LayoutMatcher};
use xtask::chip::{self, clips};
use xtask::generator::Generator;

fn main() {
    let library = Library::read(&chip::generate(1, 10).layout[..]).unwrap();
    let flatten = || {
        library
            .flatten("chip", &clips::DENSE, Default::default())
            .unwrap()
    };
    let layout = Layout::new(flatten()).unwrap();
    let rules = clips::rules(&layout, clips::DENSE, 100, &mut Generator::new(1)).unwrap();
    let count = |rules| LayoutMatcher::new(rules).unwrap().find(&layout).len();
    run(|criterion| {
        criterion.bench_function("flatten and merge", |it| {
            it.iter(|| Layout::new(flatten()).unwrap())
        });
        compare(
            criterion,
            "find",
            Throughput::Elements(rules.len() as u64),
            &[
                ("together", &|| count(&rules)),
                ("each alone", &|| rules.chunks(1).map(count).sum()),
            ],
        );
    });
}
