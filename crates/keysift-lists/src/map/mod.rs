//! Maps, which give each keyword a replacement.
//!
//! A map of two columns between tabs is taken literally, so that it can replace quotes and spaces.
//! Any other is a table.

mod table;

use keysift::{Replacer, Searcher, SearcherBuilder};
use keysift_io::escape;
use keysift_table::is_comment;

use crate::collector::{Collector, Role};
use crate::entry::trim;
use crate::error::excerpt;
use crate::formats::json;
use crate::source::{TELLING_ENTRIES, Text, as_str};
use crate::{Cause, Error, Format, List, ListReader, Lists, decode_hex};

/// The settings that only a map has.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct MapOptions {
    hex_replacements: bool,
    unquote: bool,
}

impl MapOptions {
    /// Takes each replacement for bytes in hex.
    pub fn hex_replacements(mut self, yes: bool) -> Self {
        self.hex_replacements = yes;
        self
    }

    /// Reads even a map of two columns between tabs as a table, whose cells may be quoted.
    pub fn unquote(mut self, yes: bool) -> Self {
        self.unquote = yes;
        self
    }
}

/// Keywords and their replacements, from [`ListReader::read_map`].
#[derive(Clone, Debug)]
pub struct Map {
    name: String,
    lists: Lists,
    replacements: Replacements,
}

#[derive(Clone, Debug, Default)]
struct Replacements {
    bytes: Vec<u8>,
    /// For each keyword, where its replacement ends in `bytes`, and its line.
    entries: Vec<(usize, u64)>,
}

impl Replacements {
    fn get(&self, keyword: usize) -> &[u8] {
        let start = keyword.checked_sub(1).map_or(0, |it| self.entries[it].0);
        &self.bytes[start..self.entries[keyword].0]
    }
}

/// Takes the rows of a map in either form.
struct Pairs<'p, 'r> {
    out: &'p mut Collector<'r>,
    replacements: Replacements,
    options: MapOptions,
}

impl Pairs<'_, '_> {
    fn add(&mut self, keyword: &[u8], replacement: &[u8], line: u64) -> Result<(), Cause> {
        if keyword.is_empty() {
            return Err(Cause::Empty);
        }
        let decoded = self
            .options
            .hex_replacements
            .then(|| decode_hex(replacement.trim_ascii()))
            .transpose()?;
        let (replacement, Replacements { bytes, entries }) = (
            decoded.as_deref().unwrap_or(replacement),
            &mut self.replacements,
        );
        self.out.add(keyword)?;
        self.out.take(0, replacement.len())?;
        bytes.try_reserve(replacement.len())?;
        entries.try_reserve(1)?;
        bytes.extend_from_slice(replacement);
        entries.push((bytes.len(), line));
        Ok(())
    }

    fn add_raw(&mut self, line: &[u8], number: u64) -> Result<(), Cause> {
        let tab = memchr::memchr(b'\t', line).ok_or(Cause::NoReplacement)?;
        self.add(&line[..tab], &line[tab + 1..], number)
    }

    fn add_literal(&mut self, line: &str, number: u64) -> Result<(), Cause> {
        let reader = self.out.reader;
        let Some(line) = reader.uncommented(line).filter(|it| !is_remark(it)) else {
            return Ok(());
        };
        let (keyword, replacement) = literal_pair(line)?;
        let tidy = |side| if reader.trim { trim(side) } else { side };
        self.add(
            tidy(keyword).as_bytes(),
            tidy(replacement).as_bytes(),
            number,
        )
    }
}

/// With a tab, a line such as `#⇥number` is a pair.
fn is_remark(line: &str) -> bool {
    is_comment(line.as_bytes()) && !line.contains('\t')
}

fn literal_pair(line: &str) -> Result<(&str, &str), Cause> {
    let (keyword, rest) = line.split_once('\t').ok_or(Cause::NoReplacement)?;
    match rest.split_once('\t').unwrap_or((rest, "")) {
        // Spreadsheets pad rows with empty columns.
        (replacement, more) if more.trim().is_empty() => Ok((keyword, replacement)),
        _ => Err(Cause::Malformed(
            "more than two columns, in a map of two".into(),
        )),
    }
}

impl ListReader {
    /// Reads a map, and any lists of exceptions.
    ///
    /// ```
    /// use keysift_lists::{List, ListReader, MapOptions};
    ///
    /// let map = List::from_reader("pets.csv", &b"old;new\ncat;\"dog; old\"\n"[..]);
    /// let map = ListReader::new().read_map(map, None::<List>, MapOptions::default())?;
    /// let (_, replacer) = map.build(&keysift::Searcher::builder())?;
    /// assert_eq!(replacer.replace("an old cat"), b"an old dog; old");
    /// # Ok::<(), keysift_lists::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read), or a row has no keyword or no replacement.
    pub fn read_map(
        &self,
        map: impl Into<List>,
        exceptions: impl IntoIterator<Item: Into<List>>,
        options: MapOptions,
    ) -> Result<Map, Error> {
        let (origin, reader) = (
            map.into().0,
            self.clone().drop_tags(true).allow_empty(false),
        );
        let (name, mut collector) = (escape(origin.name()), Collector::new(&reader, false));
        collector.start_list(origin.name(), Role::Keywords);
        collector.keeps_repeats = true;
        let mut pairs = Pairs {
            out: &mut collector,
            replacements: Replacements::default(),
            options,
        };
        let read = match self.raw {
            true => (origin.open().map_err(Error::from))
                .and_then(|it| self.for_each_line(it, |line, number| pairs.add_raw(line, number))),
            false => Text::open(origin, self).and_then(|text| self.read_pairs(text, &mut pairs)),
        };
        let replacements = read
            .map(|()| pairs.replacements)
            .map_err(|error| error.in_list(&name))?;
        let (exceptions, _) = self.files(exceptions)?;
        let is_alone = exceptions.len() == 1;
        reader.read_all(exceptions, Role::Exceptions, is_alone, &mut collector)?;
        let other_memory = replacements.bytes.len() + size_of_val(&replacements.entries[..]);
        let lists = Lists {
            other_memory,
            ..collector.finish()?
        };
        Ok(Map {
            name,
            lists,
            replacements,
        })
    }

    fn read_pairs(&self, text: Text, pairs: &mut Pairs) -> Result<(), Error> {
        let lines = text
            .head()
            .split(['\n', '\r'])
            .filter_map(|it| self.uncommented(it));
        let lines = Vec::from_iter(lines.filter(|it| !is_remark(it)).take(TELLING_ENTRIES));
        let is_literal = match self.format {
            Some(Format::Lines) => true,
            Some(Format::Table) => false,
            Some(other) => {
                return Err(Cause::Malformed(format!(
                    "a map is lines or a table, and never {other}"
                ))
                .into());
            }
            None if json::is_likely(&text, false) && !lines.iter().all(|it| it.contains('\t')) => {
                return Err(
                    Cause::Malformed("a map is lines or a table, and this is JSON".into()).into(),
                );
            }
            None => !pairs.options.unquote && lines.iter().all(|it| literal_pair(it).is_ok()),
        };
        let is_quoted = |cell: &str| cell.len() > 1 && cell.starts_with('"') && cell.ends_with('"');
        let has_quotes = |line: &&str| {
            literal_pair(line).is_ok_and(|(old, new)| is_quoted(old) && is_quoted(new))
        };
        if is_literal && self.format.is_none() && lines.len() > 1 && lines.iter().all(has_quotes) {
            let header =
                literal_pair(lines[0]).map(|(old, new)| [old, new].map(|it| it.trim_matches('"')));
            return match header.ok().and_then(table::header_columns) {
                Some(_) => table::read(text, pairs),
                None => Err(Cause::QuotedMap.at(text.line_of(lines[0]))),
            };
        }
        if !is_literal {
            return table::read(text, pairs);
        }
        let is_header = |line: &str| {
            literal_pair(line)
                .is_ok_and(|(old, new)| table::header_columns([old, new]) == Some((0, 1)))
        };
        let header = lines
            .first()
            .filter(|it| self.format.is_none() && lines.len() > 1 && is_header(it));
        let header_line = header.map_or(0, |it| text.line_of(it));
        self.for_each_line(text.into_reader(), |line, number| {
            match number > header_line {
                true => pairs.add_literal(as_str(line)?, number),
                false => Ok(()),
            }
        })
    }
}

impl Map {
    /// Its keywords, with what else [`Lists`] has.
    pub fn lists(&self) -> &Lists {
        &self.lists
    }

    /// Builds the searcher, as [`Lists::build`] does, and its replacer.
    ///
    /// # Errors
    ///
    /// The searcher cannot be built, or cannot tell apart two keywords whose replacements differ.
    pub fn build(&self, builder: &SearcherBuilder) -> Result<(Searcher, Replacer), Error> {
        let (searcher, replacements) = (self.lists.build(builder)?, &self.replacements);
        let mut is_checked = vec![false; replacements.entries.len()];
        for (first, keyword) in searcher.keywords().iter().enumerate() {
            if is_checked[first] {
                continue;
            }
            for other in searcher.equal_keywords(first) {
                is_checked[other] = true;
                if replacements.get(other) != replacements.get(first) {
                    let keyword = excerpt(searcher.keywords().get(other).unwrap_or(keyword));
                    let conflict = Cause::Conflict {
                        keyword,
                        first_line: replacements.entries[first].1,
                    };
                    return Err(conflict
                        .at(replacements.entries[other].1)
                        .in_list(&self.name));
                }
            }
        }
        let texts = (0..is_checked.len()).map(|it| replacements.get(it));
        let replacer = Replacer::per_keyword(&searcher, texts)?;
        Ok((searcher, replacer))
    }
}
