//! A picture as one page, with its SVG, style, data and script inside it.

mod atoms;
mod data;
mod svg;
mod text;

use super::picture::Picture;
use crate::terminal::Failure;
use atoms::Atoms;
use svg::markup;

const SCRIPT: &str = concat!(
    include_str!("view.js"),
    include_str!("values.js"),
    include_str!("panel.js"),
    include_str!("page.js")
);

pub fn render(picture: &Picture) -> Result<String, Failure> {
    let atoms = Atoms::of(picture);
    let parts = [
        ("title", markup(picture.title)),
        ("style", include_str!("page.css").to_owned()),
        ("prefix", prefix_note(&atoms)),
        ("legend", legend(picture)),
        ("svg", svg::render(picture, &atoms)?),
        // No `<` may stand in the data, or an atom could end the element.
        ("data", data::of(picture, &atoms).to_string().replace('<', "\\u003c")),
        ("script", SCRIPT.to_owned()),
    ];
    // One pass over the template, so that nothing filled in is taken for a placeholder.
    let mut page = String::new();
    for piece in include_str!("page.html").split('%') {
        page += parts.iter().find(|(name, _)| *name == piece).map_or(piece, |(_, part)| part);
    }
    Ok(page)
}

fn prefix_note(atoms: &Atoms) -> String {
    match (markup(atoms.prefix), atoms.mark) {
        (prefix, _) if prefix.is_empty() => String::new(),
        (prefix, "") => format!("Every name starts with <code>{prefix}</code>"),
        (prefix, mark) => format!("<code>{mark}</code> stands for <code>{prefix}</code>"),
    }
}

fn legend(picture: &Picture) -> String {
    let entry = |shape: &str, text: &str| {
        format!("<span><svg width=\"30\" height=\"12\">{shape}</svg> {text}</span>")
    };
    let mut legend = String::new();
    for (kind, name) in picture.kinds.iter().enumerate() {
        legend +=
            &entry(&format!("<path d=\"M0,7H30\" stroke-width=\"2\" {}/>", svg::stroke(kind)), &markup(name));
    }
    if picture.nodes.iter().any(|node| node.edges_left_out > 0) {
        let swatch = "<rect class=\"swatch\" x=\"1\" y=\"1\" width=\"28\" height=\"10\" rx=\"3\"/>";
        legend += &entry(swatch, "has edges not drawn");
    }
    legend
}
