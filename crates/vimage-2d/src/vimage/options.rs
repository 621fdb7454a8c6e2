//! The attribute size and the limits.

use super::Error;

/// The attribute size and the limits of the v-image method.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(super) attribute_size: (usize, usize),
    pub(super) max_concepts: usize,
    max_pixels: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            attribute_size: (3, 1),
            max_concepts: Self::DEFAULT_MAX_CONCEPTS,
            max_pixels: Self::DEFAULT_MAX_PIXELS,
        }
    }
}

impl Options {
    /// The limit on pixels unless another is set. A pixel takes 8 bytes.
    pub const DEFAULT_MAX_PIXELS: u64 = 50_000_000;
    /// The limit on concepts unless another is set.
    pub const DEFAULT_MAX_CONCEPTS: usize = 1_000_000;

    /// Sets the columns and rows of an attribute: 3 and 1 by default, as in the thesis's examples.
    /// The size changes the lattice and the work, but never the matches.
    pub fn attribute_size(mut self, width: usize, height: usize) -> Self {
        self.attribute_size = (width, height);
        self
    }

    /// Sets the most pixels of one v-image. They are counted before the image is allocated.
    pub fn max_pixels(mut self, pixels: u64) -> Self {
        self.max_pixels = pixels;
        self
    }

    /// Sets the most concepts of one lattice. Above the default it also raises the limit on the
    /// pixels in all the rules' attributes, which is 8 for each concept.
    pub fn max_concepts(mut self, concepts: usize) -> Self {
        self.max_concepts = concepts;
        self
    }

    pub(super) fn max_attribute_pixels(&self) -> usize {
        let concepts = self.max_concepts.max(Self::DEFAULT_MAX_CONCEPTS);
        concepts.saturating_mul(8)
    }

    pub(super) fn admit_image(&self, width: usize, height: usize) -> Result<(), Error> {
        let limit = self.max_pixels.min(isize::MAX as u64 / 8);
        match (width as u64).saturating_mul(height as u64) <= limit {
            true => Ok(()),
            false => Err(Error::TooManyPixels {
                limit,
                width,
                height,
            }),
        }
    }
}
