//! Picks the parser for a file, by its content, its name and the reader's settings.

use super::{
    ContextFormat, ContextReader, Malformation, Parts, ReadError, ReadWarning, baskets, burmeister,
    conexp, detect, fimi, json, matrix, pairs, table,
};

impl ContextReader {
    pub(super) fn parse(&self, text: &str) -> Result<Parts, ReadError> {
        let format = self.choose(text)?;
        self.check_settings(format)?;
        let mut parts = match format {
            ContextFormat::Burmeister => burmeister::parse(text),
            ContextFormat::Table | ContextFormat::TabTable => table::parse(text, self),
            ContextFormat::Fimi => fimi::parse(text, self.keeps_blank_lines),
            ContextFormat::ConExp => conexp::parse(text),
            ContextFormat::Json => json::parse(text),
            ContextFormat::Pairs => pairs::parse(text, self),
            ContextFormat::Matrix => matrix::parse(text),
            ContextFormat::Baskets => baskets::parse(text),
        }?;
        match (format, self.format, self.named) {
            // Any line of prose, or list of words, passes for a table with nothing in it.
            (ContextFormat::Table, None, None)
                if (parts.attributes.is_empty() || parts.objects.is_empty())
                    && !self.is_for_tables()
                    && !table::is_declared(text) =>
            {
                let found = match parts.attributes.is_empty() {
                    true => Malformation::NoSeparator,
                    false => Malformation::other_format("a context", "one line of text"),
                };
                return Err(found.at(1));
            }
            (ContextFormat::Fimi, None, _) if matrix::width(text) > Some(1) => {
                parts.warnings.push(ReadWarning::MaybeMatrix);
            }
            (ContextFormat::Baskets, None, Some(ContextFormat::Fimi)) => {
                parts.warnings.push(ReadWarning::NamedItems);
            }
            _ => {}
        }
        Ok(parts)
    }

    fn choose(&self, text: &str) -> Result<ContextFormat, ReadError> {
        use ContextFormat::{Baskets, Burmeister, Pairs, Table};

        // A first basket, or a lone heading, may be `B`.
        let may_be_name =
            matches!(self.format.or(self.named), Some(Baskets | Pairs)) || !self.has_names;
        let declared = detect::declared(text).filter(|&it| it != Burmeister || !may_be_name);
        match (self.format, declared) {
            (Some(format), Some(found)) if format != found => {
                Err(Malformation::other_format(format.description(), found.description()).at(1))
            }
            (Some(format), _) | (_, Some(format)) => Ok(format),
            (None, None) if self.is_for_tables() => match self.named {
                Some(ContextFormat::Fimi) | None => Ok(Table),
                Some(format) => Ok(format),
            },
            (None, None) => Ok(detect::likely(text, self.named)),
        }
    }

    fn is_for_tables(&self) -> bool {
        !self.has_names || self.header.is_some() || !self.skipped.is_empty() || self.scales()
    }

    fn check_settings(&self, format: ContextFormat) -> Result<(), ReadError> {
        let is_table = matches!(format, ContextFormat::Table | ContextFormat::TabTable);
        let has_columns = is_table || format == ContextFormat::Pairs;
        let is_bare = format == ContextFormat::Matrix;
        let lacks = [
            ("values to scale", self.scales() && !is_table),
            ("column of names", !self.has_names && !is_table && !is_bare),
            (
                "header",
                self.header.is_some_and(|it| it || !is_bare) && !has_columns,
            ),
            ("columns to skip", !self.skipped.is_empty() && !has_columns),
            (
                "blank lines to keep",
                self.keeps_blank_lines && format != ContextFormat::Fimi,
            ),
        ];
        match lacks.into_iter().find(|it| it.1) {
            Some((what, _)) => Err(ReadError::Inapplicable { format, what }),
            None => Ok(()),
        }
    }
}
