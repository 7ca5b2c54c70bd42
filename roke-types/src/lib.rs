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
mod expr;
mod folding;
mod generators;
mod guess;
mod lattices;
mod lifting;
mod lints;
mod monotone;
mod names;
mod numbers;
mod operators;
mod ordering;
mod patterns;
mod polarity;

pub use polarity::{Polarities, Read, Sign};
use roke_spec::Spec;
use roke_syntax::Diagnostic;

/// A spec without errors.
pub struct Checked {
    pub spec: Spec,
    pub polarities: Polarities,
    pub warnings: Vec<Diagnostic>,
}

/// Parses and checks `text`, which messages call `file`.
///
/// Recurses as deep as [`roke_syntax::limits`] allow: run it inside [`roke_spec::on_large_stack`].
pub fn check(file: &str, text: &str) -> Result<Checked, Vec<Diagnostic>> {
    let tree = roke_syntax::parse(text)?;
    let (mut spec, mut diagnostics) = checker::elaborate(&tree, file, text);
    let in_source_order = |mut diagnostics: Vec<Diagnostic>| {
        diagnostics.sort_by_key(|diagnostic| diagnostic.labels[0].span.start);
        diagnostics.dedup();
        diagnostics
    };
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(in_source_order(diagnostics));
    }
    let polarities = monotone::prove(&mut spec, &tree, &mut diagnostics);
    lints::run(&spec, &polarities, &mut diagnostics);
    Ok(Checked { spec, polarities, warnings: in_source_order(diagnostics) })
}
