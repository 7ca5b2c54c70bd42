//! Bit-vector equations, as the runtime solves them on dense rows.

use super::code::Lambda;
use super::store::StoreId;
use roke_spec::{Bound, EquationId};
use std::ops::Range;

/// Consecutive groups over the same nodes, which treat each member of their sets alone. Their own stages then
/// solve only the nodes that do not suit dense rows.
pub struct Region {
    pub nodes: StoreId,
    /// Absent unless some value may be `top`.
    pub universe: Option<StoreId>,
    /// Each is swept until it is stable. It may hold several groups of the spec.
    pub groups: Vec<Vec<BitEquation>>,
    pub sets: Vec<Given>,
    pub edges: Vec<Given>,
    pub tests: Vec<Given>,
    pub solved: StoreId,
}

/// Code of one node that reads nothing of the region.
#[derive(Clone)]
pub struct Given {
    pub name: String,
    pub code: Lambda,
}

pub struct BitEquation {
    pub equation: EquationId,
    pub starts_at_top: bool,
    /// Something outside the region reads it.
    pub is_kept: bool,
    pub key: String,
    pub formula: Formula,
    pub influence: Vec<Influence>,
}

/// Equations are counted through all groups of the region.
#[derive(Clone, Copy, PartialEq)]
pub enum Influence {
    Here { equation: usize },
    Along { edges: usize, equation: usize },
}

/// A node, by how many flow expressions lie around the one that binds it, and that one; 0 is the equation's own.
#[derive(Clone, Copy, PartialEq)]
pub struct Depth(pub usize);

pub enum Formula {
    Empty,
    Top,
    Equation(usize, Depth),
    Set(usize, Depth),
    Combine(Combination, Box<[Formula; 2]>),
    If { test: usize, at: Depth, branches: Box<[Formula; 2]> },
    Flow { bound: Bound, edges: usize, from: Depth, variable: String, term: Box<Formula> },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Combination {
    Union,
    Intersection,
    Difference,
}

impl Region {
    pub fn equations(&self) -> impl Iterator<Item = &BitEquation> {
        self.groups.iter().flatten()
    }

    pub fn givens(&self) -> impl Iterator<Item = &Given> {
        self.sets.iter().chain(&self.edges).chain(&self.tests)
    }
}

impl Formula {
    pub fn reads_an_equation(&self) -> bool {
        self.reads_any(&(0..usize::MAX))
    }

    pub fn reads_any(&self, equations: &Range<usize>) -> bool {
        match self {
            Formula::Equation(equation, _) => equations.contains(equation),
            Formula::Empty | Formula::Top | Formula::Set(..) => false,
            Formula::Combine(_, parts) | Formula::If { branches: parts, .. } => {
                parts.iter().any(|part| part.reads_any(equations))
            }
            Formula::Flow { term, .. } => term.reads_any(equations),
        }
    }
}

impl Combination {
    pub fn sign(self) -> char {
        match self {
            Combination::Union => '|',
            Combination::Intersection => '&',
            Combination::Difference => '-',
        }
    }
}
