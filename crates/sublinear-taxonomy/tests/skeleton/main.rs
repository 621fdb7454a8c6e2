//! The skeleton's members, through the public interface.

mod limits;
mod properties;
mod spelling;
mod vectors;

use sublinear_taxonomy::{AnySkeleton, KeywordSet, Member};

fn build(spelling: &str, keywords: &[impl AsRef<[u8]>]) -> AnySkeleton {
    let member: Member = spelling.parse().unwrap();
    member.build(KeywordSet::new(keywords).unwrap()).unwrap()
}
