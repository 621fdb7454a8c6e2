//! The rules and matches as JSON, one a line.

use std::io::{self, Write};

use fca_core::escape;

use super::{Output, Report, Scale, gap_gauge, write_window};
use crate::Orientation;

const SIDES: [&str; 4] = [",\"x_min\":", ",\"y_min\":", ",\"x_max\":", ",\"y_max\":"];

pub(super) fn write(
    report: &Report,
    counts: &[u64],
    scale: Scale,
    out: &mut Output,
) -> io::Result<()> {
    let (cell, unit) = (escape::json(report.cell), scale.text(1));
    write!(
        out,
        "{{\n\"cell\":\"{cell}\",\n\"unit_micrometres\":{unit},\n\"rules\":["
    )?;
    let mut heads = Vec::new();
    for (position, (rule, count)) in report.rules.iter().zip(counts).enumerate() {
        let (name, window) = (escape::json(rule.name()), rule.window());
        let layers = Vec::from_iter(rule.layers().map(|(layer, _)| format!("\"{layer}\"")));
        out.write_all(separator(position))?;
        write!(
            out,
            "{{\"name\":\"{name}\",\"width\":{},\"height\":{},\"layers\":[{}],\"match_count\":{count}}}",
            window.width(),
            window.height(),
            layers.join(",")
        )?;
        heads.push(format!("{{\"rule\":\"{name}\""));
    }
    out.write_all(b"\n],\n\"matches\":[")?;
    let tails = Orientation::ALL.map(|it| format!(",\"orientation\":\"{it}\""));
    let min_gap = gap_gauge(report.rules);
    for (position, (found, gaps)) in report.matches.iter(None).enumerate() {
        out.write_all(separator(position))?;
        out.write_all(heads[found.rule()].as_bytes())?;
        write_window(out, SIDES, found.window())?;
        out.write_all(tails[found.orientation() as usize].as_bytes())?;
        if let Some(gaps) = gaps {
            for (name, gaps) in [("x", gaps.x()), ("y", gaps.y())] {
                write!(out, ",\"{name}_steps\":[")?;
                for (position, &gap) in gaps.iter().enumerate() {
                    out.write_all(&b","[..position.min(1)])?;
                    out.write_all(itoa::Buffer::new().format(gap).as_bytes())?;
                }
                out.write_all(b"]")?;
            }
            min_gap(found, gaps).map_or(Ok(()), |least| write!(out, ",\"min_gap\":{least}"))?;
        }
        out.write_all(b"}")?;
    }
    out.write_all(b"\n]\n}\n")
}

fn separator(position: usize) -> &'static [u8] {
    if position == 0 { b"\n" } else { b",\n" }
}
