//! Stages, and the tasks that they run in order.

use super::bits::Region;
use super::code::{Code, Edited, Lambda};
use super::group::GroupId;
use super::rule::Procedure;
use super::store::{Signal, StoreId};
use roke_spec::{EquationId, InputId, LiteralId, Slot, Span, Whole};

/// It solves one group or several together, or checks one equation, or does neither.
pub struct Stage {
    pub name: String,
    pub tasks: Vec<Task>,
}

pub enum Task {
    /// Fills stores straight from the pairs of plain relations, on several threads.
    IndexRelations(Vec<(StoreId, InputId, Direction)>),
    GatherWholes(Vec<(StoreId, InputId, Whole)>),
    Fill(StoreId, Recipe),
    /// Indexes that read no other store of their stage, on several threads. Each has the term that a profile charges.
    FillTogether(Vec<(StoreId, Recipe, Option<Span>)>),
    Solve(GroupId),
    /// Groups that do not read one another, on several threads.
    SolveTogether(Vec<GroupId>),
    SolveBits(Box<Region>),
    /// The table of a region's equation takes the nodes that dense rows have solved. `kept` counts the kept ones.
    Complete {
        table: StoreId,
        solved: StoreId,
        kept: usize,
    },
    Check(Check),
    /// Fails if some arithmetic has.
    CheckFaults,
    /// Forgets failures in values that were only computed in case they are needed.
    ExcuseFaults,
    /// Lets widening stop at the numbers in the facts.
    GiveThresholds,
    /// A profile charges the work that follows to this part of the spec.
    Charge(Span),
    /// An observer is to see the equation as it was written.
    Restate(EquationId, crate::plan::Form),
    /// An observer has seen the equation's twin, and hears no more of it.
    Mute(EquationId),
    Free(Vec<StoreId>, Vec<InputId>),
    /// Runs the tasks if one of the signals holds.
    When(Vec<Signal>, Vec<Task>),

    // The rest are for updates.
    /// A table is to list no node at `bot`.
    Declare(StoreId),
    /// [`Task::Fill`] that counts as a change, even if the new value compares equal.
    Replace(StoreId, Recipe),
    /// A table follows the rows of its attribute.
    Load(StoreId, InputId),
    /// A table takes the universes of its lattice, if those have changed.
    Adopt {
        table: StoreId,
        lattice: StoreId,
    },
    FollowIndex(StoreId, Edited, Vec<Slot>),
    /// A counted set follows these columns.
    FollowColumns(StoreId, Edited, Vec<usize>),
    /// Totals follow the table of their terms.
    FollowTerms {
        totals: StoreId,
        terms: StoreId,
    },
    /// A presented table is put in order.
    Sort(StoreId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Inverse,
}

/// How a store's contents are made.
pub enum Recipe {
    /// A lattice of the spec, from its `bot` and `top` and its `lub`, `glb` and `widen`. It keeps copies of
    /// the stores that those read.
    Defined {
        ends: Box<[Code; 2]>,
        functions: Box<[Option<Lambda>; 3]>,
    },
    Value(Code),
    AllAtoms,
    Literal(LiteralId),
    Nodes(Code),
    /// From its universes, in the order of [`roke_spec::Type::universes`].
    Lattice(Vec<Code>),
    Attribute {
        input: InputId,
        lattice: StoreId,
    },
    /// From each of some key's `atoms` to those keys.
    Inverse {
        keys: Code,
        atoms: Lambda,
    },
    /// An index of a table of sets with several keys, which lists no rows.
    Regrouped(StoreId, Vec<Slot>),
    Index(List, Vec<Slot>),
    LateIndex(List, Vec<Slot>),
    Rows(List),
    /// Each of the atoms, with its pair of limits.
    Spans {
        atoms: Code,
        span: Lambda,
    },
    Column(List, usize),
    /// The value at each of the nodes.
    Tabulate {
        nodes: StoreId,
        lattice: StoreId,
        value: Lambda,
    },
    /// The value at the keys of each of an input's rows, where the first is one of the nodes.
    Select {
        input: InputId,
        nodes: StoreId,
        lattice: StoreId,
        value: Lambda,
    },
    Moves(InputId),
}

/// Rows of atoms, from which an index is built.
pub enum List {
    Rows(StoreId),
    Input(InputId),
    /// Those of its rows whose last atom is in the set.
    InputEndingIn(InputId, Code),
    /// The keys at which a table is not `bot`.
    Keys(StoreId),
    /// Its keys, each with an atom that the value holds. The lattice finds those in a tuple or a map.
    Members(StoreId, Option<StoreId>),
    /// A row for each member.
    Set(Code),
    /// Each member of the set, followed by what these tables of atoms have there.
    Attributes(Code, Vec<StoreId>),
}

/// An equation as written, against the whole solution.
pub struct Check {
    pub equation: EquationId,
    /// Where its header stands, and its text.
    pub site: String,
    /// Names each node at which it could fail to hold.
    pub nodes: Procedure,
    pub holds: Lambda,
}

impl Stage {
    /// Each task, followed by those inside it.
    pub fn all_tasks(&self) -> Vec<&Task> {
        let mut all = Vec::new();
        let mut pending: Vec<&Task> = self.tasks.iter().rev().collect();
        while let Some(task) = pending.pop() {
            if let Task::When(_, inner) = task {
                pending.extend(inner.iter().rev());
            }
            all.push(task);
        }
        all
    }

    pub fn group(&self) -> Option<GroupId> {
        self.all_tasks()
            .into_iter()
            .find_map(|task| if let Task::Solve(id) = task { Some(*id) } else { None })
    }
}
