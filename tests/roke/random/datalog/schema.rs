//! The inputs of every spec in this style. Each column has a sort, so that joins find rows.

use crate::random::types::{ATOMS, Ty};

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    /// A pointer or an object.
    Cell,
    Object,
    Site,
    Field,
}

impl Sort {
    /// Whether every atom of this sort can stand in `column`.
    pub fn fits(self, column: Sort) -> bool {
        self == column || (self, column) == (Sort::Object, Sort::Cell)
    }

    pub fn set(self) -> &'static str {
        match self {
            Sort::Cell => "pointers + objects",
            Sort::Object => "objects",
            Sort::Site => "sites",
            Sort::Field => "fields",
        }
    }
}

pub const OBJECTS: Ty = Ty::Set(Some(0));
pub const SITES: Ty = Ty::Set(Some(1));

/// An input or an equation.
#[derive(Clone)]
pub struct Relation {
    pub name: String,
    /// The keys, and then the member if the type has members.
    pub columns: Vec<Sort>,
    pub ty: Ty,
}

impl Relation {
    pub fn keys(&self) -> &[Sort] {
        &self.columns[..self.columns.len() - usize::from(self.ty.has_members())]
    }
}

pub struct Input {
    pub relation: Relation,
    /// Rows for every hundred atoms of the first column.
    pub density: usize,
}

pub fn inputs() -> Vec<Input> {
    use Sort::*;
    let input = |name: &str, columns: &[Sort], ty: Ty, density: usize| Input {
        relation: Relation { name: name.to_owned(), columns: columns.to_vec(), ty },
        density,
    };
    vec![
        input("address", &[Cell, Object], OBJECTS, 20),
        input("copy", &[Cell, Cell], ATOMS, 90),
        input("load", &[Cell, Cell], ATOMS, 40),
        input("store", &[Cell, Cell], ATOMS, 40),
        input("parent", &[Cell, Cell], Ty::Atom, 70),
        input("member_at", &[Cell, Cell, Field], Ty::Bool, 80),
        input("length", &[Cell, Cell], Ty::Cost, 120),
        input("mark", &[Cell], Ty::Bool, 50),
        input("next", &[Site, Site], ATOMS, 130),
        input("toll", &[Site, Site], Ty::Cost, 150),
        input("start", &[Site], Ty::Bool, 60),
        input("callee", &[Site, Cell], ATOMS, 150),
        input("live", &[Site, Cell], ATOMS, 400),
        input("actual", &[Site, Field, Cell], ATOMS, 200),
        input("formal", &[Object, Field, Cell], ATOMS, 50),
        input("kill", &[Site, Object], OBJECTS, 200),
    ]
}

pub const DOMAIN: &str = "domain is
  P0 = psetOf(objects); P1 = psetOf(sites);
with
  objects:atom = rng address;
  pointers:atom = (dom address) + (base copy) + (base load) + (rng live) + set{p for member_at(?p, _, _)} - objects;
  sites:atom = (base next) + (dom callee) + set{s for actual(?s, _, _)};
  fields:atom = set{\"first\"} + set{f for member_at(_, _, ?f)};
end
";
