//! `<` on lattices of numbers, which is the lattice's order and not that of the numbers.

use roke_spec::*;
use roke_syntax::Diagnostic;

pub fn by_the_lattice(spec: &Spec, expr: &Expr) -> Option<Diagnostic> {
    let Op::Compare(comparison) = expr.op else { return None };
    let (lesser, greater) = match comparison {
        Comparison::Less | Comparison::AtMost => (&expr.args[0], &expr.args[1]),
        Comparison::Greater | Comparison::AtLeast => (&expr.args[1], &expr.args[0]),
        Comparison::Equal | Comparison::NotEqual => return None,
    };
    let is_strict = matches!(comparison, Comparison::Less | Comparison::Greater);
    let shows_the_lattice = |side: &Expr| match side.op {
        Op::Top | Op::Bot | Op::Range | Op::Flip | Op::Bound(_) => true,
        // As in `v >= zero`, which asks whether `v` may be zero.
        Op::Constant(_) => !is_strict,
        _ => false,
    };
    if expr.args.iter().any(shows_the_lattice) {
        return None;
    }
    let operand = |side: &Expr| match spec.excerpt(side.span) {
        text if text.contains(' ') && !matches!(side.op, Op::Apply(_)) => format!("({text})"),
        text => text,
    };
    let difference = format!("{} - {}", operand(lesser), operand(greater));
    let (lattice, label, help) = match lesser.ty {
        Type::FlatInt => (
            "flat(int)",
            "between two different numbers, this is always false",
            format!(
                "to compare the numbers, pass them to a function of `int`s: `def precedes(a:int, b:int):bool = a {} b;`",
                if is_strict { "<" } else { "<=" }
            ),
        ),
        // `a <= b` asks whether b includes a, which is of use unless b is one number.
        Type::Interval if is_strict || greater.op == Op::Lift => (
            "interval",
            "this asks whether one interval lies inside the other",
            format!(
                "to ask it of all the numbers, write `{difference} <= range(-inf, {})`",
                if is_strict { -1 } else { 0 }
            ),
        ),
        _ => return None,
    };
    let message = format!("this compares by the order of the lattice `{lattice}`, not by size");
    Some(Diagnostic::warning(message, expr.span, label).help(help))
}
