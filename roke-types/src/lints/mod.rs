//! Warnings about specs that are legal and probably not what was meant.

mod comparisons;
mod swallowed;

use crate::polarity::Polarities;
use crate::sign::Sign;
use roke_spec::*;
use roke_syntax::Diagnostic;
use std::collections::HashSet;

pub fn run(spec: &Spec, polarities: &Polarities, warnings: &mut Vec<Diagnostic>) {
    unused(spec, warnings);
    for group in spec.groups.iter().filter(|group| group.recursive && group.monotone) {
        warnings.extend(least_through_glb(spec, polarities, group));
    }
    for equation in &spec.equations {
        equation.body.walk(&mut |expr| warnings.extend(inverse_for_complement(spec, equation, expr)));
    }
    for body in spec.bodies() {
        swallowed::find(spec, body, warnings);
        body.walk(&mut |expr| warnings.extend(comparisons::by_the_lattice(spec, expr)));
    }
}

fn unused(spec: &Spec, warnings: &mut Vec<Diagnostic>) {
    let mut used: HashSet<Map> = HashSet::new();
    let mut pending: Vec<Map> = spec.presented.iter().map(|presented| presented.map).collect();
    for constant in &spec.constants {
        constant.body.walk(&mut |expr| pending.extend(expr.map()));
    }
    for equation in &spec.equations {
        for generator in &equation.header.generators {
            generator.expr().walk(&mut |expr| pending.extend(expr.map()));
        }
    }
    while let Some(map) = pending.pop() {
        let is_new = used.insert(map);
        if is_new && let Some(body) = body_of(spec, map) {
            body.walk(&mut |expr| pending.extend(expr.map()));
        }
    }
    let equations = (0..spec.equations.len()).map(|id| Map::Equation(EquationId(id)));
    let inputs = (0..spec.inputs.len()).map(|id| Map::Input(InputId(id)));
    let mut mentioned = used.clone();
    for equation in &spec.equations {
        equation.body.walk(&mut |expr| mentioned.extend(expr.map()));
    }
    for map in
        inputs.filter(|map| !mentioned.contains(map)).chain(equations.filter(|map| !used.contains(map)))
    {
        let name = spec.name_of(map);
        let start = spec.span_of(map).start;
        let (message, help) = match map {
            _ if name.starts_with('_') => continue,
            _ if spec.is_library || spec.used_file(spec.span_of(map)).is_some() => continue,
            Map::Input(_) => (
                format!("the input `{name}` is never used"),
                "remove it, or its facts will still be required",
            ),
            _ => (format!("the equation `{name}` is never used"), "add it to `present`, or remove it"),
        };
        warnings.push(Diagnostic::warning(message, Span { start, end: start + name.len() }, "").help(help));
    }
}

fn body_of(spec: &Spec, map: Map) -> Option<&Expr> {
    match map {
        Map::Input(_) => None,
        Map::Function(id) => spec[id].body.as_ref(),
        Map::Equation(id) => Some(&spec[id].body),
    }
}

/// A must-analysis written with `>=` starts at `bot`, and a meet over a loop never leaves it.
fn least_through_glb(spec: &Spec, polarities: &Polarities, group: &Group) -> Option<Diagnostic> {
    if group.equations.iter().any(|&id| spec[id].extreme == Extreme::Greatest) {
        return None;
    }
    let mut first = None;
    let mut other_reads = vec![Vec::new(); group.equations.len()];
    for (index, &id) in group.equations.iter().enumerate() {
        let mut meets = Vec::new();
        find_meets(&spec[id].body, Bound::Glb, &mut meets);
        for read in polarities.reads(spec, &spec[id].body).iter().filter(|read| read.sign == Sign::Positive) {
            let Ok(source) = group.equations.binary_search(&read.equation) else { continue };
            match meets
                .iter()
                .find(|meet| (meet.args[1].span.start..meet.args[1].span.end).contains(&read.span.start))
            {
                Some(meet) => first = first.or(Some((id, meet.span))),
                None => other_reads[index].push(source),
            }
        }
    }
    let (id, span) = first?;
    let is_cycle =
        |component: &Vec<usize>| component.len() > 1 || other_reads[component[0]].contains(&component[0]);
    if components(&other_reads).iter().any(is_cycle) || has_greatest_twin(spec, &spec[id]) {
        return None;
    }
    let message =
        format!("`{}` asks for the least solution, but its only cycle runs through `/glb`", spec[id].name);
    let warning = Diagnostic::warning(message, span, "around a loop, this starts at `bot` and stays there");
    Some(warning.help("a must-analysis wants the greatest solution: write `<=` for `>=`"))
}

/// The flow expressions that are meets in the order of the whole, where that is `meet`.
/// One inside a join of alternatives belongs to an AND-OR graph, whose least solution is the usual one.
fn find_meets<'a>(expr: &'a Expr, meet: Bound, found: &mut Vec<&'a Expr>) {
    match expr.op {
        Op::Flow(bound, _) if bound == meet => found.push(expr),
        Op::Flow(..) => return,
        _ => {}
    }
    for (position, arg) in expr.args.iter().enumerate() {
        let reverses =
            matches!((&expr.op, position), (Op::Flip | Op::Complement | Op::Not, _) | (Op::Minus, 1));
        find_meets(arg, if reverses { meet.opposite() } else { meet }, found);
    }
}

/// An author who states both solutions of one right-hand side knows the difference.
fn has_greatest_twin(spec: &Spec, equation: &Equation) -> bool {
    let anonymous =
        |equation: &Equation| spec.excerpt(equation.body.span).replace(&format!("{}(", equation.name), "(");
    let is_twin = |other: &Equation| {
        other.extreme == Extreme::Greatest
            && other.nodes() == equation.nodes()
            && anonymous(other) == anonymous(equation)
    };
    spec.equations.iter().any(is_twin)
}

/// `^avail(x)` for `~avail(x)`: it looks for a node among expressions, and takes nodes for expressions.
fn inverse_for_complement(spec: &Spec, equation: &Equation, expr: &Expr) -> Option<Diagnostic> {
    let (Op::Restrict, Type::Set(Universe::Declared(members))) = (&expr.op, &expr.ty) else { return None };
    let inverse = &expr.args[0];
    let Op::Inverse(map) = inverse.op else { return None };
    let mentions = |set: ConstantId, edges: bool| {
        spec[set].body.any(&|expr| match expr.map() {
            Some(Map::Input(id)) => spec[id].is_edge == edges,
            other => other.is_some() || matches!(expr.op, Op::Constant(_) | Op::Literal(_) | Op::Top),
        })
    };
    let unrelated = !mentions(*members, true) && !mentions(equation.nodes()?, false);
    let key = equation.keys[0];
    if !unrelated || *spec.type_of(map) != expr.ty || inverse.args[0].op != Op::Variable(key) {
        return None;
    }
    let call = format!("{}({})", spec.name_of(map), spec[key].name);
    let message = format!("`^{call}` looks for a node among the members of `{}`", spec[*members].name);
    let warning = Diagnostic::warning(message, inverse.span, "an inverse, not a complement");
    Some(warning.help(format!("the complement is `~{call}`")))
}
