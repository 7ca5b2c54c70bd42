//! Stores: the inputs, their indexes, and all that is computed from them.

use roke_spec::{ConstantId, LiteralId, Map, Slot, Type, Whole};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StoreId(pub usize);

pub struct Store {
    /// Two stores may want the same name.
    pub name: String,
    /// What it holds, as a spec would write that.
    pub about: String,
    pub holds: Holds,
    pub form: Form,
    /// Only the checks of `--verify` read it.
    pub is_for_checks: bool,
}

/// What a store stands for. No two stores hold the same.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Holds {
    AllAtoms,
    Literal(LiteralId),
    Constant(ConstantId),
    /// A constant set, with positions.
    Nodes(ConstantId),
    /// A constant set, with a bit for each atom.
    Bitmap(ConstantId),
    /// What the elements of a type lack to be joined and met: its universes, and which way is up.
    Lattice(Type),
    /// Of an input or an equation.
    Values(Map),
    Inverse(Map),
    Whole(Whole, Map),
    /// Of a map with several keys, or of the keys that have an `int`.
    Index(Map, Vec<Slot>),
    /// The same, if few runs read it.
    LateIndex(Map, Vec<Slot>),
    /// The rows of a map with several keys, with at least this many columns.
    Rows(Map, usize),
    /// The atoms of a constant, by the pair of limits that a function gives each.
    Spans(roke_spec::FunctionId, ConstantId),
    Column(Map, usize),
    /// From the values of these `atom` attributes to the keys that have them all.
    Keyed(Vec<Map>),
    /// The rows of atoms that a batch has added to an input, and removed from it.
    Moves(Map),
    /// The sums of an equation's values over its last key.
    Totals(roke_spec::EquationId),
    /// The constant, function or attribute at this place in `present`.
    Presented(usize),
    /// What dense rows solve of the region that starts with this equation.
    Bits(roke_spec::EquationId),
}

/// Which of the runtime's structures a store is.
#[derive(Clone, PartialEq)]
pub enum Form {
    Value(Type),
    Nodes,
    Lattice(Type),
    /// From an atom to a sorted row of atoms.
    Relation,
    /// From some columns of fixed rows to others.
    Index,
    /// One that is built when it is first read.
    LateIndex,
    /// From a member and some keys of a table of sets to its other keys.
    Holders,
    /// Rows of atoms, end to end.
    Rows,
    Spans,
    /// A value for each of some nodes.
    Table(Type),
    /// The same for several keys.
    WideTable(Type),
    /// For each first key, the second keys with their values.
    Pairs(Type),

    /// Tables over some nodes. As [`Form::Nodes`] it has the others.
    Bits,

    // Each of the rest can tell what the batch at hand has done to it, and undo that.
    Moves,
    ChangingSet,
    /// A changing set that counts the rows behind each member.
    CountedSet,
    ChangingValue(Type),
    ChangingLattice(Type),
    ChangingIndex,
    Totals,
    ChangingTable(Type),
    ChangingPairs(Type),
    /// A presented constant.
    Single(Type),
}

/// A question about the run, or about the batch at hand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Signal {
    /// The run verifies or explains, and so needs every equation.
    Inspects,
    /// It is the first solve.
    IsNew,
    AnyEdit,
    EditOf(roke_spec::InputId),
    Changed(StoreId),
    /// A row has gone, or a value may have fallen.
    Lost(StoreId),
}

impl Form {
    pub fn keeps_a_journal(&self) -> bool {
        use Form::*;
        !matches!(
            self,
            Value(_)
                | Nodes
                | Lattice(_)
                | Relation
                | Index
                | LateIndex
                | Holders
                | Rows
                | Spans
                | Table(_)
                | WideTable(_)
                | Pairs(_)
                | Bits
        )
    }
}
