//! Morel and Renvoise's equations, by round-robin passes over each function's bit matrices.

use super::{Columns, Functions, Rows, ones};
use crate::engine::{Answer, answer_of};
use crate::problem::Redundancy;

pub fn solve(problem: &Redundancy) -> Answer {
    let graph = Functions::new(problem.atoms, &problem.edges);
    let inputs = [&problem.antloc, &problem.comp, &problem.kill]
        .map(|pairs| Rows::new(problem.atoms, pairs.iter().copied()));
    let computed = Rows::new(problem.atoms, problem.antloc.iter().chain(&problem.comp).copied());
    let (mut columns, mut redundant) = (Columns::new(problem.atoms), Vec::new());
    for part in graph.parts() {
        let width = columns.number(&computed, part).max(1);
        let [antloc, comp, kill] = inputs.each_ref().map(|input| {
            let mut matrix = vec![0; width * part.len()];
            part.iter()
                .zip(matrix.chunks_mut(width))
                .for_each(|(&node, row)| columns.set(row, input.at(node), true));
            matrix
        });
        let cell = |node: &u32, word: usize| graph.rank[*node as usize] as usize * width + word;
        let [mut av_out, mut pp_in, mut pp_out] = [(); 3].map(|()| vec![u64::MAX; antloc.len()]);
        let mut pav_in = vec![0; antloc.len()];
        let store = |slot: &mut u64, value: u64| std::mem::replace(slot, value) != value;
        graph.iterate(part, |at, node| {
            let (before, mut changed) = (graph.predecessors.at(node), false);
            for (word, own) in (at * width..(at + 1) * width).enumerate() {
                let on_all =
                    before.iter().map(|from| av_out[cell(from, word)]).reduce(|a, b| a & b).unwrap_or(0);
                let on_some = before
                    .iter()
                    .map(|from| cell(from, word))
                    .fold(0, |bits, from| bits | comp[from] | pav_in[from] & !kill[from]);
                changed |= store(&mut av_out[own], comp[own] | on_all & !kill[own])
                    | store(&mut pav_in[own], on_some);
            }
            changed
        });
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (at, &node) in part.iter().enumerate().rev() {
                for (word, own) in (at * width..(at + 1) * width).enumerate() {
                    let ahead = graph
                        .successors
                        .at(node)
                        .iter()
                        .map(|to| pp_in[cell(to, word)])
                        .reduce(|a, b| a & b)
                        .unwrap_or(0);
                    changed |= store(&mut pp_out[own], ahead);
                    let behind = graph
                        .predecessors
                        .at(node)
                        .iter()
                        .map(|from| cell(from, word))
                        .map(|from| pp_out[from] | av_out[from]);
                    changed |= store(
                        &mut pp_in[own],
                        behind.fold(pav_in[own] & (antloc[own] | ahead & !kill[own]), |a, b| a & b),
                    );
                }
            }
        }
        pp_in.iter_mut().zip(&antloc).for_each(|(a, b)| *a &= b);
        redundant
            .extend(ones(&pp_in).map(|bit| (part[bit / 64 / width], columns.members[bit % (64 * width)])));
    }
    answer_of(redundant)
}
