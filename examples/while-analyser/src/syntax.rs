//! The WHILE language: `skip`, `x := a`, `S; S`, `if b then S else S`, `while b do S` and `(S)`.

use std::fmt;

/// A longer program could nest deeply enough to overflow the stack.
const MOST_NESTING: usize = 200;

/// Binary operators, loosest first.
const LEVELS: [&[&str]; 5] =
    [&["or"], &["and"], &["<", "<=", ">", ">=", "=", "!="], &["+", "-"], &["*", "/"]];
const COMPARISONS: usize = 2;
const KEYWORDS: [&str; 11] =
    ["skip", "if", "then", "else", "while", "do", "true", "false", "not", "and", "or"];

#[derive(Clone)]
pub enum Expr {
    Number(i64),
    Variable(String),
    Truth(bool),
    Not(Box<Expr>),
    Binary(Box<Expr>, &'static str, Box<Expr>),
}

pub enum Statement {
    Skip,
    Assign(String, Expr),
    Sequence(Vec<Statement>),
    If(Expr, Box<Statement>, Box<Statement>),
    While(Expr, Box<Statement>),
}

impl Expr {
    /// This expression and all inside it.
    pub fn parts(&self) -> Vec<&Expr> {
        match self {
            Expr::Not(inner) => [vec![self], inner.parts()].concat(),
            Expr::Binary(left, _, right) => [vec![self], left.parts(), right.parts()].concat(),
            _ => vec![self],
        }
    }

    pub fn variables(&self) -> Vec<&str> {
        self.parts()
            .into_iter()
            .filter_map(|part| if let Expr::Variable(name) = part { Some(&**name) } else { None })
            .collect()
    }

    pub fn is_arithmetic_operation(&self) -> bool {
        matches!(self, Expr::Binary(..)) && self.level() > COMPARISONS
    }

    fn level(&self) -> usize {
        match self {
            Expr::Binary(_, operator, _) => {
                LEVELS.iter().position(|level| level.contains(operator)).unwrap_or(0)
            }
            Expr::Not(_) => COMPARISONS,
            _ => LEVELS.len(),
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let operand = |inner: &Expr, level: usize| {
            if inner.level() < level { format!("({inner})") } else { inner.to_string() }
        };
        match self {
            Expr::Number(n) => write!(out, "{n}"),
            Expr::Variable(name) => write!(out, "{name}"),
            Expr::Truth(holds) => write!(out, "{holds}"),
            Expr::Not(inner) => write!(out, "not {}", operand(inner, COMPARISONS)),
            Expr::Binary(left, operator, right) => {
                let gap = if self.is_arithmetic_operation() { "" } else { " " };
                write!(
                    out,
                    "{}{gap}{operator}{gap}{}",
                    operand(left, self.level()),
                    operand(right, self.level() + 1)
                )
            }
        }
    }
}

struct Parser<'a> {
    source: &'a str,
    rest: &'a str,
    depth: usize,
}

pub fn parse(source: &str) -> Result<Statement, String> {
    let mut parser = Parser { source, rest: source.trim_start(), depth: 0 };
    let program = parser.sequence()?;
    if parser.rest.is_empty() { Ok(program) } else { Err(parser.expected("`;`")) }
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a str {
        let word = self.rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(self.rest.len());
        let symbol = if [":=", "<=", ">=", "!="].iter().any(|pair| self.rest.starts_with(pair)) {
            2
        } else {
            self.rest.chars().next().map_or(0, char::len_utf8)
        };
        &self.rest[..if word > 0 { word } else { symbol }]
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_next = self.peek() == token;
        if is_next {
            self.rest = self.rest[token.len()..].trim_start();
        }
        is_next
    }

    fn require(&mut self, token: &str) -> Result<(), String> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn expected(&self, what: &str) -> String {
        let line = 1 + self.source[..self.source.len() - self.rest.len()].matches('\n').count();
        let found = if self.rest.is_empty() { "the end".to_owned() } else { format!("`{}`", self.peek()) };
        format!("line {line}: expected {what}, found {found}")
    }

    fn nested<T>(&mut self, part: impl FnOnce(&mut Self) -> Result<T, String>) -> Result<T, String> {
        self.depth += 1;
        let parsed = if self.depth > MOST_NESTING { Err(self.expected("less nesting")) } else { part(self) };
        self.depth -= 1;
        parsed
    }

    fn variable(&mut self, what: &str) -> Result<String, String> {
        let name = self.peek();
        let is_name = name.starts_with(char::is_alphabetic) && !KEYWORDS.contains(&name);
        if is_name && self.eat(name) { Ok(name.to_owned()) } else { Err(self.expected(what)) }
    }

    fn sequence(&mut self) -> Result<Statement, String> {
        let mut statements = vec![self.statement()?];
        while self.eat(";") && !["", ")"].contains(&self.peek()) {
            statements.push(self.statement()?);
        }
        Ok(Statement::Sequence(statements))
    }

    fn body_after(&mut self, keyword: &str) -> Result<Box<Statement>, String> {
        self.require(keyword)?;
        self.nested(Self::statement).map(Box::new)
    }

    fn statement(&mut self) -> Result<Statement, String> {
        if self.eat("skip") {
            Ok(Statement::Skip)
        } else if self.eat("if") {
            Ok(Statement::If(self.expr(0)?, self.body_after("then")?, self.body_after("else")?))
        } else if self.eat("while") {
            Ok(Statement::While(self.expr(0)?, self.body_after("do")?))
        } else if self.eat("(") {
            self.nested(Self::sequence).and_then(|inner| self.require(")").map(|()| inner))
        } else {
            let target = self.variable("a statement")?;
            self.require(":=")?;
            Ok(Statement::Assign(target, self.expr(COMPARISONS + 1)?))
        }
    }

    fn expr(&mut self, level: usize) -> Result<Expr, String> {
        let Some(operators) = LEVELS.get(level) else { return self.operand() };
        if level == COMPARISONS && self.eat("not") {
            return Ok(Expr::Not(Box::new(self.nested(|parser| parser.expr(level))?)));
        }
        let mut left = self.expr(level + 1)?;
        while let Some(operator) = operators.iter().find(|operator| self.eat(operator)) {
            left = Expr::Binary(Box::new(left), operator, Box::new(self.expr(level + 1)?));
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Expr, String> {
        let sign = if self.eat("-") { "-" } else { "" };
        let token = self.peek();
        match format!("{sign}{token}").parse() {
            Ok(n) if self.eat(token) => Ok(Expr::Number(n)),
            _ if sign == "-" => Err(self.expected("a number")),
            _ if self.eat("true") || self.eat("false") => Ok(Expr::Truth(token == "true")),
            _ if self.eat("(") => {
                self.nested(|parser| parser.expr(0)).and_then(|inner| self.require(")").map(|()| inner))
            }
            _ => self.variable("an expression").map(Expr::Variable),
        }
    }
}
