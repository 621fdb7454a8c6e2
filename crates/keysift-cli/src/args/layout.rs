//! The flags of `keysift layout`.

use std::ffi::OsString;

use clap::ValueEnum;
use vimage_2d::gds::ReadOptions;
use vimage_2d::{Layer, Length, SearchOptions, vimage};

use super::needs::Need;

pub(super) const NEEDS: [Need; 5] = [
    Need {
        flags: &["--empty-layers"],
        one_of: &["LAYOUT", "--like"],
        unless: &["--dont-care-layer"],
    },
    Need {
        flags: &["--max-copies"],
        one_of: &["--tolerance"],
        unless: &[],
    },
    Need {
        flags: &["--attribute-size", "--max-pixels", "--allow-misses"],
        one_of: &["--method vimage"],
        unless: &[],
    },
    Need {
        flags: &["--top", "--threads", "--max-matches", "--allow-misses"],
        one_of: &["LAYOUT", "--like"],
        unless: &["--info"],
    },
    // Saving rules takes neither of these, but their context does.
    Need {
        flags: &["--tolerance", "--method"],
        one_of: &["LAYOUT", "--like"],
        unless: &["--output", "--format"],
    },
];

/// Merging and searching take some hundreds of bytes for each shape, on each thread. The library
/// allows more, since its callers may flatten a whole chip, but a tile is cut until it fits.
const MAX_SHAPES: usize = 2_000_000;

const USAGE: &str = "keysift layout [OPTIONS] RULES LAYOUT
       keysift layout [OPTIONS] --like X0,Y0,X1,Y1 --layers LAYERS LAYOUT
       keysift layout --info LAYOUT";

#[derive(clap::Args)]
#[command(override_usage = USAGE)]
pub(crate) struct LayoutArgs {
    /// GDSII or OASIS with a rule in each top cell, or rules typed as grids; left out with --like
    #[arg(value_name = "RULES")]
    pub(crate) first: Option<OsString>,

    /// The GDSII or OASIS to search, perhaps compressed; `-` is standard input
    #[arg(value_name = "LAYOUT")]
    pub(crate) second: Option<OsString>,

    /// The cell of LAYOUT to search [default: its only top cell]
    #[arg(long, value_name = "CELL")]
    pub(crate) top: Option<String>,

    /// The layer of each rule's window [default: 0/0]
    #[arg(long, value_name = "LAYER", conflicts_with = "like")]
    pub(crate) window_layer: Option<Layer>,

    /// The layer that marks the areas of a rule where anything may lie
    #[arg(long, value_name = "LAYER")]
    pub(crate) dont_care_layer: Option<Layer>,

    /// In place of RULES, take this window of LAYOUT as a rule, in database units or ending in um; may be repeated
    #[arg(long, value_name = "[NAME=]X0,Y0,X1,Y1", value_parser = like)]
    #[arg(allow_hyphen_values = true, requires = "layers")]
    pub(crate) like: Vec<Like>,

    /// With --like, the layers that must be equal, such as 68/20,69/20
    #[arg(long, value_name = "LAYERS", value_delimiter = ',', requires = "like")]
    pub(crate) layers: Vec<Layer>,

    /// Go on though the layout has nothing on these layers, which rules compare
    #[arg(long, value_name = "LAYERS", value_delimiter = ',')]
    pub(crate) empty_layers: Vec<Layer>,

    /// Draw as KLayout does where it departs from the GDSII specification
    #[arg(long)]
    pub(crate) as_klayout: bool,

    /// Let each step between a rule's lines change by so much, such as 20, 0.02um or 10%
    #[arg(long, value_name = "D|P%", value_parser = tolerance, allow_hyphen_values = true)]
    pub(crate) tolerance: Option<Stretch>,

    /// Print only the numbers of rules and matches
    #[arg(short, long, conflicts_with_all = ["output", "format"])]
    pub(crate) count: bool,

    /// Also write the rules here, as GDSII; drawn or typed ones need no LAYOUT
    #[arg(long, value_name = "FILE")]
    pub(crate) save_rules: Option<OsString>,

    /// Print a layout's unit, its top cells with their bounds, and its layers with their shapes
    #[arg(long, conflicts_with_all = [
        "second", "like", "layers", "tolerance", "count", "save_rules", "output", "format", "method", "window_layer",
        "dont_care_layer", "attribute_size", "max_pixels", "max_copies", "max_matches",
        "max_shapes", "max_corners", "threads", "empty_layers",
    ])]
    pub(crate) info: bool,

    /// How to search
    #[arg(
        long,
        value_name = "METHOD",
        ignore_case = true,
        default_value = "exact"
    )]
    pub(crate) method: LayoutMethod,

    /// Stop with an error if a file's cells need more than SIZE bytes, at about 200 a shape [default: 1536M]
    #[arg(long, value_name = "SIZE", value_parser = super::memory::size)]
    pub(crate) max_memory: Option<usize>,

    /// Stop with an error if a tile, or the rules, would flatten to more than N shapes
    #[arg(long, value_name = "N", default_value_t = MAX_SHAPES)]
    pub(crate) max_shapes: usize,

    /// Stop with an error if the rules together have more than N corners
    #[arg(long, value_name = "N", default_value_t = SearchOptions::DEFAULT_MAX_CORNERS)]
    pub(crate) max_corners: usize,

    /// Stop with an error if a rule has more than N stretched copies to try at one place
    #[arg(long, value_name = "N", default_value_t = SearchOptions::DEFAULT_MAX_COPIES)]
    pub(crate) max_copies: u64,

    /// Stop with an error if more than N matches must be held, or 25 times as many listed
    #[arg(long, value_name = "N", default_value_t = SearchOptions::DEFAULT_MAX_MATCHES)]
    pub(crate) max_matches: usize,

    /// Search on N threads; 0 is one for each core
    #[arg(short = 'j', long, value_name = "N", default_value_t = 0)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=1024))]
    pub(crate) threads: u16,

    /// Write the matches, or the rules' context, here; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<OsString>,

    /// What to write [default: by the extension of -o, or else tsv]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub(crate) format: Option<LayoutOutput>,

    /// Go on though matches are missed that the exact method finds
    #[arg(long, help_heading = "With --method vimage")]
    pub(crate) allow_misses: bool,

    /// The width and height of an attribute in pixels, such as 2x3; N alone is a square [default: 3x1]
    #[arg(long, value_name = "WxH", value_parser = size, help_heading = "With --method vimage")]
    pub(crate) attribute_size: Option<(usize, usize)>,

    #[arg(long, value_name = "N", help_heading = "With --method vimage")]
    #[arg(help = format!(
        "Stop with an error if a v-image would have more than N pixels [default: {}]",
        vimage::Options::DEFAULT_MAX_PIXELS
    ))]
    pub(crate) max_pixels: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum LayoutMethod {
    /// Probe for corners, then compare the geometry
    Exact,
    /// Match the v-images of the rules in that of the layout; on a chip this misses matches, which is an error
    Vimage,
}

/// The names double as extensions.
#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum LayoutOutput {
    /// A match a line: rule, x_min, y_min, x_max, y_max
    #[value(alias = "txt")]
    Tsv,
    /// The rules, and the matches with their orientations
    Json,
    /// Markers for KLayout
    Lyrdb,
    /// A picture of the rules and where they match
    Svg,
    /// The rules' context, as Burmeister; needs no LAYOUT
    #[value(aliases = ["ctx", "burmeister"])]
    Cxt,
}

impl LayoutArgs {
    /// How to read the rules and the layout.
    pub(crate) fn reading(&self) -> ReadOptions {
        let options = ReadOptions::default()
            .lenient(true)
            .as_klayout(self.as_klayout);
        self.max_memory
            .into_iter()
            .fold(options, ReadOptions::max_memory)
    }
}

/// A window of the layout.
#[derive(Clone)]
pub(crate) struct Like {
    pub(crate) name: Option<String>,
    pub(crate) sides: [Length; 4],
}

#[derive(Clone, Copy)]
pub(crate) enum Stretch {
    Length(Length),
    Percent(f64),
}

fn like(text: &str) -> Result<Like, &'static str> {
    let (name, numbers) = text
        .rsplit_once('=')
        .map_or((None, text), |(name, rest)| (Some(name), rest));
    let sides = Length::parse_all(numbers.split(','))
        .ok()
        .and_then(|it| it.try_into().ok());
    let sides = sides.ok_or("expected four 32-bit whole numbers, in database units, such as -200,0,400,600, or such as 0,0,1.5,2um")?;
    match name {
        Some("") => Err("the name before = is empty"),
        _ => Ok(Like {
            name: name.map(String::from),
            sides,
        }),
    }
}

fn tolerance(text: &str) -> Result<Stretch, &'static str> {
    let stretch = match text.strip_suffix('%') {
        _ if text.trim_start().starts_with('-') => None,
        Some(number) => (number.trim().parse().ok())
            .filter(|it: &f64| it.is_finite())
            .map(Stretch::Percent),
        None => text.parse().ok().map(Stretch::Length),
    };
    stretch.ok_or(
        "expected database units, a length or a percentage, from 0 up, such as 20, 0.02um or 10%",
    )
}

fn size(text: &str) -> Result<(usize, usize), &'static str> {
    let (width, height) = text
        .split_once(['x', 'X', '×', ','])
        .unwrap_or((text, text));
    let side = |text: &str| text.trim().parse().ok().filter(|&side| side > 0);
    (side(width).zip(side(height))).ok_or("expected a width and a height from 1 up, such as 2x3")
}
