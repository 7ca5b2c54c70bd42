//! Tokens as formatted text, and text from a spec as comments.

use super::Layout;
use super::sections::Section;
use proc_macro2::TokenStream;
use quote::quote;

/// Lints that would only object to the spec's own names and logic, which are kept as written.
const ALLOWED: &str = "unreachable_patterns, private_interfaces, clippy::blocks_in_conditions, \
    clippy::bool_comparison, clippy::collapsible_match, clippy::disallowed_names, clippy::double_comparisons, \
    clippy::enum_variant_names, clippy::eq_op, clippy::field_reassign_with_default, clippy::if_same_then_else, \
    clippy::ifs_same_cond, clippy::impossible_comparisons, clippy::len_without_is_empty, clippy::let_and_return, \
    clippy::manual_range_contains, clippy::match_like_matches_macro, clippy::match_single_binding, \
    clippy::needless_bool, clippy::needless_match, clippy::nonminimal_bool, clippy::overly_complex_bool_expr, \
    clippy::redundant_closure, clippy::redundant_comparisons, \
    clippy::self_named_constructors, clippy::should_implement_trait, \
    clippy::too_many_arguments, clippy::type_complexity, clippy::upper_case_acronyms, clippy::wrong_self_convention";

const WIDTH: usize = 100;

/// Formatted, with a blank line between items and between methods.
pub fn item(tokens: TokenStream) -> String {
    let file = syn::parse2(tokens).expect("the emitter writes whole items");
    let mut spaced = String::new();
    let mut previous = "";
    let text = prettyplease::unparse(&file);
    for line in text.lines() {
        let starts = |words: &[&str]| words.iter().any(|word| line.trim_start().starts_with(word));
        let ends_item = matches!(previous, "}" | "};" | "    }")
            || previous.ends_with("{}")
            || (previous.ends_with(';') && !starts(&["const", "type"]));
        if ends_item
            && !previous.trim_start().starts_with("///")
            && starts(&["///", "#[", "fn ", "pub ", "impl", "struct ", "const ", "static "])
        {
            spaced.push('\n');
        }
        spaced.extend([line, "\n"]);
        previous = line;
    }
    spaced
}

pub fn file(spec_file: &str, layout: Layout, sections: &[Section]) -> String {
    let unused = match layout {
        Layout::Module(_) => "// A program need not use all of a solver.\n#![allow(dead_code)]\n",
        Layout::Crate => "",
    };
    let mut body = format!(
        "//! The solver that Roke generated from `{}`. Edit the spec, not this file.\n//!\n\
         //! Add facts to [`Facts`], solve them, and read the [`Solution`].\n\n\
         {unused}// The spec's own names and logic are kept as written.\n#![allow(\n    {}\n)]\n\n\
         use roke_runtime::generated::*;\n",
        one_line(spec_file).replace('`', "'"),
        wrapped(ALLOWED, WIDTH - 8).join("\n    "),
    );
    for Section { title, items } in sections {
        let items: Vec<&str> = items.iter().map(String::as_str).filter(|item| !item.is_empty()).collect();
        if !items.is_empty() {
            body += &format!("\n// {:-<72}\n\n{}", format!("---- {title} "), items.join("\n"));
        }
    }
    let Layout::Module(name) = layout else { return body };
    let indented: String =
        body.lines().flat_map(|line| [if line.is_empty() { "" } else { "    " }, line, "\n"]).collect();
    format!("pub mod {name} {{\n{indented}}}\n")
}

/// Text that cannot end a comment or steer a terminal.
pub fn one_line(text: &str) -> String {
    roke_syntax::printable(&text.split_whitespace().collect::<Vec<_>>().join(" "))
}

pub fn doc(text: &str) -> TokenStream {
    let line = format!(" {}", one_line(text));
    quote!(#[doc = #line])
}

/// Text from a spec, as code in a sentence.
pub fn inline(source: &str) -> String {
    let mut shown = one_line(source).replace('`', "'");
    if let Some((cut, _)) = shown.char_indices().nth(2 * WIDTH) {
        shown.replace_range(cut.., " ...");
    }
    format!("`{shown}`")
}

/// A doc comment that quotes `source` with its line breaks.
pub fn quotation(source: &str) -> TokenStream {
    if !source.contains('\n') && source.len() < WIDTH {
        return doc(&inline(source));
    }
    let source = roke_syntax::printable(source).replace('\t', "    ").replace('`', "'");
    let margin = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let least = source.lines().skip(1).filter(|line| !line.trim().is_empty()).map(margin).min().unwrap_or(0);
    let mut lines = vec!["```text".to_owned()];
    for (number, line) in source.lines().enumerate() {
        let indent = if number == 0 { 0 } else { 4 + margin(line).saturating_sub(least).min(WIDTH / 2) };
        for (piece, words) in wrapped(line.trim(), WIDTH - 12 - indent).iter().enumerate() {
            lines.push(" ".repeat(if piece == 0 { indent } else { indent + 4 }) + words);
        }
    }
    lines.push("```".to_owned());
    let lines = lines.iter().map(|line| format!(" {line}").trim_end().to_owned());
    quote!(#(#[doc = #lines])*)
}

/// A doc comment that quotes each of `lines`.
pub fn quotation_of_lines(lines: &[String]) -> TokenStream {
    if let [only] = lines {
        return quotation(only);
    }
    let pieces = lines.iter().flat_map(|line| {
        let pieces = wrapped(&one_line(line).replace('`', "'"), WIDTH - 16).into_iter().enumerate();
        pieces.map(|(piece, words)| format!(" {}{words}", if piece == 0 { "" } else { "    " }))
    });
    quote!(#[doc = " ```text"] #(#[doc = #pieces])* #[doc = " ```"])
}

fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() < width) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}
