//! The lattice-homomorphic algorithm beside the default compressor, on one DFA.

use keysift_benches::{keyword_dfa, run};

fn main() {
    let dfa = keyword_dfa();
    let (lha, default) = (fdfa_lha::Compressor::new(), fdfa_dha::Compressor::default());
    run(|criterion| {
        let mut group = criterion.benchmark_group("lha");
        group.bench_function("lha", |it| it.iter(|| lha.compress(&dfa).unwrap()));
        group.bench_function("auto", |it| it.iter(|| default.compress(&dfa).unwrap()));
    });
}
