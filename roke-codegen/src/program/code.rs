//! Expressions in which each read names the store that answers it, and the steps of joins.

use super::store::StoreId;
use roke_spec::{Arithmetic, Bound, Comparison, ConstructorId, FunctionId, Text, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RoutineId(pub usize);

/// A variable, by how many others are in scope where it is bound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Local(pub usize);

#[derive(Clone, PartialEq)]
pub struct Binding {
    pub local: Local,
    /// `None` if nothing reads it.
    pub name: Option<String>,
}

/// Code with parameters, which are its first locals.
#[derive(Clone, PartialEq)]
pub struct Lambda {
    pub parameters: Vec<Binding>,
    pub body: Code,
}

#[derive(Clone, PartialEq)]
pub struct Code {
    pub op: Op,
    pub args: Vec<Code>,
    /// Never a dual: an element does not know which way is up.
    pub ty: Type,
}

/// An operator; brackets in the comments list its arguments. Where a set is only gone through, searched
/// or used for an edit, an atom may stand for the set that has just it.
#[derive(Clone, PartialEq)]
pub enum Op {
    Local(Local),
    Int(i64),
    Element(usize),
    /// Of a type that needs no universe for it.
    Top,
    Bot,
    TopOf(StoreId),
    BotOf(StoreId),

    // Reads of stores.
    /// A store that has no keys.
    Read(StoreId),
    /// (keys) A table's value, or the wanted atoms of a relation or an index.
    At(StoreId),
    /// (keys) Whether an index has a row.
    Has(StoreId),
    /// (two limits) The atoms that start no later than the first, and end no earlier than the second.
    Spanning(StoreId),
    /// The keys that a table or a relation lists.
    Listed(StoreId),
    /// The keys at which a table is not `bot`.
    Dom(StoreId),
    /// The values of a table of atoms.
    Rng(StoreId),
    /// [`Op::Read`], [`Op::At`] and [`Op::Has`] over the rows from before a batch and after it.
    EverRead(StoreId),
    EverAt(StoreId),
    EverHas(StoreId),

    // Reads of the group being solved. Each number is a position in one of its lists.
    /// (keys) A member's value in the workset.
    Unknown(usize),
    /// (keys) A member's value in the waves.
    InNet(usize),
    /// (keys) The same, as an atom that stands for the set.
    Batch(usize),
    /// What the node at hand has gained.
    Gain(Gain),
    /// (given atoms)
    Projected(usize),
    IsProjected(usize),
    IsLogged(usize),

    Call(RoutineId),
    Extern(FunctionId),
    /// A value from Rust code, less what lies outside the lattice's universes.
    Admit(StoreId),
    /// The atoms that a value of this lattice holds.
    Mentions(StoreId),

    SetOf,
    /// (atoms) The set of those, over all bindings of the steps.
    Gather(Vec<Step>),
    Union,
    Minus,
    /// (set, removed, added)
    Replace,
    Intersect,
    /// (bound, set, removed, added)
    IntersectEdited,
    IsEmpty,
    /// (set, atom)
    Contains,
    Size,

    And,
    Or,
    Not,
    /// "No atom" equals nothing.
    SameAtom,
    /// Equality in any other type, or the order of `int`.
    Compare(Comparison),
    /// `None` for a lattice whose elements order themselves.
    AtMost(Option<StoreId>),
    Less(StoreId),
    Bound(Bound, Option<StoreId>),

    /// (index set, body)
    Flow(Bound, StoreId, Binding),
    /// (index set, body, node) One of the group's flows, which may resume from its last result.
    Resumed(usize, Binding),
    /// (index set, body) The text is its place in the spec, for a fault.
    Sum(Binding, String),
    /// The same, at some keys of a store that keeps it.
    Total(StoreId, String),
    If,
    /// (value, body)
    Let(Binding),
    /// (subject, one result for each pattern)
    Case(Vec<Pattern>),

    Lift,
    Lower,
    Low,
    High,
    Range,
    Arithmetic(Arithmetic),
    /// One that can fail, with its place in the spec.
    Checked(Arithmetic, String),
    CheckedCost(String),

    Tuple,
    Project(usize),
    /// (map, key)
    Index(StoreId),
    Keys(StoreId),
    /// (map, key, value)
    Update,
    Made(MadeOp),
    /// A term as an element of this lattice of the spec, and back.
    LiftInto(StoreId),
    LowerFrom(StoreId),
}

/// An operator that goes through the table of made atoms. `maker` names the constraint that runs it, and
/// `site` is its own place in the spec.
#[derive(Clone, PartialEq)]
pub enum MadeOp {
    Term {
        constructor: ConstructorId,
        maker: String,
    },
    Field(ConstructorId, usize),
    Is(ConstructorId),
    Key {
        maker: String,
    },
    Int,
    Integers {
        site: String,
        maker: String,
    },
    ToInt {
        site: String,
    },
    /// Any other; `maker` is absent unless it makes atoms.
    Text {
        text: Text,
        maker: Option<String>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gain {
    Members,
    /// The members if they are few, and else none.
    FewMembers,
    Batch,
    /// The batch if it is large, and else no atom.
    LargeBatch,
}

#[derive(Clone, PartialEq)]
pub enum Pattern {
    Any,
    Is(Code),
    Tuple(Vec<Pattern>),
}

/// One step of a join. The steps after it run once for each binding that it gives.
#[derive(Clone, PartialEq)]
pub enum Step {
    Test(Code),
    Each(Binding, Code),
    Let(Binding, Code),
    EachRow(Vec<Binding>, Rows),
    /// Goes on only once for each choice of these atoms.
    Distinct(Vec<Code>),
    /// Fails the run if the product of these sets has too many nodes for this member of the group.
    Limit(usize, Vec<Code>),
    /// Counts the work of an update, which gives up for a fresh solve once that is too much.
    Count,
}

#[derive(Clone, PartialEq)]
pub enum Rows {
    /// The wanted columns that go with the given atoms.
    Index(StoreId, Vec<Code>),
    /// Each choice of an index's given columns.
    KeysOf(StoreId),
    /// Each row of a list, some perhaps more than once.
    Scan(StoreId),
    /// The atoms of a sorted row. If it is long, only those that a set has too.
    Narrowed(Code, Code),
    Log(usize, Vec<Code>),
    /// The last key of each node of a member that has the given other keys, and is not `bot`.
    LastKeys(usize, Vec<Code>),
    /// Those that came to a projection or went, in the latest change.
    Projected(usize),
    /// The atoms that entered a member's value or left it, in the latest change.
    Moved(usize),
    Edited(Edited),
}

/// The rows that the batch at hand has brought to a store, or taken from it.
#[derive(Clone, Copy, PartialEq)]
pub struct Edited {
    pub store: StoreId,
    /// It matters only in a table.
    pub part: Part,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    /// The keys whose value has changed.
    Values,
    /// The keys that have come to have a row, or ceased to.
    Keys,
    /// The keys, each with an atom that its value has gained or lost.
    Members,
}

impl Code {
    pub fn new(op: Op, args: Vec<Code>, ty: &Type) -> Code {
        Code { op, args, ty: ty.upright().clone() }
    }

    pub fn leaf(op: Op, ty: &Type) -> Code {
        Code::new(op, Vec::new(), ty)
    }

    pub fn set(op: Op, args: Vec<Code>) -> Code {
        Code::new(op, args, &Type::ATOM_SET)
    }

    pub fn test(op: Op, args: Vec<Code>) -> Code {
        Code::new(op, args, &Type::Bool)
    }

    pub fn negated(mut self) -> Code {
        if self.op == Op::Not { self.args.remove(0) } else { Code::test(Op::Not, vec![self]) }
    }

    pub fn has_members(self) -> Code {
        Code::test(Op::IsEmpty, vec![self]).negated()
    }
}
