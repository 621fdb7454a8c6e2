//! The settings that name columns, and finding those columns among a table's headings.

use super::ReadError;

/// Which column names the objects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum NameColumn {
    /// The table is to show it.
    Unstated,
    First,
    Named(String),
    None,
}

impl NameColumn {
    /// Whether it says something that only a table can differ in.
    pub(super) fn is_unusual(&self) -> bool {
        matches!(self, Self::Named(_) | Self::None)
    }
}

/// The columns to skip and to keep, as the user wrote them.
#[derive(Clone, Debug, Default)]
pub(super) struct Selection {
    pub(super) skipped: Vec<String>,
    pub(super) kept: Vec<String>,
}

impl Selection {
    pub(super) fn is_given(&self) -> bool {
        !self.skipped.is_empty() || !self.kept.is_empty()
    }

    /// Whether some column goes by a heading, so that there must be a header.
    pub(super) fn uses_headings(&self) -> bool {
        let mut names = self
            .skipped
            .iter()
            .chain(&self.kept)
            .flat_map(|it| it.split(','));
        names.any(|it| it.trim().parse::<usize>().is_err())
    }

    pub(super) fn among(&self, headings: &[String]) -> Result<Chosen, ReadError> {
        let find = |lists: &[String]| {
            let each = lists.iter().map(|list| listed(list, headings));
            Result::<Vec<_>, _>::from_iter(each).map(|it| it.concat())
        };
        Ok(Chosen {
            skipped: find(&self.skipped)?,
            kept: find(&self.kept)?,
        })
    }
}

/// A [`Selection`] as positions, in the order given.
pub(super) struct Chosen {
    pub(super) skipped: Vec<usize>,
    pub(super) kept: Vec<usize>,
}

impl Chosen {
    pub(super) fn takes(&self, column: usize) -> bool {
        (self.kept.is_empty() || self.kept.contains(&column)) && !self.skipped.contains(&column)
    }
}

/// The columns with this heading; or else with it in another case, or with this number.
pub(super) fn named(name: &str, headings: &[String]) -> Result<Vec<usize>, ReadError> {
    let named = keysift_table::columns_named(headings.iter().map(String::as_str), name);
    match name.trim().parse::<usize>() {
        _ if !named.is_empty() => Ok(named),
        Ok(number) if (1..=headings.len()).contains(&number) => Ok(vec![number - 1]),
        _ => Err(ReadError::NoSuchColumn {
            name: name.into(),
            headings: headings.to_vec(),
        }),
    }
}

/// The columns that the whole text names, or else those that its parts between commas do.
fn listed(list: &str, headings: &[String]) -> Result<Vec<usize>, ReadError> {
    named(list, headings).or_else(|_| {
        let each = list.split_terminator(',').map(|name| named(name, headings));
        match Result::<Vec<_>, _>::from_iter(each)?.concat() {
            columns if columns.is_empty() => named(list, headings),
            columns => Ok(columns),
        }
    })
}

/// Whether people head a column of objects' names so, as with `name`, `user_id` or `PassengerId`.
pub(super) fn heads_names(heading: &str) -> bool {
    const WORDS: [&str; 16] = [
        "id",
        "name",
        "names",
        "object",
        "objects",
        "key",
        "index",
        "row",
        "rownames",
        "no",
        "nr",
        "#",
        "unnamed: 0",
        "gegenstand",
        "nom",
        "nombre",
    ];
    let lower = heading.trim_end_matches('.').to_lowercase();
    let last_word = lower.rsplit(['_', ' ', '-', '.']).next();
    let is_joined = |rest: &str| rest.ends_with(char::is_lowercase);
    WORDS.contains(&&*lower)
        || matches!(last_word, Some("id" | "name"))
        || ["Id", "ID"]
            .iter()
            .any(|it| heading.strip_suffix(it).is_some_and(is_joined))
}
