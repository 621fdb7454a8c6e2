//! Reading and flattening GDSII.

mod bad_input;
mod elements;
mod flaws;
mod hierarchy;
mod limits;
mod oasis;
mod rules;

use vimage_2d::gds::{
    FlattenError, FlattenLimits, Library, Placement, ReadError, ReadOptions, Writer,
};
use vimage_2d::{Drawing, Layer, Layout, Orientation, Point, Rect, Region};

const METAL: Layer = Layer::new(68, 20);
const VIA: Layer = Layer::new(68, 44);

/// A file in nanometres whose first cell, `top`, has been started.
fn file() -> Writer {
    let mut writer = Writer::new(1e-9);
    writer.cell("top");
    writer
}

fn read(writer: &mut Writer) -> Library {
    Library::read(&writer.finish()[..]).unwrap()
}

fn flatten(writer: &mut Writer) -> Result<Drawing, FlattenError> {
    read(writer).flatten("top", &[METAL], FlattenLimits::default())
}

fn at(x: i32, y: i32) -> Placement {
    Placement::new(x, y, Orientation::R0)
}

fn points(pairs: &[(i32, i32)]) -> Vec<Point> {
    pairs.iter().map(|&(x, y)| Point::new(x, y)).collect()
}

fn merged(drawing: Drawing, layer: Layer) -> Region {
    let everywhere = Rect::new(i32::MIN, i32::MIN, i32::MAX, i32::MAX);
    Layout::new(drawing)
        .unwrap()
        .clip(layer, everywhere)
        .unwrap()
}

fn union(rects: &[[i32; 4]]) -> Region {
    let mut drawing = Drawing::new();
    for &[x0, y0, x1, y1] in rects {
        drawing.add_rect(METAL, Rect::new(x0, y0, x1, y1));
    }
    merged(drawing, METAL)
}

#[track_caller]
fn assert_covers(writer: &mut Writer, rects: &[[i32; 4]]) {
    assert_eq!(merged(flatten(writer).unwrap(), METAL), union(rects));
}
