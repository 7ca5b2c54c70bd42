//! What an outline holds.

use roke_spec::Span;
use roke_syntax::{Token, ast};

#[derive(Default)]
pub struct Outline {
    pub tokens: Vec<(Token, Span)>,
    pub comments: Vec<Span>,
    pub uses: Vec<ast::Use>,
    pub declarations: Vec<Declaration>,
    /// In the order of the text. A declaration is a mention too.
    pub mentions: Vec<Mention>,
    pub(super) scopes: Vec<Scope>,
}

pub struct Declaration {
    pub kind: Kind,
    pub name: Span,
    /// The name with its keywords, parameters and type.
    pub head: Span,
    /// The statement, generator or type that declares it.
    pub whole: Span,
    pub has_written_type: bool,
    /// Where its own file starts to see it: for an equation, that is the start of its block.
    pub seen_from: usize,
    /// Where the header above an equation starts.
    pub header: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Edge,
    Attribute,
    Lattice,
    Element,
    Set,
    Constant,
    /// `def m = restrict(r, L);`, which is a map or a constant as `r` is a map or a set.
    Cut,
    Function,
    Equation,
    Report,
    Parameter,
    /// A generator's variable.
    Bound,
    Let,
}

pub struct Mention {
    pub span: Span,
    pub role: Role,
    /// The variable of this name that is in scope, where one may stand.
    pub variable: Option<usize>,
    /// The function that this is an argument of, if the built-in of that name sees no variables here.
    pub callee: Option<Span>,
}

/// What may stand where a name is.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The position of the declaration.
    Declares(usize),
    Value,
    /// Before arguments.
    Callee,
    /// Where no built-in function can be.
    Map,
    Type,
    /// The first argument of `psetOf` or `mapOf`.
    Universe,
    Pattern,
}

/// A stretch that sees a variable. One that is bound after its uses, as in `set{e for G}`, has two.
pub(super) struct Scope {
    pub variable: usize,
    pub span: Span,
}

impl Kind {
    pub fn is_variable(self) -> bool {
        matches!(self, Kind::Parameter | Kind::Bound | Kind::Let)
    }

    pub fn is_input(self) -> bool {
        matches!(self, Kind::Edge | Kind::Attribute)
    }

    pub fn is_map(self) -> bool {
        self.is_input() || matches!(self, Kind::Cut | Kind::Function | Kind::Equation | Kind::Report)
    }

    /// Whether several declarations of a name are one thing.
    pub fn may_repeat(self) -> bool {
        self.is_input() || self == Kind::Element
    }

    pub fn description(self) -> &'static str {
        match self {
            Kind::Edge => "edge type",
            Kind::Attribute => "attribute",
            Kind::Lattice => "lattice",
            Kind::Element => "element",
            Kind::Set => "set",
            Kind::Constant => "constant",
            Kind::Cut => "definition",
            Kind::Function => "function",
            Kind::Equation => "equation",
            Kind::Report => "report",
            Kind::Parameter => "parameter",
            Kind::Bound | Kind::Let => "variable",
        }
    }
}

impl Role {
    /// Whether a top-level name of this kind is meant here. If not, a built-in of that name may be.
    pub fn takes(self, kind: Kind) -> bool {
        match self {
            Role::Declares(_) | Role::Value => true,
            Role::Callee | Role::Map => kind.is_map(),
            Role::Type => kind == Kind::Lattice,
            Role::Universe => kind == Kind::Set,
            Role::Pattern => kind == Kind::Element,
        }
    }
}
