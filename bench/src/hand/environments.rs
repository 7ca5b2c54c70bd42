//! Constants and intervals, with an array of the function's variables after each node.

use super::{Columns, Functions};
use crate::numbers::Number;
use crate::problem::{Code, Operand, flags};

/// The value that each assignment gives. Nothing is widened: no variable is computed from itself.
pub fn solve<N: Number>(code: &Code) -> Vec<(u32, N)> {
    let graph = Functions::new(code.atoms, &code.edges);
    let mentions = code.mentions();
    let is_entry = flags(code.atoms, code.entries.iter().copied());
    let mut assignments = vec![None; code.atoms];
    for row in &code.assignments {
        assignments[row.0 as usize] = Some(row);
    }
    let mut tests = vec![None; code.atoms];
    for &(node, next, variable, bound, holds) in &code.tests {
        if N::IS_REFINED && holds {
            tests[node as usize] = Some((next, variable, bound));
        }
    }
    let mut columns = Columns::new(code.variables as usize);
    let mut results = Vec::new();
    for part in graph.parts() {
        columns.number(&mentions, part);
        let width = columns.members.len();
        let mut after = vec![N::BOTTOM; width * part.len()];
        let mut is_reached = vec![false; part.len()];
        let mut new = vec![N::BOTTOM; width];
        graph.sweep(part, |at, node| {
            let mut has_value = is_entry[node as usize];
            if has_value {
                new.fill(N::TOP);
            }
            for &from in graph.predecessors.at(node) {
                let rank = graph.rank[from as usize] as usize;
                if !is_reached[rank] {
                    continue;
                }
                let row = &after[rank * width..][..width];
                let mut refined = None;
                if let Some((if_true, variable, bound)) = tests[from as usize] {
                    let column = columns.of(variable);
                    let value = row[column].assuming(bound, node == if_true);
                    if value == N::BOTTOM {
                        continue;
                    }
                    refined = Some((column, if has_value { new[column].join(value) } else { value }));
                }
                if has_value {
                    for (value, &other) in new.iter_mut().zip(row) {
                        *value = value.join(other);
                    }
                } else {
                    new.copy_from_slice(row);
                }
                if let Some((column, value)) = refined {
                    new[column] = value;
                }
                has_value = true;
            }
            if !has_value {
                return false;
            }
            if let Some(&(_, target, operator, left, right)) = assignments[node as usize] {
                let value = |operand: Operand| match operand {
                    Operand::Variable(variable) => new[columns.of(variable)],
                    Operand::Number(n) => N::exactly(n),
                };
                new[columns.of(target)] = N::apply(operator, value(left), value(right));
            }
            let old = &mut after[at * width..][..width];
            let changed = !is_reached[at] || *old != *new;
            if changed {
                old.copy_from_slice(&new);
                is_reached[at] = true;
            }
            changed
        });
        for (at, &node) in part.iter().enumerate() {
            if let Some(&(_, target, ..)) = assignments[node as usize] {
                results.push((node, after[at * width + columns.of(target)]));
            }
        }
        // Like the other engines, this one holds the whole solution at the end.
        std::mem::forget(after);
    }
    results
}
