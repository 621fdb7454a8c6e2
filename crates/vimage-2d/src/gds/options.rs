//! What to keep of a file, how much, and what to do about its flaws.

use super::library::LayerSet;
use crate::Layer;

/// How [`Library::read_with`](super::Library::read_with) reads. By default it keeps every layer, and
/// any fault is an error.
///
/// ```
/// use vimage_2d::gds::{Library, ReadError, ReadOptions};
/// use vimage_2d::{Layer, Rect};
///
/// let metal = Layer::new(68, 20);
/// # let bytes = vimage_2d::gds::Writer::new(1e-9).cell("top").rect(metal, Rect::new(0, 0, 500, 140)).finish();
/// # let file = bytes.as_slice();
/// let options = ReadOptions::default().layers(&[metal]);
/// assert!(Library::read_with(file, &options)?.layers().eq([metal]));
/// let refusal = Library::read_with(file, &options.max_memory(100));
/// assert!(matches!(refusal, Err(ReadError::TooLarge { .. })));
/// # Ok::<(), ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ReadOptions {
    pub(super) wanted: Option<LayerSet>,
    pub(super) is_lenient: bool,
    pub(super) is_as_klayout: bool,
    pub(super) max_memory: usize,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            wanted: None,
            is_lenient: false,
            is_as_klayout: false,
            max_memory: Self::DEFAULT_MAX_MEMORY,
        }
    }
}

impl ReadOptions {
    /// The default for [`max_memory`](Self::max_memory), which is 1.5 GiB.
    pub const DEFAULT_MAX_MEMORY: usize = 1536 << 20;

    /// Keeps only the shapes on these layers, which saves time and memory.
    #[must_use]
    pub fn layers(mut self, layers: &[Layer]) -> Self {
        self.wanted = Some(LayerSet::new(layers));
        self
    }

    /// Passes over a fault that spoils only one cell, or one layer of it. Using that cell and layer
    /// is then an error, and using another gives a [warning](super::Chip::warnings).
    #[must_use]
    pub fn lenient(mut self, yes: bool) -> Self {
        self.is_lenient = yes;
        self
    }

    /// Draws as KLayout does where it departs from the GDSII specification. Without this, using such
    /// an element is [an error](super::FlattenError::Ambiguous).
    #[must_use]
    pub fn as_klayout(mut self, yes: bool) -> Self {
        self.is_as_klayout = yes;
        self
    }

    /// Allows so many bytes for the cells, with what a search needs to cut them into tiles. That is
    /// about 200 bytes for a shape that is kept, and 500 for a reference or an array of any size.
    #[must_use]
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.max_memory = bytes;
        self
    }
}
