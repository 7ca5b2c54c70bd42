//! Text to tokens: comments, stray characters, and the keywords that depend on their neighbours.

use crate::message::{self, OpenValue};
use crate::{Diagnostic, token::Token};
use logos::Logos;
use roke_spec::Span;

pub type Tokens = Vec<(Token, Span)>;

/// After this many stray characters the file is probably no spec at all.
const MOST_STRAYS: usize = 20;

/// The tokens from `start` on.
pub fn tokenize(text: &str, start: usize) -> Result<Tokens, Vec<Diagnostic>> {
    let (mut tokens, mut errors) = (Tokens::new(), Vec::new());
    let mut lexer = lexer_at(text, start);
    let mut open_value: Option<OpenValue> = None;
    while let Some(token) = lexer.next().filter(|_| errors.len() < MOST_STRAYS) {
        let mut span = Span { start: lexer.span().start, end: lexer.span().end };
        let is_quote = text[span.start..].starts_with('"');
        let is_in_message = match &mut open_value {
            Some(value) if is_quote && token.is_err() => return Err(vec![value.never_closed()]),
            Some(value) => matches!(token, Ok(token) if value.take(token)),
            None => is_quote && mark_level(text, &mut tokens),
        };
        if is_in_message {
            let (token, span) = message::words(text, span.start).map_err(|error| vec![error])?;
            open_value = (token == Token::WordsBeforeValue).then(|| OpenValue::after(span));
            tokens.push((token, span));
            lexer = lexer_at(text, span.end);
            continue;
        }
        match token {
            Ok(Token::CommentStart) => match lexer.remainder().find("*/") {
                Some(length) => lexer.bump(length + 2),
                None => {
                    errors.push(
                        Diagnostic::error("this comment never ends", span, "it starts here")
                            .help("close it with `*/`"),
                    );
                    break;
                }
            },
            Ok(token) => {
                let doubled = tokens.last().filter(|(last, at)| *last == token && at.end == span.start);
                match doubled {
                    Some((Token::Bar | Token::Ampersand, first)) => errors.push(stray(text, first.to(span))),
                    _ => tokens.push((token, span)),
                }
            }
            Err(()) => {
                span.end = text.ceil_char_boundary(span.end);
                errors.push(stray(text, span));
                if text[span.start..].starts_with('#') {
                    lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
                }
            }
        }
    }
    errors.extend(open_value.map(|value| value.never_closed()));
    if !errors.is_empty() {
        return Err(errors);
    }
    for index in 0..tokens.len() {
        if let Some(keyword) = contextual_keyword(text, &tokens, index) {
            tokens[index].0 = keyword;
        }
    }
    Ok(tokens)
}

/// Makes the last token a keyword if it is one that a message follows. No name can stand before a quote.
fn mark_level(text: &str, tokens: &mut Tokens) -> bool {
    let Some((token @ Token::Name, span)) = tokens.last_mut() else { return false };
    *token = match &text[span.start..span.end] {
        "error" => Token::ErrorLevel,
        "warning" => Token::WarningLevel,
        "note" => Token::NoteLevel,
        _ => return false,
    };
    true
}

fn lexer_at(text: &str, start: usize) -> logos::Lexer<'_, Token> {
    let mut lexer = Token::lexer(text);
    lexer.bump(start);
    lexer
}

fn contextual_keyword(text: &str, tokens: &Tokens, index: usize) -> Option<Token> {
    use Token::*;
    let word = |at: usize| match tokens.get(at) {
        Some((Name, span)) => &text[span.start..span.end],
        _ => "",
    };
    let token = |at: usize| tokens.get(at).map_or(End, |(token, _)| *token);
    let previous = index.checked_sub(1).map_or(End, token);
    let next = token(index + 1);
    let opens_section = previous == End && next == Name || word(index + 1) == "is";
    let next_is_infix = matches!(word(index + 1), "div" | "mod" | "of") && token(index + 2).starts_operand();
    let takes_map = next == Name && !next_is_infix && previous != Dot;
    let opens_report =
        matches!(next, For | Text) || takes_map && matches!(token(index + 2), For | Text | Def);
    Some(match word(index) {
        "flowgraph" if opens_section => Flowgraph,
        "domain" if opens_section => Domain,
        "analysis" if opens_section => Analysis,
        "present" if opens_section => Present,
        "is" if matches!(previous, Flowgraph | Domain | Analysis | Present) => SectionIs,
        "with"
            if matches!(previous, CloseBracket | Semicolon | SectionIs)
                && matches!(next, OpenBracket | Name | End) =>
        {
            With
        }
        "monotone" if next == Def && matches!(previous, Semicolon | SectionIs | End | Extern) => Monotone,
        "extern" if matches!(previous, Semicolon | SectionIs | End) && matches!(next, Def | Name) => Extern,
        "base" if takes_map => Base,
        "dom" if takes_map => Dom,
        "rng" if takes_map => Rng,
        "div" if previous.ends_operand() => Div,
        "mod" if previous.ends_operand() => Mod,
        "of" if previous.ends_operand() => Of,
        "use" if next == Text && matches!(previous, Semicolon | SectionIs | End) => Use,
        "report" if opens_report && matches!(previous, Semicolon | SectionIs | End) => Report,
        "at" if previous == LastWords => At,
        "sum" if previous == Slash => Sum,
        "set" if next == OpenBrace => Set,
        "flat" if next == OpenBrace => Flat,
        "lattice" if next == OpenBrace || previous == Extern => Lattice,
        _ => return None,
    })
}

fn stray(text: &str, span: Span) -> Diagnostic {
    let sign = &text[span.start..span.end];
    if sign.starts_with('"') {
        let quote = Span { start: span.start, end: span.start + 1 };
        return Diagnostic::error("this atom has no closing quote", quote, "it starts here")
            .help("close it with `\"` on the same line");
    }
    let error = Diagnostic::error(format!("`{sign}` is not part of Roke"), span, "");
    match spelling(sign) {
        Some(advice) => error.help(format!("write {advice}")),
        None => error,
    }
}

/// How Roke spells what papers and other languages write as `sign`.
fn spelling(sign: &str) -> Option<&'static str> {
    Some(match sign {
        "∪" => "`lub` or `|`",
        "∩" => "`glb` or `&`",
        "⊔" => "`lub`",
        "⊓" => "`glb`",
        "⋃" | "⨆" | "⋁" | "∐" | "∃" => "`/lub w in SET: ...`",
        "∑" => "`/sum w in SET: ...` for numbers, or `/lub w in SET: ...` in a lattice",
        "⋂" | "⨅" | "⋀" | "∏" | "∀" => "`/glb w in SET: ...`",
        "⊤" => "`top`",
        "⊥" => "`bot`",
        "∅" => "`bot` or `set{}`",
        "≥" | "⊒" | "⊇" | "⩾" => "`>=`",
        "≤" | "⊑" | "⊆" | "⩽" => "`<=`",
        "⊂" | "⊏" => "`<`",
        "⊃" | "⊐" => "`>`",
        "≠" => "`!=`",
        "≡" => "`==`",
        "∈" => "`in` after a bound variable, or `member(a, s)` as a test",
        "∉" => "`not member(a, s)`",
        "∧" | "&&" => "`and`",
        "∨" | "||" => "`or`",
        "¬" | "!" => "`not`",
        "\\" | "∖" => "`~` or `-` for a difference",
        "−" | "–" | "—" => "`-`",
        "∼" | "˜" => "`~`",
        "×" | "∗" => "`*`, or `(A, B)` for a product",
        "÷" => "`div`",
        "%" => "`mod`",
        "→" | "↦" => "`->`",
        "⇒" => "`=>`",
        "∞" => "`inf`",
        "⁻" | "¹" => "`^r(x)` for the inverse of `r`",
        "“" | "”" | "‘" | "’" => "an atom in straight double quotes: `\"main\"`",
        "'" | "′" => "`_` for a prime in a name, and an atom in double quotes: `\"main\"`",
        "#" => "`//` to start a comment",
        _ => return None,
    })
}
