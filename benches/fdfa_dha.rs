//! Each method, on one DFA.

use fdfa_dha::{Compressor, Method};
use keysift_benches::{keyword_dfa, run};

fn main() {
    let dfa = keyword_dfa();
    run(|criterion| {
        let mut group = criterion.benchmark_group("compress");
        for method in [
            Method::Auto,
            Method::Forest,
            Method::Mi,
            Method::Me,
            Method::Mar,
        ] {
            group.bench_function(format!("{method:?}").to_lowercase(), |it| {
                it.iter(|| Compressor::new(method).compress(&dfa).unwrap())
            });
        }
    });
}
