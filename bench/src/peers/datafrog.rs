//! Encodings for datafrog, with leapjoins as Polonius writes them.

use crate::engine::{Answer, answer_of};
use crate::problem::GenKill;
use datafrog::{Iteration, Relation, RelationLeaper};

type Table = Relation<(u32, u32)>;

fn flipped(pairs: &[(u32, u32)]) -> Table {
    pairs.iter().map(|&(a, b)| (b, a)).collect()
}

pub fn gen_kill(problem: &GenKill) -> Answer {
    let (edges, killed_at): (Table, Table) = (problem.edges.iter().collect(), flipped(&problem.kills));
    let mut iteration = Iteration::new();
    let holds = iteration.variable::<(u32, u32)>("holds");
    holds.extend(problem.gens.iter());
    while iteration.changed() {
        let leapers = (edges.extend_with(|&(node, _)| node), killed_at.extend_anti(|&(_, member)| member));
        holds.from_leapjoin(&holds, leapers, |&(_, member), &next| (next, member));
    }
    answer_of(holds.complete().elements)
}
