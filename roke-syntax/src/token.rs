//! The words and signs of the language.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{feff}]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+|0[xX][0-9a-fA-F]+")]
    Number,
    #[regex(r#""([^"\\\n]|\\[^\n])*""#)]
    Text,
    #[token("/*")]
    CommentStart,

    #[token("and")]
    And,
    #[token("bot")]
    Bot,
    #[token("case")]
    Case,
    #[token("def")]
    Def,
    #[token("else")]
    Else,
    #[token("empty")]
    Empty,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("glb")]
    Glb,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("let")]
    Let,
    #[token("lub")]
    Lub,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("then")]
    Then,
    #[token("top")]
    Top,
    #[token("true")]
    True,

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
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token(".")]
    Dot,
    #[token("=")]
    Is,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    AtMost,
    #[token(">")]
    Greater,
    #[token(">=")]
    AtLeast,
    #[token("=>")]
    Gives,
    #[token("->")]
    MapsTo,
    #[token("|")]
    Bar,
    #[token("&")]
    Ampersand,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("~")]
    Tilde,
    #[token("^")]
    Caret,
    #[token("/")]
    Slash,
    #[token("?")]
    Question,

    // Names that the lexer makes keywords only where no name could stand.
    Flowgraph,
    Domain,
    Analysis,
    Present,
    SectionIs,
    With,
    Monotone,
    Extern,
    Base,
    Dom,
    Rng,
    Div,
    Mod,
    Of,
    Set,
    Flat,
    Lattice,
    Sum,
    Use,
    Report,
    At,
    ErrorLevel,
    WarningLevel,
    NoteLevel,

    // The stretches of a message, each with the quote or the brace at either end.
    WordsBeforeValue,
    LastWords,
}

impl Token {
    pub fn is_reserved_word(self) -> bool {
        use Token::*;
        matches!(
            self,
            And | Bot
                | Case
                | Def
                | Else
                | Empty
                | End
                | False
                | For
                | Glb
                | If
                | In
                | Let
                | Lub
                | Not
                | Or
                | Then
                | Top
                | True
        )
    }

    pub fn ends_operand(self) -> bool {
        use Token::*;
        matches!(
            self,
            Name | Number | Text | Top | Bot | True | False | CloseParen | CloseBracket | CloseBrace | End
        )
    }

    /// Leaves out `-` and `~`, which may be infix.
    pub fn starts_operand(self) -> bool {
        use Token::*;
        matches!(
            self,
            Name | Number | Text | Top | Bot | True | False | OpenParen | Caret | Slash | If | Let | Case
        )
    }
}
