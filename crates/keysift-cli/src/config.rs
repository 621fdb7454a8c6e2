//! The one place where the flags of `keysift search` are weighed against each other.

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal, Read};

use keysift::{Boundary, CaseMode};
use keysift_io::{Decoded, Encoding, Opener, UTF_8_MARK};
use keysift_lists::Purpose;

use crate::args::{FileArgs, FormatArgs, NameRule, OutputArgs, ReportArgs, SearchArgs, When};
use crate::error::Error;
use crate::fasta::SequenceFlags;
use crate::grep::Locale;
use crate::keywords::{Keywords, SearcherConfig};
use crate::print::{Palette, Style};
use crate::select::{Criteria, Extent};
use crate::walk::{Glob, Walk};

/// Each glob of `--exclude-from` is tried on every name, so no useful file has more.
const MAX_GLOB_BYTES: u64 = 4 << 20;

/// What a search says about each text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Report {
    Lines,
    Matches,
    LineCount,
    MatchCount,
    Tally,
    Unmatched,
    Json,
    Name { if_selected: bool },
    Nothing,
}

/// What becomes of a text that holds a NUL.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Binary {
    /// A message stands for its lines.
    Mention,
    Text,
    Skip,
}

#[derive(Clone, Copy)]
pub(crate) struct ContextSize {
    pub(crate) before: u64,
    pub(crate) after: u64,
}

/// Whether matches can run from one line into the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Crossing {
    Never,
    /// They can, and the whole text is searched as one line.
    MatchesOnly,
    /// They can, and the lines that they touch are needed too.
    WithLines,
}

/// How each text is searched.
pub(crate) struct ScanConfig {
    pub(crate) report: Report,
    pub(crate) binary: Binary,
    pub(crate) opener: Opener,
    pub(crate) max_count: u64,
    /// Even a context of no lines brings group separators.
    pub(crate) context: Option<ContextSize>,
    /// The characters of its line to show on either side of a match.
    pub(crate) excerpt: Option<usize>,
    pub(crate) label: Option<Vec<u8>>,
    /// The most bytes to hold of one line, and of the lines before a match.
    pub(crate) max_buffer: usize,
    /// Whether a document whose text cannot be read is an error, and not a binary file.
    pub(crate) wants_documents: bool,
}

/// All that `keysift search` is to do.
pub(crate) struct SearchConfig {
    pub(crate) searcher: SearcherConfig,
    /// Under `--fasta`.
    pub(crate) sequences: Option<SequenceFlags>,
    pub(crate) walk: Walk,
    pub(crate) criteria: Criteria,
    pub(crate) scan: ScanConfig,
    pub(crate) style: Style,
    /// With none, one for each core.
    threads: Option<usize>,
    pub(crate) unbuffered: bool,
    pub(crate) hides_failures: bool,
    pub(crate) shows_stats: bool,
    pub(crate) tallies_as_json: bool,
}

impl SearchConfig {
    /// With a locale, the flags mean what they do to grep.
    pub(crate) fn new(args: SearchArgs, grep: Option<Locale>) -> Result<Self, Error> {
        let SearchArgs {
            mut keywords,
            selection,
            output,
            reports,
            format,
            files,
            reading,
            ..
        } = args;
        let mut operands = args.operands.into_iter();
        if !keywords.are_given() {
            let advice = "no keyword given; name one, or use -e KEYWORD or -f FILE";
            let keyword = operands.next().ok_or_else(|| Error::Usage(advice.into()))?;
            keywords.lists.regexp.push(keyword);
        }
        let hex = keywords.lists.format.hex;
        // Hex keywords are sought in files as they are.
        let unpacks = reading.search_zip || !(reading.no_search_zip || hex);
        let encoding = (reading.encoding).map_or((!hex).then_some(Encoding::UTF_8), |it| it.0);
        let walk = walk(operands, &files, grep, unpacks)?;

        let sequences = args.sequences.flags();
        let report = match Report::chosen(&output, &reports) {
            Report::Lines if sequences.is_some() => Report::Matches,
            report => report,
        };
        let tallies_as_json = report == Report::Tally && reports.json;
        if grep.is_none() && keywords.use_stdin() && walk.uses_stdin() {
            return Err(Error::Usage(
                "standard input cannot hold both the keywords and the text".into(),
            ));
        }
        if selection.invert_match && report.is_of_matches() && !report.quotes_text() {
            return Err(Error::Usage(
                "-v selects lines without matches, so --count-matches, --tally and --json \
                 would have nothing to report"
                    .into(),
            ));
        }
        if selection.line_regexp && args.boundary.is_given() {
            return Err(Error::Usage(
                "-x matches whole lines, so it takes no boundary".into(),
            ));
        }
        // As in grep, a whole line is a whole word too.
        let boundary = match selection.line_regexp {
            true => Some(Boundary::default()),
            false => args.boundary.chosen(selection.word_regexp)?,
        };
        let criteria = Criteria {
            extent: match selection.line_regexp {
                true => Extent::Line,
                false => Extent::Anything,
            },
            is_line_and_word: selection.line_regexp && selection.word_regexp,
            invert: selection.invert_match,
            overlapping: reports.overlapping || reports.unmatched,
            line_end: if reading.null_data { 0 } else { b'\n' },
            grep,
        };
        let before = format.before_context.or(format.context);
        let after = format.after_context.or(format.context);
        let has_context = report.quotes_text() && before.or(after).is_some();
        let scan = ScanConfig {
            report,
            binary: match files.binary_files {
                _ if files.text || hex => Binary::Text,
                _ if files.skip_binary => Binary::Skip,
                named => named.unwrap_or(Binary::Mention),
            },
            opener: Opener::new().unpack(unpacks).encoding(encoding),
            max_count: selection.max_count.unwrap_or(u64::MAX),
            context: has_context.then_some(ContextSize {
                before: before.unwrap_or(0),
                after: after.unwrap_or(0),
            }),
            excerpt: reports.excerpt,
            max_buffer: reading.max_buffer,
            wants_documents: unpacks,
            label: format.label.clone().map(OsString::into_encoded_bytes),
        };
        Ok(Self {
            searcher: SearcherConfig::from(keywords)
                .meant_for(sequences.map_or(Purpose::Text, |_| Purpose::Sequences))
                .with_tags(report == Report::Json || tallies_as_json || sequences.is_some())
                .folding(grep.map_or(CaseMode::UnicodeInsensitive, Locale::folding))
                .with_boundary(boundary),
            style: style(format, report, criteria, &walk),
            sequences,
            walk,
            criteria,
            scan,
            threads: reading.threads.filter(|&count| count > 0).map(usize::from),
            unbuffered: output.line_buffered || io::stdout().is_terminal(),
            hides_failures: output.no_messages,
            shows_stats: reports.stats,
            tallies_as_json,
        })
    }

    pub(crate) fn threads(&self) -> usize {
        crate::parallel::threads(self.threads.unwrap_or(0)).get()
    }

    /// Weighs what the keywords hold against the flags.
    pub(crate) fn adapt_to(&mut self, keywords: &Keywords) -> Result<Crossing, Error> {
        let has_boundary = *keywords.searcher.boundary() != Boundary::default();
        if has_boundary && self.criteria.extent == Extent::Anything {
            self.criteria.extent = Extent::Bounded;
        }
        let exceptions = keywords.searcher.exceptions();
        let is_in_exception = |byte| exceptions.is_some_and(|it| it.as_bytes().contains(&byte));
        let has_nul = keywords.has_nul || is_in_exception(0);
        if has_nul && self.criteria.grep.is_none() {
            self.scan.binary = Binary::Text;
        }
        // grep takes `-v` with no keywords for a plain search that selects everything.
        if self.criteria.invert && (keywords.has_empty || !keywords.searcher.keywords().is_empty())
        {
            self.style.palette.invert();
        }
        let spans_lines = match self.criteria.line_end {
            0 => has_nul,
            // Lines can still be selected where only an exception crosses them, but not compared whole.
            _ if self.criteria.extent == Extent::Line && !keywords.searcher.ignores_spacing() => {
                keywords.has_line_feed || is_in_exception(b'\n')
            }
            _ => keywords.has_line_feed,
        };
        let needs_lines = [
            (self.scan.report == Report::Lines, "printing lines"),
            (self.scan.report == Report::LineCount, "-c"),
            (self.scan.context.is_some(), "context"),
            (self.scan.max_count != u64::MAX, "-m"),
            (self.scan.excerpt.is_some(), "--excerpt"),
            (self.criteria.invert, "-v"),
            (self.criteria.extent == Extent::Line, "-x"),
        ];
        let wraps = self.criteria.line_end == b'\n'
            && self.criteria.extent != Extent::Line
            && (keywords.searcher.ignores_spacing() || exceptions.is_some())
            && keywords.searcher.matches_line_feeds();
        match needs_lines.iter().find(|(is_on, _)| *is_on) {
            Some((_, what)) if spans_lines => Err(Error::Usage(format!(
                "a keyword{} holds a line end, which rules out {what}; such keywords are found by \
                 -o, -q, -l, -L, --count-matches, --tally and --json",
                exceptions.map_or("", |_| " or an exception")
            ))),
            Some(_) if wraps => Ok(Crossing::WithLines),
            None if spans_lines || wraps => Ok(Crossing::MatchesOnly),
            _ => Ok(Crossing::Never),
        }
    }

    /// Whether it is plain that no line can be selected. grep then opens no text and prints no count.
    pub(crate) fn is_hopeless(&self, keywords: &Keywords) -> bool {
        let has_none = keywords.searcher.keywords().is_empty();
        let selects_none = match keywords.has_empty {
            true => has_none && self.criteria.invert && self.criteria.extent == Extent::Anything,
            false => has_none && !self.criteria.invert,
        };
        (selects_none || self.scan.max_count == 0)
            && self.scan.report != (Report::Name { if_selected: false })
    }
}

fn walk(
    operands: impl Iterator<Item = OsString>,
    files: &FileArgs,
    grep: Option<Locale>,
    enters_archives: bool,
) -> Result<Walk, Error> {
    let walk = Walk::new(operands)
        .directories(files.directories.0)
        .enter_archives(enters_archives);
    let walk = files.devices.into_iter().fold(walk, Walk::devices);
    with_name_rules(walk, &files.rules.0, &files.exclude_dir, grep)
}

/// Adds what `--include`, `--exclude`, `--exclude-from` and `--exclude-dir` say.
pub(crate) fn with_name_rules(
    mut walk: Walk,
    rules: &[NameRule],
    excluded_directories: &[OsString],
    grep: Option<Locale>,
) -> Result<Walk, Error> {
    let glob = |pattern: &[u8]| match grep {
        Some(Locale::Bytes) => Glob::of_bytes(pattern),
        _ => Glob::new(pattern),
    };
    for rule in rules {
        walk = match rule {
            NameRule::Include(pattern) => walk.include(glob(pattern.as_encoded_bytes())),
            NameRule::Exclude(pattern) => walk.exclude(glob(pattern.as_encoded_bytes())),
            NameRule::ExcludeFrom(list) => {
                let mut globs = Vec::new();
                let read = list.open().and_then(|mut file| match grep {
                    Some(_) => file.read_to_end(&mut globs),
                    None => (list.unpacked(file)?.take(MAX_GLOB_BYTES + 1)).read_to_end(&mut globs),
                });
                read.map_err(|cause| list.unreadable(cause))?;
                if grep.is_none() {
                    globs = as_text(&globs).map_err(|cause| list.unreadable(cause))?;
                }
                let globs = globs.strip_prefix(UTF_8_MARK).unwrap_or(&globs);
                let lines = globs
                    .split(|&byte| byte == b'\n' || (byte == b'\r' && grep.is_none()))
                    .map(<[u8]>::trim_ascii_end);
                lines
                    .filter(|it| !it.is_empty())
                    .map(glob)
                    .fold(walk, Walk::exclude)
            }
        };
    }
    let directories = excluded_directories.iter().map(|pattern| {
        let pattern = pattern.as_encoded_bytes();
        let last = pattern.iter().rposition(|&byte| byte != b'/');
        glob(&pattern[..last.map_or(pattern.len(), |at| at + 1)])
    });
    Ok(directories.fold(walk, Walk::exclude_directories))
}

/// A file of globs as its editor shows it. With no byte-order mark it is bytes, as file names are.
fn as_text(saved: &[u8]) -> io::Result<Vec<u8>> {
    if saved.len() as u64 > MAX_GLOB_BYTES {
        return Err(io::Error::other("the globs pass the limit of 4 MiB"));
    }
    let mut text = Vec::new();
    match Encoding::of_mark(saved).map_err(io::Error::other)? {
        Some(encoding) => _ = Decoded::verbatim(saved, encoding).read_to_end(&mut text)?,
        None => text.extend(saved),
    }
    match text.contains(&0) {
        true => Err(io::Error::other(
            "a glob holds a NUL; save the file as UTF-8",
        )),
        false => Ok(text),
    }
}

fn style(format: FormatArgs, report: Report, criteria: Criteria, walk: &Walk) -> Style {
    let colored = match format.color.unwrap_or(When::Never) {
        When::Never => false,
        When::Always => true,
        When::Auto => {
            io::stdout().is_terminal() && env::var_os("TERM").is_some_and(|name| name != "dumb")
        }
    };
    let palette = || {
        let is_codes =
            |it: &String| !it.is_empty() && it.bytes().all(|it| it == b';' || it.is_ascii_digit());
        let older = env::var("GREP_COLOR")
            .ok()
            .filter(|it| criteria.grep.is_some() && is_codes(it));
        let older = older
            .map(|codes| format!("mt={codes}:"))
            .unwrap_or_default();
        Palette::new(&(older + &env::var("GREP_COLORS").unwrap_or_default()))
    };
    let separator = format.group_separator.unwrap_or_else(|| "--".into());
    Style {
        names: format.with_filename || (!format.no_filename && walk.is_plural()),
        member_names: !format.no_filename,
        null_after_name: format.null,
        line_numbers: format.line_number && report.quotes_text(),
        byte_offsets: format.byte_offset && report.quotes_text(),
        tabs: format.initial_tab,
        line_end: criteria.line_end,
        group_separator: (!format.no_group_separator).then(|| separator.into_encoded_bytes()),
        palette: colored.then(palette).unwrap_or_default(),
    }
}

impl Report {
    fn chosen(output: &OutputArgs, reports: &ReportArgs) -> Self {
        let by_rank = [
            (output.quiet, Self::Nothing),
            (output.files_with_matches, Self::Name { if_selected: true }),
            (
                output.files_without_match,
                Self::Name { if_selected: false },
            ),
            (output.count, Self::LineCount),
            (reports.count_matches, Self::MatchCount),
            (reports.tally, Self::Tally),
            (reports.json, Self::Json),
            (reports.unmatched, Self::Unmatched),
            (
                output.only_matching || reports.excerpt.is_some(),
                Self::Matches,
            ),
        ];
        let first = by_rank.into_iter().find(|&(is_on, _)| is_on);
        first.map_or(Self::Lines, |(_, report)| report)
    }

    /// Whether the output holds parts of the text.
    pub(crate) fn quotes_text(self) -> bool {
        matches!(self, Self::Lines | Self::Matches)
    }

    pub(crate) fn is_of_matches(self) -> bool {
        matches!(
            self,
            Self::Matches | Self::MatchCount | Self::Tally | Self::Unmatched | Self::Json
        )
    }

    /// Whether only the number of selected lines matters.
    pub(crate) fn is_of_selection(self) -> bool {
        self == Self::LineCount || self.needs_one_line()
    }

    /// Whether a text's first selected line settles its result.
    pub(crate) fn needs_one_line(self) -> bool {
        matches!(self, Self::Name { .. } | Self::Nothing)
    }
}
