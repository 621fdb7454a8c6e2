//! Finds names in a text, whatever their case, and blanks them out.

use keysift::{Replacer, Searcher};

fn main() -> Result<(), keysift::Error> {
    let names = ["Ada", "Ada Lovelace", "Babbage"];
    let text = "ADA LOVELACE wrote to Babbage, and Ada signed. Adamant is no name.";
    let searcher = Searcher::builder()
        .case_insensitive(true)
        .whole_words(true)
        .build(names)?;

    for found in searcher.find_iter(text) {
        println!("{:?}: {}", found.range(), names[found.keyword()]);
    }
    let blanked = Replacer::new(&searcher, "[name]").replace(text);
    println!("{}", String::from_utf8_lossy(&blanked));
    Ok(())
}
