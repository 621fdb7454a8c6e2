//! The flags that say what to search for, and with which engine.

use std::ffi::OsString;

use keysift::Engine;

const MAX_KEYWORDS: usize = 50_000_000;
const MAX_KEYWORD_BYTES: usize = 2 << 30;

#[derive(clap::Args)]
#[command(next_help_heading = "Keywords")]
pub(crate) struct KeywordArgs {
    /// Search for KEYWORD; may be repeated
    #[arg(short = 'e', long, value_name = "KEYWORD", allow_hyphen_values = true)]
    pub(crate) regexp: Vec<OsString>,

    /// Search for each line of FILE; may be repeated
    #[arg(short, long, value_name = "FILE", allow_hyphen_values = true)]
    pub(crate) file: Vec<OsString>,

    /// Ignore the case of ASCII letters
    #[arg(short, long)]
    pub(crate) ignore_case: bool,

    /// Use this engine; `keysift engines` lists them
    #[arg(long, value_name = "NAME")]
    pub(crate) engine: Option<Engine>,

    /// Refuse more than N keywords
    #[arg(long, value_name = "N", default_value_t = MAX_KEYWORDS, value_parser = limit)]
    pub(crate) max_keywords: usize,

    /// Refuse more than N bytes of keywords
    #[arg(long, value_name = "N", default_value_t = MAX_KEYWORD_BYTES, value_parser = limit)]
    pub(crate) max_keyword_bytes: usize,
}

/// The library numbers keywords and their bytes in 32 bits.
fn limit(text: &str) -> Result<usize, String> {
    match text.parse::<u32>() {
        Ok(limit) => Ok(limit as usize),
        Err(_) => Err(format!("expected a number from 0 to {}", u32::MAX)),
    }
}

#[cfg(test)]
mod tests {
    use keysift::KeywordLimits;

    use super::*;

    #[test]
    fn the_default_limits_are_the_librarys() {
        let library = KeywordLimits::default();
        let ours = library
            .max_keywords(MAX_KEYWORDS)
            .max_bytes(MAX_KEYWORD_BYTES);
        assert_eq!(ours, library);
    }
}
