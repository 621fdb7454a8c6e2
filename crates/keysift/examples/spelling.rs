//! Finds British spellings in a text, whatever their case, and puts American ones in their place.

use keysift::{Replacer, Searcher};

fn main() -> Result<(), keysift::Error> {
    let (british, american) = (["colour", "grey", "tyre"], ["color", "gray", "tire"]);
    let text = "Grey is the COLOUR of a worn tyre, and of some greyhounds.";
    let searcher = Searcher::builder()
        .case_insensitive(true)
        .whole_words(true)
        .build(british)?;

    for found in searcher.find_iter(text) {
        println!("{:?}: {}", found.range(), british[found.keyword()]);
    }
    let replacer = Replacer::per_keyword(&searcher, american)?.keep_case(true);
    println!("{}", String::from_utf8_lossy(&replacer.replace(text)));
    Ok(())
}
