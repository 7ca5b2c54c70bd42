//! Solves bit-vector equations on dense rows.
//!
//! Such equations treat each member of their sets alone. So the nodes are cut into *components*, which no edge
//! leaves, and the members that a component mentions into *slices* of a few words. Every slice is then a
//! small problem of its own, in which a right-hand side is a few vector instructions.

mod component;
mod links;
mod members;
mod part;
mod problem;
mod slice;
mod solved;
mod sweep;
mod turn;
mod vector;

pub use members::Mentions;
pub use problem::{Equation, Influence, Problem, Targets};
pub use slice::{Formulas, Slice};
pub use solved::Solved;
pub use vector::Bits;

use super::parts;
use super::run::Run;
use crate::{Atom, Error};
use sweep::{NARROW, Settle, WIDE};

impl Run {
    /// Solves the components that suit dense rows.
    pub fn solve_bits(&self, problem: &Problem, formulas: &impl Formulas) -> Result<Solved, Error> {
        self.solve_components(problem, (&|sweep| sweep.settle(formulas), &|sweep| sweep.settle(formulas)))
    }

    fn solve_components(
        &self,
        problem: &Problem,
        settle: (Settle<NARROW>, Settle<WIDE>),
    ) -> Result<Solved, Error> {
        // An observer and a budget are about evaluations of whole sets.
        if self.interest().is_some() || self.options.max_evaluations.is_some() {
            return Ok(Solved::nowhere(problem.nodes));
        }
        let neighbours = |node: Atom, wake: &mut super::Wake| {
            for edges in problem.edges {
                edges(node, &mut Targets(wake));
            }
        };
        let parts = parts::independent(problem.nodes, &self.options, &neighbours);
        let turns = turn::Turn::of_each_group(problem);
        let found = parts::solve(self.threads(), problem.nodes, parts, solved::Found::append, &|nodes| {
            component::solve_each(self, problem, &part::Part::new(problem, &turns, nodes), settle)
        })?;
        Ok(Solved::new(self, problem.nodes, found))
    }
}
