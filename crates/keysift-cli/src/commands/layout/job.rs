//! What the flags of `keysift layout` mean together.

use std::path::Path;

use clap::ValueEnum;
use keysift_io::Compression;
use vimage_2d::export::Format;
use vimage_2d::gds::{FlattenLimits, ReadOptions};
use vimage_2d::{Layer, RuleLayers, SearchOptions, vimage};

use crate::args::{LayoutArgs, LayoutMethod, LayoutOutput, Like, Stretch};
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;

pub(super) struct Job {
    pub(super) source: Source,
    pub(super) top: Option<String>,
    pub(super) dont_care: Option<Layer>,
    /// The layers that the layout may lack.
    pub(super) empty_layers: Vec<Layer>,
    pub(super) reading: ReadOptions,
    pub(super) limits: FlattenLimits,
    pub(super) options: SearchOptions,
    pub(super) tolerance: Option<Stretch>,
    /// `None` for the exact method.
    pub(super) vimage: Option<vimage::Options>,
    pub(super) allows_misses: bool,
    pub(super) product: Product,
    pub(super) destination: Destination,
    pub(super) saved_rules: Option<Destination>,
    /// With none, 0/0.
    pub(super) window_layer: Option<Layer>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Product {
    Matches(Format),
    Count,
    /// The rules'.
    Context,
    /// Only the rules are saved.
    Nothing,
}

impl Job {
    pub(super) fn rule_layers(&self) -> RuleLayers {
        let layers = self
            .window_layer
            .map_or(RuleLayers::default(), |it| RuleLayers::default().window(it));
        self.dont_care.map_or(layers, |it| layers.dont_care(it))
    }
}

/// Where the rules and the layout come from.
pub(super) enum Source {
    Drawn {
        rules: Input,
        /// Only the rules' context, and saving them, do without.
        layout: Option<Input>,
    },
    Like {
        /// Sorted by their names.
        windows: Vec<(String, Like)>,
        layers: Vec<Layer>,
        layout: Input,
    },
}

impl Source {
    pub(super) fn rules(&self) -> &Input {
        match self {
            Self::Drawn { rules, .. } => rules,
            Self::Like { layout, .. } => layout,
        }
    }

    pub(super) fn layout(&self) -> Option<&Input> {
        match self {
            Self::Drawn { layout, .. } => layout.as_ref(),
            Self::Like { layout, .. } => Some(layout),
        }
    }
}

impl TryFrom<LayoutArgs> for Job {
    type Error = Error;

    fn try_from(args: LayoutArgs) -> Result<Self, Error> {
        let usage = |advice: &str| Error::Usage(advice.into());
        let product = product(&args).map_err(usage)?;
        let options =
            SearchOptions::default().threads(crate::parallel::threads(args.threads.into()));
        Ok(Self {
            source: source(&args, product).map_err(usage)?,
            vimage: vimage_options(&args).map_err(usage)?,
            reading: args.reading(),
            allows_misses: args.allow_misses,
            empty_layers: args.empty_layers,
            top: args.top,
            dont_care: args.dont_care_layer,
            limits: FlattenLimits::default().max_shapes(args.max_shapes),
            options: options
                .max_corners(args.max_corners)
                .max_copies(args.max_copies)
                .max_matches(args.max_matches),
            tolerance: args.tolerance,
            product,
            window_layer: args.window_layer,
            saved_rules: args.save_rules.map(Destination::from),
            destination: (args.output).map_or(Destination::Stdout, Destination::from),
        })
    }
}

fn product(args: &LayoutArgs) -> Result<Product, &'static str> {
    let has_no_layout = args.like.is_empty() && args.second.is_none();
    if args.count {
        return Ok(Product::Count);
    } else if has_no_layout
        && args.save_rules.is_some()
        && args.output.is_none()
        && args.format.is_none()
    {
        return Ok(Product::Nothing);
    }
    let named = match args.output.clone().map(Destination::from) {
        None | Some(Destination::Stdout) => Some(LayoutOutput::Tsv),
        Some(Destination::File(path)) => named_by(&Compression::content_name(path)),
    };
    let advice = "the name after -o shows no format; add --format tsv, json, lyrdb, svg or cxt";
    Ok(match args.format.or(named).ok_or(advice)? {
        LayoutOutput::Tsv => Product::Matches(Format::Tsv),
        LayoutOutput::Json => Product::Matches(Format::Json),
        LayoutOutput::Lyrdb => Product::Matches(Format::Lyrdb),
        LayoutOutput::Svg => Product::Matches(Format::Svg),
        LayoutOutput::Cxt => Product::Context,
    })
}

fn named_by(path: &Path) -> Option<LayoutOutput> {
    LayoutOutput::from_str(path.extension()?.to_str()?, true).ok()
}

fn source(args: &LayoutArgs, product: Product) -> Result<Source, &'static str> {
    let searches = matches!(product, Product::Matches(_) | Product::Count);
    let [first, second] = [&args.first, &args.second].map(|it| it.clone().map(Input::from));
    let is_dont_care = |layer: Layer| args.dont_care_layer == Some(layer);
    let window_layer = args.window_layer.unwrap_or(Layer::new(0, 0));
    match (args.like.first(), first, second) {
        (Some(_), ..) if args.layers.iter().copied().any(is_dont_care) => {
            Err("--dont-care-layer is also one of --layers")
        }
        (Some(_), Some(layout), None) => {
            let mut layers = args.layers.clone();
            layers.sort_unstable();
            layers.dedup();
            Ok(Source::Like {
                windows: named(&args.like)?,
                layers,
                layout,
            })
        }
        (Some(_), ..) => Err("--like takes the rule from the layout, so give one file: LAYOUT"),
        _ if is_dont_care(window_layer) => Err("--dont-care-layer is also the window's layer"),
        (None, Some(Input::Stdin), Some(Input::Stdin)) => {
            Err("only one of RULES and LAYOUT can be standard input")
        }
        (None, Some(rules), layout) if layout.is_some() || !searches => {
            Ok(Source::Drawn { rules, layout })
        }
        _ => Err("give two files, RULES and LAYOUT, or else --like, --layers and LAYOUT"),
    }
}

/// The first with no name is `like`, and the others `like2` and so on.
fn named(windows: &[Like]) -> Result<Vec<(String, Like)>, &'static str> {
    let mut names = ["like".to_owned()]
        .into_iter()
        .chain((2..).map(|it| format!("like{it}")));
    let name = |it: &Like| Some((it.name.clone().or_else(|| names.next())?, it.clone()));
    let mut named = Vec::from_iter(windows.iter().filter_map(name));
    named.sort_by(|a, b| a.0.cmp(&b.0));
    match named.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        true => Err("two windows of --like have one name"),
        false => Ok(named),
    }
}

fn vimage_options(args: &LayoutArgs) -> Result<Option<vimage::Options>, &'static str> {
    if args.method == LayoutMethod::Exact {
        return Ok(None);
    }
    if args.tolerance.is_some() {
        return Err("--method vimage takes no --tolerance; leave out --method");
    }
    let mut options = vimage::Options::default();
    if let Some((width, height)) = args.attribute_size {
        options = options.attribute_size(width, height);
    }
    if let Some(limit) = args.max_pixels {
        options = options.max_pixels(limit);
    }
    Ok(Some(options))
}
