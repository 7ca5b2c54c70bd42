//! The syntax tree. Expressions and types live in arenas, so that no depth can overflow a drop.

use crate::{Diagnostic, limits};
use roke_spec::{Arithmetic, Bound, Comparison, Extreme, Span, Whole};

/// A spec with the files that it uses.
#[derive(Debug)]
pub struct Program {
    pub exprs: Vec<Expr>,
    pub types: Vec<Type>,
    /// Each follows those that it uses, so the spec's own is the last.
    pub files: Vec<File>,
}

#[derive(Clone, Debug)]
pub struct File {
    pub span: Span,
    /// The positions of the files that this one uses, directly or not, and its own.
    pub sees: std::collections::BTreeSet<usize>,
    pub sections: Sections,
}

#[derive(Clone, Debug, Default)]
pub struct Sections {
    pub uses: Vec<Use>,
    pub edges: Vec<Name>,
    pub attributes: Vec<Attribute>,
    pub lattices: Vec<Lattice>,
    pub sets: Vec<Set>,
    pub items: Vec<Item>,
    pub presented: Option<Vec<Name>>,
}

#[derive(Clone, Debug)]
pub struct Use {
    pub path: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: Name,
    pub keys: Option<Vec<TypeId>>,
    pub ty: TypeId,
}

#[derive(Clone, Debug)]
pub enum Lattice {
    Bare(Name),
    Defined(Name, TypeId),
    Extern(Name, Span),
}

#[derive(Clone, Debug)]
pub struct Set {
    pub name: Name,
    pub ty: Option<TypeId>,
    pub body: ExprId,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Item {
    Definition(Definition),
    Block(Block),
    Report(Report),
}

#[derive(Clone, Debug)]
pub struct Report {
    pub name: Name,
    pub description: Option<String>,
    /// It has no equations.
    pub header: Header,
    pub remarks: Vec<Remark>,
}

#[derive(Clone, Debug)]
pub struct Remark {
    pub level: Level,
    /// Each value of the message, with the words before it.
    pub values: Vec<(String, ExprId)>,
    pub last_words: String,
    pub place: ExprId,
    pub generators: Vec<Generator>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    pub monotone: bool,
    pub parameters: Option<Vec<(Name, TypeId)>>,
    pub ty: Option<TypeId>,
    /// Absent after `extern`.
    pub body: Option<ExprId>,
    pub span: Span,
}

/// Headers joined by `and for`.
#[derive(Clone, Debug)]
pub struct Block {
    pub headers: Vec<Header>,
}

#[derive(Clone, Debug)]
pub struct Header {
    pub generators: Vec<Generator>,
    /// Of the generators.
    pub span: Span,
    pub equations: Vec<Equation>,
}

#[derive(Clone, Debug)]
pub enum Generator {
    /// `w in e`
    Member(Name, ExprId),
    /// `r(?v, _, x)`
    Row(Name, Vec<Column>, Span),
    /// `if c`
    Filter(ExprId),
}

#[derive(Clone, Debug)]
pub enum Column {
    Binds(Name),
    /// An atom, or `_`.
    Given(ExprId),
}

impl Generator {
    pub fn variables(&self) -> Vec<&Name> {
        match self {
            Generator::Member(name, _) => vec![name],
            Generator::Row(_, columns, _) => columns.iter().filter_map(Column::variable).collect(),
            Generator::Filter(_) => Vec::new(),
        }
    }

    pub fn operands(&self) -> Vec<ExprId> {
        match self {
            Generator::Member(_, operand) | Generator::Filter(operand) => vec![*operand],
            Generator::Row(_, columns, _) => columns.iter().filter_map(Column::given).collect(),
        }
    }
}

impl Column {
    pub fn variable(&self) -> Option<&Name> {
        if let Column::Binds(name) = self { Some(name) } else { None }
    }

    pub fn given(&self) -> Option<ExprId> {
        if let Column::Given(atom) = self { Some(*atom) } else { None }
    }
}

/// How deep the generators nest once each variable and each filter has a level of its own.
fn levels(generators: &[Generator]) -> usize {
    generators.iter().map(|generator| generator.variables().len().max(1)).sum()
}

#[derive(Clone, Debug)]
pub struct Equation {
    pub name: Name,
    pub keys: Vec<Name>,
    pub ty: Option<TypeId>,
    pub extreme: Extreme,
    pub body: ExprId,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct TypeId(pub usize);

#[derive(Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
    nesting: usize,
}

#[derive(Debug)]
pub enum TypeKind {
    Named(Name),
    /// Two words, as in `atom set`.
    Postfix(Name, Name),
    Applied(Name, Vec<TypeId>),
    Product(Vec<TypeId>),
    Flat(Vec<Name>),
    /// Chains such as `a < b < c`.
    Order(Vec<Vec<Name>>),
}

#[derive(Clone, Copy, Debug)]
pub struct ExprId(pub usize);

#[derive(Debug)]
pub struct Expr {
    pub kind: Kind,
    pub args: Vec<ExprId>,
    pub span: Span,
    nesting: usize,
    chain: usize,
}

/// The form of an expression; its operands are in [`Expr::args`], in source order.
#[derive(Debug)]
pub enum Kind {
    Name(Name),
    Number(i64),
    Text(String),
    Bool(bool),
    Top,
    Bot,
    Call(Name),
    Inverse(Name),
    Whole(Whole, Name),
    SetOf,
    Tuple,
    Project(usize),
    Index,
    Update,
    Tilde,
    Negate,
    Empty,
    Not,
    Binary(Binary),
    Compare(Comparison),
    /// The one operand is the body.
    Flow(Fold, Vec<Generator>),
    If,
    Let(Name),
    /// Patterns are written as expressions, and checked later.
    Case(Vec<ExprId>),
}

/// What a flow expression makes of its terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    Bound(Bound),
    Sum,
    /// `set{e for ...}`
    Set,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    /// `or`, `and`
    Logic(Bound),
    /// `lub`, `glb`
    Lattice(Bound),
    /// `|`, `&`
    Set(Bound),
    /// `~`
    Difference,
    /// `+` and `-` also work on sets.
    Arithmetic(Arithmetic),
}

/// The digits of a number that starts with `0x`.
fn hexadecimal(number: &str) -> Option<&str> {
    number.strip_prefix("0x").or(number.strip_prefix("0X"))
}

/// The arenas while the parser fills them.
#[derive(Default)]
pub struct Tree {
    pub(crate) exprs: Vec<Expr>,
    pub(crate) types: Vec<Type>,
    pub(crate) errors: Vec<Diagnostic>,
    over_limit: bool,
}

impl Tree {
    pub(crate) fn expr(&mut self, start: usize, kind: Kind, args: Vec<ExprId>, end: usize) -> ExprId {
        let span = Span { start, end };
        let mut nesting = 0;
        let mut chain = 0;
        let (inner, extra_levels) = match &kind {
            Kind::Case(patterns) => (patterns.clone(), 0),
            Kind::Flow(_, generators) => {
                (generators.iter().flat_map(Generator::operands).collect(), levels(generators) - 1)
            }
            _ => (Vec::new(), 0),
        };
        for (position, arg) in args.iter().chain(&inner).enumerate() {
            let arg = &self.exprs[arg.0];
            let chained = matches!(
                (&kind, position, &arg.kind),
                (Kind::Binary(_), 0, Kind::Binary(_))
                    | (Kind::If, 2, Kind::If)
                    | (Kind::Let(_), 1, Kind::Let(_))
            );
            nesting = nesting.max(arg.nesting + usize::from(!chained) + extra_levels);
            chain = chain.max(arg.chain + usize::from(chained));
        }
        self.limit(nesting, limits::NESTING, "this expression is nested too deeply", "levels", span);
        self.limit(chain, limits::CHAIN, "this chain of operators is too long", "operators", span);
        self.exprs.push(Expr { kind, args, span, nesting, chain });
        ExprId(self.exprs.len() - 1)
    }

    pub(crate) fn header(
        &mut self,
        generators: Vec<Generator>,
        span: Span,
        equations: Vec<Equation>,
    ) -> Header {
        self.limit(levels(&generators), limits::NESTING, "this header is too long", "generators", span);
        Header { generators, span, equations }
    }

    pub(crate) fn ty(&mut self, start: usize, kind: TypeKind, end: usize) -> TypeId {
        let span = Span { start, end };
        let nesting = match &kind {
            TypeKind::Applied(_, parts) | TypeKind::Product(parts) => {
                parts.iter().map(|part| self.types[part.0].nesting + 1).max().unwrap_or(0)
            }
            _ => 0,
        };
        self.limit(nesting, limits::NESTING, "this type is nested too deeply", "levels", span);
        self.types.push(Type { kind, span, nesting });
        TypeId(self.types.len() - 1)
    }

    pub(crate) fn number(&mut self, start: usize, digits: &str, end: usize) -> i64 {
        if let Some(digits) = hexadecimal(digits) {
            let bits = u64::from_str_radix(digits, 16).unwrap_or_else(|_| {
                let error = Diagnostic::error("this number has over 64 bits", Span { start, end }, "");
                self.errors.push(error.note("an `int` has 16 hexadecimal digits"));
                0
            });
            return bits as i64;
        }
        digits.parse().unwrap_or_else(|_| {
            let error = Diagnostic::error("this number does not fit in an `int`", Span { start, end }, "");
            self.errors.push(error.note(format!("an `int` lies between {} and {}", i64::MIN, i64::MAX)));
            0
        })
    }

    /// `-operand`. A number takes the sign itself, as the least `int` has no positive twin.
    pub(crate) fn negate(&mut self, text: &str, start: usize, operand: ExprId, end: usize) -> ExprId {
        let Expr { kind, span, .. } = &self.exprs[operand.0];
        if let Kind::Number(bits) = *kind
            && hexadecimal(&text[span.start..span.end]).is_some()
        {
            return self.expr(start, Kind::Number(bits.wrapping_neg()), Vec::new(), end);
        }
        let digits = if matches!(kind, Kind::Number(_)) { &text[span.start..span.end] } else { "" };
        let Ok(number) = format!("-{digits}").parse() else {
            return self.expr(start, Kind::Negate, vec![operand], end);
        };
        // Its digits alone were just refused as too large.
        if number == i64::MIN {
            self.errors.pop();
        }
        self.expr(start, Kind::Number(number), Vec::new(), end)
    }

    /// A stretch of a message, between quotes or the braces of its values.
    pub(crate) fn words(&mut self, text: &str, start: usize, end: usize) -> String {
        self.unquote(text, start, end).replace("{{", "{").replace("}}", "}")
    }

    pub fn unquote(&mut self, text: &str, start: usize, end: usize) -> String {
        let mut atom = String::new();
        let mut chars = text[start + 1..end - 1].chars();
        while let Some(c) = chars.next() {
            let escaped = if c == '\\' { chars.next() } else { None };
            atom.push(match escaped {
                None => c,
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some(plain @ ('"' | '\\')) => plain,
                Some(other) => {
                    let error = Diagnostic::error(
                        format!("`\\{other}` is not an escape"),
                        Span { start, end },
                        "in this atom",
                    );
                    self.errors.push(
                        error.help(
                            "write `\\\\` for a backslash; the others are `\\\"`, `\\n`, `\\r` and `\\t`",
                        ),
                    );
                    break;
                }
            });
        }
        atom
    }

    fn limit(&mut self, found: usize, limit: usize, what: &str, unit: &str, span: Span) {
        if found > limit && !self.over_limit {
            self.over_limit = true;
            let start = Span { start: span.start, end: span.start };
            self.errors.push(
                limits::refusal(what, limit, unit, start)
                    .help("move a part of it into a definition of its own"),
            );
        }
    }
}
