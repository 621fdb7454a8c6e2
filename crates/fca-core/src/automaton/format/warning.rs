//! What a file may have meant otherwise than it was read.

use std::fmt;

use super::error::excerpt;

/// What a file may have meant otherwise than it was read. It is displayed without its
/// [`line`](Self::line). Needs the feature `formats`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadWarning {
    /// An AT&T arc has a number after its label, which is a weight or a transducer's output.
    #[non_exhaustive]
    FourthField {
        /// The first such line.
        line: u64,
    },
    /// AT&T text has a weight that is neither 0 nor infinite.
    #[non_exhaustive]
    Weight {
        /// The first such line.
        line: u64,
    },
    /// The labels of AT&T text were read as its table's numbers, and would mean others as its names.
    #[non_exhaustive]
    AmbiguousLabels {
        /// The first line on which the two differ.
        line: u64,
    },
    /// A label was read as any other, though it is a wildcard, a flag or a formula to other tools.
    #[non_exhaustive]
    SpecialLabel {
        /// The first such line.
        line: u64,
        /// The label.
        label: String,
    },
}

impl ReadWarning {
    /// The first line that it is about, counted from 1.
    pub fn line(&self) -> u64 {
        let (Self::FourthField { line }
        | Self::Weight { line }
        | Self::AmbiguousLabels { line }
        | Self::SpecialLabel { line, .. }) = self;
        *line
    }
}

impl fmt::Display for ReadWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FourthField { .. } => {
                f.write_str("the fourth field is dropped: a weight, or a transducer's output")
            }
            Self::Weight { .. } => f.write_str("weights are dropped"),
            Self::AmbiguousLabels { .. } => f.write_str(
                "the labels are read as the symbol table's numbers, but also fit its names",
            ),
            Self::SpecialLabel { label, .. } => write!(
                f,
                "{} is read as one plain label, not as a wildcard, a flag or a formula",
                excerpt(label)
            ),
        }
    }
}
