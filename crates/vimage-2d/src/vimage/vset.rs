//! V-sets (Venter 2021, section 3.4.1): rules and layouts as sets of vertices.

use super::image::{self, Lines};
use super::{Error, Material, Options, VImage};
use crate::{Drawing, Layer, Layout, Point, Rect};

/// A corner of a polygon in a [`VSet`]: the thesis's ⟨x₀, x₁, p, q, r⟩.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Vertex {
    point: Point,
    polygon: usize,
    index: usize,
    material: Material,
}

impl Vertex {
    /// Where it lies.
    pub fn point(&self) -> Point {
        self.point
    }

    /// Its polygon's position in the v-set, from 0.
    pub fn polygon(&self) -> usize {
        self.polygon
    }

    /// Its position in its polygon, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// What its polygon is made of.
    pub fn material(&self) -> Material {
        self.material
    }
}

/// The vertices of some polygons, which may touch and overlap.
///
/// ```
/// use vimage_2d::Point;
/// use vimage_2d::vimage::{Material, Options, VSet};
///
/// let ell = [(0, 0), (90, 0), (90, 10), (10, 10), (10, 50), (0, 50)];
/// let mut set = VSet::new();
/// set.add_polygon(Material::new(2).unwrap(), &ell.map(|(x, y)| Point::new(x, y)));
/// assert_eq!(set.image(&Options::default())?.grid().to_string(), "2,0\n2,2");
/// # Ok::<(), vimage_2d::vimage::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct VSet {
    vertices: Vec<Vertex>,
    polygons: usize,
}

impl VSet {
    /// A v-set with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a polygon, whose points may run in either direction.
    pub fn add_polygon(&mut self, material: Material, points: &[Point]) {
        let (polygon, points) = (self.polygons, points.iter().enumerate());
        self.vertices.extend(points.map(|(index, &point)| Vertex {
            point,
            polygon,
            index,
            material,
        }));
        self.polygons += 1;
    }

    /// All vertices, in the order added.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The vertices of the polygon at this position. There are none if there is no such polygon.
    pub fn polygon(&self, polygon: usize) -> &[Vertex] {
        let rest = &self.vertices[self.vertices.partition_point(|v| v.polygon < polygon)..];
        &rest[..rest.partition_point(|v| v.polygon == polygon)]
    }

    /// The smallest rectangle that holds every vertex.
    pub fn bounds(&self) -> Option<Rect> {
        let xs = self.vertices.iter().map(|vertex| vertex.point.x);
        let ys = self.vertices.iter().map(|vertex| vertex.point.y);
        let (x0, y0) = (xs.clone().min()?, ys.clone().min()?);
        Some(Rect::new(x0, y0, xs.max()?, ys.max()?))
    }

    /// The v-image of the merged polygons, with no margin: the thesis's `img`.
    ///
    /// # Errors
    ///
    /// It has too many pixels, or a slanted edge. The error gives material *n* as layer *n*/0.
    pub fn image(&self, options: &Options) -> Result<VImage, Error> {
        let layer = |material: Material| Layer::new(material.number().into(), 0);
        let mut drawing = Drawing::new();
        for polygon in self.vertices.chunk_by(|a, b| a.polygon == b.polygon) {
            let points = Vec::from_iter(polygon.iter().map(Vertex::point));
            drawing.add_polygon(layer(polygon[0].material), &points);
        }
        let layers = Vec::from_iter(Material::all().map(|material| (layer(material), material)));
        let shapes = image::merged(&Layout::new(drawing)?, &layers, options)?;
        Lines::through(shapes.iter().map(|(_, region)| region)).paint(
            shapes.iter().map(|(pixel, region)| (*pixel, region)),
            options,
        )
    }
}
