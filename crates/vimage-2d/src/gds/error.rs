//! Why a file is refused.

use std::io;

use fca_core::escape::visible;

use crate::{RuleError, Unit};

/// Why a file could not be read as a [`Library`](super::Library). Offsets count bytes of the
/// file from 0. In a compressed block of OASIS, they are those of the block's start.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The source failed.
    #[error("cannot read past byte {offset}: {cause}")]
    #[non_exhaustive]
    Io {
        /// How many bytes it gave.
        offset: u64,
        /// Its error.
        cause: io::Error,
    },
    /// There is not one byte.
    #[error("the file is empty, not GDSII")]
    Empty,
    /// The file starts as OASIS does, and ends before its first record.
    #[error("this is an OASIS file with no records")]
    Oasis,
    /// The bytes are still compressed.
    #[error("this is gzip data; unpack it to get the GDSII")]
    Gzip,
    /// The file is in some other format.
    #[error("not a GDSII file, nor OASIS: no HEADER record at byte 0")]
    NotGds,
    /// The file ends before its ENDLIB record does.
    #[error("the file is cut off: the record at byte {offset} is incomplete or missing")]
    #[non_exhaustive]
    CutOff {
        /// Where the first record that is not whole starts.
        offset: u64,
    },
    /// A record breaks the format.
    #[error("malformed record at byte {offset}: {cause}")]
    #[non_exhaustive]
    Malformed {
        /// Where the record starts.
        offset: u64,
        /// What is wrong with it.
        cause: String,
    },
    /// Two cells have one name.
    #[error("cell '{}' is defined a second time at byte {offset}", visible(.cell))]
    #[non_exhaustive]
    DuplicateCell {
        /// The name.
        cell: String,
        /// Where it is given the second time.
        offset: u64,
    },
    /// A reference names a cell that the file does not define.
    #[error("cell '{}' refers to the missing cell '{}'", visible(.parent), visible(.cell))]
    #[non_exhaustive]
    MissingCell {
        /// The name that has no definition.
        cell: String,
        /// A cell that refers to it.
        parent: String,
    },
    /// A cell contains itself.
    #[error("a cycle of references: cell '{}' refers to '{}' and is part of it", visible(.parent), visible(.cell))]
    #[non_exhaustive]
    Cycle {
        /// A cell on the cycle.
        cell: String,
        /// The cell before it on the cycle.
        parent: String,
    },
    /// A path's outline has a corner that 32 bits cannot hold.
    #[error("coordinate overflow: the path at byte {offset} in cell '{}' reaches past 32 bits", visible(.cell))]
    #[non_exhaustive]
    Overflow {
        /// The cell that draws the path.
        cell: String,
        /// Where the path starts.
        offset: u64,
    },
    /// The cells would pass [`ReadOptions::max_memory`](super::ReadOptions::max_memory).
    #[error("the file's cells and shapes would pass the limit of {limit} bytes of memory")]
    #[non_exhaustive]
    TooLarge {
        /// The limit.
        limit: usize,
    },
}

/// Why a cell could not be flattened.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FlattenError {
    /// The library has no cell of this name.
    #[error("no cell is named '{}'", visible(.cell))]
    #[non_exhaustive]
    UnknownCell {
        /// The name asked for.
        cell: String,
    },
    /// The result would pass [`FlattenLimits::max_shapes`](super::FlattenLimits::max_shapes).
    #[error("flattening cell '{}' would pass the limit of {limit} shapes", visible(.cell))]
    #[non_exhaustive]
    TooManyShapes {
        /// The cell to flatten, or the rule with which the rules together pass the limit.
        cell: String,
        /// The limit.
        limit: usize,
    },
    /// The cell, or one that it refers to, has a fault that [lenient reading](super::ReadOptions::lenient) passed over.
    #[error("{cause}")]
    #[non_exhaustive]
    Faulty {
        /// What a strict reading would have said.
        cause: String,
    },
    /// KLayout and the GDSII specification draw an element differently.
    /// [`ReadOptions::as_klayout`](super::ReadOptions::as_klayout) takes KLayout's reading.
    #[error("in cell '{}', {cause}", visible(.cell))]
    #[non_exhaustive]
    Ambiguous {
        /// The cell that holds the element.
        cell: String,
        /// The element, and its two readings.
        cause: String,
    },
    /// A shape lands where 32 bits cannot hold its corners.
    #[error("coordinate overflow: a shape of cell '{}' reaches past 32 bits when placed in '{}'", visible(.cell), visible(.top))]
    #[non_exhaustive]
    Overflow {
        /// The cell that draws the shape.
        cell: String,
        /// The cell to flatten.
        top: String,
    },
}

/// Why a library's top cells could not be made into rules.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RulesError {
    /// The library has no cell.
    #[error("no rules: the file has no cells")]
    NoRules,
    /// A cell could not be flattened.
    #[error(transparent)]
    Flatten(#[from] FlattenError),
    /// A cell is no valid rule.
    #[error(transparent)]
    Rule(#[from] RuleError),
    /// A corner of a rule falls between the grid points of the other unit.
    #[error("rule '{}' has no exact conversion from its database unit of {from} to the layout's of {to}", visible(.rule))]
    #[non_exhaustive]
    Inexact {
        /// The rule's name.
        rule: String,
        /// The rules' unit.
        from: Unit,
        /// The unit asked for.
        to: Unit,
    },
    /// A corner of a rule needs more than 32 bits in the other unit.
    #[error("coordinate overflow: rule '{}' reaches past 32 bits in the layout's database unit of {to}", visible(.rule))]
    #[non_exhaustive]
    Overflow {
        /// The rule's name.
        rule: String,
        /// The unit asked for.
        to: Unit,
    },
}
