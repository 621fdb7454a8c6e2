//! Finds the narrow gaps between line ends, in wires that run both ways.

use vimage_2d::{Drawing, Layer, Layout, LayoutMatcher, Rect, Rule};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (metal, mut drawing) = (Layer::new(68, 20), Drawing::new());
    for (track, gap) in (0..).zip([140, 300, 140]) {
        let at = 1000 * track;
        drawing.add_rect(metal, Rect::new(0, at, 2000, at + 140));
        drawing.add_rect(metal, Rect::new(2000 + gap, at, 4000, at + 140));
        drawing.add_rect(metal, Rect::new(6000 + at, 0, 6140 + at, 2000));
        drawing.add_rect(metal, Rect::new(6000 + at, 2000 + gap, 6140 + at, 4000));
    }
    let layout = Layout::new(drawing)?;
    let rule = Rule::clip(
        "gap",
        &layout,
        Rect::new(1900, -100, 2240, 240),
        &[metal],
        None,
    )?;
    for found in LayoutMatcher::new(&[rule])?.find(&layout) {
        let window = found.window();
        println!(
            "{} at {}, {}",
            found.orientation(),
            window.x_min(),
            window.y_min()
        );
    }
    Ok(())
}
