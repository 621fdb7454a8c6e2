//! What can stand between a table's cells.

/// What stands between a table's cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Separator {
    /// `,`
    Comma,
    /// `;`
    Semicolon,
    /// A tab.
    Tab,
    /// `|`
    Bar,
    /// Any run of spaces and tabs, as R writes by default. No cell spans lines.
    Blanks,
    /// `|`, with a ruled line under the header. Quotes are text, and `\|` is a bar in a cell.
    Markdown,
    /// The same with a `|` before each row. Any other line is prose round the table, and is skipped.
    BorderedMarkdown,
    /// Nothing: the table has one column, whose cells may be quoted.
    None,
}

impl Separator {
    /// Those that are one character, from the least likely to stand inside a cell.
    pub(crate) const DELIMITERS: [Self; 4] = [Self::Tab, Self::Semicolon, Self::Bar, Self::Comma];

    /// The byte that ends a cell. No text holds a NUL, so that ends none.
    pub(crate) fn byte(self) -> u8 {
        match self {
            Self::Comma => b',',
            Self::Semicolon => b';',
            Self::Tab => b'\t',
            Self::Bar | Self::Markdown | Self::BorderedMarkdown => b'|',
            Self::Blanks => b' ',
            Self::None => 0,
        }
    }

    /// The one that a first line such as `sep=;` declares, which is Excel's convention.
    pub(crate) fn declared_by(line: &str) -> Option<Self> {
        let declared = line.strip_prefix("sep=")?.as_bytes();
        (Self::DELIMITERS.into_iter()).find(|it| declared == [it.byte()])
    }
}
