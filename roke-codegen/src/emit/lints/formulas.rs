//! Lints about `&&`, `||` and `!`. Clippy minimises each such formula and each part of it, and objects
//! if the result lacks a term, or has fewer of something and no more of anything.

use super::tree::{Calls, Expr, Kind};
use super::tripped::Tripped;

/// Clippy leaves alone a formula with more operators, constants and negated brackets than this.
const MOST_OPERATORS: usize = 7;

/// With negations pushed down to the terms.
enum Formula {
    Constant(bool),
    Term {
        index: usize,
        is_negated: bool,
    },
    /// No part is joined by the same operator.
    Joined {
        is_and: bool,
        parts: Vec<Formula>,
    },
}

/// What a formula consists of as it is written.
#[derive(Default)]
struct Census<'e> {
    terms: Vec<&'e Expr<'e>>,
    operators: usize,
    negated_brackets: usize,
    negated_terms: usize,
    /// It has a constant, a term twice, or a negation that its operand could take in.
    has_surplus: bool,
    /// It has a comparison and its opposite, which clippy knows for such only if their type is `Ord`.
    has_opposites: bool,
}

pub fn check(expr: &Expr, tripped: &mut Tripped) {
    if !matches!(expr.kind, Kind::Binary("&&" | "||") | Kind::Prefix("!")) {
        return;
    }
    let mut census = Census::default();
    let Some(formula) = census.read(expr, false) else { return };
    let count = census.terms.len();
    let has_idle_term = census.has_surplus && (0..count).any(|term| !formula.depends_on(term, count));
    tripped.note("clippy::overly_complex_bool_expr", has_idle_term);
    if !has_idle_term || census.has_opposites {
        tripped
            .note("clippy::nonminimal_bool", census.has_surplus || census.could_spare_a_negation(&formula));
    }
}

impl<'e> Census<'e> {
    /// `None` if the formula is too large for clippy.
    fn read(&mut self, expr: &'e Expr<'e>, is_negated: bool) -> Option<Formula> {
        match expr.kind {
            Kind::Bool(value) => {
                self.count_operator()?;
                self.has_surplus = true;
                Some(Formula::Constant(value != is_negated))
            }
            Kind::Prefix("!") => {
                let operand = &expr.parts[0];
                if let Kind::Binary("&&" | "||") = operand.kind {
                    self.count_operator()?;
                    self.negated_brackets += 1;
                } else {
                    self.negated_terms += 1;
                    self.has_surplus |= operand.is_negation() || operand.as_comparison().is_some();
                }
                self.read(operand, !is_negated)
            }
            Kind::Binary(operator @ ("&&" | "||")) => {
                self.count_operator()?;
                let is_and = (operator == "&&") != is_negated;
                let mut parts = Vec::new();
                for operand in &expr.parts {
                    match self.read(operand, is_negated)? {
                        Formula::Joined { is_and: inner, parts: more } if inner == is_and => {
                            parts.extend(more)
                        }
                        part => parts.push(part),
                    }
                }
                Some(Formula::Joined { is_and, parts })
            }
            _ => Some(self.term(expr, is_negated)),
        }
    }

    fn count_operator(&mut self) -> Option<()> {
        self.operators += 1;
        (self.operators <= MOST_OPERATORS).then_some(())
    }

    fn term(&mut self, expr: &'e Expr<'e>, is_negated: bool) -> Formula {
        for (index, earlier) in self.terms.iter().enumerate() {
            let is_opposite = are_opposites(expr, earlier);
            if is_opposite || expr.is_same(earlier, Calls::Differ) {
                self.has_surplus = true;
                self.has_opposites |= is_opposite;
                return Formula::Term { index, is_negated: is_negated != is_opposite };
            }
        }
        self.terms.push(expr);
        Formula::Term { index: self.terms.len() - 1, is_negated }
    }

    /// For a formula with each term once. Clippy tries the two normal forms, and the negation of the
    /// opposite's disjunctive one. Those repeat no term only if the formula has their shape already.
    fn could_spare_a_negation(&self, formula: &Formula) -> bool {
        let Formula::Joined { is_and, .. } = *formula else { return false };
        let negative = formula.negated_terms();
        let positive = self.terms.len() - negative;
        let is_better = |brackets: usize, terms: usize| {
            (brackets == self.negated_brackets && terms < self.negated_terms)
                || (brackets < self.negated_brackets && terms == self.negated_terms)
        };
        match formula.depth() {
            1 => is_better(0, negative) || is_better(1, positive),
            2 => is_better(0, negative) || (is_and && is_better(1, positive)),
            _ => false,
        }
    }
}

fn are_opposites(left: &Expr, right: &Expr) -> bool {
    let (Some((a, first, b)), Some((c, second, d))) = (left.as_comparison(), right.as_comparison()) else {
        return false;
    };
    let contradicts =
        |first: &str, second: &str| matches!((first, second), ("==", "!=") | ("<", ">=") | (">", "<="));
    (contradicts(first, second) || contradicts(second, first))
        && a.is_same(c, Calls::Differ)
        && b.is_same(d, Calls::Differ)
}

impl Formula {
    fn depth(&self) -> usize {
        match self {
            Formula::Joined { parts, .. } => 1 + parts.iter().map(Formula::depth).max().unwrap_or(0),
            _ => 0,
        }
    }

    fn negated_terms(&self) -> usize {
        match self {
            Formula::Constant(_) => 0,
            Formula::Term { is_negated, .. } => usize::from(*is_negated),
            Formula::Joined { parts, .. } => parts.iter().map(Formula::negated_terms).sum(),
        }
    }

    /// `truths` has a bit for each term.
    fn holds(&self, truths: u32) -> bool {
        match self {
            Formula::Constant(value) => *value,
            Formula::Term { index, is_negated } => (truths >> index & 1 == 1) != *is_negated,
            Formula::Joined { is_and: true, parts } => parts.iter().all(|part| part.holds(truths)),
            Formula::Joined { is_and: false, parts } => parts.iter().any(|part| part.holds(truths)),
        }
    }

    fn depends_on(&self, term: usize, count: usize) -> bool {
        (0..1 << count).any(|truths| self.holds(truths) != self.holds(truths ^ 1 << term))
    }
}
