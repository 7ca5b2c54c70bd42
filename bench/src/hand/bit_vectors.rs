//! Gen-kill problems, with a bit matrix for each function.

use super::{Columns, Functions, Rows, ones};
use crate::engine::Answer;
use crate::problem::{GenKill, Pairs};

pub struct Matrices {
    graph: Functions,
    /// For each function, its members and its rows.
    solved: Vec<(Vec<u32>, Vec<u64>)>,
}

pub fn solve(problem: &GenKill) -> Matrices {
    let graph = Functions::new(problem.atoms, &problem.edges);
    let [gens, kills] =
        [&problem.gens, &problem.kills].map(|pairs| Rows::new(problem.atoms, pairs.iter().copied()));
    let (is_must, mut columns) = (problem.entries.is_some(), Columns::new(problem.atoms));
    let function = |part: &[u32]| {
        let width = columns.number(&gens, part);
        let (mut matrix, mut new) =
            (vec![if is_must { u64::MAX } else { 0 }; width * part.len()], vec![0; width]);
        graph.iterate(part, |at, node| {
            let mut rows = graph
                .predecessors
                .at(node)
                .iter()
                .map(|&from| &matrix[graph.rank[from as usize] as usize * width..][..width]);
            match rows.next() {
                Some(first) => new.copy_from_slice(first),
                None => new.fill(0),
            }
            for row in rows {
                let words = new.iter_mut().zip(row);
                if is_must { words.for_each(|(a, b)| *a &= b) } else { words.for_each(|(a, b)| *a |= b) }
            }
            columns.set(&mut new, kills.at(node), false);
            columns.set(&mut new, gens.at(node), true);
            let old = &mut matrix[at * width..][..width];
            let changed = *old != *new;
            if changed {
                old.copy_from_slice(&new);
            }
            changed
        });
        (columns.members.clone(), matrix)
    };
    let solved = graph.parts().map(function).collect();
    Matrices { graph, solved }
}

impl Matrices {
    fn rows(&self) -> impl Iterator<Item = (u32, &[u32], &[u64])> {
        self.graph.parts().zip(&self.solved).flat_map(|(part, (members, matrix))| {
            part.iter()
                .zip(matrix.chunks(members.len().div_ceil(64).max(1)))
                .map(|(&node, row)| (node, &members[..], row))
        })
    }

    pub fn counts(&self) -> Pairs {
        self.rows().map(|(node, _, row)| (node, row.iter().map(|word| word.count_ones()).sum())).collect()
    }

    pub fn into_answer(self) -> Answer {
        Box::new(move |write| {
            for (node, members, row) in self.rows() {
                ones(row).filter_map(|column| members.get(column)).for_each(|&member| write(node, member));
            }
        })
    }
}
