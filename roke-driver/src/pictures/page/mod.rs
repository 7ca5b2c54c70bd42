//! A picture as one page, with its SVG, style, data and script inside it.

mod layout;

use self::layout::lay_out;
use super::{COLOURS, Node, Picture, Shown, Step};
use crate::terminal::{Failure, escaped};
use serde_json::{Value, json};

/// Of the page's 13-pixel monospace font.
const CHARACTER_WIDTH: f64 = 7.9;
const LINE_HEIGHT: f64 = 17.0;
const LONGEST_LINE: usize = 56;
const DASHES: [&str; 3] = ["none", "7 4", "2 4"];

fn text(raw: &str) -> String {
    escaped(raw).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn shortened(line: &str) -> String {
    if line.chars().count() <= LONGEST_LINE {
        line.to_owned()
    } else {
        line.chars().take(LONGEST_LINE - 1).chain(['…']).collect()
    }
}

fn stroke(kind: usize) -> String {
    format!(
        "stroke=\"{}\" stroke-dasharray=\"{}\"",
        COLOURS[kind % COLOURS.len()],
        DASHES[kind % DASHES.len()]
    )
}

pub fn render(picture: &Picture) -> Result<String, Failure> {
    let legend = picture.kinds.iter().enumerate().map(|(kind, name)| {
        format!("<span><svg width=\"30\" height=\"8\"><path d=\"M0,4H30\" stroke-width=\"2\" {}/></svg> {}</span>", stroke(kind), text(name))
    });
    let parts = [
        ("title", text(&picture.title)),
        ("style", include_str!("page.css").to_owned()),
        ("legend", legend.collect()),
        ("svg", svg(picture)?),
        // No `<` may stand in the data, or an atom could end the element.
        ("data", data(picture).to_string().replace('<', "\\u003c")),
        ("script", include_str!("page.js").to_owned()),
    ];
    // One pass over the template, so that nothing filled in is taken for a placeholder.
    let fill =
        |piece: &'static str| parts.iter().find(|(name, _)| *name == piece).map_or(piece, |(_, part)| part);
    Ok(include_str!("page.html").split('%').map(fill).collect())
}

fn svg(picture: &Picture) -> Result<String, Failure> {
    let size = |(number, node): (usize, &Node)| {
        let passing = picture
            .steps
            .iter()
            .filter(|step| step.node == Some(number) && picture.maps.iter().any(|map| map == step.equation));
        let passing =
            passing.filter_map(|step| Some(format!("{}: {}", step.equation, step.value.as_ref()?.text)));
        let lines = picture
            .lines(node)
            .map(|(_, line)| line)
            .chain([escaped(&node.name).into_owned()])
            .chain(passing);
        let widest = lines.map(|line| line.chars().count().min(LONGEST_LINE)).max().unwrap_or(0);
        (
            widest as f64 * CHARACTER_WIDTH + 16.0,
            (1 + picture.lines(node).count()) as f64 * LINE_HEIGHT + 10.0,
        )
    };
    let sizes: Vec<(f64, f64)> = picture.nodes.iter().enumerate().map(size).collect();
    let layout = lay_out(picture, &sizes)?;
    let mut svg = format!(
        "<svg id=\"graph\" width=\"{:.0}\" height=\"{:.0}\"><defs>",
        layout.extent.0 + 30.0,
        layout.extent.1 + 30.0
    );
    for (kind, colour) in COLOURS.iter().enumerate() {
        let marker = "viewBox=\"0 0 10 10\" refX=\"9\" refY=\"5\" markerWidth=\"7\" markerHeight=\"7\" orient=\"auto-start-reverse\"";
        svg += &format!(
            "<marker id=\"head{kind}\" {marker}><path d=\"M0,1L10,5L0,9z\" fill=\"{colour}\"/></marker>"
        );
    }
    svg += "</defs>\n";
    for curve in &layout.curves {
        let (kind, end) = (picture.edges[curve.edge].kind, if curve.is_reversed { "start" } else { "end" });
        svg += &format!(
            "<path class=\"edge\" d=\"{}\" {} marker-{end}=\"url(#head{})\"/>\n",
            curve.path,
            stroke(kind),
            kind % COLOURS.len()
        );
    }
    for (centre, label) in &layout.labels {
        svg += &format!(
            "<text class=\"label\" x=\"{:.0}\" y=\"{:.0}\">{}</text>\n",
            centre.x,
            centre.y,
            text(label)
        );
    }
    for ((node, corner), (width, height)) in picture.nodes.iter().zip(&layout.corners).zip(&sizes) {
        let whole: Vec<String> =
            [text(&node.name)].into_iter().chain(picture.lines(node).map(|(_, line)| text(&line))).collect();
        svg += &format!(
            "<g class=\"node\" transform=\"translate({:.0},{:.0})\"><title>{}</title>",
            corner.x,
            corner.y,
            whole.join("\n")
        );
        svg += &format!(
            "<rect width=\"{width:.0}\" height=\"{height:.0}\" rx=\"5\"/><text class=\"name\" x=\"8\" y=\"18\">{}</text>",
            text(&shortened(&node.name))
        );
        for (row, (map, line)) in (1..).zip(picture.lines(node)) {
            svg += &format!(
                "<text data-map=\"{map}\" x=\"8\" y=\"{}\">{}</text>",
                18.0 + f64::from(row) * LINE_HEIGHT,
                text(&shortened(&line))
            );
        }
        svg += "</g>\n";
    }
    Ok(svg + "</svg>")
}

fn data(picture: &Picture) -> Value {
    let shown = |value: &Option<Shown>| {
        value.as_ref().map(|value| json!({"text": value.text, "members": value.members}))
    };
    let node =
        |node: &Node| json!({"name": node.name, "values": node.values.iter().map(shown).collect::<Vec<_>>()});
    let step = |step: &Step| {
        let map = picture.maps.iter().position(|map| map == step.equation);
        json!({"task": step.task, "map": map, "node": step.node, "value": shown(&step.value), "workset": step.workset})
    };
    json!({
        "longestLine": LONGEST_LINE,
        "maps": picture.maps,
        "nodes": picture.nodes.iter().map(node).collect::<Vec<_>>(),
        "steps": picture.steps.iter().map(step).collect::<Vec<_>>(),
    })
}
