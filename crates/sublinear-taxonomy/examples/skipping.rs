//! Shows how much of a text each well-known matcher reads.

use sublinear_taxonomy::{KeywordSet, Member, Observable};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let keywords = KeywordSet::new(["needle", "thread", "thimble"])?;
    let text = b"there is nothing but straw in this stack, apart from one needle";
    for member in Member::named().filter(|member| !member.is_for_one_keyword()) {
        let stats = member.build(keywords.clone())?.scan_stats(text);
        println!(
            "{member} reads {} of {} bytes",
            stats.symbols_read(),
            text.len()
        );
    }
    Ok(())
}
