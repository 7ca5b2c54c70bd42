//! The analyses of numbers, whose specs take three-address code.

use crate::graph::Graph;
use crate::syntax::Expr;
use crate::{Table, constant_propagation, intervals, signs};
use roke_runtime::{Atom, Flat, Interval, Lattice, Map, View};

/// The graph with each block split into simple steps, the last of which keeps the block's number.
#[derive(Default)]
struct Code {
    nodes: usize,
    flow: Vec<(usize, usize)>,
    operands: Vec<(usize, String, String)>,
    assignments: Vec<(usize, String, &'static str)>,
    numbers: Vec<i64>,
    /// The edges out of a test `left < right`, with its outcome.
    outcomes: Vec<(usize, usize, bool)>,
}

impl Code {
    fn of(graph: &Graph) -> Code {
        let mut code = Code { nodes: graph.blocks.len(), ..Code::default() };
        let (mut firsts, mut is_negated) = (Vec::new(), vec![None; graph.blocks.len()]);
        for (label, block) in graph.blocks.iter().enumerate() {
            let first = code.nodes;
            match (&block.target, &block.expr) {
                (Some(target), Some(value)) => code.assign(Some((label, target)), value),
                (None, Some(Expr::Binary(a, operator @ ("<" | ">" | "<=" | ">="), b))) => {
                    let (left, right) = if matches!(*operator, "<" | ">=") { (a, b) } else { (b, a) };
                    let (left, right) = (code.operand(left), code.operand(right));
                    code.operands.push((label, left, right));
                    is_negated[label] = Some(operator.ends_with('='));
                }
                _ => {}
            }
            let steps: Vec<usize> = (first..code.nodes).chain([label]).collect();
            code.flow.extend(steps.windows(2).map(|pair| (pair[0], pair[1])));
            firsts.push(steps[0]);
        }
        for &((from, outcome), to) in &graph.edges {
            code.flow.push((from, firsts[to]));
            code.outcomes.extend(
                outcome
                    .zip(is_negated[from])
                    .map(|(outcome, is_negated)| (from, firsts[to], outcome != is_negated)),
            );
        }
        code
    }

    /// A variable or a number. Anything else is first assigned to a temporary, whose name starts with `#`.
    fn operand(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Variable(_) => {}
            Expr::Number(n) => self.numbers.push(*n),
            _ => {
                self.assign(None, expr);
                return format!("#{}", self.nodes - 1);
            }
        }
        expr.to_string()
    }

    /// Without a node and a target, makes a new node that assigns a temporary.
    fn assign(&mut self, place: Option<(usize, &String)>, value: &Expr) {
        let (op, left, right) = match value {
            Expr::Binary(left, operator, right) => {
                let ops = [("+", "add"), ("-", "sub"), ("*", "mul"), ("/", "div")];
                (
                    ops.into_iter().find(|(symbol, _)| symbol == operator).map_or("unknown", |(_, op)| op),
                    self.operand(left),
                    self.operand(right),
                )
            }
            Expr::Variable(_) | Expr::Number(_) => ("copy", self.operand(value), value.to_string()),
            Expr::Truth(_) | Expr::Not(_) => ("unknown", "#".to_owned(), "#".to_owned()),
        };
        let (node, target) =
            place.map_or((self.nodes, format!("#{}", self.nodes)), |(node, target)| (node, target.clone()));
        self.nodes += usize::from(place.is_none());
        self.operands.push((node, left, right));
        self.assignments.push((node, target, op));
    }
}

/// The three solvers have methods of the same names, but no common trait.
macro_rules! facts {
    ($solver:ident, $graph:expr, $code:expr, $number:expr) => {{
        let mut facts = $solver::Facts::new();
        facts.add_is_entry($graph.start());
        $code.flow.iter().for_each(|&(from, to)| facts.add_flow(from, to));
        $code.numbers.iter().for_each(|&n| facts.add_number(n.to_string(), $number(n)));
        for (node, left, right) in &$code.operands {
            facts.add_left(node, left);
            facts.add_right(node, right);
        }
        for (node, target, op) in &$code.assignments {
            facts.add_target(node, target);
            facts.add_op(node, op);
        }
        facts
    }};
}

/// Leaves out temporaries, and variables of which nothing is known.
fn table<'a, V: Lattice>(
    graph: &Graph,
    after: View<Map<V>>,
    name: impl Fn(Atom) -> Option<&'a str>,
    show: fn(&V) -> String,
) -> Table {
    let entry = |(variable, value): (Atom, &V)| {
        let name = name(variable).filter(|name| !name.starts_with('#') && *value != V::top())?;
        Some(format!("{name}={}", if *value == V::bottom() { "none".to_owned() } else { show(value) }))
    };
    Ok((0..graph.start()).map(|block| after.get(block).iter().filter_map(entry).collect()).collect())
}

pub fn constants(graph: &Graph) -> Table {
    let code = Code::of(graph);
    let solution = facts!(constant_propagation, graph, code, Flat::Value).solve()?;
    table(
        graph,
        solution.after(),
        |atom| solution.name(atom),
        |value| if let Flat::Value(n) = value { n.to_string() } else { String::new() },
    )
}

pub fn signs(graph: &Graph) -> Table {
    let code = Code::of(graph);
    let solution = facts!(signs, graph, code, Interval::from).solve()?;
    table(graph, solution.after(), |atom| solution.name(atom), Lattice::show)
}

pub fn intervals(graph: &Graph) -> Table {
    let code = Code::of(graph);
    let mut facts = facts!(intervals, graph, code, Interval::from);
    code.outcomes.iter().for_each(|&(from, to, outcome)| facts.add_outcome(from, to, outcome.to_string()));
    let solution = facts.solve()?;
    table(graph, solution.after(), |atom| solution.name(atom), Lattice::show)
}
