//! Tokens as words, with an operator of two characters as one.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

const OPERATORS: [&str; 9] = ["&&", "||", "==", "!=", "<=", ">=", "=>", "->", "::"];

pub struct Token {
    /// For a group, its opening bracket.
    pub text: String,
    pub inside: Vec<Token>,
    trees: Vec<TokenTree>,
}

impl ToTokens for Token {
    fn to_tokens(&self, out: &mut TokenStream) {
        out.extend(self.trees.iter().cloned());
    }
}

impl Token {
    fn new(tree: TokenTree) -> Token {
        let TokenTree::Group(group) = &tree else {
            return Token { text: tree.to_string(), inside: Vec::new(), trees: vec![tree] };
        };
        let bracket = match group.delimiter() {
            Delimiter::Brace => "{",
            Delimiter::Bracket => "[",
            Delimiter::Parenthesis | Delimiter::None => "(",
        };
        Token { text: bracket.to_owned(), inside: read(group.stream()), trees: vec![tree] }
    }

    fn continues_with(&self, next: &Token) -> bool {
        matches!(&self.trees[..], [TokenTree::Punct(punct)] if punct.spacing() == Spacing::Joint)
            && OPERATORS.contains(&&*format!("{}{}", self.text, next.text))
    }

    /// Whether `test` holds for the text of this token or of one inside it.
    pub fn any(&self, test: &dyn Fn(&str) -> bool) -> bool {
        test(&self.text) || self.inside.iter().any(|token| token.any(test))
    }
}

pub fn read(stream: TokenStream) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    for token in stream.into_iter().map(Token::new) {
        match tokens.last_mut() {
            Some(last) if last.continues_with(&token) => {
                last.text += &token.text;
                last.trees.extend(token.trees);
            }
            _ => tokens.push(token),
        }
    }
    tokens
}

pub fn position(tokens: &[Token], text: &str) -> Option<usize> {
    tokens.iter().position(|token| token.text == text)
}

pub fn starts_with(tokens: &[Token], text: &str) -> bool {
    tokens.first().is_some_and(|token| token.text == text)
}

/// The attributes at the start, and the rest.
pub fn split_attributes(tokens: &[Token]) -> (&[Token], &[Token]) {
    let attributes = tokens.chunks(2).take_while(|pair| pair[0].text == "#").count();
    tokens.split_at(2 * attributes)
}

/// Fields, variants or parameters: what lies between the commas outside of `<` and `>`.
pub fn listed(tokens: &[Token]) -> Vec<&[Token]> {
    let mut entries = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for (position, token) in tokens.iter().enumerate() {
        match &*token.text {
            "<" => depth += 1,
            ">" => depth -= 1,
            "," if depth == 0 => {
                entries.push(&tokens[start..position]);
                start = position + 1;
            }
            _ => {}
        }
    }
    if start < tokens.len() {
        entries.push(&tokens[start..]);
    }
    entries
}

/// Whether the tokens are printed on one line after a `_ =>`, however far that is indented.
pub fn fits_on_any_line(tokens: &[Token]) -> bool {
    // The printer leaves every line at least 60 columns.
    !tokens.iter().any(|token| token.any(&|text| text == "{")) && most_columns(tokens) <= 50
}

fn most_columns(tokens: &[Token]) -> usize {
    let columns = |token: &Token| match &*token.text {
        "(" | "[" => 2 + most_columns(&token.inside),
        "." | "::" => token.text.len(),
        word if word.starts_with(char::is_alphanumeric) => word.len(),
        spaced => spaced.len() + 2,
    };
    tokens.iter().map(columns).sum()
}
