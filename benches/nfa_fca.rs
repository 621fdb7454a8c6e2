//! The subset construction beside the lattice's, and minimizing.

use criterion::Throughput;
use keysift_benches::{compare, run};
use nfa_fca::{NfaLattice, determinize, minimize};
use xtask::nfas::from_the_end;

fn main() {
    let nfa = from_the_end(11).unwrap();
    let subsets = || determinize(&nfa, Default::default()).unwrap();
    let (dfa, by_lattice) = (subsets(), || NfaLattice::new(&nfa).unwrap().reachable_dfa());
    run(|criterion| {
        compare(
            criterion,
            "determinize",
            Throughput::Elements(dfa.state_count() as u64),
            &[
                ("subsets", &|| subsets().state_count()),
                ("lattice", &|| by_lattice().dfa().state_count()),
            ],
        );
        criterion.bench_function("minimize", |it| it.iter(|| minimize(&dfa)));
    });
}
