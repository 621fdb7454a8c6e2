//! What a reader has its doubts about.

use super::error::excerpts;

/// A sign that a file was read otherwise than it was meant. Needs the feature `formats`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadWarning {
    /// The column that was taken for the objects' names looks like an attribute.
    #[error("the first column, {}, is taken for names but looks like data", excerpts(std::slice::from_ref(.column)))]
    #[non_exhaustive]
    MaybeNoNames {
        /// Its heading.
        column: String,
    },
    /// The row that was taken for the header looks like an object's.
    #[error("line {line} is taken for the header but looks like data")]
    #[non_exhaustive]
    MaybeNoHeader {
        /// The row's line.
        line: u64,
    },
    /// The first of many pairs shares neither its object nor its attribute with another.
    #[error("line {line} is taken for a pair but may be a header")]
    #[non_exhaustive]
    MaybeHeader {
        /// The pair's line.
        line: u64,
    },
    /// Columns have a different value in every row, and give each object an attribute of its own.
    #[error("every row has a different value under {}", excerpts(.columns))]
    #[non_exhaustive]
    KeyColumns {
        /// Their headings.
        columns: Vec<String>,
    },
    /// Two values of a column differ only in case or in a full stop, and are two attributes.
    #[error("the values {} under {} are kept apart", excerpts(.values), excerpts(std::slice::from_ref(.column)))]
    #[non_exhaustive]
    SimilarValues {
        /// Its heading.
        column: String,
        /// The first two that do.
        values: [String; 2],
    },
    /// The last row of a table of values seems to sum up the others.
    #[error("the last row, {}, is taken for an object", excerpts(std::slice::from_ref(.name)))]
    #[non_exhaustive]
    MaybeTotal {
        /// Its name.
        name: String,
    },
    /// A FIMI file has blank lines, which other tools take for objects without attributes.
    #[error(
        "skipped {count} blank line(s) from line {line} on, which other tools count as objects"
    )]
    #[non_exhaustive]
    BlankLines {
        /// How many.
        count: usize,
        /// The first.
        line: u64,
    },
    /// A FIMI file could as well be a matrix.
    #[error("0 and 1 are taken for digits of item numbers, but this may be a matrix")]
    MaybeMatrix,
    /// A file with FIMI's extension has words, and was read as baskets.
    #[error("there are no item numbers, so each line is taken for a basket of named items")]
    NamedItems,
    /// A table has only a column of names.
    #[error("the table has one column, so its objects have no attributes")]
    OneColumn,
    /// A table has only a header.
    #[error("the file has no row for an object")]
    NoRows,
    /// A ConExp file has several contexts.
    #[error("only the first of its {count} contexts is read")]
    #[non_exhaustive]
    MoreContexts {
        /// How many it has.
        count: usize,
    },
}
