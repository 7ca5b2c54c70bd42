//! A function's body as a tree, with only as much detail as lints look at.

#[derive(PartialEq)]
pub struct Expr<'t> {
    pub kind: Kind<'t>,
    pub parts: Vec<Expr<'t>>,
}

/// Brackets around a single expression leave no trace, nor do generic arguments.
#[derive(PartialEq)]
pub enum Kind<'t> {
    Bool(bool),
    Int(i128),
    Path(Vec<&'t str>),
    /// A variable from a `let`, by how many such were in scope before it.
    Local(usize),
    Field(&'t str),
    /// The function, then its arguments.
    Call,
    /// The receiver, then the arguments.
    Method(&'t str),
    Prefix(&'t str),
    Binary(&'t str),
    /// The condition, and one or two branches.
    If,
    /// The subject, then the arms.
    Match,
    /// The pattern, perhaps a guard, and the result. A bare result is sure to be printed without braces.
    Arm {
        is_bare: bool,
    },
    Block,
    /// Anything else, by its first token.
    Other(&'t str),
}

/// Whether two calls that are written alike count as the same. Most lints fear that they have effects.
#[derive(Clone, Copy, PartialEq)]
pub enum Calls {
    Alike,
    Differ,
}

impl<'t> Expr<'t> {
    pub fn as_bool(&self) -> Option<bool> {
        if let Kind::Bool(value) = self.kind { Some(value) } else { None }
    }

    pub fn is_negation(&self) -> bool {
        self.kind == Kind::Prefix("!")
    }

    /// The left side, the operator and the right side.
    pub fn as_comparison(&self) -> Option<(&Self, &'t str, &Self)> {
        match self.kind {
            Kind::Binary(operator @ ("==" | "!=" | "<" | "<=" | ">" | ">=")) => {
                Some((&self.parts[0], operator, &self.parts[1]))
            }
            _ => None,
        }
    }

    /// The value, if clippy can work it out. True is 1.
    pub fn constant(&self) -> Option<i128> {
        let part = |position: usize| self.parts.get(position)?.constant();
        let truth = match self.kind {
            Kind::Int(value) => return Some(value),
            Kind::If => return part(if part(0)? == 1 { 1 } else { 2 }),
            Kind::Bool(value) => value,
            Kind::Prefix("!") => part(0)? == 0,
            Kind::Binary("&&") => part(0)? == 1 && part(1)? == 1,
            Kind::Binary("||") => part(0)? == 1 || part(1)? == 1,
            Kind::Binary("==") => part(0)? == part(1)?,
            Kind::Binary("!=") => part(0)? != part(1)?,
            Kind::Binary("<") => part(0)? < part(1)?,
            Kind::Binary("<=") => part(0)? <= part(1)?,
            Kind::Binary(">") => part(0)? > part(1)?,
            Kind::Binary(">=") => part(0)? >= part(1)?,
            _ => return None,
        };
        Some(truth.into())
    }

    /// Whether clippy takes the two for one expression.
    pub fn is_same(&self, other: &Self, calls: Calls) -> bool {
        if self.constant().is_some_and(|value| other.constant() == Some(value)) {
            return true;
        }
        if calls == Calls::Differ && matches!(self.kind, Kind::Call | Kind::Method(_)) {
            return false;
        }
        if let (Some((a, operator, b)), Some((c, other_operator, d))) =
            (self.as_comparison(), other.as_comparison())
            && mirrored(operator) == other_operator
            && a.is_same(d, calls)
            && b.is_same(c, calls)
        {
            return true;
        }
        self.kind == other.kind
            && self.parts.len() == other.parts.len()
            && self.parts.iter().zip(&other.parts).all(|(own, others)| own.is_same(others, calls))
    }
}

/// The comparison that says the same with its sides swapped.
pub fn mirrored(operator: &str) -> &str {
    match operator {
        "<" => ">",
        "<=" => ">=",
        ">" => "<",
        ">=" => "<=",
        symmetric => symmetric,
    }
}
