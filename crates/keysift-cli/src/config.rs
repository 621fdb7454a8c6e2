//! The one place where flags are weighed against each other.

use crate::args::SearchArgs;
use crate::error::Error;
use crate::input::Input;
use crate::keywords::SearcherConfig;
use crate::print::Prefixes;
use crate::select::Overlap;

/// What a search says about each text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Report {
    Lines,
    Matches(Overlap),
    LineCount,
    MatchCount(Overlap),
    Nothing,
}

/// All that `keysift search` is to do.
pub(crate) struct SearchConfig {
    pub(crate) searcher: SearcherConfig,
    /// Never empty.
    pub(crate) texts: Vec<Input>,
    pub(crate) report: Report,
    pub(crate) prefixes: Prefixes,
}

impl TryFrom<SearchArgs> for SearchConfig {
    type Error = Error;

    fn try_from(args: SearchArgs) -> Result<Self, Error> {
        let (mut keywords, output) = (args.keywords, args.output);
        let mut operands = args.operands.into_iter();
        if !keywords.are_given() {
            let advice = "no keyword given; name one, or use -e KEYWORD or -f FILE";
            let keyword = operands.next().ok_or_else(|| Error::Usage(advice.into()))?;
            keywords.lists.regexp.push(keyword);
        }
        let mut texts: Vec<_> = operands.map(Input::from).collect();
        if texts.is_empty() {
            texts.push(Input::Stdin);
        }

        let overlap = if output.overlapping {
            Overlap::Allowed
        } else {
            Overlap::LeftmostLongest
        };
        let report = if output.quiet {
            Report::Nothing
        } else if output.count_matches {
            Report::MatchCount(overlap)
        } else if output.count {
            Report::LineCount
        } else if output.only_matching {
            Report::Matches(overlap)
        } else {
            Report::Lines
        };
        let prefixes = Prefixes {
            name: texts.len() > 1,
            line_number: output.line_number && report.quotes_text(),
            byte_offset: output.byte_offset && report.quotes_text(),
        };
        Ok(Self {
            searcher: keywords.into(),
            texts,
            report,
            prefixes,
        })
    }
}

impl Report {
    /// Whether the output holds parts of the text.
    pub(crate) fn quotes_text(self) -> bool {
        matches!(self, Self::Lines | Self::Matches(_))
    }
}
