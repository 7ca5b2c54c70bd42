//! The comment that is about a declaration.

use crate::outline::{Declaration, Kind};
use crate::project::File;
use roke_spec::Span;
use roke_syntax::Token;

/// An input's row in the file's opening comment; or else the comment at the end of the declaration's line,
/// the one above it, or the one above its header.
pub fn about(file: &File, declaration: &Declaration) -> Option<String> {
    if matches!(declaration.kind, Kind::Element | Kind::Bound) {
        return None;
    }
    if declaration.kind.is_input()
        && let Some(row) = row_in_opening(file, file.source(declaration.name))
    {
        return Some(row);
    }
    after(file, declaration.whole.end)
        .or_else(|| above(file, declaration.whole.start))
        .or_else(|| above(file, declaration.header?))
}

/// Without its marks, line by line.
fn words(comment: &str) -> String {
    if let Some(line) = comment.strip_prefix("//") {
        return line.trim_start_matches('/').trim().to_owned();
    }
    let inside = comment.trim_start_matches('/').trim_end_matches('/').trim_matches('*').trim();
    let lines: Vec<&str> = inside.lines().map(|line| line.trim().trim_start_matches("* ")).collect();
    lines.join("\n")
}

/// As in `// left, right   its operands`.
fn row_in_opening(file: &File, name: &str) -> Option<String> {
    let code_start = file.outline.tokens.first()?.1.start;
    for comment in file.outline.comments.iter().take_while(|comment| comment.start < code_start) {
        for line in words(file.source(*comment)).lines() {
            let mut is_listed = false;
            let mut rest = line;
            while let Some((word, after)) = rest.split_once(' ') {
                is_listed |= word.trim_end_matches(',') == name;
                rest = after.trim_start();
                if word.ends_with(',') {
                    continue;
                }
                if is_listed {
                    return Some(rest.to_owned());
                }
                break;
            }
        }
    }
    None
}

/// The comment that follows `end` on its line, with only punctuation between.
fn after(file: &File, end: usize) -> Option<String> {
    let comments = &file.outline.comments;
    let comment = *comments.get(comments.partition_point(|comment| comment.start < end))?;
    let tokens = &file.outline.tokens;
    let between = tokens[tokens.partition_point(|(_, span)| span.start < end)..].iter();
    for (token, _) in between.take_while(|(_, span)| span.start < comment.start) {
        if !matches!(token, Token::Comma | Token::Semicolon | Token::CloseBracket | Token::In) {
            return None;
        }
    }
    let is_on_the_line = !file.text[end..comment.start].contains('\n');
    is_on_the_line.then(|| words(file.source(comment)))
}

/// The comments on the lines right above `start`.
fn above(file: &File, mut start: usize) -> Option<String> {
    let comments = &file.outline.comments;
    let mut lines = Vec::new();
    for &comment in comments[..comments.partition_point(|comment| comment.start < start)].iter().rev() {
        let between = file.source(Span { start: comment.end, end: start });
        let before = file.text[..comment.start].trim_end_matches([' ', '\t']);
        let has_own_line = before.is_empty() || before.ends_with('\n');
        if !has_own_line || !between.trim().is_empty() || between.matches('\n').count() > 1 {
            break;
        }
        lines.push(words(file.source(comment)));
        start = comment.start;
    }
    lines.reverse();
    (!lines.is_empty()).then(|| lines.join("\n"))
}
