//! V-images (Venter 2021, definition 3.4.1).
//!
//! As printed, a pixel has the materials of the vertices at its corner, and n distinct coordinates
//! give n columns. Here it has the materials that cover it, and they bound n − 1. The vertices are
//! those of the merged shapes, so it does not matter how these were cut into polygons.

use std::collections::BTreeSet;

use super::{Error, Grid, Material, Options, Pixel};
use crate::{Layer, Layout, Point, Rect, Region};

/// A [`Grid`], and the lines of the plane that bound its pixels.
///
/// ```
/// use vimage_2d::vimage::{Options, VImage};
/// use vimage_2d::{Drawing, Layer, Layout, Rect};
///
/// let layers = [Layer::new(68, 20), Layer::new(69, 20)];
/// let mut drawing = Drawing::new();
/// drawing.add_rect(layers[0], Rect::new(0, 0, 70, 10));
/// drawing.add_rect(layers[1], Rect::new(50, 0, 90, 10));
/// let image = VImage::of_layout(&Layout::new(drawing)?, &layers, &Options::default())?;
/// assert_eq!(image.grid().to_string(), "0,0,0,0,0\n0,1,1.2,2,0\n0,0,0,0,0");
/// assert_eq!(image.pixel_rect(2, 1), Rect::new(50, 0, 70, 10));
/// # Ok::<(), vimage_2d::vimage::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VImage {
    grid: Grid,
    /// From left to right.
    pub(super) xs: Vec<i32>,
    /// From the top down, as the rows are.
    pub(super) ys: Vec<i32>,
}

impl VImage {
    /// The v-image of some layers of a layout, as materials 1, 2 and so on in the order given. It has
    /// a frame of empty pixels, one unit wide, which stands for the space round the layout.
    ///
    /// # Errors
    ///
    /// It has too many pixels or layers, or a slanted edge.
    pub fn of_layout(layout: &Layout, layers: &[Layer], options: &Options) -> Result<Self, Error> {
        let shapes = merged(layout, &materials(layers)?, options)?;
        let mut lines = Lines::through(shapes.iter().map(|(_, region)| region));
        lines.frame();
        lines.paint(
            shapes.iter().map(|(pixel, region)| (*pixel, region)),
            options,
        )
    }

    /// The materials of each pixel.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The part of the plane that a pixel stands for.
    ///
    /// # Panics
    ///
    /// The pixel is outside the grid.
    pub fn pixel_rect(&self, column: usize, row: usize) -> Rect {
        let (xs, ys) = (&self.xs[column..], &self.ys[row..]);
        Rect::new(xs[0], ys[0], xs[1], ys[1])
    }
}

/// Each layer with the material of its position.
pub(super) fn materials(layers: &[Layer]) -> Result<Vec<(Layer, Material)>, Error> {
    let count = layers.len();
    match count <= Material::MAX.into() {
        true => Ok(layers.iter().copied().zip(Material::all()).collect()),
        false => Err(Error::TooManyLayers { count }),
    }
}

/// All that the layout has on each of these layers.
pub(super) fn merged(
    layout: &Layout,
    layers: &[(Layer, Material)],
    options: &Options,
) -> Result<Vec<(Material, Region)>, Error> {
    let Some(bounds) = layout.bounds() else {
        return Ok(Vec::new());
    };
    let clip = |window| -> Result<Vec<_>, Error> {
        let layers = layers.iter();
        let regions = layers.map(|&(layer, material)| Ok((material, layout.clip(layer, window)?)));
        regions
            .collect::<Result<_, _>>()
            .map_err(Error::SlantedEdge)
    };
    // A chip is far past the limit, and a cross of thin strips shows that without merging it all.
    let mut sample = Lines::default();
    for strip in [64, 8].into_iter().flat_map(|share| cross(bounds, share)) {
        let lines = Lines::through(clip(strip)?.iter().map(|(_, region)| region));
        sample
            .xs
            .extend(lines.xs.iter().filter(|&&x| strip.x0 < x && x < strip.x1));
        sample
            .ys
            .extend(lines.ys.iter().filter(|&&y| strip.y0 < y && y < strip.y1));
        let [width, height] = [&sample.xs, &sample.ys].map(|at| at.len().saturating_sub(1));
        options.admit_image(width, height)?;
    }
    clip(bounds)
}

/// The two strips through the middle of a rectangle that are each one `share` of it.
fn cross(bounds: Rect, share: u32) -> [Rect; 2] {
    let Rect { x0, y0, x1, y1 } = bounds;
    let (x, y) = (x0.midpoint(x1), y0.midpoint(y1));
    let [dx, dy] = [bounds.width(), bounds.height()].map(|side| (side / share / 2).max(1) as i32);
    [
        Rect::new(x0, y.saturating_sub(dy), x1, y.saturating_add(dy)),
        Rect::new(x.saturating_sub(dx), y0, x.saturating_add(dx), y1),
    ]
}

/// The lines that cut the plane into pixels.
#[derive(Default)]
pub(super) struct Lines {
    xs: BTreeSet<i32>,
    ys: BTreeSet<i32>,
    framed: bool,
}

impl Lines {
    pub(super) fn through<'a>(regions: impl IntoIterator<Item = &'a Region>) -> Self {
        let mut lines = Self::default();
        let corners = regions.into_iter().flat_map(Region::corners);
        corners.for_each(|corner| lines.add(corner));
        lines
    }

    pub(super) fn add(&mut self, point: Point) {
        self.xs.insert(point.x);
        self.ys.insert(point.y);
    }

    pub(super) fn frame(&mut self) {
        self.framed = true;
    }

    /// The image of these shapes, whose corners all lie on the lines. `None` is a don't-care area.
    pub(super) fn paint<'a>(
        self,
        shapes: impl IntoIterator<Item = (impl Into<Option<Material>>, &'a Region)>,
        options: &Options,
    ) -> Result<VImage, Error> {
        let [xs, mut ys] = [self.xs, self.ys].map(|lines| match (lines.first(), lines.last()) {
            (Some(first), Some(last)) if self.framed => {
                let (before, after) = (first.saturating_sub(1), last.saturating_add(1));
                [before].into_iter().chain(lines).chain([after]).collect()
            }
            (Some(_), _) => Vec::from_iter(lines),
            // With no shapes the plane is one empty pixel.
            (None, _) => vec![0, 1],
        });
        ys.reverse();
        let (width, height) = (xs.len() - 1, ys.len() - 1);
        options.admit_image(width, height)?;

        let mut grid = Grid::from_fn(width, height, |_, _| Pixel::EMPTY);
        // At the end of the coordinate range the frame has no width, so its line repeats.
        let skip = usize::from(self.framed);
        let column = |x| skip + xs[skip..].partition_point(|&line| line < x);
        let row = |y| skip + ys[skip..].partition_point(|&line| line > y);
        for (material, region) in shapes {
            let material = material.into();
            for rect in region.rects() {
                let columns = column(rect.x0)..column(rect.x1);
                for row in row(rect.y1)..row(rect.y0) {
                    for pixel in &mut grid.row_mut(row)[columns.clone()] {
                        *pixel = material.map_or(Pixel::ANY, |material| pixel.with(material));
                    }
                }
            }
        }
        Ok(VImage { grid, xs, ys })
    }
}
