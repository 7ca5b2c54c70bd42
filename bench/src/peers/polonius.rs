//! The borrow check by polonius-engine.

use crate::problem::{BorrowAnswer, Borrows, Pairs, Triples};
use polonius_engine::{Algorithm, AllFacts, Atom, FactTypes, Output};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Interned(u32);

impl From<usize> for Interned {
    fn from(number: usize) -> Interned {
        Interned(number as u32)
    }
}

impl From<Interned> for usize {
    fn from(atom: Interned) -> usize {
        atom.0 as usize
    }
}

impl Atom for Interned {
    fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Types;

impl FactTypes for Types {
    type Origin = Interned;
    type Loan = Interned;
    type Point = Interned;
    type Variable = Interned;
    type Path = Interned;
}

fn pairs(rows: Pairs) -> Vec<(Interned, Interned)> {
    rows.into_iter().map(|(a, b)| (Interned(a), Interned(b))).collect()
}

fn triples(rows: Triples) -> Vec<(Interned, Interned, Interned)> {
    rows.into_iter().map(|(a, b, c)| (Interned(a), Interned(b), Interned(c))).collect()
}

/// The facts for move errors and for errors between placeholders stay empty, as Roke's spec finds neither.
pub fn facts(facts: Borrows) -> AllFacts<Types> {
    AllFacts {
        cfg_edge: pairs(facts.cfg_edge),
        child_path: pairs(facts.child_path),
        path_is_var: pairs(facts.path_is_var),
        path_assigned_at_base: pairs(facts.path_assigned_at_base),
        path_moved_at_base: pairs(facts.path_moved_at_base),
        var_defined_at: pairs(facts.var_defined_at),
        var_used_at: pairs(facts.var_used_at),
        var_dropped_at: pairs(facts.var_dropped_at),
        use_of_var_derefs_origin: pairs(facts.use_of_var_derefs_origin),
        drop_of_var_derefs_origin: pairs(facts.drop_of_var_derefs_origin),
        universal_region: facts.universal_region.into_iter().map(Interned).collect(),
        subset_base: triples(facts.subset_base),
        loan_issued_at: triples(facts.loan_issued_at),
        loan_killed_at: pairs(facts.loan_killed_at),
        loan_invalidated_at: pairs(facts.loan_invalidated_at),
        ..AllFacts::default()
    }
}

pub fn errors(facts: &AllFacts<Types>, algorithm: Algorithm) -> BorrowAnswer {
    let output = Output::compute(facts, algorithm, false);
    BorrowAnswer { errors: rows(&output.errors), live_loans: None }
}

/// Only the naive algorithm gives the live loans, and only in a dump of all its relations.
pub fn errors_and_live_loans(facts: &AllFacts<Types>) -> BorrowAnswer {
    let output = Output::compute(facts, Algorithm::Naive, true);
    super::keep(output, |output| BorrowAnswer {
        errors: rows(&output.errors),
        live_loans: Some(rows(&output.loan_live_at)),
    })
}

fn rows<'a>(loans_by_point: impl IntoIterator<Item = (&'a Interned, &'a Vec<Interned>)>) -> Pairs {
    let mut rows = Vec::new();
    for (point, loans) in loans_by_point {
        rows.extend(loans.iter().map(|loan| (point.0, loan.0)));
    }
    rows
}
