//! Andersen's analysis by wave propagation (Pereira and Berlin, 2009), on sets that are stored once.
//!
//! A wave carries sets along the copies. Then each statement that goes through a pointer adds edges for
//! the pointer's new targets. Statements of one kind with the same new targets share a junction node, so
//! the edges number the sum of statements and targets, not their product.

mod graph;
mod sets;

use super::Rows;
use crate::problem::{PointerAnswer, Pointers};
use graph::Graph;
use rustc_hash::FxHashMap;
use sets::{EMPTY, Set, Sets};

/// What a statement does with the targets of its pointer.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Access {
    Load,
    Store,
    Field(u32),
    Argument(u32),
    Result,
}

struct Statement {
    pointer: u32,
    access: Access,
    /// The variable that gives or receives the value.
    variable: u32,
    /// The targets that have their edges.
    handled: Set,
}

/// A field of an object: what a pointer aims at.
#[derive(Clone, Copy)]
struct Place {
    object: u32,
    field: u32,
    /// The node for what is stored there.
    contents: u32,
}

struct Solver<'a> {
    problem: &'a Pointers,
    sets: Sets,
    graph: Graph,
    /// The members of the sets are positions in this list.
    places: Vec<Place>,
    place_numbers: FxHashMap<(u32, u32), u32>,
    junctions: FxHashMap<(Set, Access), u32>,
    fields: FxHashMap<(Set, u32), Set>,
    /// The rows of `formal` for each function.
    formals: Rows,
    returns: Rows,
}

pub fn solve(problem: &Pointers) -> PointerAnswer {
    let mut solver = Solver::new(problem);
    let mut statements = statements(problem);
    while !solver.graph.is_stable() {
        solver.graph.wave(&mut solver.sets);
        for statement in &mut statements {
            solver.follow(statement);
        }
    }
    let answer = solver.answer();
    // Freeing is no part of a solve.
    std::mem::forget(solver);
    answer
}

fn statements(problem: &Pointers) -> Vec<Statement> {
    let mut statements = Vec::new();
    let mut add =
        |pointer, access, variable| statements.push(Statement { pointer, access, variable, handled: EMPTY });
    for &(variable, pointer) in &problem.load {
        add(pointer, Access::Load, variable);
    }
    for &(pointer, variable) in &problem.store {
        add(pointer, Access::Store, variable);
    }
    for &(variable, pointer, field) in &problem.field {
        add(pointer, Access::Field(field), variable);
    }
    let callees = Rows::new(problem.atoms, problem.callee.iter().copied());
    for &(site, position, variable) in &problem.actual {
        for &pointer in callees.at(site) {
            add(pointer, Access::Argument(position), variable);
        }
    }
    for &(site, variable) in &problem.result {
        for &pointer in callees.at(site) {
            add(pointer, Access::Result, variable);
        }
    }
    statements
}

impl<'a> Solver<'a> {
    fn new(problem: &'a Pointers) -> Self {
        let mut solver = Solver {
            problem,
            sets: Sets::new(),
            graph: Graph::new(problem.atoms),
            places: Vec::new(),
            place_numbers: FxHashMap::default(),
            junctions: FxHashMap::default(),
            fields: FxHashMap::default(),
            formals: Rows::new(problem.atoms, problem.formal.iter().map(|row| row.0).zip(0..)),
            returns: Rows::new(problem.atoms, problem.returns.iter().copied()),
        };
        for &(to, from) in &problem.copy {
            solver.graph.add_edge(from, to);
        }
        for &(pointer, object) in &problem.address {
            let place = solver.place(object, problem.start);
            let set = solver.sets.of(&[place]);
            solver.graph.send(set, pointer);
        }
        solver
    }

    fn place(&mut self, object: u32, field: u32) -> u32 {
        *self.place_numbers.entry((object, field)).or_insert_with(|| {
            let contents = if field == self.problem.start { object } else { self.graph.add_node() };
            self.places.push(Place { object, field, contents });
            self.places.len() as u32 - 1
        })
    }

    fn follow(&mut self, statement: &mut Statement) {
        let targets = self.graph.value(statement.pointer);
        if targets == statement.handled {
            return;
        }
        let new = self.sets.difference(targets, statement.handled);
        statement.handled = targets;
        match statement.access {
            Access::Field(field) => {
                let places = self.field_of_each(new, field);
                self.graph.send(places, statement.variable);
            }
            Access::Load | Access::Result => {
                let junction = self.junction(new, statement.access);
                self.graph.add_edge(junction, statement.variable);
            }
            Access::Store | Access::Argument(_) => {
                let junction = self.junction(new, statement.access);
                self.graph.add_edge(statement.variable, junction);
            }
        }
    }

    fn field_of_each(&mut self, targets: Set, field: u32) -> Set {
        if let Some(&known) = self.fields.get(&(targets, field)) {
            return known;
        }
        let mut places = self.sets.members(targets);
        for place in &mut places {
            *place = self.place(self.places[*place as usize].object, field);
        }
        let set = self.sets.of(&places);
        self.fields.insert((targets, field), set);
        set
    }

    /// The node that gathers from all of `targets`, or spreads to them.
    fn junction(&mut self, targets: Set, access: Access) -> u32 {
        if let Some(&known) = self.junctions.get(&(targets, access)) {
            return known;
        }
        let junction = self.graph.add_node();
        self.junctions.insert((targets, access), junction);
        for member in self.sets.members(targets) {
            let place = self.places[member as usize];
            let is_callable = place.field == self.problem.start;
            match access {
                Access::Load => self.graph.add_edge(place.contents, junction),
                Access::Store => self.graph.add_edge(junction, place.contents),
                Access::Argument(position) if is_callable => {
                    for &row in self.formals.at(place.object) {
                        let (_, its_position, parameter) = self.problem.formal[row as usize];
                        if its_position == position {
                            self.graph.add_edge(junction, parameter);
                        }
                    }
                }
                Access::Result if is_callable => {
                    for &returned in self.returns.at(place.object) {
                        self.graph.add_edge(returned, junction);
                    }
                }
                _ => {}
            }
        }
        junction
    }

    fn answer(&mut self) -> PointerAnswer {
        let is_function = self.problem.functions();
        let mut calls = Vec::new();
        for &(site, pointer) in &self.problem.callee {
            for member in self.sets.members(self.graph.value(pointer)) {
                let place = self.places[member as usize];
                if place.field == self.problem.start && is_function[place.object as usize] {
                    calls.push((site, place.object));
                }
            }
        }
        let sizes = (0..self.problem.atoms as u32).map(|atom| self.sets.size(self.graph.value(atom)));
        PointerAnswer { calls, sizes: sizes.collect() }
    }
}
