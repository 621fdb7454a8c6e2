//! The names by which a style sheet or a LaTeX document can restyle the parts of a drawing.

use crate::error::Error;
use crate::label::Side;

/// The names that the SVG and TikZ writers use for parts of their own.
const RESERVED: [&str; 3] = ["edge", "cover", "tag"];

/// What a drawing calls its nodes and its labels: their classes in SVG, and their styles in TikZ.
///
/// By default a node is an `element`, and the labels above, below and beside it are `upper`, `lower`
/// and `note`. An edge always has the class `edge` and the style `cover`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StyleNames {
    pub(crate) node: &'static str,
    labels: [&'static str; 3],
}

impl StyleNames {
    /// Names the nodes, and the labels on each [`Side`] of them. Avoid TikZ's own keys, such as
    /// `above`, since the picture would redefine them.
    ///
    /// # Errors
    ///
    /// It fails unless the names consist of ASCII letters, and differ from each other and from
    /// `edge`, `cover` and `tag`.
    pub fn new(
        node: &'static str,
        above: &'static str,
        below: &'static str,
        beside: &'static str,
    ) -> Result<Self, Error> {
        let names = [node, above, below, beside];
        for (position, name) in names.into_iter().enumerate() {
            let is_word = !name.is_empty() && name.bytes().all(|it| it.is_ascii_alphabetic());
            if !is_word || RESERVED.contains(&name) || names[..position].contains(&name) {
                return Err(Error::BadStyleName { name: name.into() });
            }
        }
        let labels = [above, below, beside];
        Ok(Self { node, labels })
    }

    pub(crate) fn label(&self, side: Side) -> &'static str {
        self.labels[side as usize]
    }
}

impl Default for StyleNames {
    fn default() -> Self {
        Self {
            node: "element",
            labels: ["upper", "lower", "note"],
        }
    }
}
