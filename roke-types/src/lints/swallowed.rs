//! A term that follows a flow expression without parentheses, and so falls into its body.
//!
//! In `/lub y in flow(x): live(y) lub gen(x)` that loses `gen(x)` wherever `flow(x)` is empty.

use roke_spec::*;
use roke_syntax::Diagnostic;

pub fn find(spec: &Spec, body: &Expr, warnings: &mut Vec<Diagnostic>) {
    Search { spec, tested: Vec::new(), warnings }.visit(body, None);
}

struct Search<'a> {
    spec: &'a Spec,
    /// The sets whose emptiness a condition around this place has asked about.
    tested: Vec<&'a Expr>,
    warnings: &'a mut Vec<Diagnostic>,
}

impl<'a> Search<'a> {
    /// `within` is the span of the flow expression whose further generators this may be.
    fn visit(&mut self, expr: &'a Expr, within: Option<Span>) {
        let mut within = within.filter(|&span| span == expr.span);
        if let Op::Flow(bound, _) = expr.op
            && within.is_none()
        {
            within = Some(expr.span);
            self.warnings.extend(self.swallowed(expr, bound));
        }
        let known = self.tested.len();
        for (position, arg) in expr.args.iter().enumerate() {
            self.visit(arg, within);
            if position == 0 && matches!(expr.op, Op::If | Op::Bound(_)) {
                self.note_tests(arg);
            }
        }
        self.tested.truncate(known);
    }

    fn note_tests(&mut self, condition: &'a Expr) {
        match condition.op {
            Op::Empty => self.tested.push(condition.args[0].bare()),
            Op::Not | Op::Bound(_) if condition.ty == Type::Bool => {
                for part in &condition.args {
                    self.note_tests(part);
                }
            }
            _ => {}
        }
    }

    fn swallowed(&self, flow: &Expr, bound: Bound) -> Option<Diagnostic> {
        let index_set = &flow.args[0];
        if self.tested.iter().any(|set| set.same_as(index_set.bare())) {
            return None;
        }
        let mut variables = Vec::new();
        let mut tail = flow;
        while tail.span == flow.span {
            variables.extend(tail.binder());
            tail = match tail.op {
                Op::Flow(..) | Op::If => &tail.args[1],
                _ => return None,
            };
        }
        // A body in parentheses ends before its flow expression does.
        if tail.span.end != flow.span.end {
            return None;
        }
        let (kept, term) = split(tail, bound, &mut variables)?;
        let spec = self.spec;
        let message = format!("`{}` falls inside the flow expression before it", spec.excerpt(term.span));
        let warning =
            Diagnostic::warning(message, term.span, "so this is lost wherever the index set is empty");
        let mut intended = spec.excerpt(Span { start: flow.span.start, end: kept });
        // A span leaves out the parentheses round its expression.
        let after = spec.source(Span { start: kept, end: term.span.start });
        intended.extend(after.chars().take_while(|&c| c == ')' || c.is_whitespace()).filter(|&c| c == ')'));
        Some(warning.label(index_set.span, "the index set").help(format!(
            "write `({intended})` to end the flow expression there, or put its whole body in parentheses if this is meant"
        )))
    }
}

/// The first of the last terms that use none of `variables`, if `bound` joins it to a part that does, and
/// where that part ends.
fn split<'a>(body: &'a Expr, bound: Bound, variables: &mut Vec<VariableId>) -> Option<(usize, &'a Expr)> {
    let body = written(body);
    let uses_any =
        |expr: &Expr, variables: &[VariableId]| variables.iter().any(|&variable| expr.uses(variable));
    match (&body.op, &body.args[..]) {
        (Op::If, [condition, taken, last]) if last.span.end == body.span.end => {
            if let Some(found) = split(last, bound, variables) {
                return Some(found);
            }
            // In `else bot lub gen(x)`, the part that uses the variables is the rest of the `if`.
            let last = written(last);
            let ([left, right], true) = (&last.args[..], last.op == Op::Bound(bound)) else { return None };
            let is_swallowed = matches!(written(left).op, Op::Bot | Op::Top)
                && !uses_any(right, variables)
                && (uses_any(condition, variables) || uses_any(taken, variables));
            is_swallowed.then_some((left.span.end, right))
        }
        (Op::Let(variable), [_, last]) if last.span.end == body.span.end => {
            variables.push(*variable);
            split(last, bound, variables)
        }
        (Op::Bound(_) | Op::Minus, [left, right]) if !uses_any(right, variables) => {
            let is_bracketed = left.span.start != body.span.start;
            let earlier = if is_bracketed { None } else { split(left, bound, variables) };
            let is_swallowed = body.op == Op::Bound(bound) && uses_any(left, variables);
            earlier.or(is_swallowed.then_some((left.span.end, right)))
        }
        _ => None,
    }
}

/// The expression without the conversions that the checker put round it.
fn written(mut expr: &Expr) -> &Expr {
    while matches!(expr.op, Op::Flip | Op::Retype | Op::Restrict) && expr.args[0].span == expr.span {
        expr = &expr.args[0];
    }
    expr
}
