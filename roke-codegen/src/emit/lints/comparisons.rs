//! Lints about a comparison, and about two that are joined.

use super::tree::{Calls, Expr, Kind, mirrored};
use super::tripped::Tripped;

pub fn check(expr: &Expr, tripped: &mut Tripped) {
    let (Kind::Binary(operator), [left, right]) = (&expr.kind, &expr.parts[..]) else { return };
    let operator = *operator;
    if !matches!(operator, "=" | "+" | "*" | "%") {
        tripped.note("clippy::eq_op", left.is_same(right, Calls::Differ));
    }
    match operator {
        "==" | "!=" => {
            tripped.note("clippy::bool_comparison", left.as_bool().is_some() || right.as_bool().is_some());
            tripped.note("clippy::nonminimal_bool", left.is_negation() || right.is_negation());
        }
        "<" | "<=" | ">" | ">=" => {
            tripped.note("clippy::absurd_extreme_comparisons", is_absurd(left, operator, right));
            let upper_limit = if let "<=" | ">" = operator { right } else { left };
            tripped.note("unused_comparisons", upper_limit.kind == Kind::Int(i64::MAX.into()));
        }
        "&&" | "||" => {
            tripped.note("clippy::double_comparisons", are_one_comparison(left, operator, right));
            let neighbour = if left.kind == expr.kind { &left.parts[1] } else { left };
            tripped.note("clippy::manual_range_contains", are_a_range(neighbour, operator, right));
            if operator == "&&" {
                check_limits(left, right, tripped);
            }
        }
        _ => {}
    }
}

fn is_absurd(left: &Expr, operator: &str, right: &Expr) -> bool {
    let (low, high) = if operator.starts_with('<') { (left, right) } else { (right, left) };
    let is = |side: &Expr, extreme: i64| side.constant() == Some(extreme.into());
    is(low, i64::MAX)
        || is(high, i64::MIN)
        || (operator.ends_with('=') && (is(low, i64::MIN) || is(high, i64::MAX)))
}

fn are_one_comparison(left: &Expr, operator: &str, right: &Expr) -> bool {
    let (Some((a, first, b)), Some((c, second, d))) = (left.as_comparison(), right.as_comparison()) else {
        return false;
    };
    let combines = |first: &str, second: &str| match operator {
        "||" => matches!((first, second), ("==", "<" | ">") | ("<", ">")),
        _ => matches!((first, second), ("!=", "<=" | ">=") | ("<=", ">=")),
    };
    (combines(first, second) || combines(second, first))
        && a.is_same(c, Calls::Differ)
        && b.is_same(d, Calls::Differ)
}

/// An ordering of something against a constant, turned so that the constant is on the right.
struct Limit<'e> {
    subject: &'e Expr<'e>,
    operator: &'e str,
    value: i128,
}

impl<'e> Limit<'e> {
    fn of(expr: &'e Expr<'e>) -> Option<Self> {
        let (left, operator, right) = expr.as_comparison()?;
        match (left.constant(), right.constant()) {
            _ if operator == "==" || operator == "!=" => None,
            (None, Some(value)) => Some(Limit { subject: left, operator, value }),
            (Some(value), None) => Some(Limit { subject: right, operator: mirrored(operator), value }),
            _ => None,
        }
    }

    /// Two limits on one subject, an upper one last if they differ in that.
    fn pair(left: &'e Expr<'e>, right: &'e Expr<'e>) -> Option<[Self; 2]> {
        let mut pair = [Limit::of(left)?, Limit::of(right)?];
        pair.sort_by_key(Limit::is_upper);
        pair[0].subject.is_same(pair[1].subject, Calls::Differ).then_some(pair)
    }

    fn is_upper(&self) -> bool {
        self.operator.starts_with('<')
    }
}

fn are_a_range(left: &Expr, operator: &str, right: &Expr) -> bool {
    let Some([lower, upper]) = Limit::pair(left, right) else { return false };
    let is_variable = matches!(lower.subject.kind, Kind::Local(_) | Kind::Path(_));
    let has_closed_start = match operator {
        "&&" => lower.operator == ">=" && lower.value < upper.value,
        _ => upper.operator == "<" && upper.value < lower.value,
    };
    is_variable && lower.is_upper() != upper.is_upper() && has_closed_start
}

/// For `left && right`.
fn check_limits(left: &Expr, right: &Expr, tripped: &mut Tripped) {
    let Some([lower, upper]) = Limit::pair(left, right) else { return };
    if lower.is_upper() == upper.is_upper() {
        tripped.note("clippy::redundant_comparisons", true);
    } else {
        let is_closed = lower.operator == ">=" && upper.operator == "<=";
        let is_empty = lower.value > upper.value || (lower.value == upper.value && !is_closed);
        tripped.note("clippy::impossible_comparisons", is_empty);
    }
}
