//! Lints about `if` and `match`.

use super::tree::{Calls, Expr, Kind};
use super::tripped::Tripped;

pub fn check(expr: &Expr, tripped: &mut Tripped) {
    if let Kind::If | Kind::Match = expr.kind {
        tripped.note("clippy::blocks_in_conditions", expr.parts[0].kind == Kind::Block);
    }
    match (&expr.kind, &expr.parts[..]) {
        (Kind::If, [condition, then, otherwise]) => {
            let next = if otherwise.kind == Kind::If { &otherwise.parts[1] } else { otherwise };
            tripped.note("clippy::if_same_then_else", then.is_same(next, Calls::Alike));
            tripped.note("clippy::ifs_same_cond", is_tested_again(condition, otherwise));
            tripped.note("clippy::needless_bool", then.as_bool().is_some() && otherwise.as_bool().is_some());
        }
        (Kind::Match, [subject, arms @ .., last]) if is_wildcard(last) => {
            let otherwise = result(last);
            tripped.note("clippy::match_like_matches_macro", only_tests(arms, otherwise));
            tripped.note("clippy::collapsible_match", could_be_a_guard(arms, last));
            let returns_its_pattern = |arm: &Expr| arm.parts[0] == *result(arm);
            let is_identity =
                subject.is_same(otherwise, Calls::Differ) && arms.iter().all(returns_its_pattern);
            tripped.note("clippy::needless_match", is_identity);
        }
        _ => {}
    }
}

fn is_tested_again(condition: &Expr, mut rest: &Expr) -> bool {
    let is_method_of_local =
        matches!(condition.kind, Kind::Method(_)) && matches!(condition.parts[0].kind, Kind::Local(_));
    let calls = if is_method_of_local { Calls::Alike } else { Calls::Differ };
    while rest.kind == Kind::If {
        if condition.is_same(&rest.parts[0], calls) {
            return true;
        }
        let Some(next) = rest.parts.get(2) else { break };
        rest = next;
    }
    false
}

fn result<'e, 't>(arm: &'e Expr<'t>) -> &'e Expr<'t> {
    &arm.parts[arm.parts.len() - 1]
}

fn has_guard(arm: &Expr) -> bool {
    arm.parts.len() == 3
}

fn is_wildcard(arm: &Expr) -> bool {
    matches!(&arm.parts[0].kind, Kind::Path(path) if *path == ["_"])
}

/// Whether all of `arms` give one truth value and `otherwise` is the other, as `matches!` could say.
fn only_tests(arms: &[Expr], otherwise: &Expr) -> bool {
    let Some(otherwise) = otherwise.as_bool() else { return false };
    arms.iter().all(|arm| result(arm).as_bool() == Some(!otherwise) && (arms.len() == 1 || !has_guard(arm)))
}

/// Whether one of `arms` is an `if` that falls back on what the wildcard gives.
fn could_be_a_guard(arms: &[Expr], wildcard: &Expr) -> bool {
    let otherwise = result(wildcard);
    // Clippy tells the `{ a }` after `else` from a bare `a`, unless that is a constant.
    if wildcard.kind == (Kind::Arm { is_bare: true }) && otherwise.constant().is_none() {
        return false;
    }
    arms.iter().map(result).any(|result| match (&result.kind, &result.parts[..]) {
        (Kind::If, [_, _, fallback]) => fallback.is_same(otherwise, Calls::Alike),
        (Kind::If, _) => otherwise.kind == Kind::Block && otherwise.parts.is_empty(),
        _ => false,
    })
}
