//! `keysift._native`, the compiled part of the Python package. `python/keysift` has the rest.

#![cfg(feature = "extension")]

mod any;
mod arrow;
mod batch;
mod build;
mod column;
mod error;
mod files;
mod offsets;
mod redactor;
mod rows;
mod searcher;
mod text;
mod values;
mod work;

#[pyo3::pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use crate::arrow::ArrowArray;
    #[pymodule_export]
    use crate::build::{Built, build};
    #[pymodule_export]
    use crate::files::{open_index, read_index, read_lists};
    #[pymodule_export]
    use crate::redactor::Redaction;
    #[pymodule_export]
    use crate::searcher::SearcherBase;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
