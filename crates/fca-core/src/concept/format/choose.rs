//! Picks the parser for a file, by its content, its name and the reader's settings.

use super::columns::NameColumn;
use super::{
    Ambiguity, Budget, ContextFormat, ContextReader, Malformation, Parts, ReadError, Setting,
    baskets, burmeister, conexp, detect, fimi, json, matrix, pairs, table,
};

impl ContextReader {
    pub(super) fn parse<'a>(&self, text: &str, budget: &'a Budget) -> Result<Parts<'a>, ReadError> {
        let format = self.choose(text, budget)?;
        self.check_settings(format)?;
        match format {
            ContextFormat::Burmeister => burmeister::parse(text, budget),
            ContextFormat::Table | ContextFormat::TabTable => table::parse(text, self, budget),
            ContextFormat::Fimi => fimi::parse(text, self.keeps_blank_lines, budget),
            ContextFormat::ConExp => conexp::parse(text, self.context, budget),
            ContextFormat::Json => json::parse(text, budget),
            ContextFormat::Pairs => pairs::parse(text, self, budget),
            ContextFormat::Matrix => matrix::parse(text, budget),
            ContextFormat::Baskets => baskets::parse(text, self, budget),
        }
    }

    fn choose(&self, text: &str, budget: &Budget) -> Result<ContextFormat, ReadError> {
        use ContextFormat::{Baskets, Burmeister, Pairs, Table};

        // A first basket, or a lone heading, may be `B`.
        let may_be_name = matches!(self.format.or(self.named), Some(Baskets | Pairs))
            || self.names == NameColumn::None;
        let declared = detect::declared(text).filter(|&it| it != Burmeister || !may_be_name);
        if declared.is_none() {
            budget.check_lines(text)?;
        }
        match (self.format, declared) {
            (Some(format), Some(found)) if format != found => {
                Err(Malformation::other_format(format.description(), found.description()).at(1))
            }
            (Some(format), _) | (_, Some(format)) => Ok(format),
            (None, None) if self.is_for_tables() => match self.named {
                Some(ContextFormat::Fimi) | None => Ok(Table),
                Some(format) => Ok(format),
            },
            (None, None) => self.unless_ambiguous(text, detect::likely(text, self.named)),
        }
    }

    /// The format that is likely, unless the text fits another just as well.
    fn unless_ambiguous(
        &self,
        text: &str,
        likely: ContextFormat,
    ) -> Result<ContextFormat, ReadError> {
        use ContextFormat::{Baskets, Fimi, Matrix, Table};

        let doubt = match likely {
            Fimi if matrix::width(text) > Some(1) => Ambiguity::of("the digits 0 and 1")
                .may_be("the cells of a matrix", Setting::Format(Matrix))
                .may_be("item numbers", Setting::Format(Fimi)),
            Baskets if self.named == Some(Fimi) && baskets::are_even(text) => {
                Ambiguity::of("rows of equally many words")
                    .may_be("baskets", Setting::Format(Baskets))
                    .may_be("a table", Setting::Format(Table))
            }
            _ => return Ok(likely),
        };
        Err(doubt.at(1))
    }

    /// Whether anything but the text itself says that it is a table.
    pub(super) fn expects_table(&self) -> bool {
        self.format.or(self.named).is_some() || self.is_for_tables()
    }

    fn is_for_tables(&self) -> bool {
        self.names.is_unusual()
            || self.header.is_some()
            || self.selection.is_given()
            || self.scales()
    }

    fn check_settings(&self, format: ContextFormat) -> Result<(), ReadError> {
        use ContextFormat::{Baskets, ConExp, Fimi, Matrix, Pairs, TabTable, Table};

        let is_table = matches!(format, Table | TabTable);
        let is_list = matches!(format, Pairs | Baskets);
        let is_scaled = is_table && self.scales();
        let agrees_on_names = format == Matrix && self.names == NameColumn::None;
        let agrees_on_header = format == Matrix && self.header == Some(false);
        // Each setting, whether it is given, and whether the format has a use for it.
        let settings = [
            ("values to scale", self.scales(), is_table),
            (
                "column of names",
                self.names.is_unusual(),
                is_table || agrees_on_names,
            ),
            (
                "header",
                self.header.is_some(),
                is_table || is_list || agrees_on_header,
            ),
            ("title to skip", self.header_line.is_some(), is_table),
            (
                "columns to choose from",
                self.selection.is_given(),
                is_table || format == Pairs,
            ),
            (
                "extra rows",
                self.keeps_extra_rows.is_some(),
                is_table || is_list,
            ),
            ("scaled numbers", self.decimal_mark.is_some(), is_scaled),
            (
                "scaled values or items to compare",
                self.spellings.is_some(),
                is_scaled || is_list,
            ),
            (
                "scaled columns",
                !self.column_spellings.is_empty(),
                is_scaled,
            ),
            (
                "blank lines to keep",
                self.keeps_blank_lines == Some(true),
                matches!(format, Fimi | Baskets),
            ),
            (
                "contexts to choose from",
                self.context.is_some(),
                format == ConExp,
            ),
        ];
        match settings
            .into_iter()
            .find(|&(_, is_given, has_use)| is_given && !has_use)
        {
            Some((what, ..)) => Err(ReadError::Inapplicable { format, what }),
            None => Ok(()),
        }
    }
}
