//! The matches as a KLayout marker database, an item a line.

use std::io::{self, Write};

use fca_core::escape;

use super::{Output, Report, Scale, gap_gauge, sides};
use crate::Orientation;

pub(super) fn write(report: &Report, scale: Scale, out: &mut Output) -> io::Result<()> {
    let cell = escape::xml(report.cell);
    writeln!(out, "<?xml version=\"1.0\" encoding=\"utf-8\"?>")?;
    writeln!(out, "<report-database>\n <generator>keysift</generator>")?;
    writeln!(out, " <top-cell>{cell}</top-cell>")?;
    if report
        .matches
        .iter(None)
        .next()
        .is_some_and(|(_, gaps)| gaps.is_some())
    {
        let tags =
            ["min_gap", "x_steps", "y_steps"].map(|it| format!("<tag><name>{it}</name></tag>"));
        writeln!(out, " <tags>{}</tags>", tags.concat())?;
    }
    writeln!(out, " <categories>")?;
    let mut heads = Vec::new();
    for rule in report.rules {
        let name = escape::visible(rule.name());
        writeln!(
            out,
            "  <category><name>{}</name></category>",
            escape::xml(&name)
        )?;
        heads.push(format!(
            "  <item><category>'{}'</category><cell>{cell}</cell><values><value>box: ",
            escape::xml(&path_step(&name))
        ));
    }
    writeln!(out, " </categories>")?;
    writeln!(out, " <cells><cell><name>{cell}</name></cell></cells>")?;
    writeln!(out, " <items>")?;
    let tails = Orientation::ALL.map(|it| format!(")</value><value>text: '{it}'</value>"));
    let min_gap = gap_gauge(report.rules);
    for (found, gaps) in report.matches.iter(None) {
        out.write_all(heads[found.rule()].as_bytes())?;
        for (text, side) in sides(["(", ",", ";", ","], found.window()) {
            out.write_all(text)?;
            scale.write(side, out)?;
        }
        out.write_all(tails[found.orientation() as usize].as_bytes())?;
        if let Some(gaps) = gaps {
            if let Some(least) = min_gap(found, gaps) {
                write!(out, "<value>[min_gap] float: {}</value>", scale.text(least))?;
            }
            for (name, gaps) in [("x", gaps.x()), ("y", gaps.y())] {
                let gaps = Vec::from_iter(gaps.iter().map(|&it| scale.text(it)));
                write!(
                    out,
                    "<value>[{name}_steps] text: '{}'</value>",
                    gaps.join(" ")
                )?;
            }
        }
        out.write_all(b"</values></item>\n")?;
    }
    writeln!(out, " </items>\n</report-database>")
}

/// An item names its category by a dotted path of quoted strings. This is the inside of one.
fn path_step(name: &str) -> String {
    name.replace('\\', "\\\\").replace('\'', "\\'")
}
