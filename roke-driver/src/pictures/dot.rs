//! A picture in the language of Graphviz.

use super::picture::{COLOURS, Node, Picture};
use crate::show;
use crate::terminal::escaped;

/// Graphviz refuses a string of 16 KB, and a node that is some thousands of characters wide.
const MOST_LABEL_BYTES: usize = 16_000;
const MOST_LINE_BYTES: usize = 2000;
const MOST_MEMBERS: usize = 12;
const CUT: &str = "...";

/// One line of a label. Graphviz gives meaning to backslashes and to entities there.
fn literal(text: &str) -> String {
    let mut line = String::new();
    for c in escaped(text).chars() {
        if line.len() >= MOST_LINE_BYTES {
            return line + CUT;
        }
        match c {
            '\\' | '"' => line.extend(['\\', c]),
            '&' => line.push_str("&amp;"),
            _ => line.push(c),
        }
    }
    line
}

/// The node's name, and as many of its values as there is room for.
fn label(picture: &Picture, node: &Node) -> String {
    let mut label = literal(&node.subject.text(&|key| picture.names.show(key))) + "\\n";
    for (map, value) in picture.maps.iter().zip(&node.values) {
        let Some(value) = value else { continue };
        let line = literal(&format!("{map}: {}", show::value(picture.names, value, MOST_MEMBERS)));
        if label.len() + line.len() > MOST_LABEL_BYTES {
            return label + CUT + "\\l";
        }
        label += &line;
        label += "\\l";
    }
    label
}

pub fn render(picture: &Picture) -> String {
    let mut lines = vec![
        format!("digraph \"{}\" {{", literal(picture.title)),
        "  node [shape=box, fontname=\"monospace\"];".to_owned(),
        "  edge [fontname=\"monospace\"];".to_owned(),
    ];
    for (number, node) in picture.nodes.iter().enumerate() {
        lines.push(format!("  n{number} [label=\"{}\"];", label(picture, node)));
    }
    for edge in &picture.edges {
        let label = if edge.label.is_empty() && picture.kinds.len() > 1 {
            &picture.kinds[edge.kind]
        } else {
            &edge.label
        };
        let colour = COLOURS[edge.kind % COLOURS.len()];
        let style = ["solid", "dashed", "dotted"][edge.kind % 3];
        let look = format!("color=\"{colour}\", fontcolor=\"{colour}\", style={style}");
        lines.push(format!("  n{} -> n{} [label=\"{}\", {look}];", edge.from, edge.to, literal(label)));
    }
    lines.join("\n") + "\n}\n"
}
