//! The words and signs of the language.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Name,
    Number,
    Text,

    And,
    Bot,
    Case,
    Def,
    Else,
    Empty,
    End,
    False,
    For,
    Glb,
    If,
    In,
    Let,
    Lub,
    Not,
    Or,
    Then,
    Top,
    True,

    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Colon,
    Semicolon,
    Dot,
    Is,
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Gives,
    MapsTo,
    Bar,
    Ampersand,
    Plus,
    Minus,
    Star,
    Tilde,
    Caret,
    Slash,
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

pub const RESERVED_WORDS: [(&str, Token); 19] = [
    ("and", Token::And),
    ("bot", Token::Bot),
    ("case", Token::Case),
    ("def", Token::Def),
    ("else", Token::Else),
    ("empty", Token::Empty),
    ("end", Token::End),
    ("false", Token::False),
    ("for", Token::For),
    ("glb", Token::Glb),
    ("if", Token::If),
    ("in", Token::In),
    ("let", Token::Let),
    ("lub", Token::Lub),
    ("not", Token::Not),
    ("or", Token::Or),
    ("then", Token::Then),
    ("top", Token::Top),
    ("true", Token::True),
];

/// A sign comes before those that it starts with.
pub const SIGNS: [(&str, Token); 28] = [
    ("==", Token::Equal),
    ("!=", Token::NotEqual),
    ("<=", Token::AtMost),
    (">=", Token::AtLeast),
    ("=>", Token::Gives),
    ("->", Token::MapsTo),
    ("(", Token::OpenParen),
    (")", Token::CloseParen),
    ("[", Token::OpenBracket),
    ("]", Token::CloseBracket),
    ("{", Token::OpenBrace),
    ("}", Token::CloseBrace),
    (",", Token::Comma),
    (":", Token::Colon),
    (";", Token::Semicolon),
    (".", Token::Dot),
    ("=", Token::Is),
    ("<", Token::Less),
    (">", Token::Greater),
    ("|", Token::Bar),
    ("&", Token::Ampersand),
    ("+", Token::Plus),
    ("-", Token::Minus),
    ("*", Token::Star),
    ("~", Token::Tilde),
    ("^", Token::Caret),
    ("/", Token::Slash),
    ("?", Token::Question),
];

impl Token {
    pub fn is_reserved_word(self) -> bool {
        RESERVED_WORDS.iter().any(|(_, token)| *token == self)
    }

    pub fn is_opener(self) -> bool {
        matches!(self, Token::OpenParen | Token::OpenBracket | Token::OpenBrace)
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Token::CloseParen | Token::CloseBracket | Token::CloseBrace)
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
