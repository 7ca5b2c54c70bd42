//! Syntax tree to checked spec: names, types, lattices, groups and polarity.
//!
//! This crate is internal to Roke: its items may change in any release.

mod blocks;
mod calls;
mod checker;
mod convert;
mod coverage;
mod declarations;
mod definitions;
mod enumerate;
mod expect;
mod expr;
mod folding;
mod generators;
mod guess;
mod lattices;
mod lifting;
mod lints;
mod monotone;
mod names;
mod number_functions;
mod numbers;
mod operators;
mod ordering;
mod patterns;
mod polarity;
mod prune;
mod reports;
mod resolve;
mod sign;

pub use names::built_in_names;
pub use polarity::{Polarities, Read};
use roke_spec::Spec;
use roke_syntax::{Diagnostic, Sources, ast};
pub use sign::Sign;

/// A spec without errors.
pub struct Checked {
    pub spec: Spec,
    pub polarities: Polarities,
    pub warnings: Vec<Diagnostic>,
}

/// Parses and checks `text`, which uses no other file and which messages call `file`.
pub fn check(file: &str, text: &str) -> Result<Checked, Vec<Diagnostic>> {
    let mut sources = Sources::new(file, file, text);
    let mut refuse =
        |_, used: &ast::Use| Err(Diagnostic::error("no other file can be used here", used.span, ""));
    let tree = roke_syntax::parse(&mut sources, &mut refuse)?;
    check_parsed(&sources, &tree)
}

/// Checks a spec with the files that it uses, and leaves out what it does not need of those.
///
/// Recurses as deep as [`roke_syntax::limits`] allow: run it inside [`roke_spec::on_large_stack`].
pub fn check_parsed(sources: &Sources, tree: &ast::Program) -> Result<Checked, Vec<Diagnostic>> {
    let (mut spec, mut diagnostics) = checker::elaborate(sources, tree, &tree.files);
    if tree.files.len() > 1 && !diagnostics.iter().any(Diagnostic::is_error) {
        (spec, diagnostics) = checker::elaborate(sources, tree, &prune::needed_parts(tree));
    }
    let in_source_order = |mut diagnostics: Vec<Diagnostic>| {
        diagnostics.sort_by_key(|diagnostic| names::reading_order(&tree.files, diagnostic.labels[0].span));
        diagnostics.dedup();
        diagnostics
    };
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(in_source_order(diagnostics));
    }
    let polarities = monotone::prove(&mut spec, tree, &mut diagnostics);
    lints::run(&spec, &polarities, &mut diagnostics);
    Ok(Checked { spec, polarities, warnings: in_source_order(diagnostics) })
}
