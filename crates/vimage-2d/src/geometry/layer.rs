//! The names of layers.

use std::fmt;
use std::str::FromStr;

/// A layer's number and datatype, written `68/20`. A number alone means datatype 0.
///
/// ```
/// use vimage_2d::Layer;
///
/// assert_eq!("68/20".parse(), Ok(Layer::new(68, 20)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Layer {
    number: u16,
    datatype: u16,
}

impl Layer {
    /// The layer with this number and datatype.
    pub const fn new(number: u16, datatype: u16) -> Self {
        Self { number, datatype }
    }

    /// The number before the slash.
    pub const fn number(self) -> u16 {
        self.number
    }

    /// The number after the slash.
    pub const fn datatype(self) -> u16 {
        self.datatype
    }
}

impl fmt::Display for Layer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.datatype)
    }
}

/// Text that names no [`Layer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a layer is a number and a datatype, each from 0 to 65535, such as 68/20")]
#[non_exhaustive]
pub struct ParseLayerError;

impl FromStr for Layer {
    type Err = ParseLayerError;

    fn from_str(text: &str) -> Result<Self, ParseLayerError> {
        let (number, datatype) = text.split_once('/').unwrap_or((text, "0"));
        let parse = |part: &str| part.trim().parse().map_err(|_| ParseLayerError);
        Ok(Self::new(parse(number)?, parse(datatype)?))
    }
}
