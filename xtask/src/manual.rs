//! The Rust code in the READMEs and the manual, as doctests. The command's tests run the rest.

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/guide/lattices.md")]
mod lattices {}

#[doc = include_str!("../../docs/guide/rust.md")]
mod rust {}

#[doc = include_str!("../../docs/notes/fdfa.md")]
mod fdfa {}

#[doc = include_str!("../../docs/notes/pepl.md")]
mod pepl {}

#[doc = include_str!("../../docs/notes/qgram.md")]
mod qgram {}

#[doc = include_str!("../../docs/notes/taxonomy.md")]
mod taxonomy {}

#[doc = include_str!("../../docs/notes/two-dimensions.md")]
mod two_dimensions {}

#[doc = include_str!("../../crates/apepl-fa/README.md")]
mod apepl_fa_readme {}

#[doc = include_str!("../../crates/fca-core/README.md")]
mod fca_core_readme {}

#[doc = include_str!("../../crates/fdfa-dha/README.md")]
mod fdfa_dha_readme {}

#[doc = include_str!("../../crates/fdfa-lha/README.md")]
mod fdfa_lha_readme {}

#[doc = include_str!("../../crates/hasse-diagram/README.md")]
mod hasse_diagram_readme {}

#[doc = include_str!("../../crates/keysift/README.md")]
mod keysift_readme {}

#[doc = include_str!("../../crates/keysift-io/README.md")]
mod keysift_io_readme {}

#[doc = include_str!("../../crates/keysift-seq/README.md")]
mod keysift_seq_readme {}

#[doc = include_str!("../../crates/keysift-lists/README.md")]
mod keysift_lists_readme {}

#[doc = include_str!("../../crates/keysift-table/README.md")]
mod keysift_table_readme {}

#[doc = include_str!("../../crates/nfa-fca/README.md")]
mod nfa_fca_readme {}

#[doc = include_str!("../../crates/pepl/README.md")]
mod pepl_readme {}

#[doc = include_str!("../../crates/qgram-filter/README.md")]
mod qgram_filter_readme {}

#[doc = include_str!("../../crates/sublinear-taxonomy/README.md")]
mod sublinear_taxonomy_readme {}

#[doc = include_str!("../../crates/vimage-2d/README.md")]
mod vimage_2d_readme {}

#[doc = include_str!("../../crates/keysift-grep/README.md")]
mod keysift_grep_readme {}
