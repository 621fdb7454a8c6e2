//! The image plane: a matrix of material sets.

use std::fmt;
use std::ops::{Index, IndexMut};
use std::str::FromStr;

use super::{ParseError, Pixel};
use crate::Orientation;

/// A matrix of at least one [`Pixel`], indexed by `(column, row)`. Row 0 is at the top.
///
/// As text, a line or a backslash ends a row, and spaces or commas part its pixels.
///
/// ```
/// use vimage_2d::Orientation;
/// use vimage_2d::vimage::Grid;
///
/// let grid: Grid = "0 0 1\n0 1.2 0".parse()?;
/// assert_eq!(grid[(1, 1)].materials().count(), 2);
/// assert_eq!(grid.oriented(Orientation::R90).to_string(), "1,0\n0,1.2\n0,0");
/// # Ok::<(), vimage_2d::vimage::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Grid {
    width: usize,
    pixels: Box<[Pixel]>,
}

impl Grid {
    /// The grid whose pixels are `pixel(column, row)`.
    ///
    /// # Panics
    ///
    /// A side is 0.
    pub fn from_fn(
        width: usize,
        height: usize,
        mut pixel: impl FnMut(usize, usize) -> Pixel,
    ) -> Self {
        assert!(width > 0 && height > 0, "a grid has at least one pixel");
        let mut pixels = Vec::with_capacity(width.saturating_mul(height));
        for row in 0..height {
            pixels.extend((0..width).map(|column| pixel(column, row)));
        }
        let pixels = pixels.into();
        Self { width, pixels }
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    /// The rows from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Pixel]> {
        self.pixels.chunks_exact(self.width)
    }

    /// The part of this size whose top left pixel is at `column` and `row`: the thesis's `isub`.
    ///
    /// # Panics
    ///
    /// The part is empty or reaches outside.
    #[must_use]
    pub fn part(&self, column: usize, row: usize, width: usize, height: usize) -> Self {
        Self::from_fn(width, height, |c, r| self[(column + c, row + r)])
    }

    /// The grid turned or mirrored, as its picture would be.
    #[must_use]
    pub fn oriented(&self, orientation: Orientation) -> Self {
        // Rows run against the y axis.
        let turn = |column: usize, row: usize| {
            let (x, y) = orientation.apply(column as isize, -(row as isize));
            (x, -y)
        };
        let (far_column, far_row) = turn(self.width - 1, self.height() - 1);
        let (width, height) = (far_column.unsigned_abs() + 1, far_row.unsigned_abs() + 1);
        let mut turned = Self::from_fn(width, height, |_, _| Pixel::EMPTY);
        for (column, row, pixel) in self.cells() {
            let (column, row) = turn(column, row);
            turned[(
                column.abs_diff(far_column.min(0)),
                row.abs_diff(far_row.min(0)),
            )] = pixel;
        }
        turned
    }

    /// Row after row.
    pub(super) fn pixels(&self) -> &[Pixel] {
        &self.pixels
    }

    /// Each pixel after its column and row.
    pub(super) fn cells(&self) -> impl Iterator<Item = (usize, usize, Pixel)> {
        let pixels = self.pixels.iter().enumerate();
        pixels.map(|(at, &pixel)| (at % self.width, at / self.width, pixel))
    }

    pub(super) fn row_mut(&mut self, row: usize) -> &mut [Pixel] {
        &mut self.pixels[row * self.width..][..self.width]
    }

    /// Writes the pixels with commas between them, and `between` between the rows.
    pub(super) fn write(&self, f: &mut fmt::Formatter<'_>, between: &str) -> fmt::Result {
        self.cells()
            .try_for_each(|(column, row, pixel)| match (column, row) {
                (0, 0) => write!(f, "{pixel}"),
                (0, _) => write!(f, "{between}{pixel}"),
                _ => write!(f, ",{pixel}"),
            })
    }
}

impl Index<(usize, usize)> for Grid {
    type Output = Pixel;

    fn index(&self, (column, row): (usize, usize)) -> &Pixel {
        &self.pixels[row * self.width..][..self.width][column]
    }
}

impl IndexMut<(usize, usize)> for Grid {
    fn index_mut(&mut self, (column, row): (usize, usize)) -> &mut Pixel {
        &mut self.row_mut(row)[column]
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, "\n")
    }
}

impl FromStr for Grid {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let lines = text
            .trim_start_matches('\u{feff}')
            .split(['\n', '\r', '\\']);
        let (mut pixels, mut width) = (Vec::new(), None);
        for (row, line) in lines.filter(|line| !line.trim().is_empty()).enumerate() {
            let before = pixels.len();
            for field in line.split([',', ';']) {
                // An empty field is a missing pixel, and to skip it would shift the rest.
                let missing = field.trim().is_empty().then_some("");
                for word in field.split_whitespace().chain(missing) {
                    pixels.push(Pixel::parse(word).ok_or_else(|| ParseError::Pixel {
                        row,
                        word: word.into(),
                    })?);
                }
            }
            let found = pixels.len() - before;
            let expected = *width.get_or_insert(found);
            if found != expected {
                return Err(ParseError::Ragged {
                    row,
                    found,
                    expected,
                });
            }
        }
        let (width, pixels) = (width.ok_or(ParseError::Empty)?, pixels.into());
        Ok(Self { width, pixels })
    }
}
