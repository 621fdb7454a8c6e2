//! Why a searcher or a replacer cannot be built.

use fca_core::keyword::KeywordError;

use crate::strategy::Engine;

/// Why a searcher or a replacer cannot be built.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A keyword is empty, or the list is past a limit.
    #[error(transparent)]
    Keywords(#[from] KeywordError),
    /// Under [the host boundary](crate::Boundary::host), a keyword or an exception has the form of
    /// an [address range](crate::AddressRange) and is none, such as `10.0.0.0/33`.
    #[error(
        "the {} {text:?} is a malformed address range, or is not in CIDR form",
        if *is_exception { "exception" } else { "keyword" }
    )]
    #[non_exhaustive]
    MalformedRange {
        /// Its position in its list, from 0.
        position: usize,
        /// Whether that list is the exceptions'.
        is_exception: bool,
        /// The entry as it was listed.
        text: String,
    },
    /// No engine has this name.
    #[cfg_attr(feature = "engines", error("there is no engine named {name:?}"))]
    #[cfg_attr(
        not(feature = "engines"),
        error("there is no engine named {name:?} without keysift's feature `engines`")
    )]
    #[non_exhaustive]
    UnknownEngine {
        /// The name asked for.
        name: String,
    },
    /// A combination of guard, shift and modifiers is misspelt, or could miss matches.
    #[error("there is no engine {name:?}: {reason}")]
    #[non_exhaustive]
    InvalidEngine {
        /// The spelling asked for.
        name: String,
        /// What is wrong with it.
        reason: Box<dyn std::error::Error + Send + Sync>,
    },
    /// The engine needs instructions that this CPU lacks.
    #[error("this CPU cannot run the engine {engine}")]
    #[non_exhaustive]
    UnsupportedEngine {
        /// The engine asked for.
        engine: Engine,
    },
    /// A forced engine cannot take these keywords. The default engine takes any.
    #[error("the engine {engine} cannot take these keywords: {reason}")]
    #[non_exhaustive]
    UnsuitableEngine {
        /// The engine asked for.
        engine: Engine,
        /// The engine's own error.
        reason: Box<dyn std::error::Error + Send + Sync>,
    },
    /// There is not one replacement for each keyword.
    #[error("{replacements} replacements for {keywords} keywords")]
    #[non_exhaustive]
    ReplacementCount {
        /// The number of keywords.
        keywords: usize,
        /// The number of replacements.
        replacements: usize,
    },
}
