//! The tuned filter and the published ones.

use keysift_benches::{Engine, matchers, run};
use qgram_filter::{Bg, Hg, RabinKarp, Sog, TunedFilter};

const ENGINES: &[Engine] = &[
    ("tuned", |set| Box::new(TunedFilter::new(set))),
    ("sog", |set| Box::new(Sog::new(set))),
    ("hg", |set| Box::new(Hg::new(set))),
    ("bg", |set| Box::new(Bg::new(set))),
    ("rabin-karp", |set| Box::new(RabinKarp::new(set))),
];

fn main() {
    run(|criterion| {
        for workload in ["random-10k", "words-10k"] {
            matchers(criterion, workload, ENGINES);
        }
    });
}
