//! The tokens of LLVM IR.

use logos::Logos;

#[derive(Logos, Clone, Copy, PartialEq, Eq)]
#[logos(skip r"[ \t]+")]
#[logos(skip(r";[^\r\n]*", allow_greedy = true))]
#[logos(subpattern name = r"[-a-zA-Z$._0-9]+")]
#[logos(subpattern string = r#""[^"\r\n]*""#)]
pub enum Token {
    #[regex(r"[\r\n]+")]
    LineEnd,
    #[regex(r"[a-zA-Z_][a-zA-Z_0-9.]*")]
    Word,
    /// A block's label, or the name of a field of metadata.
    #[regex(r"((?&name)|(?&string)):")]
    Label,
    #[regex(r"%((?&name)|(?&string))")]
    Local,
    #[regex(r"@((?&name)|(?&string))")]
    Global,
    #[regex(r"\$((?&name)|(?&string))")]
    Comdat,
    /// A whole line of a summary for link-time optimisation, in which LLVM does not escape names.
    #[regex(r"\^[0-9]+ = [^\r\n]*", allow_greedy = true)]
    Summary,
    #[regex(r"-?[0-9]+")]
    Integer,
    #[regex(r"[-+]?[0-9]+\.[0-9]*([eE][-+]?[0-9]+)?|0x[KLMHR]?[0-9a-fA-F]+")]
    Float,
    #[regex(r"(?&string)")]
    String,
    #[regex(r"c(?&string)")]
    Bytes,
    #[regex(r"![0-9]+")]
    Node,
    #[regex(r"![-a-zA-Z$._\\][-a-zA-Z$._0-9\\]*")]
    MetadataName,
    #[regex(r"#[0-9]+")]
    Group,
    #[regex(r"#[a-z_]+")]
    Record,
    #[token("!")]
    Bang,
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token("*")]
    Star,
    #[token("|")]
    Bar,
    #[token(":")]
    Colon,
    #[token("...")]
    Ellipsis,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("<")]
    OpenAngle,
    #[token(">")]
    CloseAngle,
    Invalid,
    End,
}

impl Token {
    /// The bracket that closes this one.
    pub fn closer(self) -> Option<Token> {
        match self {
            Token::OpenParen => Some(Token::CloseParen),
            Token::OpenBracket => Some(Token::CloseBracket),
            Token::OpenBrace => Some(Token::CloseBrace),
            Token::OpenAngle => Some(Token::CloseAngle),
            _ => None,
        }
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Token::CloseParen | Token::CloseBracket | Token::CloseBrace | Token::CloseAngle)
    }

    pub fn description(self) -> &'static str {
        match self {
            Token::Word => "a word",
            Token::Local => "a name with `%`",
            Token::Global => "a name with `@`",
            Token::Integer => "an integer",
            Token::String => "a string",
            Token::Label => "a field's name",
            Token::Node => "a number with `!`",
            Token::Group => "a number with `#`",
            Token::Equals => "`=`",
            Token::Comma => "`,`",
            Token::Star => "`*`",
            Token::OpenParen => "`(`",
            Token::CloseParen => "`)`",
            Token::OpenBracket => "`[`",
            Token::CloseBracket => "`]`",
            Token::OpenBrace => "`{`",
            Token::CloseBrace => "`}`",
            Token::CloseAngle => "`>`",
            _ => "something else",
        }
    }
}
