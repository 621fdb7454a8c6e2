//! The claims as one HTML page, with their plots inside it.

use std::fmt::Write;

use anyhow::Result;
use fca_core::escape::xml;

use super::claim::{Claim, Verdict};

const STYLE: &str = "
body { font: 16px/1.4 system-ui, sans-serif; max-width: 76em; margin: 2em auto; padding: 0 1em; color: #222; background: #fff }
table { border-collapse: collapse; width: 100%; table-layout: fixed }
th, td { text-align: left; vertical-align: top; padding: .4em .6em; border-top: 1px solid #ddd }
th:first-child { width: 9em } th:last-child { width: 4.5em }
h2 { margin-top: 2em; font-size: 1.2em } h3 { font-size: 1em }
.agrees { background: #d7f0e3 } .differs { background: #fbe0cc } .open { background: #eee }
.why { color: #8a3c00; margin: .3em 0 0 }
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(32em, 100%), 1fr)); gap: 1em }
svg { width: 100%; height: auto }
";

/// The tables come first, a paper each, and then the plots. `claims` are in the papers' order.
pub(super) fn html(
    claims: &[Claim],
    conditions: &str,
    svg: impl Fn(&str) -> Result<String>,
) -> Result<String> {
    let count = |verdict| claims.iter().filter(|it| it.verdict == verdict).count();
    let [agree, differ, open] = [Verdict::Agrees, Verdict::Differs, Verdict::Open].map(count);
    let mut page = format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>The papers, reproduced</title>\n<style>{STYLE}</style>\n\
         <h1>The papers, reproduced</h1>\n\
         <p>keysift <span class=\"agrees\">agrees</span> with {agree} of the papers' figures and claims, \
         <span class=\"differs\">differs</span> on {differ}, and answers {open} questions that they leave \
         <span class=\"open\">open</span>. It runs their algorithms with the corrections that the manual lists.</p>\n\
         <p>{} The CSV files beside this page have every number.</p>\n",
        xml(conditions)
    );
    let mut plots = String::new();
    for of_paper in claims.chunk_by(|a, b| a.paper == b.paper) {
        let (authors, title) = (of_paper[0].paper.citation(), of_paper[0].paper.title());
        writeln!(page, "<h2>{authors}: <i>{title}</i></h2>\n<table>")?;
        page += "<tr><th>Where<th>The paper<th>Here<th>Verdict\n";
        for claim in of_paper {
            let (place, verdict) = (xml(claim.place), claim.verdict);
            write!(page, "<tr><td>{place}")?;
            if let Some(first) = claim.plots.first() {
                write!(page, "<br><a href=\"#{}\">plots</a>", xml(first))?;
                let anchor = format!("<h3 id=\"{}\">", xml(first));
                if !plots.contains(&anchor) {
                    writeln!(
                        plots,
                        "{anchor}{authors}, {place}</h3>\n<div class=\"plots\">"
                    )?;
                    for name in &claim.plots {
                        plots += &svg(name)?;
                    }
                    plots += "</div>\n";
                }
            }
            write!(page, "<td>{}<td>{}", xml(claim.theirs), xml(&claim.ours))?;
            if let Some(reason) = claim.reason() {
                write!(page, "<p class=\"why\">{}</p>", xml(reason))?;
            }
            writeln!(page, "<td class=\"{verdict}\">{verdict}")?;
        }
        page += "</table>\n";
    }
    page += "<h2>Plots</h2>\n<p>Where lines coincide they are striped, and their points stand side by side.</p>\n";
    Ok(page + &plots + "</html>\n")
}

#[cfg(test)]
mod tests {
    use super::super::Paper;
    use super::*;

    #[test]
    fn only_a_difference_gets_its_reason_and_a_plot_stands_once() {
        let claim = |holds| {
            Paper::Fdfa
                .says("Figure 2", "a < b")
                .holds(holds)
                .plots(["two"])
        };
        let claims = [
            claim(true).or_else("Unused."),
            claim(false).or_else("Ties."),
        ];
        let page = html(&claims, "", |name| Ok(format!("<svg>{name}</svg>"))).unwrap();
        let counts = ["Unused.", "Ties.", "<svg>two", "a &lt; b", "with 1 of"];
        assert_eq!(counts.map(|it| page.matches(it).count()), [0, 1, 1, 2, 1]);
    }
}
