//! Constants and intervals, with an array of all variables after each node.

use super::Functions;
use crate::numbers::Number;
use crate::problem::{Code, Operand};

/// The value that each assignment gives. Nothing is widened: the generated loops are short.
pub fn solve<N: Number>(code: &Code) -> Vec<(u32, N)> {
    let (graph, width) = (Functions::new(code.atoms, &code.edges), code.variables as usize);
    let (mut assignment, mut test) = (vec![None; code.atoms], vec![None; code.atoms]);
    code.assignments.iter().for_each(|row| assignment[row.0 as usize] = Some(row));
    code.tests.iter().filter(|row| N::IS_REFINED && row.4).for_each(|row| test[row.0 as usize] = Some(row));
    let (mut results, mut kept, mut new) = (Vec::new(), Vec::new(), vec![N::BOTTOM; width]);
    for part in graph.parts() {
        let (mut after, mut is_reached) = (vec![N::BOTTOM; width * part.len()], vec![false; part.len()]);
        graph.iterate(part, |at, node| {
            let mut is_live = graph.predecessors.at(node).is_empty();
            new.fill(if is_live { N::TOP } else { N::BOTTOM });
            for &from in graph
                .predecessors
                .at(node)
                .iter()
                .filter(|&&from| is_reached[graph.rank[from as usize] as usize])
            {
                let row = &after[graph.rank[from as usize] as usize * width..][..width];
                let refined = test[from as usize].map(|&(_, taken, variable, bound, _)| {
                    (
                        variable as usize,
                        new[variable as usize],
                        row[variable as usize].assuming(bound, taken == node),
                    )
                });
                if refined.is_none_or(|(.., value)| value != N::BOTTOM) {
                    is_live = true;
                    new.iter_mut().zip(row).for_each(|(a, &b)| *a = a.join(b));
                    refined
                        .into_iter()
                        .for_each(|(variable, before, value)| new[variable] = before.join(value));
                }
            }
            if let Some(&(_, target, operator, left, right)) = assignment[node as usize].filter(|_| is_live) {
                let value = |operand: Operand| match operand {
                    Operand::Variable(variable) => new[variable as usize],
                    Operand::Number(n) => N::exactly(n),
                };
                new[target as usize] = N::apply(operator, value(left), value(right));
            }
            is_reached[at] = is_live;
            let old = &mut after[at * width..][..width];
            let changed = *old != *new;
            if changed {
                old.copy_from_slice(&new);
            }
            changed
        });
        let rows = part.iter().zip(after.chunks(width));
        results
            .extend(rows.filter_map(|(&node, row)| Some((node, row[assignment[node as usize]?.1 as usize]))));
        kept.push(after);
    }
    std::mem::forget(kept);
    results
}
