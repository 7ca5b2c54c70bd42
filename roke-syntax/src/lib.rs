//! Text to syntax tree, and the diagnostics that every later stage reports with.
//!
//! This crate is internal to Roke: its items may change in any release.

pub mod ast;
mod datalog;
mod decode;
mod diagnostic;
mod lexer;
pub mod limits;
mod mistakes;
mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    grammar
);

pub use decode::decode;
pub use diagnostic::{Diagnostic, Label, Severity, printable, render};
use roke_spec::Span;

/// Parses a spec, or gives every syntax error in it.
pub fn parse(text: &str) -> Result<ast::File, Vec<Diagnostic>> {
    if text.len() > limits::SPEC_BYTES {
        return Err(vec![limits::refusal(
            "the spec is too long",
            limits::SPEC_BYTES,
            "bytes",
            Span::default(),
        )]);
    }
    parse_within_limits(text).map_err(|errors| datalog::explain(text).map_or(errors, |error| vec![error]))
}

fn parse_within_limits(text: &str) -> Result<ast::File, Vec<Diagnostic>> {
    let tokens = lexer::tokenize(text)?;
    let mut tree = ast::Tree::default();
    let mut recovered = Vec::new();
    let stream = tokens.iter().map(|&(token, span)| (span.start, token, span.end));
    let parsed = grammar::FileParser::new().parse(text, &mut tree, &mut recovered, stream);
    let sections = parsed.map_err(|error| recovered.push(error)).ok();
    let mut errors = mistakes::explain(text, &tokens, &recovered);
    errors.append(&mut tree.errors);
    match sections {
        Some(sections) if errors.is_empty() => {
            Ok(ast::File { exprs: tree.exprs, types: tree.types, sections })
        }
        _ => Err(errors),
    }
}
