//! One picture of a run: Roke's solve time over that of its quickest rival, for each workload.

use crate::measure::Comparison;
use crate::report::{Figure, SOLVE};
use crate::workload::Engine;
use std::fmt::Write;

const WIDTH: f64 = 720.0;
const ROW: f64 = 22.0;
const TOP: f64 = 56.0;
/// Where a ratio of 1 lies, and how far a doubling goes.
const EVEN: f64 = 520.0;
const DOUBLING: f64 = 55.0;
const TICKS: [(f64, &str); 7] =
    [(0.0625, "1/16"), (0.125, "1/8"), (0.25, "1/4"), (0.5, "1/2"), (1.0, "1"), (2.0, "2"), (4.0, "4")];

/// As SVG.
pub fn draw(comparisons: &[Comparison]) -> Result<String, std::fmt::Error> {
    let bars: Vec<(&str, Engine, Figure)> = comparisons.iter().filter_map(bar).collect();
    let bottom = TOP + ROW * bars.len() as f64;
    let height = bottom + 12.0;
    let mut svg = String::new();
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12">"#
    )?;
    writeln!(svg, r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#)?;
    writeln!(
        svg,
        r#"<text x="10" y="20" font-weight="bold">Roke's solve time over its quickest rival's. Left of 1, Roke wins.</text>"#
    )?;
    for (ratio, label) in TICKS {
        let x = position(ratio);
        let colour = if ratio == 1.0 { "black" } else { "gainsboro" };
        writeln!(svg, r#"<path d="M{x} {TOP}V{bottom}" stroke="{colour}"/>"#)?;
        writeln!(svg, r#"<text x="{x}" y="{}" text-anchor="middle">{label}</text>"#, TOP - 8.0)?;
    }
    for (row, (name, rival, ratio)) in bars.into_iter().enumerate() {
        let top = TOP + ROW * row as f64 + 4.0;
        let baseline = top + 11.0;
        let end = position(ratio.value);
        let (colour, label, anchor) = if ratio.value <= 1.0 {
            ("steelblue", EVEN + 6.0, "start")
        } else {
            ("chocolate", EVEN - 6.0, "end")
        };
        writeln!(
            svg,
            r#"<text x="10" y="{baseline}">{name} <tspan fill="gray">against {}</tspan></text>"#,
            rival.name()
        )?;
        writeln!(
            svg,
            r#"<rect x="{:.1}" y="{top}" width="{:.1}" height="14" fill="{colour}"/>"#,
            end.min(EVEN),
            (end - EVEN).abs()
        )?;
        writeln!(svg, r#"<text x="{label}" y="{baseline}" text-anchor="{anchor}">{ratio}</text>"#)?;
    }
    Ok(svg + "</svg>\n")
}

fn bar(comparison: &Comparison) -> Option<(&str, Engine, Figure)> {
    let engines = comparison.costs.iter().map(|&(engine, ..)| engine);
    let rivals = engines
        .filter(|&engine| !engine.is_roke() && !matches!(engine, Engine::PoloniusDump | Engine::WarmHand));
    let time = |engine: Engine| comparison.figure(engine, SOLVE).value;
    let rival = rivals.filter(|&rival| !time(rival).is_nan()).min_by(|&a, &b| time(a).total_cmp(&time(b)))?;
    Some((&comparison.name, rival, comparison.roke_over(rival, SOLVE)))
}

fn position(ratio: f64) -> f64 {
    EVEN + DOUBLING * ratio.log2().clamp(-4.0, 3.5)
}
