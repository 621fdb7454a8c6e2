//! Collects a diagram's text, and runs the steps of the layout.
//!
//! [`grid`] arranges the nodes without regard to their labels. [`page`] turns that arrangement into
//! pixels and finds each label a place. The result is then framed by a margin and the caption.

use std::collections::BTreeMap;

use crate::diagram::{Diagram, Node};
use crate::error::Error;
use crate::geometry::{Point, RADIUS, Rect};
use crate::graph::Graph;
use crate::label::{Label, Side};
use crate::order::Order;
use crate::page::{self, Request};
use crate::style::StyleNames;
use crate::text::{self, FONT_SIZE};
use crate::{escape, grid};

/// The blank space round the drawing.
const MARGIN: f64 = 12.0;

/// The text of a [`Diagram`] that is yet to be laid out, from [`Diagram::builder`].
///
/// Any text is safe to pass: markup is escaped, and a control character is shown as its symbol, such
/// as `␊`. Setting the same thing twice keeps the later value.
#[derive(Clone, Debug)]
pub struct DiagramBuilder<'a> {
    order: &'a Order,
    /// For each node and side, the ways to break its label into lines.
    labels: BTreeMap<(usize, Side), Vec<Vec<String>>>,
    tooltips: BTreeMap<usize, String>,
    caption: Option<String>,
    styles: StyleNames,
}

impl Diagram {
    /// Starts a diagram of the order, with no text.
    ///
    /// ```
    /// use hasse_diagram::{Diagram, Order};
    ///
    /// let chain = Order::new(2, [(0, 1)])?;
    /// let centres = Diagram::builder(&chain).build()?.centres();
    /// assert!(centres[0].x() == centres[1].x() && centres[0].y() < centres[1].y());
    /// # Ok::<(), hasse_diagram::Error>(())
    /// ```
    pub fn builder(order: &Order) -> DiagramBuilder<'_> {
        DiagramBuilder {
            order,
            labels: BTreeMap::new(),
            tooltips: BTreeMap::new(),
            caption: None,
            styles: StyleNames::default(),
        }
    }
}

impl DiagramBuilder<'_> {
    /// Shows the names on one side of a node, with commas between them. No names make no label.
    ///
    /// A name is wrapped, and cut short after three lines. After five lines the label ends in a
    /// count of the names that are left out, such as `… 12 more`. A label [beside](Side::Beside) a
    /// node is cut short after one line.
    pub fn label(
        &mut self,
        node: usize,
        side: Side,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> &mut Self {
        let names = names.into_iter();
        let wrappings = match side {
            Side::Above | Side::Below => text::wrappings(names),
            // A taller label might not fit between the node's other two, and then no stretching of
            // the page would ever make room for it.
            Side::Beside => Vec::from_iter(text::single_line(names).map(|line| vec![line])),
        };
        self.labels.insert((node, side), wrappings);
        self
    }

    /// Sets the text that an SVG viewer shows when the pointer rests on a node. It may have several
    /// lines, and is never cut short.
    pub fn tooltip(&mut self, node: usize, text: impl Into<String>) -> &mut Self {
        self.tooltips.insert(node, text.into());
        self
    }

    /// Shows one line of text under the drawing.
    pub fn caption(&mut self, text: &str) -> &mut Self {
        self.caption = Some(escape::visible(text));
        self
    }

    /// Sets the classes that the nodes and labels have in SVG, and their styles in TikZ.
    pub fn style_names(&mut self, names: StyleNames) -> &mut Self {
        self.styles = names;
        self
    }

    /// Lays the diagram out. The same input always gives the same diagram.
    ///
    /// # Errors
    ///
    /// It fails if a label or a tooltip is for a node that the order does not have.
    pub fn build(&self) -> Result<Diagram, Error> {
        let nodes = self.order.len();
        let labelled = self.labels.keys().map(|(node, _)| node);
        if let Some(&node) = labelled
            .chain(self.tooltips.keys())
            .find(|&&it| it >= nodes)
        {
            return Err(Error::NoSuchNode { node, nodes });
        }
        let requests = self.requests();
        let graph = Graph::of(self.order);
        let (centres, places) = match self.order.is_empty() {
            true => Default::default(),
            false => page::lay_out(&graph, &grid::arrange(&graph), &requests),
        };

        let circles = centres.iter().map(|&it| Rect::at(it).grown(RADIUS));
        let boxes = circles.chain(places.iter().map(|it| it.rect));
        let (width, height, shift) = self.frame(boxes.reduce(Rect::union).unwrap_or_default());
        let mut nodes = Vec::from_iter(centres.iter().enumerate().map(|(node, centre)| Node {
            centre: Point {
                x: centre.x + shift.x,
                y: centre.y + shift.y,
            },
            labels: Vec::new(),
            tooltip: self.tooltips.get(&node).cloned(),
        }));
        for (&Request { node, side, .. }, place) in requests.iter().zip(places) {
            let lines = self.labels[&(node, side)][place.size].clone();
            let rect = place.rect.moved(shift);
            nodes[node].labels.push(Label { side, lines, rect });
        }
        let (x, y) = (width / 2.0, height - MARGIN);
        Ok(Diagram {
            width,
            height,
            nodes,
            edges: graph.edges,
            caption: self.caption.clone().map(|text| (text, Point { x, y })),
            styles: self.styles,
        })
    }

    /// Measures the labels that need a place.
    fn requests(&self) -> Vec<Request> {
        let labels = self.labels.iter().filter(|(_, it)| !it.is_empty());
        Vec::from_iter(labels.map(|(&(node, side), wrappings)| {
            let sizes = wrappings.iter().map(|it| text::size(it, side.font_size()));
            let sizes = sizes.collect();
            Request { node, side, sizes }
        }))
    }

    /// The width and height of a page that holds the drawing and the caption, and the shift that
    /// centres the drawing on that page.
    fn frame(&self, drawing: Rect) -> (f64, f64, Point) {
        let drawing = drawing.grown(MARGIN);
        let caption_width = self.caption.as_deref().map_or(0.0, text::width) + 2.0 * MARGIN;
        let footer = self.caption.as_ref().map_or(0.0, |_| 2.0 * FONT_SIZE);
        let width = (drawing.right - drawing.left).max(caption_width).ceil();
        let height = (drawing.bottom - drawing.top + footer).ceil();
        let shift = Point {
            x: (width - drawing.left - drawing.right) / 2.0,
            y: -drawing.top,
        };
        (width, height, shift)
    }
}
