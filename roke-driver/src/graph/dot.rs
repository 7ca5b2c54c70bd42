//! A picture in the language of Graphviz.

use super::{COLOURS, Picture};
use crate::terminal::escaped;

/// Graphviz gives meaning to backslashes and to entities in a label.
fn literal(text: &str) -> String {
    escaped(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

pub fn render(picture: &Picture) -> String {
    let mut lines = vec![
        format!("digraph \"{}\" {{", literal(&picture.title)),
        "  node [shape=box, fontname=\"monospace\"];".to_owned(),
        "  edge [fontname=\"monospace\"];".to_owned(),
    ];
    for (number, node) in picture.nodes.iter().enumerate() {
        let values: String = picture.lines(node).map(|(_, line)| literal(&line) + "\\l").collect();
        lines.push(format!("  n{number} [label=\"{}\\n{values}\"];", literal(&node.name)));
    }
    for edge in &picture.edges {
        let label = if edge.label.is_empty() && picture.kinds.len() > 1 {
            &picture.kinds[edge.kind]
        } else {
            &edge.label
        };
        let (colour, style) =
            (COLOURS[edge.kind % COLOURS.len()], ["solid", "dashed", "dotted"][edge.kind % 3]);
        let look = format!("color=\"{colour}\", fontcolor=\"{colour}\", style={style}");
        lines.push(format!("  n{} -> n{} [label=\"{}\", {look}];", edge.from, edge.to, literal(label)));
    }
    lines.join("\n") + "\n}\n"
}
