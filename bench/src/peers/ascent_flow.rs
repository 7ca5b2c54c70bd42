//! Problems on flow graphs for Ascent: relations where they serve, and its lattices elsewhere.

use super::{distinct, keep};
use crate::engine::{Answer, answer_of};
use crate::hand::Functions;
use crate::numbers::Number;
use crate::problem::{Code, GenKill, Operand, Operator, Redundancy, flags};
use ascent::lattice::set::Set;
use ascent::{Dual, Lattice, ascent};
use std::cmp::Ordering;
use std::collections::BTreeSet;

ascent! {
    struct May;
    relation edge(u32, u32);
    relation kill(u32, u32);
    relation holds(u32, u32);
    holds(x, v) <-- holds(w, v), edge(w, x), !kill(x, v);
}

ascent! {
    struct Dominators;
    relation edge(u32, u32);
    lattice dominators(u32, Dual<Set<u32>>);
    dominators(x, Dual(Set(above.0.iter().chain([x]).copied().collect()))) <-- dominators(w, above), edge(w, x);
}

// Datalog finds least solutions, so each greatest one is found as its complement.
ascent! {
    struct Placement;
    relation edge(u32, u32);
    relation antloc(u32, u32);
    relation comp(u32, u32);
    relation kill(u32, u32);
    relation pav_in(u32, u32);
    relation pav_out(u32, u32);
    relation not_av_out(u32, u32);
    relation not_pp_in(u32, u32);
    relation not_pp_out(u32, u32);
    relation redundant(u32, u32);
    pav_out(x, e) <-- comp(x, e);
    pav_out(x, e) <-- pav_in(x, e), !kill(x, e);
    pav_in(x, e) <-- pav_out(w, e), edge(w, x);
    // Only what is partially available can matter, which keeps the complements small.
    not_av_out(w, e) <-- pav_in(x, e), edge(w, x), !pav_out(w, e);
    not_av_out(x, e) <-- not_av_out(w, e), edge(w, x), pav_out(x, e), !comp(x, e);
    not_pp_out(x, e) <-- pav_in(x, e), !edge(x, _);
    not_pp_out(w, e) <-- pav_in(x, e), edge(w, x), edge(w, y), !pav_in(y, e);
    not_pp_out(w, e) <-- not_pp_in(x, e), edge(w, x);
    not_pp_in(x, e) <-- pav_in(x, e), kill(x, e), !antloc(x, e);
    not_pp_in(x, e) <-- not_pp_out(x, e), pav_in(x, e), !antloc(x, e);
    not_pp_in(x, e) <-- not_pp_out(w, e), not_av_out(w, e), edge(w, x), pav_in(x, e);
    redundant(x, e) <-- antloc(x, e), pav_in(x, e), !not_pp_in(x, e);
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Cell<N>(N);

impl<N: Number> PartialOrd for Cell<N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self.0.join(other.0) == self.0, self.0.join(other.0) == other.0) {
            (false, false) => None,
            (is_above, is_below) => Some(is_above.cmp(&is_below)),
        }
    }
}

impl<N: Number> Lattice for Cell<N> {
    fn join_mut(&mut self, other: Self) -> bool {
        let old = self.0;
        self.0 = old.join(other.0);
        self.0 != old
    }

    fn meet_mut(&mut self, _: Self) -> bool {
        unreachable!("no rule takes a meet")
    }
}

ascent! {
    struct Environments<N: Number>;
    relation edge(u32, u32);
    relation test(u32, u32, u32, i64, bool);
    relation assign(u32, u32, Operator, Operand, Operand);
    relation literal(u32, Operand, N);
    relation reads(u32, u32);
    relation reached(u32);
    relation is_taken(u32, u32);
    lattice before(u32, u32, Cell<N>);
    lattice after(u32, u32, Cell<N>);
    lattice operand(u32, Operand, Cell<N>);
    is_taken(w, x) <-- reached(w), edge(w, x), !test(w, x, _, _, _);
    is_taken(w, x) <-- after(w, v, value), test(w, x, v, bound, holds), if value.0.assuming(*bound, *holds) != N::BOTTOM;
    reached(x) <-- is_taken(_, x);
    before(x, v, value.clone()) <-- after(w, v, value), is_taken(w, x), !test(w, x, v, _, _);
    before(x, v, Cell(value.0.assuming(*bound, *holds))) <-- after(w, v, value), test(w, x, v, bound, holds);
    after(x, v, value.clone()) <-- before(x, v, value), !assign(x, v, _, _, _);
    operand(x, a, Cell(*n)) <-- reached(x), literal(x, a, n);
    operand(x, Operand::Variable(*v), value.clone()) <-- before(x, v, value), reads(x, v), reached(x);
    after(x, v, Cell(N::apply(*operator, p.0, q.0))) <-- assign(x, v, operator, a, b), operand(x, a, p), operand(x, b, q);
}

pub fn gen_kill(problem: GenKill) -> Answer {
    let Some(entries) = problem.entries else {
        let mut program =
            May { edge: problem.edges, kill: problem.kills, holds: distinct(problem.gens), ..May::default() };
        program.run();
        return answer_of(keep(program, |program| std::mem::take(&mut program.holds)));
    };
    let dominators = entries.into_iter().map(|entry| (entry, Dual(Set::singleton(entry)))).collect();
    let mut program = Dominators { edge: problem.edges, dominators, ..Dominators::default() };
    program.run();
    Box::new(move |write| {
        program
            .dominators
            .iter()
            .for_each(|(node, all)| all.0.iter().for_each(|&member| write(*node, member)))
    })
}

pub fn redundancy(Redundancy { edges, antloc, comp, kill, .. }: Redundancy) -> Answer {
    let mut program = Placement { edge: edges, antloc, comp, kill, ..Placement::default() };
    program.run();
    answer_of(keep(program, |program| std::mem::take(&mut program.redundant)))
}

pub fn environments<N: Number>(code: Code) -> Vec<(u32, N)> {
    let mut program = Environments::<N> { edge: code.edges.clone(), ..Environments::default() };
    program.test = if N::IS_REFINED { code.tests.clone() } else { Vec::new() };
    program.reached = code.entries.iter().map(|&entry| (entry,)).collect();
    // A variable starts unknown only in the function that mentions it.
    let mentioned = code.mentions();
    let is_entry = flags(code.atoms, code.entries.iter().copied());
    for function in Functions::new(code.atoms, &code.edges).parts() {
        let variables: BTreeSet<u32> =
            function.iter().flat_map(|&node| mentioned.at(node)).copied().collect();
        for &entry in function.iter().filter(|&&node| is_entry[node as usize]) {
            program.before.extend(variables.iter().map(|&variable| (entry, variable, Cell(N::TOP))));
        }
    }
    for (node, operand) in
        code.assignments.iter().flat_map(|&(node, _, _, left, right)| [(node, left), (node, right)])
    {
        match operand {
            Operand::Variable(variable) => program.reads.push((node, variable)),
            Operand::Number(n) => program.literal.push((node, operand, N::exactly(n))),
        }
    }
    let mut targets = vec![u32::MAX; code.atoms];
    code.assignments.iter().for_each(|row| targets[row.0 as usize] = row.1);
    program.assign = code.assignments;
    program.run();
    keep(program, |program| {
        program
            .after
            .iter()
            .filter(|row| targets[row.0 as usize] == row.1)
            .map(|row| (row.0, row.2.0))
            .collect()
    })
}
