//! The graph itself, which shows even where scripts do not run.

use super::atoms::Atoms;
use super::text;
use crate::pictures::layout::{Curve, Link, Point, Size, lay_out};
use crate::pictures::picture::{COLOURS, Edge, Node, Picture};
use crate::terminal::{Failure, escaped};

/// Of the page's monospace font.
const FONT_SIZE: f64 = 13.0;
const CHARACTER_WIDTH: f64 = 7.9;
const LINE_HEIGHT: f64 = 17.0;
/// Within a box.
const PADDING: Size = Size { width: 8.0, height: 5.0 };
const MARGIN: f64 = 16.0;
const DASHES: [&str; 3] = ["none", "7 4", "2 4"];

pub fn markup(raw: &str) -> String {
    escaped(raw).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub fn stroke(kind: usize) -> String {
    format!(
        "stroke=\"{}\" stroke-dasharray=\"{}\"",
        COLOURS[kind % COLOURS.len()],
        DASHES[kind % DASHES.len()]
    )
}

/// What a node's box holds.
struct Contents {
    name: String,
    /// The lines of each map that has a value here.
    values: Vec<(usize, Vec<String>)>,
    size: Size,
}

pub fn render(picture: &Picture, atoms: &Atoms) -> Result<String, Failure> {
    let boxes: Vec<Contents> = (0..picture.nodes.len()).map(|node| contents(picture, atoms, node)).collect();
    let link = |edge: &Edge| {
        let label = (!edge.label.is_empty()).then(|| size_of_lines(&text::wrapped(&edge.label)));
        Link { from: edge.from, to: edge.to, kind: edge.kind, label }
    };
    let sizes: Vec<Size> = boxes.iter().map(|contents| contents.size).collect();
    let layout = lay_out(&sizes, &picture.edges.iter().map(link).collect::<Vec<_>>())?;
    let width = layout.size.width + 2.0 * MARGIN;
    let height = layout.size.height + 2.0 * MARGIN;
    let mut svg = format!("<svg id=\"graph\" viewBox=\"-{MARGIN} -{MARGIN} {width:.0} {height:.0}\"><defs>");
    for (kind, colour) in COLOURS.iter().enumerate() {
        svg += &format!(
            "<marker id=\"head{kind}\" viewBox=\"0 0 10 10\" refX=\"9\" refY=\"5\" markerUnits=\"userSpaceOnUse\" \
             markerWidth=\"11\" markerHeight=\"11\" orient=\"auto\"><path d=\"M0,1L10,5L0,9z\" fill=\"{colour}\"/></marker>"
        );
    }
    svg += "</defs>\n";
    for (edge, curve) in picture.edges.iter().zip(&layout.curves) {
        svg += &draw_edge(edge, curve);
    }
    for ((node, contents), corner) in picture.nodes.iter().zip(&boxes).zip(&layout.corners) {
        svg += &draw_node(picture, node, contents, *corner);
    }
    Ok(svg + "</svg>")
}

fn size_of_lines(lines: &[String]) -> Size {
    let columns = lines.iter().map(|line| text::width(&escaped(line))).max().unwrap_or(0);
    Size { width: columns as f64 * CHARACTER_WIDTH, height: lines.len() as f64 * LINE_HEIGHT }
}

/// The box has room for each value that the steps pass through, too.
fn contents(picture: &Picture, atoms: &Atoms, number: usize) -> Contents {
    let node = &picture.nodes[number];
    let name = text::name(&node.subject.text(&|key| atoms.short_name(key)));
    let mut size = size_of_lines(std::slice::from_ref(&name));
    let mut values = Vec::new();
    for (map, value) in node.values.iter().enumerate() {
        let Some(value) = value else { continue };
        let lines = text::value_lines(picture.maps[map], value, atoms);
        let mut room = size_of_lines(&lines);
        for step in picture.steps.iter().filter(|step| step.task.node == Some(number)) {
            if let Some(passing) = step.value.filter(|_| picture.map_set_by(step) == Some(map)) {
                let needed = size_of_lines(&text::value_lines(picture.maps[map], passing, atoms));
                room = Size { width: room.width.max(needed.width), height: room.height.max(needed.height) };
            }
        }
        size = Size { width: size.width.max(room.width), height: size.height + room.height };
        values.push((map, lines));
    }
    let size = Size { width: size.width + 2.0 * PADDING.width, height: size.height + 2.0 * PADDING.height };
    Contents { name, values, size }
}

/// Each line below the last.
fn spans(lines: &[String], x: f64) -> String {
    lines
        .iter()
        .map(|line| format!("<tspan x=\"{x:.0}\" dy=\"{LINE_HEIGHT}\">{}</tspan>", markup(line)))
        .collect()
}

fn draw_node(picture: &Picture, node: &Node, contents: &Contents, corner: Point) -> String {
    let Size { width, height } = contents.size;
    let class = if node.edges_left_out > 0 { "node rim" } else { "node" };
    let whole_name = markup(&node.subject.text(&|key| picture.names.show(key)));
    let name = markup(&contents.name);
    let left = PADDING.width;
    let baseline = PADDING.height + FONT_SIZE;
    // From afar only the name shows, as large as fits.
    let name_width = size_of_lines(std::slice::from_ref(&contents.name)).width.max(1.0);
    let large = (FONT_SIZE * (width - left) / name_width).min(0.8 * height).min(64.0);
    let mut svg = format!(
        "<g class=\"{class}\" transform=\"translate({:.0},{:.0})\"><title>{whole_name}</title>\
         <rect width=\"{width:.0}\" height=\"{height:.0}\" rx=\"5\"/>\
         <text class=\"large\" x=\"{:.0}\" y=\"{:.0}\" font-size=\"{large:.1}\">{name}</text>\
         <text class=\"near\" x=\"{left}\" y=\"{baseline}\"><tspan class=\"name\">{name}</tspan>",
        corner.x,
        corner.y,
        width / 2.0,
        height / 2.0,
    );
    for (map, lines) in &contents.values {
        svg += &format!("<tspan data-map=\"{map}\">{}</tspan>", spans(lines, left));
    }
    svg + "</text></g>\n"
}

fn draw_edge(edge: &Edge, curve: &Curve) -> String {
    let path = if edge.from == edge.to { path_of_loop(&curve.points) } else { path(&curve.points) };
    let head = edge.kind % COLOURS.len();
    let mut svg = format!(
        "<path class=\"edge\" d=\"{path}\" {} marker-end=\"url(#head{head})\"/>\n",
        stroke(edge.kind)
    );
    if !edge.label.is_empty() {
        let lines = spans(&text::wrapped(&edge.label), curve.label.x);
        svg += &format!(
            "<text class=\"label\" y=\"{:.0}\">{lines}</text>\n",
            curve.label.y + FONT_SIZE - LINE_HEIGHT
        );
    }
    svg
}

fn path(points: &[Point]) -> String {
    let mut path = format!("M{:.0},{:.0}", points[0].x, points[0].y);
    let mut last: Option<Point> = None;
    for upright in points.chunk_by(|a, b| a.x.round() == b.x.round()) {
        let start = upright[0];
        let end = upright[upright.len() - 1];
        if let Some(last) = last {
            let middle = (last.y + start.y) / 2.0;
            path += &format!(
                "C{:.0},{middle:.0} {:.0},{middle:.0} {:.0},{:.0}",
                last.x, start.x, start.x, start.y
            );
        }
        path += &format!("V{:.0}", end.y);
        last = Some(end);
    }
    path
}

fn path_of_loop(points: &[Point]) -> String {
    let [start, _, far, end] = points else { return String::new() };
    let radius = (end.y - start.y) / 2.0;
    let turn = (far.x - radius).max(start.x);
    let across = far.x - turn;
    format!(
        "M{:.0},{:.0}H{turn:.0}A{across:.0},{radius:.0} 0 0 1 {turn:.0},{:.0}H{:.0}",
        start.x, start.y, end.y, end.x
    )
}
