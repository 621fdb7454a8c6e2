//! The flags that say what may stand next to a match.

use keysift::Boundary;

use crate::error::Error;

#[derive(clap::Args)]
#[command(next_help_heading = "Boundaries")]
pub(crate) struct BoundaryArgs {
    /// Take only the matches whose two ends pass this rule
    #[arg(long, value_name = "RULE", ignore_case = true)]
    boundary: Option<Rule>,

    /// Count CHARS as word characters too, with -w or the rules word and cjk
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    word_chars: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Rule {
    /// No word character touches it, as with -w
    Word,
    /// The same, except beside Chinese, Japanese, Thai, Lao, Khmer and Burmese
    Cjk,
    /// It is a whole host name, a subdomain's parent, or an address that is listed or in a listed range, in any case or spelling
    Host,
    /// Anything may touch it, also where a hosts file or an adblock list is given
    None,
}

impl BoundaryArgs {
    pub(crate) fn is_given(&self) -> bool {
        self.boundary.is_some() || self.word_chars.is_some()
    }

    /// The boundary that these flags and `-w` name, if any.
    pub(crate) fn chosen(&self, word_regexp: bool) -> Result<Option<Boundary>, Error> {
        let usage = |advice: &str| Err(Error::Usage(advice.into()));
        let rule = self.boundary.or(word_regexp.then_some(Rule::Word));
        if word_regexp && rule != Some(Rule::Word) {
            return usage("-w is `--boundary word`; give only one boundary");
        }
        let boundary = match (rule, &self.word_chars) {
            (Some(Rule::Word), _) => Boundary::word(),
            (Some(Rule::Cjk), _) => Boundary::cjk(),
            (Some(Rule::Host), None) => Boundary::host(),
            (Some(Rule::None), None) => Boundary::default(),
            (None, None) => return Ok(None),
            (_, Some(_)) => return usage("--word-chars needs -w, or --boundary word or cjk"),
        };
        Ok(Some(match &self.word_chars {
            Some(chars) if chars.contains('\n') => return usage("a line end is never in a word"),
            Some(chars) => boundary.with_word_chars(chars),
            None => boundary,
        }))
    }
}
