//! Implications and rules as text, CSV and JSON, one a line.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use super::{Basis, Rule, Rules};
use crate::concept::format::list;
use crate::concept::{AttributeId, Context};
use crate::escape;

/// A file format for implications and rules. Needs the features `implications` and `formats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RuleFormat {
    /// Lines like `{a, b} -> {c}  support 2`, for reading.
    Text,
    /// The columns `premise`, `conclusion`, `support`, `confidence` and `lift`.
    Csv,
    /// The lists `implications` and `rules`, whose items have the same five members.
    Json,
}

impl RuleFormat {
    fn escaped(self, name: &str) -> String {
        let is_plain = !name.is_empty()
            && name.trim() == name
            && !name.contains([',', '{', '}'])
            && escape::json(name) == name;
        match self {
            Self::Csv => list::item(name).into(),
            Self::Text if is_plain => name.into(),
            Self::Text | Self::Json => format!("\"{}\"", escape::json(name)),
        }
    }
}

impl Basis {
    /// Writes the implications, and then any association rules, in UTF-8 through a buffer. Needs the
    /// feature `formats`.
    ///
    /// ```
    /// use fca_core::concept::{Context, RuleFormat};
    ///
    /// let context = Context::from_rows([("owl", vec!["bird", "flies"]), ("emu", vec!["bird"])])?;
    /// let (basis, rules) = (context.implications().basis()?, context.implications().rules(0.5)?);
    /// let mut file = Vec::new();
    /// basis.write(Some(&rules), &context, RuleFormat::Csv, &mut file)?;
    /// assert_eq!(file, b"premise,conclusion,support,confidence,lift\n,bird,2,1,1\nbird,flies,1,0.5,1\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The writer fails.
    ///
    /// # Panics
    ///
    /// The context has fewer attributes than the one that these came from.
    pub fn write<G, M: Display>(
        &self,
        rules: Option<&Rules>,
        context: &Context<G, M>,
        format: RuleFormat,
        writer: impl Write,
    ) -> io::Result<()> {
        let names = context
            .attributes()
            .iter()
            .map(|it| format.escaped(&it.to_string()));
        let mut file = File {
            out: BufWriter::new(writer),
            names: names.collect(),
            cell: String::new(),
        };
        let mut all = self.iter().chain(rules.into_iter().flat_map(Rules::iter));
        match format {
            RuleFormat::Text => all.try_for_each(|rule| file.text(rule))?,
            RuleFormat::Csv => {
                writeln!(file.out, "premise,conclusion,support,confidence,lift")?;
                all.try_for_each(|rule| file.csv(rule))?;
            }
            RuleFormat::Json => {
                file.json("{\n\"implications\"", self.iter())?;
                if let Some(rules) = rules {
                    file.json(",\n\"rules\"", rules.iter())?;
                }
                writeln!(file.out, "\n}}")?;
            }
        }
        file.out.flush()
    }
}

struct File<W> {
    out: W,
    /// Each attribute's, escaped.
    names: Vec<String>,
    cell: String,
}

impl<W: Write> File<W> {
    fn list(
        &mut self,
        attributes: impl Iterator<Item = AttributeId>,
        between: &str,
    ) -> io::Result<()> {
        attributes
            .enumerate()
            .try_for_each(|(position, attribute)| {
                self.out.write_all(if position > 0 {
                    between.as_bytes()
                } else {
                    b""
                })?;
                self.out.write_all(self.names[attribute.index()].as_bytes())
            })
    }

    fn text(&mut self, rule: Rule) -> io::Result<()> {
        self.out.write_all(b"{")?;
        self.list(rule.premise().iter().copied(), ", ")?;
        self.out.write_all(b"} -> {")?;
        self.list(rule.conclusion(), ", ")?;
        write!(self.out, "}}  support {}", rule.support())?;
        if let Some(lift) = rule.lift().filter(|_| rule.confidence() < 1.0) {
            // A rule with an exception never reads as certain.
            let percent = (rule.confidence() * 100.0).min(99.9);
            write!(self.out, ", confidence {percent:.1}%, lift {lift:.2}")?;
        }
        writeln!(self.out)
    }

    fn csv(&mut self, rule: Rule) -> io::Result<()> {
        let name = |attribute: AttributeId| self.names[attribute.index()].as_str();
        list::write_cell(
            &mut self.out,
            &mut self.cell,
            rule.premise().iter().copied().map(name),
        )?;
        self.out.write_all(b",")?;
        list::write_cell(&mut self.out, &mut self.cell, rule.conclusion().map(name))?;
        let lift = rule.lift().map(|it| it.to_string()).unwrap_or_default();
        writeln!(self.out, ",{},{},{lift}", rule.support(), rule.confidence())
    }

    fn json<'a>(&mut self, key: &str, rules: impl Iterator<Item = Rule<'a>>) -> io::Result<()> {
        write!(self.out, "{key}:[")?;
        for (position, rule) in rules.enumerate() {
            write!(
                self.out,
                "{}\n{{\"premise\":[",
                if position > 0 { "," } else { "" }
            )?;
            self.list(rule.premise().iter().copied(), ",")?;
            self.out.write_all(b"],\"conclusion\":[")?;
            self.list(rule.conclusion(), ",")?;
            let (support, confidence) = (rule.support(), rule.confidence());
            let lift = rule.lift().map_or("null".into(), |it| it.to_string());
            write!(
                self.out,
                r#"],"support":{support},"confidence":{confidence},"lift":{lift}}}"#
            )?;
        }
        self.out.write_all(b"\n]")
    }
}
