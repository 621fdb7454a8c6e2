//! A member for each guard, and Wu-Manber.

use keysift_benches::{Engine, matchers, run};
use sublinear_taxonomy::{Member, WuManber};

const ENGINES: &[Engine] = &[
    ("fan-su", |set| Box::new(Member::FAN_SU.build(set).unwrap())),
    ("sbdm", |set| Box::new(Member::SBDM.build(set).unwrap())),
    ("sbom", |set| Box::new(Member::SBOM.build(set).unwrap())),
    ("wu-manber", |set| Box::new(WuManber::new(set).unwrap())),
];

fn main() {
    run(|criterion| {
        for workload in ["words-100", "dna-10k"] {
            matchers(criterion, workload, ENGINES);
        }
    });
}
