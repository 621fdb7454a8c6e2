//! Checks some requests against an adblock list that has an exception.

use keysift::Searcher;
use keysift_lists::{List, ListReader};

fn main() -> Result<(), keysift_lists::Error> {
    let rules = "! Title: Example\n||ads.test^\n@@||ok.ads.test^\n||cdn.test^$script\n";
    let list = List::from_reader("rules", rules.as_bytes());
    let lists = ListReader::new().skip_unsupported(true).read([list])?;
    for entry in lists.skipped() {
        println!("skipped {entry}");
    }
    let searcher = lists.build(&Searcher::builder())?;
    for host in ["www.ads.test", "ok.ads.test", "roads.test"] {
        println!(
            "{host}: {}",
            if searcher.is_match(host) {
                "blocked"
            } else {
                "allowed"
            }
        );
    }
    Ok(())
}
