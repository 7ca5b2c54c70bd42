//! Known bits over a petgraph graph, whose node indexes go to the solver as they are.

mod bits;

use bits::{Bits, bit_and, bit_or, shift_left};
use petgraph::graph::DiGraph;
use petgraph::visit::EdgeRef;
use roke_runtime::Lattice;

roke_runtime::include_solver!("known_bits");

enum Value {
    Input,
    Constant(u8),
    Phi,
    Binary(&'static str),
}

/// An edge goes from an operand to its user, and says which operand it is.
type Program = DiGraph<(&'static str, Value), usize>;

/// `x = input & 12; loop { x = x << 2 | 2 }`
fn program() -> Program {
    let mut graph = Program::new();
    let [input, twelve, two, masked, x, shifted, next] = [
        ("input", Value::Input),
        ("12", Value::Constant(12)),
        ("2", Value::Constant(2)),
        ("input & 12", Value::Binary("and")),
        ("x", Value::Phi),
        ("x << 2", Value::Binary("shl")),
        ("x << 2 | 2", Value::Binary("or")),
    ]
    .map(|value| graph.add_node(value));
    for (user, operands) in
        [(masked, [input, twelve]), (x, [masked, next]), (shifted, [x, two]), (next, [shifted, two])]
    {
        graph.add_edge(operands[0], user, 0);
        graph.add_edge(operands[1], user, 1);
    }
    graph
}

fn analyse(graph: &Program) -> Result<Vec<String>, roke_runtime::Error> {
    let mut facts = known_bits::Facts::new();
    for node in graph.node_indices() {
        match graph[node].1 {
            Value::Input => facts.add_seed(node.index(), Bits::top()),
            Value::Constant(value) => facts.add_seed(node.index(), Bits::exactly(value)),
            Value::Binary(op) => facts.add_op(node.index(), op),
            Value::Phi => {}
        }
    }
    for edge in graph.edge_references() {
        let (operand, user) = (edge.source().index(), edge.target().index());
        match (&graph[edge.target()].1, edge.weight()) {
            (Value::Phi, _) => facts.add_feeds(operand, user),
            (_, 0) => facts.add_left(user, operand),
            _ => facts.add_right(user, operand),
        }
    }
    let solution = facts.solve()?;
    Ok(graph
        .node_indices()
        .map(|node| format!("{}  {}", solution.bits().get(node.index()).show(), graph[node].0))
        .collect())
}

fn main() -> Result<(), roke_runtime::Error> {
    println!("{}", analyse(&program())?.join("\n"));
    Ok(())
}

#[test]
fn the_lowest_bit_stays_zero_round_the_loop() {
    assert_eq!(
        analyse(&program()).unwrap()[3..],
        ["0000??00  input & 12", "???????0  x", "?????000  x << 2", "?????010  x << 2 | 2"]
    );
}
