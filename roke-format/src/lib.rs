//! The one layout of a spec.
//!
//! `sections` and `expressions` walk the syntax tree, and tell a `Writer` how to group the tokens and where
//! lines may break. The `printer` then chooses among those breaks. Of the old layout, only the places of
//! comments and of blank lines count, and those come out as they went in. So formatting is stable.
//!
//! This crate is internal to Roke: its items may change in any release.

mod encoding;
mod expressions;
mod layout;
mod printer;
mod sections;
mod writer;

pub use encoding::format_bytes;
use roke_spec::Span;
use roke_syntax::{Diagnostic, Token, lex, limits};

/// Formats a text with `\n` line ends, or gives its syntax errors.
///
/// Recurses as deep as [`roke_syntax::limits`] allow: run it inside [`roke_spec::on_large_stack`].
pub fn format(text: &str) -> Result<String, Vec<Diagnostic>> {
    let tree = roke_syntax::parse_alone(text)?;
    let mut writer = writer::Writer::new(text, &tree);
    writer.file(&tree.files[0].sections);
    let formatted = printer::print(&writer.finish());
    if formatted.len() > limits::SPEC_BYTES {
        let what = "the spec would be too long once it is formatted";
        return Err(vec![limits::refusal(what, limits::SPEC_BYTES, "bytes", Span::default())]);
    }
    if substance(&formatted) != substance(text) {
        let error = Diagnostic::error("formatting would change this spec", Span::default(), "");
        return Err(vec![error.note("this is a fault in Roke")]);
    }
    Ok(formatted)
}

/// What formatting must keep: the comments, and the tokens but for the separators that end a list.
fn substance(text: &str) -> (Vec<&str>, Vec<(Token, &str)>) {
    let lexed = lex(text, 0);
    let mut comments = Vec::new();
    for span in lexed.comments {
        comments.push(text[span.start..span.end].trim_end());
    }
    let mut tokens = Vec::new();
    for (token, span) in writer::without_last_commas(lexed.tokens) {
        if token == Token::End && matches!(tokens.last(), Some((Token::Semicolon, _))) {
            tokens.pop();
        }
        tokens.push((token, &text[span.start..span.end]));
    }
    (comments, tokens)
}
